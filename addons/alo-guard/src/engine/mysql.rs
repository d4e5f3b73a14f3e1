//! MySQL and MariaDB. Each reads one of the comments `/*!50708 … */` and `/*M! … */` as SQL, and
//! skips the other.
//!
//! `KILL QUERY` holds the time limit. Their own limits are only a second guard: MySQL's covers
//! nothing but SELECT, and both belong to the session and not to the transaction.

use std::sync::Arc;

use alo_core::{Error, Model, Page, Query};
use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use sqlx::mysql::{MySqlConnectOptions, MySqlDatabaseError, MySqlRow};
use sqlx::{AssertSqlSafe, Connection, Executor, FromRow, MySql, MySqlConnection, Row};
use tokio::time::Instant;

use super::server::{self, Remote};
use super::{Control, Owner, Terms};

/// Tells the servers behind one address apart, whose connections have the same numbers.
const SERVER_IDENTITY: &str = "CAST(CRC32(CONCAT(@@hostname, ':', @@port)) AS SIGNED)";
const LIMIT_IN_MILLISECONDS: &str =
    "CAST(/*M! @@max_statement_time * 1000 */ /*!50708 @@max_execution_time */ AS SIGNED)";
const NO_SUCH_CONNECTION: u16 = 1094;

#[derive(Debug)]
pub struct Session {
    server: Arc<MySqlConnectOptions>,
    owner: Owner,
    server_identity: i64,
    connection_id: i64,
    earlier_limit: i64,
    /// When the caller got its connection back from dropped work. A younger statement is not the
    /// work's.
    given_back_at: Option<Instant>,
}

fn set_limit(milliseconds: i64) -> AssertSqlSafe<String> {
    AssertSqlSafe(format!(
        "SET /*M! max_statement_time = {milliseconds} / 1000 */ \
         /*!50708 max_execution_time = {milliseconds} */"
    ))
}

impl Control for MySql {
    type Session = Session;

    const RECOVERS_BY_ITSELF: bool = false;

    fn start<'a>(
        connection: &'a mut MySqlConnection,
        terms: &'a Terms<Self>,
    ) -> BoxFuture<'a, sqlx::Result<Session>> {
        Box::pin(async move {
            let sql = format!(
                "SELECT {SERVER_IDENTITY}, CAST(CONNECTION_ID() AS SIGNED), {LIMIT_IN_MILLISECONDS}"
            );
            let rows = connection.fetch_all(AssertSqlSafe(sql)).await?;
            let row = rows.first().ok_or(sqlx::Error::RowNotFound)?;
            let session = Session {
                server: Arc::clone(&terms.server),
                owner: terms.owner,
                server_identity: row.try_get(0)?,
                connection_id: row.try_get(1)?,
                earlier_limit: row.try_get(2)?,
                given_back_at: None,
            };
            // The caller's connection gets no setting, since dropped work could not take it off.
            if terms.owner == Owner::Guard {
                let limit = match session.earlier_limit {
                    0 => terms.milliseconds_left(),
                    earlier => earlier.min(terms.milliseconds_left()),
                };
                connection.execute(set_limit(limit)).await?;
            }
            Ok(session)
        })
    }

    fn restore<'a>(
        connection: &'a mut MySqlConnection,
        session: &'a Session,
    ) -> BoxFuture<'a, sqlx::Result<()>> {
        Box::pin(async move {
            match session.owner {
                Owner::Guard => {
                    connection.execute(set_limit(session.earlier_limit)).await.map(drop)
                }
                Owner::Caller { .. } => connection.ping().await,
            }
        })
    }

    fn interrupt(session: &Session) -> BoxFuture<'_, sqlx::Result<()>> {
        server::interrupt(session).boxed()
    }

    fn abandon(_: &mut MySqlConnection, mut session: Session) {
        session.given_back_at = (session.owner != Owner::Guard).then(Instant::now);
        server::abandon(session);
    }

    fn fetch_page<'a, M: Model + for<'r> FromRow<'r, MySqlRow> + Send>(
        query: &'a Query<M>,
        connection: &'a mut MySqlConnection,
    ) -> BoxFuture<'a, Result<Page<M>, Error>> {
        query.fetch_page(connection).boxed()
    }
}

impl Remote for Session {
    type Connection = MySqlConnection;

    fn server(&self) -> &Arc<MySqlConnectOptions> {
        &self.server
    }

    fn stop<'a>(&'a self, other: &'a mut MySqlConnection) -> BoxFuture<'a, sqlx::Result<bool>> {
        let Self { server_identity, connection_id, .. } = self;
        let age = format!(
            "SELECT CAST(time AS SIGNED) FROM information_schema.processlist \
             WHERE id = {connection_id} AND command <> 'Sleep' \
             AND {SERVER_IDENTITY} = {server_identity}"
        );
        Box::pin(async move {
            // MySQL counts the ticks of a clock in seconds, so a statement that has only just
            // started can have an age of 1.
            let least_age = self.given_back_at.map_or(0, |at| at.elapsed().as_secs().max(2));
            let rows = other.fetch_all(AssertSqlSafe(age)).await?;
            let Some(row) = rows.first() else { return Ok(false) };
            if row.try_get::<i64, _>(0)?.unsigned_abs() < least_age {
                return Ok(true);
            }
            match other.execute(AssertSqlSafe(format!("KILL QUERY {connection_id}"))).await {
                Err(error) if has_ended(&error) => Ok(false),
                killed => killed.map(|_| true),
            }
        })
    }
}

fn has_ended(error: &sqlx::Error) -> bool {
    let refusal = error.as_database_error().and_then(|refusal| refusal.try_downcast_ref());
    refusal.map(MySqlDatabaseError::number) == Some(NO_SUCH_CONNECTION)
}
