//! Computed columns, ordered choices, JSON, lists and full text in end users' filters.

use alo_core::Model;
use alo_core::tree::Op;
use alo_ql::{Exposure, QuickRules, Suggestion};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{self, Item, Shelf};
use crate::{cleaning, marked};

fn by_allow_all() -> Exposure<Item> {
    Exposure::new().allow_all::<Item>().allow_all::<Shelf>()
}

fn everything() -> Exposure<Item> {
    shop::with_everything(Exposure::new())
}

async fn load(db: &Db) {
    shop::create(db).await;
    db.execute(
        r#"INSERT INTO shelf VALUES (1), (2);
        INSERT INTO item VALUES
            (1, 1, 'A', 'garden spade', 100, 5, 'small', '["rust", "sql"]', '[1, 9]', '{"box": {"width": 10}}'),
            (2, 1, 'B', 'kettle', 300, 1, 'medium', '["Rust"]', '[5]', '{"colour": "red", "a.b": 1}'),
            (3, 2, 'C', 'spade kettle', 50, NULL, 'large', '[]', NULL, NULL)"#,
    )
    .await;
}

db_tests! {
    async fn queries_find_their_rows(db) {
        load(db).await;
        for (text, ids) in [
            ("total != 500", &[2, 3][..]),
            ("shelf.filled = 2 and shelf.items.total.sum = 800", &[1, 2]),
            ("size >= 'medium'", &[2, 3]),
            ("width > 9 or colour ~ 'RE'", &[1, 2]),
            ("attrs has_key 'a.b'", &[2]),
            (r#"attrs not json_contains '{"colour": "red"}'"#, &[1, 3]),
            ("tags ~ 'rus'", &[1, 2]),
            ("tags = 'rust' and tags = 'sql'", &[1]),
            ("tags != 'sql'", &[2, 3]),
            ("tags count >= 2 or scores.count = 0", &[1, 3]),
            ("tags = null", &[3]),
            ("words search 'spade -kettle'", &[1]),
            ("words not search 'garden'", &[2, 3]),
        ] {
            let filter = everything().read_query(text, &cleaning()).unwrap();
            assert_eq!(db.ids(Item::query().filter(filter)).await, ids, "{text}");
        }
    }

    async fn a_search_box_gives_its_free_words_to_the_index(db) {
        load(db).await;
        let rules = QuickRules::new()
            .full_text(Item::fields().words())
            .key("over", |least: i64, _| Ok(Item::fields().scores().gt(least)))
            .key("under", |most: i64, _| Ok(Item::fields().scores().lt(most)));
        for (text, ids) in [
            ("garden or kettle -over:8", &[2, 3][..]),
            (r#""spade kettle""#, &[3]),
            ("spade -garden", &[3]),
            ("over:8 under:2", &[1]),
        ] {
            let filter = rules.read(text, &cleaning()).unwrap();
            assert_eq!(db.ids(Item::query().filter(filter)).await, ids, "{text}");
        }
    }

    async fn the_values_that_are_suggested_for_a_list_are_its_items(db) {
        load(db).await;
        let completion = everything().complete("tags = 'sq", usize::MAX);
        let values = completion.column().unwrap().values_with(completion.typed()).unwrap();
        let found = with_pool!(db, |pool| values.fetch_all(pool).await).unwrap();
        let completion = completion.with_values(found.into_iter().flatten());
        assert!(completion.items().iter().map(Suggestion::label).eq(["sql"]));
    }
}

#[test]
fn what_is_costly_or_looks_inside_a_column_is_closed_until_it_is_named() {
    let every_operator = by_allow_all().allow_only(Item::fields().attrs(), Op::BUILT_IN);
    let withheld = everything().without_operators(&[Op::Search, Op::HasKey, Op::JsonContains]);
    for exposure in [by_allow_all(), every_operator, withheld] {
        for text in [
            "words search 'spade'",
            "attrs has_key 'box'",
            "attrs json_contains '{}'",
            "note has_key 'box'",
            "attrs.box = 'x'",
        ] {
            assert!(exposure.read_query(text, &cleaning()).is_err(), "{text}");
        }
        assert!(exposure.read_json(r#"["has_key", "attrs", "box"]"#, &cleaning()).is_err());
        assert!(!exposure.schema().to_string().contains("has_key"));
    }
    let narrowed = by_allow_all().allow_only(Item::fields().tags(), &[Op::Exact]);
    assert!(narrowed.read_query("tags count > 1", &cleaning()).is_err());
}

#[test]
fn each_mistake_has_a_place_and_a_cause() {
    for (text, place, cause) in [
        (r#"["json_contains", "attrs", "{oops"]"#, r#""{oops""#, "JSON"),
        (r#"["has_key", "attrs", 7]"#, "7", "text in quotes"),
        (r#"["search", "note", "spade"]"#, r#""search""#, "no operator"),
        (r#"["isnull", "words", true]"#, r#""isnull""#, "Expected search"),
        (r#"["exact", "label", {"column": "tags"}]"#, r#""tags""#, "tags can have several"),
        (r#"["exact", "tags", {"column": "label"}]"#, r#""label""#, "tags can have several"),
    ] {
        let problem = everything().read_json(text, &cleaning()).expect_err(text);
        assert_eq!(marked(text, &problem), place, "{text}");
        assert!(problem.message().contains(cause), "{text}: {problem}");
    }
}

#[test]
fn the_developers_operator_wins_over_a_newer_one() {
    let item = Item::fields();
    let exposure = everything()
        .operator(item.attrs(), "has_key", |_, id: i64, _| Ok(Item::fields().id().exact(id)));
    assert_eq!(exposure.read_query("attrs has_key 1", &cleaning()), Ok(item.id().exact(1)));
    assert_eq!(
        exposure.read_json(r#"["has_key", "attrs", 1]"#, &cleaning()),
        Ok(item.id().exact(1))
    );
}

#[test]
fn a_related_column_may_be_called_search() {
    #[derive(Model)]
    #[alo(belongs_to(parent: Visit, key = parent_id))]
    struct Visit {
        id: i64,
        parent_id: i64,
        search: i64,
    }
    let exposure = Exposure::<Visit>::new().allow_all::<Visit>();
    let read = exposure.read_parameters(r#"{"parent__search": 9}"#, &cleaning());
    assert_eq!(read, Ok(Visit::fields().parent().search().exact(9)));
}

#[test]
fn completion_and_the_schema_know_them() {
    for (text, offered) in [
        ("words ", &["search", "not search"][..]),
        ("attrs has", &["has_key", "not has_key"]),
        ("tags cou", &["count"]),
        ("size >= ", &["small", "medium", "large"]),
    ] {
        let completion = everything().complete(text, usize::MAX);
        assert_eq!(completion.items().iter().map(Suggestion::label).collect::<Vec<_>>(), offered);
    }
    let schema = everything().schema();
    let members = schema["models"][0]["members"].as_array().unwrap();
    let member = |name: &str| members.iter().find(|member| member["name"] == name).unwrap();
    assert_eq!(member("tags")["list"], true);
    assert_eq!(member("tags.count")["type"], "integer");
    assert_eq!(member("words")["type"], "fulltext");
    assert!(!everything().resolve("words").unwrap().is_readable());
}
