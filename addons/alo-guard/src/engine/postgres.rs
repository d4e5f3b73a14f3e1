//! The settings are local to the work's transaction, and nothing here is a prepared statement. Both
//! make it safe behind a pooler in transaction mode.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use alo_core::{Error, Model, Page, Query};
use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use sqlx::postgres::{PgConnectOptions, PgRow};
use sqlx::{AssertSqlSafe, Executor, FromRow, PgConnection, Postgres, Row};

use super::server::{self, Remote};
use super::{Control, Owner, Terms};

const TIMEOUT_IN_MILLISECONDS: &str =
    "(extract(epoch FROM current_setting('statement_timeout')::interval) * 1000)::bigint";

#[derive(Debug)]
pub struct Session {
    server: Arc<PgConnectOptions>,
    process: i32,
    /// In microseconds. It tells the work from a later use of the process, and from a process with
    /// the same number on another server.
    transaction_start: i64,
    earlier_timeout: i64,
    earlier_jit: bool,
    label: Option<Label>,
}

/// The `application_name` of work on the caller's connection. It ends with the work's savepoint,
/// and so tells the work's statements from later ones in the same transaction.
#[derive(Debug)]
struct Label {
    text: String,
    /// The name to go back to, as the server has quoted it.
    earlier_literal: String,
}

impl Label {
    async fn set(connection: &mut PgConnection) -> sqlx::Result<Self> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let text = format!("alo-guard {}", NEXT.fetch_add(1, Ordering::Relaxed));
        let sql = format!(
            "SELECT quote_literal(current_setting('application_name')); \
             SET LOCAL application_name = '{text}'"
        );
        let earlier_literal = connection.fetch_one(AssertSqlSafe(sql)).await?.try_get(0)?;
        Ok(Self { text, earlier_literal })
    }
}

impl Control for Postgres {
    type Session = Session;

    const RECOVERS_BY_ITSELF: bool = false;

    fn start<'a>(
        connection: &'a mut PgConnection,
        terms: &'a Terms<Self>,
    ) -> BoxFuture<'a, sqlx::Result<Session>> {
        let left = terms.milliseconds_left();
        // A stricter limit of the user's stays. The JIT compiler heeds no limit, so it is off.
        let sql = format!(
            "SELECT pg_backend_pid(), (extract(epoch FROM now()) * 1000000)::bigint, \
             {TIMEOUT_IN_MILLISECONDS}, current_setting('jit')::boolean; \
             SELECT set_config('statement_timeout', \
             least(nullif({TIMEOUT_IN_MILLISECONDS}, 0), {left})::text, true); \
             SET LOCAL jit = off"
        );
        Box::pin(async move {
            let row = connection.fetch_one(AssertSqlSafe(sql)).await?;
            let label = match terms.owner {
                Owner::Guard => None,
                Owner::Caller { .. } => Some(Label::set(connection).await?),
            };
            Ok(Session {
                server: Arc::clone(&terms.server),
                process: row.try_get(0)?,
                transaction_start: row.try_get(1)?,
                earlier_timeout: row.try_get(2)?,
                earlier_jit: row.try_get(3)?,
                label,
            })
        })
    }

    /// This also fails if the work went on after an error, where a COMMIT would silently roll back.
    fn restore<'a>(
        connection: &'a mut PgConnection,
        session: &'a Session,
    ) -> BoxFuture<'a, sqlx::Result<()>> {
        let Session { earlier_timeout, earlier_jit, .. } = session;
        let mut sql = format!(
            "SELECT set_config('statement_timeout', '{earlier_timeout}', true), \
             set_config('jit', '{earlier_jit}', true)"
        );
        if let Some(Label { earlier_literal, .. }) = &session.label {
            sql += &format!(", set_config('application_name', {earlier_literal}, true)");
        }
        Box::pin(async move { connection.execute(AssertSqlSafe(sql)).await.map(drop) })
    }

    fn interrupt(session: &Session) -> BoxFuture<'_, sqlx::Result<()>> {
        server::interrupt(session).boxed()
    }

    fn abandon(_: &mut PgConnection, session: Session) {
        server::abandon(session);
    }

    fn fetch_page<'a, M: Model + for<'r> FromRow<'r, PgRow> + Send>(
        query: &'a Query<M>,
        connection: &'a mut PgConnection,
    ) -> BoxFuture<'a, Result<Page<M>, Error>> {
        query.fetch_page(connection).boxed()
    }
}

impl Remote for Session {
    type Connection = PgConnection;

    fn server(&self) -> &Arc<PgConnectOptions> {
        &self.server
    }

    fn stop<'a>(&'a self, other: &'a mut PgConnection) -> BoxFuture<'a, sqlx::Result<bool>> {
        let Self { process, transaction_start, .. } = self;
        let mut sql = format!(
            "SELECT pg_cancel_backend(pid) FROM pg_stat_activity \
             WHERE pid = {process} AND state = 'active' \
             AND (extract(epoch FROM xact_start) * 1000000)::bigint = {transaction_start}"
        );
        if let Some(Label { text, .. }) = &self.label {
            sql += &format!(" AND application_name = '{text}'");
        }
        Box::pin(async move { Ok(other.fetch_optional(AssertSqlSafe(sql)).await?.is_some()) })
    }
}
