//! Lookups on values that are derived from columns: sums, folded text, JSON paths and list items.

use alo_core::tree::Op;
use alo_core::{Decimal, JsonValue, Model, QueryForm, Range};
use alo_tests::library::{Author, Book};
use alo_tests::{Db, db_tests, library, with_pool};
use sqlx::QueryBuilder;

use super::{check, finds};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book)]
struct Books {
    #[alo(lookup = reviews__stars__sum)]
    stars: Option<Range<i64>>,
    #[alo(lookup = reviews__stars__average__gt)]
    above: Option<Decimal>,
    #[alo(lookup = reviews__stars__min)]
    worst: Vec<i32>,
    #[alo(lookup = title__lower)]
    lower: Option<String>,
    #[alo(lookup = author__name__unaccent__icontains)]
    author: Option<String>,
    #[alo(search(title, author__name), unaccent)]
    words: Option<String>,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Author)]
struct Authors {
    #[alo(lookup = books__any__reviews__stars__max)]
    best: Option<i32>,
}

#[derive(Model)]
#[alo(fulltext(text, columns(name)))]
struct Part {
    id: i64,
    name: String,
    #[alo(opaque)]
    attrs: Option<serde_json::Value>,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Part)]
struct Parts {
    #[alo(lookup = attrs, path = "size.width")]
    width: Option<Range<i64>>,
    #[alo(lookup = attrs__isnull, path = "size.width", column_type = i64)]
    no_width: Option<bool>,
    #[alo(lookup = attrs__unaccent__iexact, path = "colour")]
    colour: Option<String>,
    #[alo(lookup = attrs__year, path = "made")]
    year: Option<i32>,
    #[alo(lookup = attrs, path = "colour", null = "none")]
    colours: Vec<Option<String>>,
    #[alo(lookup = attrs__has_key)]
    any_key: Vec<String>,
    #[alo(lookup = attrs__json_contains)]
    like: Option<JsonValue>,
    #[alo(lookup = text__search)]
    q: Option<String>,
}

#[derive(QueryForm)]
struct OwnParts {
    #[alo(lookup = attrs__gte, path = "size.width")]
    width: Option<i64>,
    #[alo(lookup = attrs__has_key)]
    key: Option<String>,
    #[alo(lookup = name__unaccent__iexact)]
    name: Option<String>,
    #[alo(lookup = name__lower__startswith)]
    start: Option<String>,
    #[alo(search(name), unaccent)]
    words: Option<String>,
    #[alo(stored = json, match_all)]
    tags: Vec<String>,
    #[alo(lookup = tags__count, stored = json)]
    count: Option<i64>,
    #[alo(lookup = tags__isnull, stored = json)]
    untagged: Option<bool>,
}

async fn load_parts(db: &Db) {
    let json = db.pick("TEXT", "jsonb", "JSON");
    db.execute(&format!("CREATE TABLE part (id {{id}}, name {{text}}, attrs {json}, tags {json})"))
        .await;
    let rows = r#"INSERT INTO part VALUES
        (1, 'Écrou', '{"size": {"width": 10}, "colour": "Rosé"}', '["a", "b"]'),
        (2, 'Bolt',  '{"size": {"width": "9"}, "made": "2020-05-01"}', '["a"]'),
        (3, 'Screw', '{"size": {"width": 4}, "colour": "red"}', '[]'),
        (4, 'Nail',  NULL, NULL)"#;
    // `execute` would take the quotes of JSON for those of names.
    with_pool!(db, |pool| sqlx::raw_sql(rows).execute(pool).await.map(drop)).unwrap();
}

db_tests! {
    async fn a_lookup_takes_aggregates_and_folded_text(db) {
        library::load(db).await;
        finds::<Books>(db, &[
            ("stars_min=7&stars_max=7", &[1, 2]),
            ("above=4", &[6]),
            ("worst=4,5", &[5, 6]),
            ("lower=old ballads", &[7]),
            ("author=OTANI", &[5, 6]),
            ("words=ete lefevre", &[3, 4]),
            ("words=été -brest", &[4]),
        ])
        .await;
        finds::<Authors>(db, &[("best=4", &[3])]).await;
    }

    async fn a_lookup_reaches_into_json(db) {
        load_parts(db).await;
        finds::<Parts>(db, &[
            ("width_min=5", &[1]),
            ("no_width=true", &[2, 4]),
            ("colour=rose", &[1]),
            ("year=2020", &[2]),
            ("colours=red&colours=none", &[2, 3, 4]),
            ("any_key=made", &[2]),
            ("any_key=made&any_key=colour", &[1, 2, 3]),
            (r#"like={"size": {"width": 4}}"#, &[3]),
        ])
        .await;
    }

    async fn they_need_no_model(db) {
        load_parts(db).await;
        let cases: [(&str, &[i64]); 8] = [
            ("width=4", &[1, 3]),
            ("key=colour", &[1, 3]),
            ("name=ecrou", &[1]),
            ("start=bo", &[2]),
            ("words=ecro", &[1]),
            ("tags=a&tags=b", &[1]),
            ("count=0", &[3, 4]),
            ("untagged=false", &[1, 2]),
        ];
        for (query, expected) in cases {
            let parameters = OwnParts::parse(query).unwrap().parameters();
            let ids = with_pool!(db, |pool| {
                let mut select = QueryBuilder::new("SELECT id FROM part");
                parameters.push_where(&mut select).unwrap();
                select.push(" ORDER BY id").build_query_scalar::<i64>().fetch_all(pool).await
            });
            assert_eq!(ids.unwrap(), expected, "for {query}");
        }
    }
}

#[test]
fn an_operator_at_the_end_is_known_and_checks_its_input() {
    let op = |key| Parts::info().field(key).unwrap().op();
    assert_eq!([op("q"), op("any_key")], [Some(Op::Search), Some(Op::HasKey)]);
    check::<Parts>(&[
        ("q=brass nail", r#"text__search: "brass nail""#),
        (&format!("q={}", "a".repeat(5000)), "q:limit"),
        ("like={", "like:invalid"),
    ]);
}
