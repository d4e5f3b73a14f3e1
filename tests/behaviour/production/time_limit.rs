use std::time::Duration;

use alo_core::rows::{Change, Rows};
use alo_core::{Error, Model};
use alo_report::{Csv, Report};
use alo_tests::{Pool, db_tests, with_pool};
use futures_util::{StreamExt, TryStreamExt};
use sqlx::{Connection, Executor, Row};

use super::{Endless, LONG, Number, SHORT, guard, is_reading_endless, load, marked};

#[track_caller]
fn assert_timed_out<T: std::fmt::Debug>(outcome: Result<T, Error>) {
    assert!(matches!(outcome, Err(Error::TimedOut(SHORT))), "{outcome:?}");
}

fn mark() -> [Change; 1] {
    [Change::set(Number::fields().mark(), 1)]
}

fn number(id: i64) -> Rows {
    Rows::from(Number::find(&id))
}

fn endless_numbers() -> Rows {
    Rows::from(Number::query().filter(Number::fields().endless().id().gt(0)))
}

const POSTGRES_SETTINGS: &str =
    "SELECT current_setting('statement_timeout') || ' ' || current_setting('jit')";
const MYSQL_SETTINGS: &str =
    "SELECT CAST(/*M! @@max_statement_time * 1000 */ /*!50708 @@max_execution_time */ AS SIGNED)";

