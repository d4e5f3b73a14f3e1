//! Values inside JSON columns, and the tests for a key and for containment.

use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::{Choices, Date, Decimal, Filter, JsonPath, JsonValue, Model, QueryForm, Range};
use alo_tests::{Db, db_tests, with_pool};
use serde_json::{Value as Json, json};
use uuid::Uuid;

use super::lists::{ids_in, plan, read};
use super::{NONE, fetch_only_id, parsed, walk};

#[derive(Clone, Copy, Debug, Choices)]
enum State {
    Open,
    Closed,
}

#[derive(Default, Model)]
#[alo(json(width: i64, column = attrs, path = "size.width"))]
#[alo(json(number: i64, column = attrs, path = "v"), json(float: f64, column = attrs, path = "v"))]
#[alo(json(price: Decimal, column = attrs, path = "v"), json(text: String, column = attrs, path = "v"))]
#[alo(json(flag: bool, column = attrs, path = "v"), json(day: Date, column = attrs, path = "v"))]
#[alo(json(code: Uuid, column = attrs, path = "v"), json(state: State, column = attrs, path = "v"))]
#[alo(json(odd: i64, column = attrs, path = r#""a.b/c".größe.it's {}?"#))]
#[alo(belongs_to(parent: Item, key = parent_id), has_many(parts: Item, key = parent_id))]
struct Item {
    id: i64,
    parent_id: Option<i64>,
    #[alo(opaque)]
    attrs: Option<Json>,
}

fetch_only_id!(Item);

/// Makes the table with a row for each document, and after them one with NULL.
async fn load_as(db: &Db, column_type: &str, documents: &[impl AsRef<str>]) {
    let row = |(index, document): (usize, &_)| {
        let document: &str = AsRef::as_ref(document);
        format!("({}, NULLIF({index}, 0), '{}'), ", index + 1, document.replace('\'', "''"))
    };
    let rows: String = documents.iter().enumerate().map(row).collect();
    let last = documents.len() + 1;
    db.execute(&format!(
        "DROP TABLE IF EXISTS item; CREATE TABLE item (id {{id}}, parent_id BIGINT, attrs {column_type});
        INSERT INTO item VALUES {rows} ({last}, NULL, NULL)"
    ))
    .await;
}

async fn load(db: &Db, documents: &[impl AsRef<str>]) {
    load_as(db, db.pick("TEXT", "jsonb", "JSON"), documents).await;
}

