//! SQLite calls a progress handler while a statement runs, and stops if that returns false.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use alo_core::{Error, Model, Page, Query};
use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use sqlx::sqlite::SqliteRow;
use sqlx::{AssertSqlSafe, Connection, Executor, FromRow, Sqlite, SqliteConnection};

use super::{Control, Owner, Terms};

/// The steps of SQLite's virtual machine between two calls. A rollback takes fewer.
const STEPS: i32 = 1_000;

#[derive(Debug)]
pub struct Session {
    owner: Owner,
    must_stop: Arc<AtomicBool>,
    /// The text of a statement that does nothing. The handler acts only while this text is alive;
    /// `abandon` says why.
    last_statement: Arc<str>,
}

impl Control for Sqlite {
    type Session = Session;

    // Closing the connection could also end a database that is in memory.
    const RECOVERS_BY_ITSELF: bool = true;

    fn start<'a>(
        connection: &'a mut SqliteConnection,
        terms: &'a Terms<Self>,
    ) -> BoxFuture<'a, sqlx::Result<Session>> {
        let session = Session {
            owner: terms.owner,
            must_stop: Arc::default(),
            last_statement: "SELECT 1".into(),
        };
        let must_stop = Arc::clone(&session.must_stop);
        let last_statement = Arc::downgrade(&session.last_statement);
        let deadline = terms.deadline.into_std();
        let may_go_on = move || {
            let work_is_over = last_statement.strong_count() == 0;
            work_is_over || (!must_stop.load(Ordering::Relaxed) && Instant::now() < deadline)
        };
        Box::pin(async move {
            connection.lock_handle().await?.set_progress_handler(STEPS, may_go_on);
            Ok(session)
        })
    }

    fn restore<'a>(
        connection: &'a mut SqliteConnection,
        session: &'a Session,
    ) -> BoxFuture<'a, sqlx::Result<()>> {
        Box::pin(async move {
            connection.lock_handle().await?.remove_progress_handler();
            let had_transaction = session.owner == Owner::Caller { in_transaction: true };
            if had_transaction && !connection.is_in_transaction() {
                make_commit_fail(connection).await?;
            }
            Ok(())
        })
    }

    fn interrupt(session: &Session) -> BoxFuture<'_, sqlx::Result<()>> {
        session.must_stop.store(true, Ordering::Relaxed);
        Box::pin(async { Ok(()) })
    }

    /// The handler cannot be removed without waiting, yet it must spare later statements. So one
    /// last statement is queued behind the work's. The connection's thread drops its text when it
    /// gets there, and from then on the handler does nothing.
    fn abandon(connection: &mut SqliteConnection, session: Session) {
        session.must_stop.store(true, Ordering::Relaxed);
        // Polling once is what queues it.
        let _ = connection.execute(AssertSqlSafe(session.last_statement)).now_or_never();
    }

    fn fetch_page<'a, M: Model + for<'r> FromRow<'r, SqliteRow> + Send>(
        query: &'a Query<M>,
        connection: &'a mut SqliteConnection,
    ) -> BoxFuture<'a, Result<Page<M>, Error>> {
        query.fetch_page(connection).boxed()
    }
}

/// SQLite ends the whole transaction when it stops a write. sqlx notices, and would then take the
/// caller's commit for a success. Here it is made to count a transaction that SQLite does not have.
async fn make_commit_fail(connection: &mut SqliteConnection) -> sqlx::Result<()> {
    std::mem::forget(connection.begin().await?);
    connection.execute("ROLLBACK").await.map(drop)
}
