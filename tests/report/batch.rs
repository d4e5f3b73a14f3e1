//! Batch forms.

use alo_core::rows::{Change, Rows};
use alo_core::{Decimal, Errors, Model, Paging, Query, QueryForm, Scope};
use alo_report::{Batch, Error, Selection};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{self, Track};

#[derive(Debug, QueryForm)]
struct Reprice {
    #[alo(min = 0)]
    price: Decimal,
    #[alo(flatten)]
    rows: Selection,
}

/// Also shows that a batch can run in a spawned task, as a web handler does.
async fn reprice(db: &Db, list: Query<Track>, body: &str) -> Result<u64, Error> {
    let db = db.clone();
    let form = Reprice::parse(body)?;
    let task = async move {
        let batch = Batch::new(list, &form.rows)?;
        let changes = [Change::set(Track::fields().price(), form.price)];
        with_pool!(db, |pool| batch.update(&changes, pool).await)
    };
    tokio::spawn(task).await.unwrap()
}

async fn tracks(db: &Db) -> Vec<(i64, String, Option<i64>, Decimal)> {
    let all = db.all(Track::query()).await;
    all.into_iter().map(|track| (track.id, track.name, track.genre_id, track.price)).collect()
}

async fn priced(db: &Db, price: i32) -> Vec<i64> {
    db.ids(Track::query().filter(Track::fields().price().exact(price))).await
}

fn refusal(outcome: Result<u64, Error>) -> String {
    let Err(Error::Refused(errors)) = outcome else { panic!("{outcome:?}") };
    let faults = errors.iter().map(|(key, problem)| format!("{key} {}", problem.code()));
    faults.collect::<Vec<_>>().join(", ")
}

fn even() -> Scope {
    Scope::new().only(Track::fields().id().is_in((2..=120).step_by(2)))
}

db_tests! {
    async fn changes_the_ticked_rows_only(db) {
        shop::load(db).await;
        let body = "price=7&selected=5&selected=31&selected=05&all_matching=false";
        assert_eq!(reprice(db, Track::query(), body).await.unwrap(), 2);
        assert_eq!(priced(db, 7).await, [5, 31]);
    }

    async fn changes_all_pages_of_the_filter_within_the_scope(db) {
        shop::load(db).await;
        let list = Track::query().filter(Track::fields().lines().isnull(true)).scope(&even());
        let list = list.paged(Paging::numbered(2, 3));
        assert_eq!(reprice(db, list, "price=7&all_matching=on&selected=92").await.unwrap(), 15);
        assert_eq!(priced(db, 7).await, (92..=120).step_by(2).collect::<Vec<_>>());
    }

    async fn a_refused_batch_changes_nothing(db) {
        shop::load(db).await;
        let before = tracks(db).await;
        for (body, expected) in [
            ("price=7", "selected required"),
            ("price=7&selected=&all_matching=", "selected required"),
            ("price=7&all_matching=false", "selected required"),
            ("price=-1&selected=2", "price min"),
            ("price=7&selected=two", "selected invalid"),
            // Outside the scope, outside the filter, and not there at all.
            ("price=7&selected=2&selected=3", "selected stale"),
            ("price=7&selected=2&selected=110", "selected stale"),
            ("price=7&selected=2&selected=999", "selected stale"),
        ] {
            let list = Track::query().filter(Track::fields().id().lt(100)).scope(&even());
            assert_eq!(refusal(reprice(db, list, body).await), expected, "{body}");
        }
        assert!(Batch::ticked(Track::query(), &[]).is_err());
        assert_eq!(tracks(db).await, before);
    }

    async fn a_batch_that_fails_halfway_changes_nothing(db) {
        shop::load(db).await;
        let before = tracks(db).await;
        // A constraint keeps track 60 cheaper than this.
        let outcome = reprice(db, Track::query(), "price=100&all_matching=true").await;
        assert!(matches!(outcome, Err(Error::Query(_))), "{outcome:?}");
        assert_eq!(tracks(db).await, before);

        let double_all = async |failing: i64| {
            let batch = Batch::all_matching(Track::query().filter(Track::fields().price().lt(3)));
            with_pool!(db, |pool| {
                let run = batch.for_each(pool, |track, connection| {
                    Box::pin(async move {
                        if track.id == failing {
                            return Err(Error::Refused(Errors::on("price", "Not this one.")));
                        }
                        let double = track.price.checked_add(track.price).unwrap();
                        let change = [Change::set(Track::fields().price(), double)];
                        Rows::from(Track::find(&track.id)).update(&change, connection).await?;
                        Ok(())
                    })
                });
                run.await
            })
        };
        assert_eq!(refusal(double_all(60).await), "price invalid");
        assert_eq!(tracks(db).await, before);

        assert_eq!(double_all(0).await.unwrap(), 120);
        let doubled = before.iter().map(|track| track.3.checked_add(track.3).unwrap());
        assert!(tracks(db).await.iter().map(|track| track.3).eq(doubled));
    }

    async fn deletes_all_of_the_ticked_rows_or_none(db) {
        shop::load(db).await;
        let delete = async |keys: &[i64]| {
            let batch = Batch::ticked(Track::query().scope(&even()), keys).unwrap();
            with_pool!(db, |pool| batch.delete(pool).await)
        };
        assert_eq!(refusal(delete(&[2, 3]).await), "selected stale");
        assert_eq!(delete(&[4, 6]).await.unwrap(), 2);
        assert_eq!(db.ids(Track::query()).await[..5], [1, 2, 3, 5, 7]);
    }

    async fn joins_a_transaction_that_is_open(db) {
        shop::load(db).await;
        let batch = Batch::ticked(Track::query(), &[1]).unwrap();
        with_pool!(db, |pool| {
            let mut outer = pool.begin().await.unwrap();
            let changes = [Change::set(Track::fields().price(), 7)];
            assert_eq!(batch.update(&changes, &mut outer).await.unwrap(), 1);
            outer.rollback().await.unwrap();
        });
        assert!(priced(db, 7).await.is_empty());
    }
}
