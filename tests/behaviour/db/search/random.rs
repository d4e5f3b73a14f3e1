//! Random searches, against what a few lines of Rust find.

use alo_core::{Model, Text};
use alo_tests::db_tests;
use fastrand::Rng;

use super::accents::{self, Place};
use super::{index, numbered};

#[derive(Model)]
#[alo(fulltext(text, columns(line)), fulltext(typed, columns(line), prefix))]
#[allow(clippy::duplicated_attributes, reason = "two full texts have the same columns")]
struct Verse {
    id: i64,
    line: String,
}

/// With short words and MySQL's stop words, and none that starts another.
const WORDS: [&str; 8] = ["red", "green", "blue", "cyan", "pink", "the", "ox", "with"];

fn several(rng: &mut Rng, items: &[&str], most: usize, separator: &str) -> String {
    let count = rng.usize(1..=most);
    (0..count).map(|_| items[rng.usize(..items.len())]).collect::<Vec<_>>().join(separator)
}

fn ids_where(texts: &[String], matches: impl Fn(&str) -> bool) -> Vec<i64> {
    (1..).zip(texts).filter(|(_, text)| matches(text)).map(|(id, _)| id).collect()
}

db_tests! {
    async fn full_text_finds_the_same_rows_where_nothing_is_stemmed(db) {
        let rng = &mut Rng::with_seed(14);
        let lines: Vec<String> = (0..60).map(|_| several(rng, &WORDS, 6, " ")).collect();
        db.execute("CREATE TABLE verse (id {id}, line TEXT NOT NULL)").await;
        db.execute(&format!("INSERT INTO verse VALUES {}", numbered(&lines))).await;
        index::<Verse>(db).await;
        for _ in 0..150 {
            let mut alternatives: Vec<Vec<(bool, String)>> = Vec::new();
            for _ in 0..rng.usize(1..=3) {
                let count = rng.usize(1..=3);
                let term = |_| (rng.u8(..3) == 0, several(rng, &WORDS, 2, " "));
                alternatives.push((0..count).map(term).collect());
            }
            let typed = |(is_excluded, phrase): &(bool, String)| {
                format!("{}\"{phrase}\" ", if *is_excluded { "-" } else { "" })
            };
            let parts = alternatives.iter().map(|terms| terms.iter().map(typed).collect());
            let search = parts.collect::<Vec<String>>().join("or ");
            let expected = ids_where(&lines, |line| {
                let holds = |(is_excluded, phrase): &(bool, String)| {
                    line.contains(phrase) != *is_excluded
                };
                alternatives.iter().any(|terms| terms.iter().all(holds))
            });
            finds!(db, Verse::fields().text().search(search) => expected);
        }
    }

    async fn no_jumble_of_operators_is_an_error(db) {
        const PIECES: [&str; 30] = [
            "red", "or", "NOT", "AND", " ", " ", "\"", "'", "\\", "-", "+", "*", "(", ")", ":", "&",
            "|", "!", "<->", "@", "~", "^", "{", "%", "_", "\0", "\u{301}", "é", "½", "東",
        ];
        let rng = &mut Rng::with_seed(14);
        db.execute("CREATE TABLE verse (id {id}, line TEXT NOT NULL)").await;
        db.execute("INSERT INTO verse VALUES (1, 'red'), (2, 'blue')").await;
        index::<Verse>(db).await;
        let typed = Verse::fields().typed();
        for _ in 0..300 {
            let search = several(rng, &PIECES, 10, "");
            let sorted = Verse::query().order_by(typed.rank(&search).desc());
            let found = db.ids(sorted.clone().filter(typed.search(&search))).await;
            let others = db.ids(sorted.filter(!typed.search(&search))).await;
            assert_eq!(found.len() + others.len(), 2, "{search:?}");
        }
    }

    async fn unaccented_patterns_find_what_the_folded_texts_would(db) {
        const PIECES: [&str; 14] =
            ["a", "A", "é", "e", "E\u{301}", "s", "ß", "ẞ", "æ", "Ǽ", "ø", "Й", "и", "["];
        let rng = &mut Rng::with_seed(14);
        let names: Vec<String> = (0..80).map(|_| several(rng, &PIECES, 4, "")).collect();
        accents::load(db, &names).await;
        let name = || Place::fields().name().unaccent();
        let plain = Text::without_accents;
        let folded = |text: &str| plain(text).to_lowercase();
        for _ in 0..25 {
            let text = &several(rng, &PIECES, 2, "");
            finds!(db,
                name().contains(text) => ids_where(&names, |own| plain(own).contains(&plain(text))),
                name().endswith(text) => ids_where(&names, |own| plain(own).ends_with(&plain(text))),
                name().iexact(text) => ids_where(&names, |own| folded(own) == folded(text)),
                name().istartswith(text) => ids_where(&names, |own| folded(own).starts_with(&folded(text))),
            );
        }
    }
}
