//! Runs one piece of work on one connection, and stops it when it must.

use std::pin::{Pin, pin};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use alo_core::{Error, with_unnamed_statements};
use futures_util::FutureExt;
use futures_util::future::{BoxFuture, Either, join, select};
use sqlx::Connection;
use tokio::time::{Instant, sleep, timeout, timeout_at};

use crate::engine::{Engine, Terms};

/// The server's own timer gets this long to end a statement, which saves a second connection.
const SERVER_HEAD_START: Duration = Duration::from_millis(50);
/// An interruption that comes between two statements misses, so it is repeated this often.
const REPEAT: Duration = Duration::from_millis(50);
/// How long interrupted work may take to fail, before it is dropped.
const GRACE: Duration = Duration::from_secs(1);

pub(crate) struct Supervised<'c, DB: Engine> {
    connection: &'c mut DB::Connection,
    terms: Terms<DB>,
    /// It is there while a statement of the work may be running.
    session: Option<DB::Session>,
    /// Whether the transaction has ended, and the connection has its own settings back.
    is_settled: bool,
}

/// How the work ended.
enum Ending<T> {
    Finished(T),
    /// It was interrupted for this reason, and has returned.
    Interrupted(Error),
    /// It was interrupted for this reason, and had to be dropped.
    Dropped(Error),
}

impl<'c, DB: Engine> Supervised<'c, DB> {
    pub(crate) fn new(connection: &'c mut DB::Connection, terms: Terms<DB>) -> Self {
        Self { connection, terms, session: None, is_settled: false }
    }

    pub(crate) fn into_settled(self) -> bool {
        self.is_settled
    }

    /// Runs `work` until it ends, its time is up, or `crowded_out` returns.
    pub(crate) async fn run<T, E: From<Error>>(
        &mut self,
        work: impl AsyncFnOnce(&mut DB::Connection) -> Result<T, E>,
        crowded_out: BoxFuture<'_, ()>,
    ) -> Result<T, E> {
        let terms = &self.terms;
        let mut transaction = in_time(terms, self.connection.begin().boxed()).await?;
        let started = in_time(terms, DB::start(&mut transaction, terms)).await?;
        let session = &*self.session.insert(started);

        let ending = {
            let whole_work = pin!(async {
                let connection = &mut *transaction;
                let value = if terms.unnamed_statements {
                    with_unnamed_statements(|| work(connection)).await?
                } else {
                    work(connection).await?
                };
                // This is watched too, since it waits for any stream that the work left unread.
                DB::restore(&mut transaction, session).await.map_err(Error::from)?;
                Ok(value)
            });
            watch(whole_work, crowded_out, session, terms).await
        };

        let error = match ending {
            Ending::Finished(Ok(value)) => {
                self.session = None;
                transaction.commit().boxed().await.map_err(Error::from)?;
                self.is_settled = true;
                return Ok(value);
            }
            Ending::Finished(Err(error)) => error,
            Ending::Interrupted(reason) => reason.into(),
            Ending::Dropped(reason) => return Err(reason.into()),
        };
        // A rollback that fails is queued again by sqlx, so `restore` shows how both went.
        let _ = transaction.rollback().boxed().await;
        self.is_settled = DB::restore(self.connection, session).await.is_ok();
        self.session = None;
        Err(error)
    }
}

impl<DB: Engine> Drop for Supervised<'_, DB> {
    fn drop(&mut self) {
        if let Some(session) = self.session.take() {
            DB::abandon(self.connection, session);
        }
    }
}

async fn in_time<DB: Engine, T>(
    terms: &Terms<DB>,
    step: BoxFuture<'_, sqlx::Result<T>>,
) -> Result<T, Error> {
    Ok(timeout_at(terms.deadline, step).await.map_err(|_| terms.timed_out())??)
}

async fn watch<DB: Engine, F: Future>(
    mut work: Pin<&mut F>,
    crowded_out: BoxFuture<'_, ()>,
    session: &DB::Session,
    terms: &Terms<DB>,
) -> Ending<F::Output> {
    let until = terms.deadline + SERVER_HEAD_START;
    let reason = match timeout_at(until, select(work.as_mut(), crowded_out)).await {
        // A late success does not count: MySQL ends some statements early without an error.
        Ok(Either::Left(_)) if Instant::now() >= terms.deadline => {
            return Ending::Interrupted(terms.timed_out());
        }
        Ok(Either::Left((outcome, _))) => return Ending::Finished(outcome),
        Ok(Either::Right(_)) => Error::Busy,
        Err(_) => terms.timed_out(),
    };
    // The work goes on until it has read the database's error, which keeps its connection usable.
    let has_returned = AtomicBool::new(false);
    let returning = work.map(|_| has_returned.store(true, Ordering::Relaxed));
    // An interruption under way is awaited too, or it could hit the connection's next statement.
    let interrupting = async {
        while !has_returned.load(Ordering::Relaxed) {
            if let Err(error) = DB::interrupt(session).await {
                log::warn!("cannot interrupt a statement: {error}");
            }
            if !has_returned.load(Ordering::Relaxed) {
                sleep(REPEAT).await;
            }
        }
    };
    match timeout(GRACE, join(returning, interrupting)).await {
        Ok(_) => Ending::Interrupted(reason),
        Err(_) => Ending::Dropped(reason),
    }
}
