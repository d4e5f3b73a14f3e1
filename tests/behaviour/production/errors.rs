use std::error::Error as _;
use std::time::Duration;

use alo_core::{Error, Model};
use alo_tests::{Pool, db_tests, with_pool};
use sqlx::{Connection, Executor};

use super::{Endless, Number, load};

/// An error with its causes, as anyhow and the like print it.
fn chain(error: &Error) -> String {
    let causes = std::iter::successors(error.source(), |&cause| cause.source());
    causes.fold(error.to_string(), |text, cause| format!("{text}: {cause}"))
}

#[test]
fn a_cause_that_the_message_lacks_stays_in_the_chain() {
    #[derive(Debug)]
    struct Outer(std::fmt::Error);

    impl std::fmt::Display for Outer {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("outer")
        }
    }

    impl std::error::Error for Outer {
        fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
            Some(&self.0)
        }
    }

    let error = Error::from(sqlx::Error::Decode(Box::new(Outer(std::fmt::Error))));
    assert_eq!(chain(&error), format!("{error}: {}", std::fmt::Error));
}

#[test]
fn the_errors_of_a_guard_stay_transient_as_those_of_sqlx() {
    for error in [Error::TimedOut(Duration::from_secs(1)), Error::Busy] {
        assert!(Error::from(sqlx::Error::from(error)).is_transient());
    }
}

db_tests! {
    async fn a_chain_names_its_cause_once(db) {
        let error = with_pool!(db, |pool| Number::query().count(pool).await).unwrap_err();
        assert_eq!(chain(&error).matches("number").count(), 1, "{}", chain(&error));
        assert!(!error.is_transient());
    }

    async fn the_databases_own_time_limit_is_transient(db) {
        load(db).await;
        let query = Endless::query();
        let outcome = match db.pool() {
            Pool::Sqlite(pool) => {
                let mut connection = pool.acquire().await.unwrap().detach();
                connection.lock_handle().await.unwrap().set_progress_handler(100_000, || false);
                query.count(&mut connection).await
            }
            Pool::Postgres(pool) => {
                let mut transaction = pool.begin().await.unwrap();
                transaction.execute("SET LOCAL statement_timeout = 200").await.unwrap();
                query.count(&mut *transaction).await
            }
            Pool::MySql(pool) => {
                let mut connection = pool.acquire().await.unwrap().detach();
                let limit = "SET /*M! max_statement_time = 0.2 */ /*!50708 max_execution_time = 200 */";
                connection.execute(limit).await.unwrap();
                query.count(&mut connection).await
            }
        };
        assert!(outcome.as_ref().is_err_and(Error::is_transient), "{outcome:?}");
    }

    async fn a_value_that_its_column_cannot_hold_is_unfit(db: postgres, mysql) {
        db.execute(db.pick(
            "",
            "CREATE TYPE mood AS ENUM ('calm'); CREATE TABLE t (v mood)",
            "CREATE TABLE t (v VARCHAR(9) CHARACTER SET latin1); INSERT INTO t VALUES ('calm')",
        )).await;
        let error = async |sql| Error::from(db.try_execute(sql).await.unwrap_err());
        assert!(error("SELECT * FROM t WHERE v = '日本'").await.is_unfit_value());
        assert!(!error("SELECT * FROM t WHERE w = 'calm'").await.is_unfit_value());
    }

    async fn a_reason_in_a_json_path_is_alos_own(db: sqlite) {
        let raised = db.try_execute("SELECT json_extract('1', 'alo: it''s a number')").await;
        let error = Error::from(raised.unwrap_err());
        assert!(matches!(&error, Error::Invalid(reason) if reason == "it's a number"), "{error:?}");
    }

    async fn a_state_that_only_looks_like_sqlites_busy_is_not_transient(db: postgres) {
        // The low byte of 42501 is 5.
        let refused = db.try_execute("DO $$ BEGIN RAISE insufficient_privilege; END $$").await;
        assert!(!Error::from(refused.unwrap_err()).is_transient());
    }
}

#[tokio::test]
async fn an_extended_busy_code_is_transient() {
    let folder = tempfile::tempdir().unwrap();
    let url = format!("sqlite://{}/busy.db?mode=rwc", folder.path().display());
    let mut writer = sqlx::SqliteConnection::connect(&url).await.unwrap();
    writer.execute("PRAGMA journal_mode = WAL; CREATE TABLE t (n INTEGER)").await.unwrap();
    let mut reader = sqlx::SqliteConnection::connect(&url).await.unwrap();
    reader.execute("BEGIN; SELECT * FROM t").await.unwrap();
    writer.execute("INSERT INTO t VALUES (1)").await.unwrap();
    let stale = reader.execute("INSERT INTO t VALUES (2)").await.unwrap_err();
    assert_eq!(stale.as_database_error().unwrap().code().unwrap(), "517");
    assert!(Error::from(stale).is_transient());
}
