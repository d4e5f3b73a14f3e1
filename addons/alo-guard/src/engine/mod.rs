//! How each database is given a time limit, and how its running statement is stopped.

#[cfg(feature = "mysql")]
mod mysql;
#[cfg(feature = "postgres")]
mod postgres;
#[cfg(any(feature = "postgres", feature = "mysql"))]
mod server;
#[cfg(feature = "sqlite")]
mod sqlite;

use std::sync::Arc;
use std::time::Duration;

use alo_core::{Backend, Error, Model, Page, Query};
use futures_util::future::BoxFuture;
use sqlx::{Connection, Database, FromRow};
use tokio::time::Instant;

/// A database that a [`Guard`](crate::Guard) works on: `sqlx::Sqlite`, `sqlx::Postgres` or
/// `sqlx::MySql`.
///
/// ```
/// fn connections<DB: alo_guard::Engine>(guard: &alo_guard::Guard<DB>) -> u32 {
///     guard.pool().size()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "alo-guard cannot guard `{Self}`",
    note = "turn on alo-guard's `sqlite`, `postgres` or `mysql` feature"
)]
pub trait Engine: Control {}

impl<DB: Control> Engine for DB {}

/// The methods of [`Engine`], which other crates cannot name.
pub trait Control: Backend {
    /// What is needed to stop the work on one connection, and to undo [`start`](Self::start).
    type Session: Send + Sync + 'static;

    /// Whether a connection can be used again after [`abandon`](Self::abandon).
    const RECOVERS_BY_ITSELF: bool;

    /// Sets the time limit. The connection is in the work's transaction.
    fn start<'a>(
        connection: &'a mut Self::Connection,
        terms: &'a Terms<Self>,
    ) -> BoxFuture<'a, sqlx::Result<Self::Session>>;

    /// Gives the connection its own settings back. It may be called twice.
    fn restore<'a>(
        connection: &'a mut Self::Connection,
        session: &'a Self::Session,
    ) -> BoxFuture<'a, sqlx::Result<()>>;

    /// Makes the running statement fail, while the work still holds the connection.
    fn interrupt(session: &Self::Session) -> BoxFuture<'_, sqlx::Result<()>>;

    /// Stops the statement of work that has been dropped, without waiting. The connection may go
    /// on to other statements, which must be left alone.
    fn abandon(connection: &mut Self::Connection, session: Self::Session);

    /// [`Query::fetch_page`], whose bounds generic code cannot meet.
    fn fetch_page<'a, M: Model + for<'r> FromRow<'r, Self::Row> + Send>(
        query: &'a Query<M>,
        connection: &'a mut Self::Connection,
    ) -> BoxFuture<'a, Result<Page<M>, Error>>;
}

/// Whose connection the work runs on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Owner {
    /// The guard took it from the pool, and closes it if the work is dropped.
    Guard,
    /// The caller lent it, and may use it again at once if the work is dropped.
    Caller { in_transaction: bool },
}

/// What one piece of work runs under.
#[derive(Debug)]
pub struct Terms<DB: Database> {
    pub time_limit: Duration,
    pub deadline: Instant,
    pub owner: Owner,
    /// How to open a second connection, from which to stop the first.
    pub server: Arc<<DB::Connection as Connection>::Options>,
    pub unnamed_statements: bool,
}

impl<DB: Database> Terms<DB> {
    pub fn timed_out(&self) -> Error {
        Error::TimedOut(self.time_limit)
    }

    /// The time that is left, rounded up. It is never 0, which to a server means no limit.
    pub fn milliseconds_left(&self) -> i64 {
        let left = self.deadline.saturating_duration_since(Instant::now());
        i32::try_from(left.as_millis() + 1).unwrap_or(i32::MAX).into()
    }
}
