//! Full texts and accents.

use alo_check::{Cause, Check};
use alo_core::{Model, QueryForm, Sort};
use alo_tests::{Db, db_tests};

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

    async fn accents_get_indexes_on_postgres_alone(db) {
        load(db).await;
        #[derive(Model)]
        struct Note { id: i64, title: String }
        #[derive(QueryForm)]
        #[alo(model = Note)]
        struct Form {
            #[alo(search(title), unaccent)]
            search: Option<String>,
            #[alo(lookup = title__unaccent__iexact)]
            title: Option<String>,
        }
        let findings = follow(db, Check::new().form::<Form>()).await;
        let expected = db.pick(&[][..], &["Form.search", "Form.title"], &[]);
        assert_eq!(fields(&findings), expected, "{findings}");
    }
}
