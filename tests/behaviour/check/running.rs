//! Where a check can run, and what it says of the database as a whole.

use alo_check::{Cause, Check};
use alo_core::{Model, QueryForm};
use alo_tests::{Pool, db_tests, with_pool};
use sqlx::{AssertSqlSafe, Connection, PgConnection, SqliteConnection};

use super::{assert_fault, assert_sound, of, table_of};

#[derive(Model)]
struct T {
    id: i64,
    v: Option<String>,
}

#[derive(Model)]
#[alo(table = "alo_check_shop.item")]
struct Item {
    id: i64,
    name: String,
}

#[derive(QueryForm)]
#[alo(model = Item)]
struct ItemForm {
    name: Option<String>,
}

db_tests! {
    async fn a_refusal_leaves_the_users_transaction_usable(db) {
        table_of(db, "{text}", &[]).await;
        #[derive(QueryForm)]
        struct Form { missing: Option<i32> }
        let check = Check::new().model::<T>().form_with_select::<Form>("SELECT id FROM t");
        let findings = with_pool!(db, |pool| {
            let mut transaction = pool.begin().await.unwrap();
            let findings = check.run(&mut transaction).await.unwrap();
            sqlx::query("INSERT INTO t VALUES (1, 'a')").execute(&mut *transaction).await.unwrap();
            transaction.commit().await.unwrap();
            findings
        });
        assert_fault(&findings, Cause::MissingColumn, "Form.missing", "missing");
        assert_eq!(db.select::<(i64,)>("SELECT id FROM t").await, [(1,)]);
    }

    async fn a_check_can_be_spawned_and_fails_on_a_closed_pool(db) {
        with_pool!(db, |pool| {
            let pool = pool.clone();
            pool.close().await;
            let task = tokio::spawn(async move { Check::new().run(&pool).await });
            assert!(task.await.unwrap().unwrap_err().is_transient());
        });
    }

    async fn a_table_may_be_in_another_schema(db) {
        let check = Check::new().form::<ItemForm>();
        // A model's schema has a fixed name, so runs that share a server take turns.
        let schema = db.pick(
            "ATTACH ':memory:' AS alo_check_shop",
            "SELECT pg_advisory_lock(hashtext('alo_check_shop'));
             DROP SCHEMA IF EXISTS alo_check_shop CASCADE; CREATE SCHEMA alo_check_shop",
            "DO GET_LOCK('alo_check_shop', 60); DROP SCHEMA IF EXISTS alo_check_shop; CREATE SCHEMA alo_check_shop",
        );
        let set_up = format!(
            "{schema}; CREATE TABLE item (other INTEGER);
             CREATE TABLE alo_check_shop.item (id BIGINT PRIMARY KEY, name VARCHAR(9) NOT NULL)"
        );
        let clean_up = db.pick("DETACH alo_check_shop", "DROP SCHEMA alo_check_shop CASCADE", "DROP SCHEMA alo_check_shop");
        let (before, after) = with_pool!(db, |pool| {
            let mut connection = pool.acquire().await.unwrap();
            sqlx::raw_sql(AssertSqlSafe(set_up)).execute(&mut *connection).await.unwrap();
            let before = check.run(&mut *connection).await.unwrap();
            let index = AssertSqlSafe(before.advice()[0].remedy());
            sqlx::raw_sql(index).execute(&mut *connection).await.unwrap();
            let after = check.run(&mut *connection).await.unwrap();
            sqlx::raw_sql(clean_up).execute(&mut *connection).await.unwrap();
            (before, after)
        });
        assert_sound(&before);
        assert_eq!(after.to_string(), "No faults.");
    }

    async fn a_view_whose_table_is_gone_is_one_fault(db: sqlite, mysql) {
        db.execute("CREATE TABLE gone (id {id}, v {text}); CREATE VIEW t AS SELECT id, v FROM gone; DROP TABLE gone").await;
        assert_fault(&of::<T>(db).await, Cause::Refused, "T", "cannot be read");
    }

    async fn a_latin1_database_is_one_fault_and_a_latin1_column_a_doubt(db: mysql) {
        table_of(db, "VARCHAR(9) CHARACTER SET latin1", &[]).await;
        let findings = of::<T>(db).await;
        assert_sound(&findings);
        assert_eq!(findings.doubts()[0].cause(), Cause::Encoding);

        db.execute("ALTER DATABASE CHARACTER SET latin1").await;
        assert_fault(&of::<T>(db).await, Cause::Encoding, "database", "latin1");
        table_of(db, "VARCHAR(9) CHARACTER SET utf8mb4", &[]).await;
        assert_sound(&of::<T>(db).await);
    }

    async fn a_latin1_database_on_postgres_is_a_fault(db: postgres) {
        let Pool::Postgres(pool) = db.pool() else { unreachable!() };
        let name = format!("alo_test_latin1_{}", std::process::id());
        db.execute(&format!("CREATE DATABASE {name} ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0")).await;
        let options = pool.connect_options().as_ref().clone().database(&name);
        let mut connection = PgConnection::connect_with(&options).await.unwrap();
        let findings = Check::new().run(&mut connection).await;
        db.execute(&format!("DROP DATABASE {name} (FORCE)")).await;
        assert_fault(&findings.unwrap(), Cause::Encoding, "database", "LATIN1");
    }
}

#[tokio::test]
async fn a_utf16_database_on_sqlite_is_a_fault() {
    let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let set_up = "PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (id INTEGER PRIMARY KEY, v TEXT);
        INSERT INTO t VALUES (1, 'é'); PRAGMA query_only = ON";
    sqlx::raw_sql(set_up).execute(&mut connection).await.unwrap();
    let findings = Check::new().model::<T>().run(&mut connection).await.unwrap();
    assert_fault(&findings, Cause::Encoding, "database", "UTF-16le");
}
