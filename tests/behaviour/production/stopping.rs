//! Work whose future is dropped. Its time limit is too long to be what stops it.

use std::time::Duration;

use alo_core::rows::{Change, Rows};
use alo_core::{Dialect, Error, Model};
use alo_tests::{Db, db_tests, with_pool};

use super::{
    Endless, LONG, Number, eventually, guard, is_reading_endless, load, marked, until_stopped,
};

/// Drops `work` once it reads the endless view, and sees that the server stops.
async fn drop_midway<T>(db: &Db, work: impl Future<Output = T>) {
    let has_server = db.dialect() != Dialect::Sqlite;
    let has_started = async {
        if has_server {
            eventually("the statement start", async || is_reading_endless(db).await).await;
        } else {
            tokio::time::sleep(Duration::from_millis(300)).await;
        }
    };
    tokio::select! {
        _ = work => panic!("the work has ended"),
        () = has_started => {}
    }
    until_stopped(db).await;
}

fn costs_many_steps() -> alo_core::Query<Number> {
    Number::query().filter(!Number::fields().id().is_in(2..=300))
}

db_tests! {
    async fn dropped_work_stops_and_is_undone(db) {
        load(db).await;
        let mark = [Change::set(Number::fields().mark(), 1)];
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, LONG).await;
            drop_midway(db, guard.run(async |on| {
                Rows::from(Number::query()).update(&mark, &mut *on).await?;
                Endless::query().count(on).await
            })).await;
            assert_eq!(costs_many_steps().count(guard.pool()).await.unwrap(), 1);
        });
        assert!(marked(db).await.is_empty());
    }

    async fn dropped_work_stops_in_a_transaction_too(db) {
        load(db).await;
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, LONG).await;
            drop_midway(db, async {
                let mut transaction = guard.pool().begin().await?;
                guard.run_in(&mut transaction, async |on| Endless::query().count(on).await).await
            }).await;
            assert_eq!(costs_many_steps().count(guard.pool()).await.unwrap(), 1);
        });
    }

    async fn the_next_statement_on_the_connection_is_spared(db) {
        load(db).await;
        let slow = db.pick(
            "SELECT SUM(a.id > b.id) FROM number a, number b",
            "SELECT pg_sleep(0.5)",
            "SELECT COUNT(*) FROM number WHERE id = 1 AND SLEEP(0.5) = 0",
        );
        with_pool!(db, |pool| {
            let guard = guard(pool, 1, LONG).await;
            let mut transaction = guard.pool().begin().await.unwrap();
            let (started, has_started) = tokio::sync::oneshot::channel();
            let idle = guard.run_in(&mut transaction, async |_| {
                started.send(()).unwrap();
                std::future::pending::<Result<(), Error>>().await
            });
            tokio::select! {
                _ = idle => panic!("the work has ended"),
                _ = has_started => {}
            }
            sqlx::raw_sql(slow).execute(&mut *transaction).await.unwrap();
        });
    }
}