/// Each value stands under the key `v`.
async fn load_values(db: &Db, values: &[&str]) {
    let documents: Vec<_> = values.iter().map(|value| format!(r#"{{"v": {value}}}"#)).collect();
    load(db, &documents).await;
}

async fn column(db: &Db, output: impl Into<Output>) -> String {
    read(db, Rows::from(Item::query()).select(output)).await
}

fn containing(json: &str) -> Filter<Item> {
    Item::fields().attrs().json_contains(&parsed(json))
}

/// What PostgreSQL's `@>` means below the top of a document.
fn contains(document: &Json, wanted: &Json) -> bool {
    match (document, wanted) {
        (Json::Object(has), Json::Object(wanted)) => {
            wanted.iter().all(|(key, part)| has.get(key).is_some_and(|own| contains(own, part)))
        }
        (Json::Array(has), Json::Array(wanted)) => {
            wanted.iter().all(|part| has.iter().any(|own| contains(own, part)))
        }
        _ => document == wanted,
    }
}

fn random_json(random: &mut fastrand::Rng, levels: u8) -> Json {
    let size = random.usize(..3);
    match random.u8(..if levels == 0 { 1 } else { 4 }) {
        0 => json!([null, true, 1, 1.5, "1", "true", "é\"", ""])[random.usize(..8)].clone(),
        1 => (0..size).map(|_| random_json(random, levels - 1)).collect(),
        _ => {
            let member =
                |_| (["a", "A", "$.\\\"é"][random.usize(..3)], random_json(random, levels - 1));
            (0..size).map(member).collect()
        }
    }
}

db_tests! {
    async fn a_value_of_another_type_is_null(db) {
        load_values(db, &["7", r#""7""#, "true", r#""true""#, "null", "[7]", r#"{"v": 7}"#, "false"]).await;
        let item = Item::fields();
        finds!(db,
            item.number().exact(7) => [1],
            item.number().lt(7) => NONE,
            item.float().isnull(false) => [1],
            item.price().isnull(false) => [1],
            item.text().isnull(false) => [2, 4],
            item.text().exact("null") => NONE,
            item.flag().exact(true) => [3],
            item.flag().exact(false) => [8],
            item.day().isnull(false) => NONE,
            item.code().isnull(false) => NONE,
        );
    }

    async fn a_path_leads_through_objects_only(db) {
        let documents = [
            r#"{"size": {"width": 3}}"#, r#"{"size": [{"width": 3}]}"#, r#"[{"size": {"width": 3}}]"#,
            r#"{"size.width": 3}"#, r#"{"Size": {"width": 3}}"#, r#"{"size": "{\"width\": 3}"}"#, "3", "null",
        ];
        for column_type in db.pick(["TEXT", "JSON"], ["jsonb", "json"], ["JSON", "TEXT"]) {
            load_as(db, column_type, &documents).await;
            finds!(db, Item::fields().width().isnull(false) => [1]);
        }
    }

    async fn numbers_that_the_type_cannot_hold_are_null(db) {
        load_values(db, &[
            "10.0", "1e2", "2.5", "9223372036854775807", "-9223372036854775808", "9223372036854775808",
            "1e300", "9007199254740993",
        ]).await;
        let item = Item::fields();
        assert_eq!(
            column(db, item.number()).await,
            "10, 100, -, 9223372036854775807, -9223372036854775808, -, -, 9007199254740993, -",
        );
        finds!(db,
            item.number().exact(9_007_199_254_740_992_i64) => NONE,
            item.number().gt(9_007_199_254_740_992_i64) => [4, 8],
            item.number().is_in([10, 100, i64::MIN]) => [1, 2, 5],
            item.number().lt(0) => [5],
            item.float().exact(2.5) => [3],
            item.float().gt(1e299) => [7],
            item.price().range(parsed::<Decimal>("2.5"), 10) => [1, 3],
            item.price().isnull(true) => [7, 9],
        );
        assert_eq!(walk(db, Item::query().order_by(item.float().asc()).filter(item.id().lt(4)), 1).await, [3, 1, 2]);
        assert_eq!(walk(db, Item::query().order_by(item.price().desc()), 1).await.len(), 9);
    }

    async fn text_compares_and_sorts_exactly(db) {
        load_values(db, &[r#""red""#, r#""Red""#, r#""red ""#, r#""r\u00e9d""#, r#""a\"b\\""#, r#""""#, r#""open""#]).await;
        let text = || Item::fields().text();
        finds!(db,
            text().exact("red") => [1],
            text().is_in(["réd", "a\"b\\", ""]) => [4, 5, 6],
            text().iexact("RED") => [1, 2],
            text().istartswith("RÉ") => [4],
            text().contains("\"") => [5],
            text().regex("^r.d$") => [1, 4],
            text().unaccent().iexact("red") => [1, 2, 4],
            text().lt("a") => [2, 6],
            Item::fields().state().exact(State::Open) => [7],
        );
        assert_eq!(walk(db, Item::query().order_by(text().asc()), 1).await, [6, 2, 5, 7, 1, 3, 4, 8]);
    }

    async fn dates_and_uuids_are_strings_of_one_shape(db) {
        load_values(db, &[
            r#""2024-02-29""#, r#""2023-02-29""#, r#""2024-02-29T10:00:00Z""#, r#""now""#, r#""0000-01-01""#,
            r#""1999-12-31""#, r#""1999-12-31\n""#, r#""67E55044-10B1-426F-9247-BB680E5FE0C8""#,
            r#""67e55044-10b1-426f-9247-bb680e5fe0cg""#,
        ]).await;
        let item = Item::fields();
        assert_eq!(column(db, item.day()).await, "2024-02-29, -, -, -, -, 1999-12-31, -, -, -, -");
        finds!(db,
            item.day().year().exact(2024) => [1],
            item.day().month().exact(12) => [6],
            item.code().exact(parsed::<Uuid>("67e55044-10b1-426f-9247-bb680e5fe0c8")) => [8],
            item.code().isnull(false) => [8],
        );
        assert_eq!(walk(db, Item::query().order_by(item.day().asc()), 1).await[..2], [6, 1]);
    }

    async fn keys_are_found_however_they_are_escaped(db) {
        load(db, &[
            r#"{"a.b/c": {"größe": {"it's {}?": 1}}}"#,
            r#"{"a.b/c": {"gr\u00f6\u00dfe": {"it's {}?": 1}}}"#,
            r#"{"a.b\/c": {"gr\u00f6\u00dfe": {"it's {}?": 1}}}"#,
            r#"{"a": {"b/c": {"größe": {"it's {}?": 1}}}}"#,
        ]).await;
        finds!(db,
            Item::fields().odd().exact(1) => [1, 2, 3],
            containing(r#"{"a.b/c": {"größe": {}}}"#) => [1, 2, 3],
        );
    }

    async fn text_that_is_no_json_is_null_even_in_a_change(db: sqlite, mysql) {
        load_as(db, "TEXT", &[r#"{"v": 1}"#, r#"{"v": 1"#, "", "v", r#"{"v": 1e300}"#]).await;
        let one = Item::fields().number().exact(1) | Item::fields().attrs().has_key("w") | containing("[1]");
        finds!(db, one.clone() => [1]);
        let rows = Rows::from(Item::query().filter(one));
        assert_eq!(with_pool!(db, |pool| rows.delete(pool).await).unwrap(), 1);
    }

    async fn sqlites_binary_form_is_read(db: sqlite) {
        load_values(db, &["1", r#"[2, null, "é"]"#]).await;
        db.execute("UPDATE item SET attrs = jsonb(attrs)").await;
        finds!(db, Item::fields().number().exact(1) => [1], containing(r#"{"v": [2, "é"]}"#) => [2]);
    }

    async fn a_path_is_a_column_of_related_rows_and_of_reports(db) {
        load_values(db, &["1", "2", "2", r#""x""#]).await;
        let item = Item::fields();
        finds!(db,
            item.parent().number().exact(2) => [3, 4],
            item.parts().number().sum().exact(2) => [1, 2],
            item.number().gt(item.parent().number()) => [2],
        );
        let groups = Rows::from(Item::query()).select(item.number()).select(Output::count());
        assert_eq!(read(db, groups).await, "1 1, 2 2, - 2");
        assert_eq!(column(db, Output::aggregate(Aggregate::Sum, item.number().into_expr())).await, "5");
        assert_eq!(walk(db, Item::query().order_by(item.parent().number().desc()), 2).await[2], 2);
    }

    async fn a_key_is_a_key_of_an_object(db) {
        load(db, &[
            r#"{"a": null, "": 1}"#, r#"["a"]"#, r#""a""#, r#"{"A": 1, "v": {"a": 1}}"#,
            r#"{"v.a": 1, "*": 1, "x\"y\\": 1}"#,
        ]).await;
        const INNER: JsonPath<String> = JsonPath::new("v");
        let attrs = Item::fields().attrs();
        finds!(db,
            attrs.has_key("a") => [1],
            attrs.has_key("") => [1],
            attrs.has_key("v.a") => [5],
            attrs.has_key("*") => [5],
            attrs.has_key("x\"y\\") => [5],
            attrs.has_key("v\".\"a") => NONE,
            attrs.has_key("a\0") => NONE,
            attrs.at_path(&INNER).has_key("a") => [4],
            Item::fields().text().has_key("a") => [4],
        );
    }

    async fn containment_minds_the_structure(db) {
        load(db, &[r#"{"a": [1, 2.0, {"b": "x"}]}"#, r#"{"a": 1}"#, r#"{"a": [[1]]}"#, "[1]", "1", r#"{"a": "X"}"#]).await;
        finds!(db,
            containing(r#"{"a": 1}"#) => [2],
            containing(r#"{"a": [2, 1, 1.0]}"#) => [1],
            containing(r#"{"a": [{}]}"#) => [1],
            containing(r#"{"a": "x"}"#) => NONE,
            containing("{}") => [1, 2, 3, 6],
            containing("1") => [4, 5],
            containing("[[[[[1]]]]]") => NONE,
            containing(&json!({"a": vec![1; 62]}).to_string()) => [1],
        );
    }

    async fn random_containment_agrees_with_its_definition(db) {
        let random = &mut fastrand::Rng::with_seed(7);
        let documents: Vec<Json> = (0..80).map(|_| random_json(random, 3)).collect();
        load(db, &documents.iter().map(Json::to_string).collect::<Vec<_>>()).await;
        for round in 0..90 {
            let wanted = random_json(random, 1 + round % 3);
            let is_single = !wanted.is_array() && !wanted.is_object();
            let matches = |own| contains(own, &wanted) || (is_single && contains(own, &json!([wanted])));
            let ids: Vec<i64> = (1..).zip(&documents).filter(|(_, own)| matches(own)).map(|(id, _)| id).collect();
            finds!(db, containing(&wanted.to_string()) => ids);
        }
    }

    async fn a_form_reads_a_path_with_and_without_a_model(db) {
        #[derive(QueryForm)]
        #[alo(model = Item)]
        struct Modelled {
            #[alo(lookup = attrs, path = "size.width")]
            width: Option<Range<i64>>,
            #[alo(lookup = attrs, op = has_key)]
            key: Option<String>,
        }

        #[derive(QueryForm)]
        struct Own {
            #[alo(lookup = attrs__icontains, path = "name")]
            name: Option<String>,
            #[alo(lookup = attrs, op = json_contains)]
            part: Option<JsonValue>,
        }

        load(db, &[r#"{"size": {"width": 3}, "name": "Oak"}"#, r#"{"size": {"width": 4}}"#]).await;
        let modelled = |query| Modelled::parse(query).unwrap().parameters().into_filter();
        finds!(db, modelled("width_min=4") => [2], modelled("key=name") => [1]);
        for (query, ids) in [("name=OA", [1]), (r#"part={"size":{"width":4}}"#, [2])] {
            let filter = Own::parse(query).unwrap().parameters().into_filter();
            assert_eq!(ids_in(db, "item", &filter).await, ids);
        }
    }

    async fn a_form_tests_the_json_under_a_path(db) {
        #[derive(QueryForm)]
        #[alo(model = Item)]
        struct Modelled {
            #[alo(lookup = attrs__has_key, path = "v")]
            key: Vec<String>,
            #[alo(lookup = parts__any__attrs__json_contains, path = "v")]
            part: Option<JsonValue>,
        }

        #[derive(QueryForm)]
        struct Own {
            #[alo(lookup = attrs__has_key, path = "v", exclude)]
            no_key: Option<String>,
            #[alo(lookup = attrs__json_contains, path = "v")]
            part: Option<JsonValue>,
        }

        load_values(db, &[r#"{"a": 1}"#, r#"["a", "b"]"#, r#"{"b": 2}"#]).await;
        let modelled = |query| Modelled::parse(query).unwrap().parameters().into_filter();
        finds!(db,
            modelled("key=a&key=b") => [1, 3],
            modelled("key=v") => NONE,
            modelled(r#"part={"b":2}"#) => [2],
        );
        for (query, ids) in [("no_key=a", &[2, 3, 4][..]), (r#"part=["b"]"#, &[2])] {
            let filter = Own::parse(query).unwrap().parameters().into_filter();
            assert_eq!(ids_in(db, "item", &filter).await, ids);
        }
    }

    async fn a_computed_column_can_name_a_path(db) {
        #[derive(Default, Model)]
        #[alo(table = "item", json(side: i64, column = attrs, path = "v"))]
        struct Square {
            id: i64,
            #[alo(opaque)]
            attrs: Option<Json>,
            #[alo(sql = "{side} * {side}")]
            area: Option<i64>,
        }
        fetch_only_id!(Square);

        load_values(db, &["3", r#""4""#, "2"]).await;
        let area = || Square::fields().area();
        finds!(db, area().exact(9) => [1], area().isnull(true) => [2, 4]);
        assert_eq!(walk(db, Square::query().order_by(area().asc()), 1).await, [3, 1, 2, 4]);
    }

    async fn a_decimal_is_read_without_zeros_at_its_end(db) {
        load_values(db, &["1.50", "12345678901", "0.5"]).await;
        let item = Item::fields();
        let total = Output::aggregate(Aggregate::Sum, item.price().into_expr());
        assert_eq!(column(db, item.price()).await, "1.5, 12345678901, 0.5, -");
        assert_eq!(column(db, item.parts().price().max()).await, "12345678901, 0.5, -, -");
        assert_eq!(column(db, total).await, "12345678903");
    }

    async fn an_index_on_the_expression_serves_a_path(db: sqlite, postgres) {
        load_values(db, &["1", r#""now""#, r#""2024-01-01""#]).await;
        let item = Item::fields();
        let day = parsed::<Date>("2024-01-01");
        for (name, expr, filter) in [
            ("by_number", item.number().into_expr(), item.number().exact(1)),
            ("by_text", item.text().into_expr(), item.text().exact("now")),
            ("by_day", item.day().into_expr(), item.day().exact(day)),
        ] {
            let sql = expr.index_sql(db.dialect()).unwrap();
            db.execute(&format!("CREATE INDEX {name} ON item ({sql})")).await;
            let plan = plan(db, "item", &filter).await;
            assert!(plan.contains(name), "{plan}");
        }
    }

    async fn a_gin_index_serves_keys_and_containment(db: postgres) {
        load_values(db, &["1"]).await;
        db.execute("CREATE INDEX by_attrs ON item USING gin (attrs)").await;
        for filter in [Item::fields().attrs().has_key("v"), containing(r#"{"v": 1}"#)] {
            let plan = plan(db, "item", &filter).await;
            assert!(plan.contains("by_attrs"), "{plan}");
        }
    }
}

#[test]
fn json_is_checked_when_it_is_read() {
    let fault = |text: &str| text.parse::<JsonValue>().unwrap_err().message().to_owned();
    assert_eq!(fault("{a: 1}"), "Not valid JSON, at line 1, column 2.");
    assert_eq!(fault(r#"{"\u0000": 1}"#), "The JSON cannot have a NUL character.");
    for large in ["[[[[[[1]]]]]]".to_owned(), json!(vec![1; 64]).to_string()] {
        assert_eq!(fault(&large), "The JSON can have at most 64 values on 6 levels.");
    }
}

#[test]
fn a_path_that_could_be_misread_is_refused() {
    for path in ["", "a..b", "a.", "$.a", "a[0]", r"a\.b", r#"a"b""#, r#""a"b"#, r#""a"#] {
        assert!(std::panic::catch_unwind(|| JsonPath::<i64>::new(path)).is_err(), "{path}");
    }
}
