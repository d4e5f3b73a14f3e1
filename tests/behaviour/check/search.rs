//! Full texts and accents.

use alo_check::{Cause, Check};
use alo_core::{Model, QueryForm, Sort};
use alo_tests::{Db, Pool, db_tests};
use sqlx::AssertSqlSafe;

use super::{assert_fault, assert_sound, fields, follow, mend, of, run};

#[derive(Model)]
#[alo(fulltext(text, columns(title, body), language = "english", vector = "words"))]
struct Note {
    id: i64,
    title: String,
    body: Option<String>,
}

#[derive(QueryForm)]
#[alo(model = Note)]
struct Form {
    #[alo(lookup = text__search)]
    q: Option<String>,
    #[alo(sort(best = text__rank(q)))]
    sort: Sort,
}

async fn load(db: &Db) {
    db.execute("CREATE TABLE note (id BIGINT PRIMARY KEY, title {text} NOT NULL, body TEXT)").await;
    db.execute("INSERT INTO note VALUES (7, 'Garden', NULL)").await;
}

async fn load_with_index(db: &Db) {
    load(db).await;
    mend(db, &of::<Note>(db).await.faults()[0]).await;
}

db_tests! {
    async fn a_lacking_index_is_one_fault_whose_remedy_runs(db) {
        load(db).await;
        let findings = run(db, Check::new().form::<Form>()).await;
        let cause = db.pick(Cause::MissingTable, Cause::MissingColumn, Cause::Refused);
        assert_fault(&findings, cause, "Note.text", "CREATE ");
        mend(db, &findings.faults()[0]).await;
        assert_eq!(run(db, Check::new().form::<Form>()).await.to_string(), "No faults.");
    }

    async fn an_expression_without_an_index_gets_advice(db: postgres) {
        load(db).await;
        #[derive(Model)]
        #[alo(table = "note", fulltext(text, columns(title, body)))]
        #[alo(fulltext(typed, columns(title, body), prefix))]
        #[allow(clippy::duplicated_attributes, reason = "two full texts have the same columns")]
        struct T { id: i64, title: String, body: Option<String> }
        assert_eq!(fields(&follow(db, Check::new().model::<T>()).await), ["T.text"]);
    }

    async fn a_vector_must_be_one_and_in_the_declared_language(db: postgres) {
        load_with_index(db).await;
        #[derive(Model)]
        #[alo(table = "note", fulltext(text, columns(title), language = "german", vector = "words"))]
        struct German { id: i64, title: String }
        assert_fault(&of::<German>(db).await, Cause::Storage, "German.text", r#"= "english""#);
        #[derive(Model)]
        #[alo(table = "note", fulltext(text, columns(title), vector = "body"))]
        struct Plain { id: i64, title: String }
        assert_fault(&of::<Plain>(db).await, Cause::Type, "Plain.text", "tsvector");
        #[derive(Model)]
        #[alo(table = "note", fulltext(text, columns(title), language = "elvish"))]
        struct Elvish { id: i64, title: String }
        assert_fault(&of::<Elvish>(db).await, Cause::Refused, "Elvish.text", "elvish");
    }

    async fn an_fts5_table_must_be_kept_current(db: sqlite) {
        load_with_index(db).await;
        for event in ["insert", "update", "delete"] {
            db.execute(&format!("DROP TRIGGER note_fts_{event}")).await;
        }
        let findings = of::<Note>(db).await;
        assert_sound(&findings);
        assert!(findings.doubts()[0].found().contains("No trigger"), "{findings}");
        db.execute("INSERT INTO note VALUES (8, 'Attic', NULL)").await;
        assert_fault(&of::<Note>(db).await, Cause::Storage, "Note.text", "`id` is 8");
    }

    async fn a_collation_that_minds_case_is_a_doubt(db: mysql) {
        load_with_index(db).await;
        db.execute("ALTER TABLE note CONVERT TO CHARACTER SET utf8mb4 COLLATE utf8mb4_bin").await;
        let findings = of::<Note>(db).await;
        assert!(findings.doubts()[0].found().contains("utf8mb4_bin"), "{findings}");
    }

    async fn no_index_serves_accents(db: sqlite, mysql) {
        db.execute("CREATE TABLE city (id {id}, name {text} NOT NULL, facts TEXT)").await;
        assert_eq!(run(db, Check::new().form::<CityForm>()).await.to_string(), "No faults.");
    }
}

#[derive(Model)]
#[alo(json(mayor: String, column = facts), fulltext(text, columns(name)))]
struct IndexedCity {
    id: i64,
    name: String,
    #[alo(opaque)]
    facts: Option<serde_json::Value>,
}

#[derive(Model)]
struct City {
    id: i64,
    name: String,
}

#[derive(QueryForm)]
#[alo(model = City)]
struct CityForm {
    #[alo(search(name), unaccent)]
    search: Option<String>,
}

/// The trigram index needs an extension, which belongs to a whole database.
#[test]
fn postgres_takes_the_advised_indexes_for_alos_own_statements() {
    #[derive(QueryForm)]
    #[alo(model = IndexedCity)]
    struct Form {
        #[alo(search(name), unaccent)]
        search: Option<String>,
        #[alo(lookup = name__unaccent__iexact)]
        name: Option<String>,
        #[alo(lookup = name__unaccent__istartswith)]
        start: Option<String>,
        #[alo(lookup = mayor__icontains)]
        mayor: Option<String>,
        #[alo(lookup = text__search)]
        q: Option<String>,
    }
    async fn body(db: &Db) {
        db.execute("CREATE TABLE indexed_city (id BIGINT, name varchar(40), facts jsonb)").await;
        assert_ne!(follow(db, Check::new().form::<Form>()).await.advice(), []);
        let Pool::Postgres(pool) = db.pool() else { unreachable!("the test is for PostgreSQL") };
        let mut connection = pool.acquire().await.unwrap();
        sqlx::raw_sql("SET enable_seqscan = off").execute(&mut *connection).await.unwrap();
        for request in ["search=łódź", "name=łódź", "start=łód", "mayor=smith", "q=lodz or warsaw"]
        {
            let query = Form::parse(request).unwrap().query();
            let (sql, binds) = query.to_sqlx::<sqlx::Postgres>().unwrap();
            let explain = sqlx::query_scalar_with(AssertSqlSafe(format!("EXPLAIN {sql}")), binds);
            let plan: Vec<String> = explain.fetch_all(&mut *connection).await.unwrap();
            assert!(plan.iter().any(|line| line.contains("Index Cond")), "{request}: {plan:#?}");
        }
    }
    alo_tests::run("postgis", |db| Box::pin(body(db)));
}
