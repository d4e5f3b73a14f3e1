//! Cheap work gets its answer while endless work, which has a long limit, is still running.

use std::cell::Cell;
use std::time::Duration;

use alo_core::{Error, Model};
use alo_tests::{db_tests, with_pool};
use futures_util::future::join_all;

use super::{Endless, LONG, Number, SHORT, eventually, guard, load, until_stopped};

db_tests! {
    async fn work_that_is_known_to_be_costly_waits_without_a_connection(db) {
        load(db).await;
        let started = Cell::new(0);
        with_pool!(db, |pool| {
            let guard = guard(pool, 3, LONG).await;
            let costly = guard.for_cost(100);
            let crowd = join_all((0..12).map(|_| costly.run(async |on| {
                started.set(started.get() + 1);
                Endless::query().count(on).await
            })));
            let cheap = async {
                eventually("costly work start", async || started.get() > 0).await;
                assert_eq!(guard.fetch_page(&Number::query()).await.unwrap().count(), 300);
                let impatient = costly.clone().time_limit(SHORT);
                assert!(matches!(impatient.run(async |_| Ok(())).await, Err(Error::Busy)));
            };
            tokio::select! {
                _ = crowd => panic!("the endless work has ended"),
                () = cheap => assert_eq!(started.get(), 1),
            }
            // The slot is free again.
            assert_eq!(costly.run(async |on| Number::query().count(on).await).await.unwrap(), 300);
        });
        until_stopped(db).await;
    }

    async fn work_that_turns_out_costly_gives_way_when_the_pool_is_full(db) {
        load(db).await;
        let refused = Cell::new(0);
        with_pool!(db, |pool| {
            let guard = guard(pool, 2, LONG).await;
            let hasty = guard.clone().costly_after(Duration::from_millis(50));
            let crowd = join_all((0..4).map(|_| async {
                let outcome = hasty.fetch_page(&Endless::query()).await;
                assert!(matches!(outcome, Err(Error::Busy)), "{outcome:?}");
                refused.set(refused.get() + 1);
            }));
            let cheap = async {
                eventually("all but one give way", async || refused.get() == 3).await;
                let patient = guard.clone().costly_after(LONG);
                assert_eq!(patient.fetch_page(&Number::query()).await.unwrap().count(), 300);
            };
            tokio::select! {
                _ = crowd => panic!("no endless work kept its connection"),
                () = cheap => {}
            }
        });
        until_stopped(db).await;
    }

    async fn slow_work_goes_on_while_the_pool_has_room(db) {
        with_pool!(db, |pool| {
            let guard = guard(pool, 2, LONG).await.costly_connections(0).costly_after(Duration::ZERO);
            eventually("an idle pool", async || guard.pool().num_idle() == 2).await;
            let slow = guard.run(async |_| {
                tokio::time::sleep(Duration::from_millis(100)).await;
                Ok::<_, Error>("done")
            });
            assert_eq!(slow.await.unwrap(), "done");
        });
    }
}
