//! Seeded properties of random filter trees. `ALO_SEED` picks other trees.

use alo_core::{Filter, Model, Scope, Value};
use alo_ql::{Exposure, to_query_text};
use alo_tests::library::{Author, Book, Genre, Review};
use alo_tests::{Db, db_tests};
use fastrand::Rng;

use crate::evaluator::Rows;
use crate::filters::Filters;
use crate::random::{self, pick};
use crate::shop::{self, Item, Shelf};
use crate::{cleaning, everything};

fn seeded(make_rows: fn(&mut Rng) -> Rows) -> (Rng, Rows) {
    let mut rng = Rng::with_seed(std::env::var("ALO_SEED").map_or(1, |seed| seed.parse().unwrap()));
    let rows = make_rows(&mut rng);
    (rng, rows)
}

/// All of the library and of the shop.
fn exposure<M: Model>() -> Exposure<M> {
    let library = everything().allow(Book::fields().title().unaccent());
    shop::with_everything(library.for_model())
}

/// Each filter goes through its JSON to the database, which must agree with the evaluator on it
/// and give all other rows for its negation. All three databases get the same filters.
async fn agree<M: Model>(
    db: &Db,
    filters: &mut Filters<'_>,
    seen: &Rows,
    scope: &Scope,
    count: usize,
) {
    let all = seen.matching(M::table(), Filter::<M>::everything().node());
    let exposure = exposure::<M>();
    let mut splits = 0;
    for _ in 0..count {
        let (node, _) = filters.next(M::table());
        let text = serde_json::to_string(&node).unwrap();
        let filter = exposure.read_json(&text, &cleaning()).unwrap();
        let inside = db.ids(M::query().filter(filter.clone()).scope(scope)).await;
        assert_eq!(inside, seen.matching(M::table(), &node), "{text}");

        let outside = db.ids(M::query().filter(!filter).scope(scope)).await;
        splits += usize::from(!inside.is_empty() && !outside.is_empty());
        let mut both = [inside, outside].concat();
        both.sort_unstable();
        assert_eq!(both, all, "{text}");
    }
    assert!(splits > count / 3, "only {splits} of {count} filters tell rows apart");
}

db_tests! {
    async fn the_database_agrees_with_the_evaluator_and_negation_splits_the_table(db) {
        let (rng, rows) = seeded(random::rows);
        random::load(db, &rows).await;
        let mut filters = Filters { rng, rows: &rows, is_sayable: false };
        agree::<Book>(db, &mut filters, &rows, &Scope::new(), 300).await;
        agree::<Author>(db, &mut filters, &rows, &Scope::new(), 100).await;
    }

    async fn a_scope_is_the_same_as_deleting_the_other_rows(db) {
        let (rng, rows) = seeded(random::rows);
        random::load(db, &rows).await;
        let scope = Scope::new()
            .only(Book::fields().id().gt(5))
            .only(!Author::fields().id().is_in([2, 3]))
            .only(Genre::fields().id().gt(1))
            .only(Review::fields().approved().exact(true));
        let mut seen = rows.clone();
        for (table, rows) in &mut seen.0 {
            rows.retain(|row| match *table {
                "book" => row["id"].as_i64() > Some(5),
                "author" => !matches!(row["id"], Value::Integer(2 | 3)),
                "genre" => row["id"].as_i64() > Some(1),
                "review" => row["approved"] == Value::Bool(true),
                _ => true,
            });
        }
        agree::<Book>(db, &mut Filters { rng, rows: &rows, is_sayable: false }, &seen, &scope, 200).await;
    }

    async fn computed_columns_json_lists_and_full_text_agree_with_the_evaluator(db) {
        let (rng, rows) = seeded(shop::rows);
        shop::load(db, &rows).await;
        let mut filters = Filters { rng, rows: &rows, is_sayable: false };
        agree::<Item>(db, &mut filters, &rows, &Scope::new(), 250).await;
        agree::<Shelf>(db, &mut filters, &rows, &Scope::new(), 75).await;

        // The SELECT of a shelf goes on counting the items that the scope hides.
        let scope = Scope::new().only(Item::fields().id().gt(8));
        let mut seen = rows.clone();
        seen.0.get_mut("item").unwrap().retain(|row| row["id"].as_i64() > Some(8));
        agree::<Shelf>(db, &mut filters, &seen, &scope, 75).await;
    }
}

#[test]
fn printing_and_parsing_round_trip() {
    round_trip::<Book>(seeded(random::rows));
    round_trip::<Item>(seeded(shop::rows));
}

fn round_trip<M: Model>((rng, rows): (Rng, Rows)) {
    let exposure = exposure::<M>();
    let mut filters = Filters { rng, rows: &rows, is_sayable: false };
    for round in 0..2_000 {
        filters.is_sayable = round % 2 == 0;
        let (node, in_zone) = filters.next(M::table());
        let filter = Filter::from_node(node);
        let json = serde_json::to_string_pretty(&filter).unwrap();
        assert_eq!(exposure.read_json(&json, &cleaning()).as_ref(), Ok(&filter), "{json}");
        match to_query_text(&filter, in_zone.zone()) {
            Some(text) => assert_eq!(exposure.read_query(&text, &in_zone), Ok(filter), "{text}"),
            None => assert!(!filters.is_sayable, "{json}"),
        }
    }
}

#[test]
fn damaged_text_is_read_or_refused_at_a_place() {
    let (mut rng, rows) = seeded(random::rows);
    let exposure = exposure::<Book>();
    let rules = crate::quick::rules();
    let mut filters = Filters { rng: rng.fork(), rows: &rows, is_sayable: true };
    let debris: Vec<char> = "\"'“\\u()[]{},.:_-+e1 \n\0é😀!=~".chars().collect();
    for round in 0..3_000 {
        let (node, in_zone) = filters.next(Book::table());
        let whole = match round % 2 {
            0 => serde_json::to_string(&node).unwrap(),
            _ => to_query_text(&Filter::<Book>::from_node(node), in_zone.zone()).unwrap(),
        };
        let mut letters: Vec<char> = whole.chars().collect();
        let at = rng.usize(..letters.len());
        let gone = at..letters.len().min(at + pick(&mut rng, &[0, 0, 1, 1, 3, 10_000]));
        letters.splice(gone, (0..rng.usize(..3)).map(|_| pick(&mut rng, &debris)));
        let text: String = letters.into_iter().collect();

        let read = if round % 2 == 0 {
            exposure.read_json(&text, &in_zone)
        } else {
            exposure.read_query(&text, &in_zone)
        };
        for outcome in [read, rules.read(&text, &in_zone)] {
            match outcome {
                Ok(filter) => assert!(
                    Book::query().filter(filter).statement(alo_core::Dialect::Sqlite).is_ok(),
                    "{text}"
                ),
                Err(problem) => {
                    assert!(alo_ql::caret(&text, &problem).is_some(), "{text}: {problem}")
                }
            }
        }
        assert!(
            text.get(exposure.complete(&text, rng.usize(..text.len() + 2)).span()).is_some(),
            "{text}"
        );
    }
}