db_tests! {
    async fn every_way_to_read_stops_at_the_limit(db) {
        load(db).await;
        let query = Endless::query();
        let report = Report::new(query.clone()).column("id", Endless::fields().id());
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, SHORT).await;
            assert_timed_out(guard.fetch_page(&query).await);
            assert_timed_out(guard.run(async |on| query.count(on).await).await);
            assert_timed_out(guard.run(async |on| query.stream(on).try_next().await).await);
            let export = guard.run(async |on| report.export(&Csv::new(), on).await).await;
            assert!(matches!(export, Err(alo_report::Error::Query(Error::TimedOut(SHORT)))));
            let page = guard.time_limit(LONG).fetch_page(&Number::query()).await.unwrap();
            assert_eq!((page.count(), page.rows()[0].id), (300, 1));
        });
    }

    async fn work_is_committed_whole_or_not_at_all(db) {
        load(db).await;
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, SHORT).await;
            assert_timed_out(guard.run(async |on| {
                number(1).update(&mark(), &mut *on).await?;
                endless_numbers().update(&mark(), on).await
            }).await);
            let guard = guard.time_limit(LONG);
            let failed = guard.run(async |on| {
                number(2).update(&mark(), &mut *on).await?;
                Number::find(&0).fetch_one(on).await
            }).await;
            assert!(matches!(failed, Err(Error::Database(sqlx::Error::RowNotFound))));
            assert_eq!(guard.run(async |on| number(3).update(&mark(), on).await).await.unwrap(), 1);
        });
        assert_eq!(marked(db).await, [3]);
    }

    async fn the_limit_is_for_all_statements_together_and_for_the_pauses(db) {
        load(db).await;
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, SHORT).await;
            assert_timed_out::<()>(guard.run(async |on| loop {
                number(1).update(&mark(), &mut *on).await?;
            }).await);
            assert_timed_out::<()>(guard.run(async |on| {
                number(2).update(&mark(), on).await?;
                std::future::pending().await
            }).await);
            let guard = guard.time_limit(Duration::MAX);
            assert_eq!(guard.run(async |on| number(3).update(&mark(), on).await).await.unwrap(), 1);
        });
        assert_eq!(marked(db).await, [3]);
    }

    async fn the_wait_for_a_connection_counts(db) {
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, SHORT).await;
            let _taken = guard.pool().acquire().await.unwrap();
            assert_timed_out(guard.run(async |_| Ok(())).await);
        });
    }

    async fn a_stream_that_is_left_unread_does_no_harm(db) {
        load(db).await;
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, LONG).await;
            let first = guard.run(async |on| Number::query().stream(on).next().await.unwrap()).await;
            assert_eq!(first.unwrap().id, 1);
            assert_eq!(Number::query().count(guard.pool()).await.unwrap(), 300);
        });
    }

    async fn a_transaction_goes_on_after_a_read_timed_out_in_it(db) {
        load(db).await;
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, SHORT).await;
            let mut transaction = guard.pool().begin().await.unwrap();
            number(1).update(&mark(), &mut *transaction).await.unwrap();
            assert_timed_out(guard.run_in(&mut transaction, async |on| {
                number(2).update(&mark(), &mut *on).await?;
                Endless::query().count(on).await
            }).await);
            let guard = guard.clone().time_limit(LONG);
            guard.run_in(&mut transaction, async |on| number(3).update(&mark(), on).await).await.unwrap();
            transaction.commit().await.unwrap();
        });
        assert_eq!(marked(db).await, [1, 3]);
    }

    async fn a_write_that_times_out_ends_the_transaction_on_sqlite_only(db) {
        load(db).await;
        let is_committed = with_pool!(db, |pool| {
            let guard = guard(pool, 1, SHORT).await;
            let mut transaction = guard.pool().begin().await.unwrap();
            number(1).update(&mark(), &mut *transaction).await.unwrap();
            let write = guard.run_in(&mut transaction, async |on| endless_numbers().delete(on).await);
            assert_timed_out(write.await);
            transaction.commit().await.is_ok()
        });
        assert_eq!(is_committed, db.pick(false, true, true));
        assert_eq!(marked(db).await, db.pick(vec![], vec![1], vec![1]));
    }

    async fn the_server_has_stopped_when_the_error_comes(db: postgres, mysql) {
        load(db).await;
        // The pause makes the server's own timer, which starts with each statement, too late.
        let limit = Duration::from_secs(3);
        let outcome = with_pool!(db, |pool| guard(pool, 1, limit).await.run(async |on| {
            tokio::time::sleep(Duration::from_millis(2500)).await;
            Endless::query().count(on).await
        }).await);
        assert!(matches!(outcome, Err(Error::TimedOut(_))));
        assert!(!is_reading_endless(db).await);
    }

    async fn sqlite_keeps_no_handler(db: sqlite) {
        load(db).await;
        let Pool::Sqlite(pool) = db.pool() else { unreachable!() };
        let guard = guard(pool, 1, SHORT).await;
        assert_timed_out(guard.fetch_page(&Endless::query()).await);
        let pairs = guard.pool().fetch_one("SELECT SUM(a.id > b.id) FROM number a, number b").await;
        assert_eq!(pairs.unwrap().get::<i64, _>(0), 44_850);
    }

    async fn postgres_has_its_settings_back(db: postgres) {
        load(db).await;
        let Pool::Postgres(pool) = db.pool() else { unreachable!() };
        let read = async |on: &mut sqlx::PgConnection| {
            Ok::<String, Error>(on.fetch_one(POSTGRES_SETTINGS).await?.get(0))
        };
        let short = guard(pool, 1, SHORT).await;
        let long = short.clone().time_limit(LONG);
        let before = read(&mut short.pool().acquire().await.unwrap()).await.unwrap();
        let during = long.run(read).await.unwrap();
        assert!(during.ends_with("s off"), "{during}");
        assert_timed_out(short.fetch_page(&Endless::query()).await);
        assert_eq!(read(&mut short.pool().acquire().await.unwrap()).await.unwrap(), before);

        let mut transaction = short.pool().begin().await.unwrap();
        transaction.execute("SET LOCAL statement_timeout = '77s'; SET LOCAL jit = on").await.unwrap();
        transaction.execute("SET LOCAL application_name = 'it''s mine'").await.unwrap();
        // The stricter of the two limits holds.
        assert_eq!(long.run_in(&mut transaction, read).await.unwrap(), "77s off");
        assert_eq!(read(&mut transaction).await.unwrap(), "77s on");
        let name = transaction.fetch_one("SHOW application_name").await.unwrap();
        assert_eq!(name.get::<&str, _>(0), "it's mine");
        let count = short.run_in(&mut transaction, async |on| Endless::query().count(on).await);
        assert_timed_out(count.await);
        assert_eq!(read(&mut transaction).await.unwrap(), "77s on");
        transaction.commit().await.unwrap();
        assert_eq!(read(&mut short.pool().acquire().await.unwrap()).await.unwrap(), before);
    }

    async fn mysql_has_its_settings_back(db: mysql) {
        load(db).await;
        let Pool::MySql(pool) = db.pool() else { unreachable!() };
        let read = async |on: &mut sqlx::MySqlConnection| {
            Ok::<i64, Error>(on.fetch_all(MYSQL_SETTINGS).await?[0].get(0))
        };
        let short = guard(pool, 1, SHORT).await;
        let own = "SET /*M! max_statement_time = 77.5 */ /*!50708 max_execution_time = 77500 */";
        short.pool().execute(own).await.unwrap();
        let during = short.clone().time_limit(Duration::from_secs(60)).run(read).await.unwrap();
        assert!((1..=60_000).contains(&during), "{during}");
        assert_eq!(short.clone().time_limit(LONG).run(read).await.unwrap(), 77_500);
        assert_timed_out(short.fetch_page(&Endless::query()).await);
        let after = read(&mut short.pool().acquire().await.unwrap()).await.unwrap();
        // A connection that was too slow to stop is replaced by a new one.
        assert!(after == 77_500 || after == 0, "{after}");
    }

    async fn an_error_that_the_work_ignores_is_not_a_commit(db: postgres) {
        load(db).await;
        let Pool::Postgres(pool) = db.pool() else { unreachable!() };
        let outcome = guard(pool, 1, LONG).await.run(async |on| {
            number(1).update(&mark(), &mut *on).await?;
            Ok::<_, Error>(on.execute("SELECT 1 / 0").await.is_err())
        }).await;
        assert!(matches!(outcome, Err(Error::Database(_))), "{outcome:?}");
    }

    async fn unnamed_statements_stay_out_of_the_cache(db) {
        load(db).await;
        let query = Number::query().filter(Number::fields().id().lt(8));
        with_pool!(db, |pool| {
            let named = guard(pool, 1, LONG).await;
            let unnamed = named.clone().unnamed_statements();
            let mut connection = named.pool().acquire().await.unwrap();
            for (guard, cached) in [(&unnamed, 0), (&named, 1)] {
                let count = guard.run_in(&mut connection, async |on| query.count(on).await).await;
                assert_eq!(count.unwrap(), 7);
                connection.ping().await.unwrap();
                assert_eq!(connection.cached_statements_size(), cached);
            }
        });
    }
}
