//! Advice is judged by following it: its statements must run, and leave nothing to advise.

use alo_check::Check;
use alo_core::{Date, Model, QueryForm, Sort};
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests};

use super::{fields, follow, run};

#[derive(Model)]
struct T {
    id: i64,
    shop: i64,
    #[alo(collation = "utf8mb4_general_ci")]
    name: String,
    day: Date,
}

const TABLE: &str =
    "CREATE TABLE t (id {id}, shop BIGINT NOT NULL, name {text} NOT NULL, day {date} NOT NULL)";

async fn create(db: &Db) {
    db.execute(&format!("{TABLE}{}", db.pick("", "", " COLLATE utf8mb4_general_ci"))).await;
}

#[derive(QueryForm)]
#[alo(model = T)]
struct Patterns {
    #[alo(lookup = name__startswith)]
    starts: Option<String>,
    #[alo(lookup = name__iexact)]
    same: Option<String>,
    #[alo(lookup = name__istartswith)]
    starts_folded: Option<String>,
}

db_tests! {
    async fn relations_need_indexes_on_their_foreign_keys(db) {
        library::load(db).await;
        let findings = follow(db, Check::new().model::<Book>()).await;
        let lacking = ["Book.author", "Book.publisher", "Book.reviews", "Author.mentor", "Genre.books"];
        assert_eq!(fields(&findings), lacking, "{findings}");
    }

    async fn filters_and_sort_keys_need_indexes_where_one_can_serve(db) {
        create(db).await;
        #[derive(QueryForm)]
        #[alo(model = T)]
        struct Form {
            id: Vec<i64>,
            #[alo(lookup = day__month)]
            month: Option<i32>,
            #[alo(lookup = shop, exclude)]
            not_shop: Option<i64>,
            #[alo(lookup = day__year)]
            year: Option<i32>,
            #[alo(sort(id, day, named = [-name, day]))]
            sort: Sort,
        }
        let findings = follow(db, Check::new().form::<Form>()).await;
        assert_eq!(fields(&findings), ["Form.year", "Form.sort"], "{findings}");
        assert!(findings.advice()[1].remedy().ends_with(" DESC);"), "{findings}");
    }

    async fn a_second_column_serves_only_after_one_that_is_always_given(db) {
        create(db).await;
        db.execute("CREATE INDEX t_day_idx ON t (shop, day)").await;
        #[derive(QueryForm)]
        #[alo(model = T, context = i64)]
        struct InShop { #[alo(value = *context)] shop: i64, day: Option<Date> }
        assert_eq!(run(db, Check::new().form::<InShop>()).await.advice(), []);

        #[derive(QueryForm)]
        #[alo(model = T)]
        struct Anywhere { shop: Option<i64>, day: Option<Date> }
        assert_eq!(fields(&follow(db, Check::new().form::<Anywhere>()).await), ["Anywhere.day"]);
    }

    async fn patterns_need_indexes_of_their_own_kind(db) {
        create(db).await;
        let findings = follow(db, Check::new().form::<Patterns>()).await;
        assert_eq!(findings.advice().len(), db.pick(2, 2, 1), "{findings}");
    }

    async fn an_index_on_lower_serves_any_case(db: sqlite, postgres) {
        create(db).await;
        db.execute(&format!("CREATE INDEX low ON t (lower(name){})", db.pick("", " text_pattern_ops", ""))).await;
        assert_eq!(fields(&run(db, Check::new().form::<Patterns>()).await), ["Patterns.starts"]);
    }

    async fn an_index_in_another_collation_does_not_serve(db: sqlite) {
        db.execute(
            "CREATE TABLE t (id {id}, a TEXT COLLATE NOCASE UNIQUE, b TEXT); CREATE INDEX b ON t (b COLLATE NOCASE)",
        ).await;
        #[derive(QueryForm)]
        struct Form { a: Option<String>, b: Option<String> }
        let findings = follow(db, Check::new().form_with_select::<Form>("SELECT id FROM t")).await;
        assert_eq!(fields(&findings), ["Form.b"], "{findings}");
    }

    async fn a_long_text_is_indexed_by_its_start_and_a_pattern_needs_the_collation(db: mysql) {
        db.execute("CREATE TABLE note (id {id}, body TEXT NOT NULL)").await;
        #[derive(Model)]
        struct Note { id: i64, body: String }
        #[derive(QueryForm)]
        #[alo(model = Note)]
        struct Exact { body: Option<String> }
        assert_eq!(fields(&follow(db, Check::new().form::<Exact>()).await), ["Exact.body"]);

        #[derive(QueryForm)]
        #[alo(model = Note)]
        struct Start { #[alo(lookup = body__startswith)] body: Option<String> }
        let findings = run(db, Check::new().form::<Start>()).await;
        assert!(findings.advice()[0].remedy().contains("#[alo(collation = \"utf8mb4_"), "{findings}");
    }

    async fn instants_as_text_are_sorted_by_an_index_only_in_one_spelling(db: sqlite) {
        super::table_of(db, "DATETIME", &["'2024-05-01 10:00:00'"]).await;
        #[derive(Model)]
        struct T { id: i64, v: Option<alo_core::DateTime> }
        #[derive(QueryForm)]
        #[alo(model = T)]
        struct Form { #[alo(sort(v))] sort: Sort }
        let findings = run(db, Check::new().form::<Form>()).await;
        let [option, index] = findings.advice() else { panic!("{findings}") };
        assert!(option.remedy().contains("stored = sortable_text") && index.remedy().starts_with("CREATE INDEX"));

        db.execute("INSERT INTO t VALUES (9, '2024-05-01T11:00:00+02:00')").await;
        assert_eq!(run(db, Check::new().form::<Form>()).await.advice(), []);
    }

    async fn a_view_is_served_by_the_indexes_of_its_tables(db) {
        library::load(db).await;
        db.execute(
            "CREATE VIEW listed AS SELECT b.id, b.title AS name, a.country, b.page_count + 1 AS sheets
             FROM book b JOIN author a ON a.id = b.author_id;
             CREATE VIEW plain AS SELECT id, name FROM genre",
        ).await;
        #[derive(QueryForm)]
        struct Listed { id: Option<i64>, name: Option<String>, country: Option<String>, sheets: Option<i64> }
        #[derive(Model)]
        struct Plain { id: i64, name: String }
        #[derive(QueryForm)]
        #[alo(model = Plain)]
        struct Named { name: Option<String> }
        let check = Check::new().form_with_select::<Listed>("SELECT id FROM listed").form::<Named>();
        let findings = follow(db, check).await;
        let found: Vec<&str> = findings.advice().iter().map(|advice| advice.found()).collect();
        let lacking = [
            "No index of `book` on `title` serves the filter.",
            "No index of `author` on `country` serves the filter.",
            "No index of `genre` on `name` serves the filter.",
        ];
        assert_eq!(found, lacking);
    }
}

/// These need extensions, which belong to a whole database.
#[test]
fn trigrams_and_places_on_postgres() {
    #[derive(Model)]
    #[alo(geometry(area))]
    struct Park {
        id: i64,
        name: String,
        code: String,
    }
    #[derive(QueryForm)]
    #[alo(model = Park)]
    struct Form {
        #[alo(search(name, code))]
        q: Option<String>,
        area: Option<alo_core::BoundingBox>,
    }
    async fn body(db: &Db) {
        db.execute("CREATE TABLE park (id {id}, name varchar(9), code char(3), area geometry(Polygon, 4326))").await;
        let findings = follow(db, Check::new().form::<Form>()).await;
        assert_eq!(fields(&findings), ["Form.q", "Form.q", "Form.area"]);
        db.execute("ALTER TABLE park ALTER area TYPE geometry(Polygon, 3857)").await;
        let findings = run(db, Check::new().form::<Form>()).await;
        super::assert_fault(&findings, alo_check::Cause::Type, "Park.area", "4326");
    }
    alo_tests::run("postgis", |db| Box::pin(body(db)));
}
