//! Values inside JSON, and lists.

use alo_check::{Cause, Check};
use alo_core::{Model, QueryForm, Range, Sort};
use alo_tests::{Db, db_tests};
use sqlx::types::Json;

use super::{assert_fault, assert_sound, field, fields, follow, of, run, table_of};

async fn documents(db: &Db, values: &[&str]) {
    table_of(db, db.pick("TEXT", "jsonb", "JSON"), values).await;
}

#[derive(Model)]
#[alo(table = "t", json(width: i64, column = v, path = "size.width"))]
#[alo(json(colour: String, column = v))]
struct Item {
    id: i64,
    #[alo(opaque)]
    v: Option<serde_json::Value>,
}

const ITEMS: [&str; 3] = [r#"'{"size": {"width": 3}, "colour": "red"}'"#, "'[]'", "NULL"];

db_tests! {
    async fn json_columns_get_indexes_on_their_expressions(db) {
        documents(db, &ITEMS).await;
        #[derive(QueryForm)]
        #[alo(model = Item)]
        struct Form {
            width: Option<Range<i64>>,
            #[alo(lookup = v, op = has_key)]
            key: Option<String>,
            #[alo(sort(width, colour))]
            sort: Sort,
        }
        let findings = follow(db, Check::new().form::<Form>()).await;
        let on_postgres = &["Form.width", "Form.key", "Form.sort"][..];
        let expected = db.pick(&["Form.width", "Form.sort"][..], on_postgres, &[]);
        assert_eq!(fields(&findings), expected, "{findings}");
        assert_eq!(findings.doubts(), []);
    }

    async fn a_path_that_no_document_has_is_a_doubt(db) {
        documents(db, &[r#"'{"size": {"width": "3"}, "colour": "red"}'"#]).await;
        let findings = of::<Item>(db).await;
        assert_sound(&findings);
        let doubted: Vec<_> = findings.doubts().iter().map(|doubt| doubt.field()).collect();
        assert_eq!(doubted, ["Item.width"]);
    }

    async fn a_path_in_the_users_own_sql_is_tried(db) {
        documents(db, &ITEMS).await;
        #[derive(QueryForm)]
        #[alo(tables(x))]
        struct Form { #[alo(lookup = x__v__gte, path = "size.width")] least: Option<i64> }
        let findings = follow(db, Check::new().form_with_select::<Form>("SELECT id FROM t x")).await;
        assert_eq!(findings.advice().len(), db.pick(1, 1, 0), "{findings}");
    }

    async fn a_json_list_is_held_to_its_items(db) {
        documents(db, &[r#"'["a"]'"#, "'[]'", "'null'", "NULL"]).await;
        assert_sound(&field!(db, #[alo(stored = json)] v: Option<Json<Vec<String>>>));
        let numbers = field!(db, #[alo(stored = json)] v: Option<Json<Vec<i64>>>);
        assert_fault(&numbers, Cause::Type, "T.v", "items");
        assert_fault(&field!(db, v: Option<Vec<String>>), Cause::Storage, "T.v", "stored = json");
    }

    async fn a_text_with_commas_is_a_set(db) {
        table_of(db, db.pick("TEXT", "TEXT", "SET('a', 'b')"), &["'a,b'", "''"]).await;
        #[derive(QueryForm)]
        struct AsSet { #[alo(stored = set)] v: Vec<String> }
        let findings = run(db, Check::new().form_with_select::<AsSet>("SELECT id FROM t")).await;
        assert_eq!(findings.to_string(), "No faults.");
        #[derive(QueryForm)]
        struct AsJson { #[alo(stored = json)] v: Vec<String> }
        let findings = run(db, Check::new().form_with_select::<AsJson>("SELECT id FROM t")).await;
        assert_fault(&findings, Cause::Storage, "AsJson.v", "stored = set");
    }

    async fn an_array_is_held_to_its_items_and_needs_a_gin_index(db: postgres) {
        table_of(db, "int4[] NOT NULL", &["ARRAY[1]"]).await;
        assert_fault(&field!(db, v: Vec<i64>), Cause::Type, "T.v", "integer[]");
        assert_fault(&field!(db, v: Vec<String>), Cause::Type, "T.v", "integer[]");
        #[derive(Model)]
        struct T { id: i64, v: Vec<i32> }
        #[derive(QueryForm)]
        #[alo(model = T)]
        struct Form { v: Vec<i32>, #[alo(lookup = v__gt)] above: Option<i32> }
        let findings = follow(db, Check::new().form::<Form>()).await;
        assert_eq!(fields(&findings), ["Form.v"], "{findings}");
        assert!(findings.advice()[0].remedy().contains("USING gin"));
    }
}
