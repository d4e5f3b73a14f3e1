//! The connection pool, for whichever database `DATABASE_URL` names.
//!
//! An app with one database needs none of this: it passes its pool to `fetch_page` and the rest.

use std::time::Duration;

use alo_core::rows::Rows;
use alo_core::{Error, Model, Page, Query, Value};
use sqlx::mysql::MySqlRow;
use sqlx::pool::PoolOptions;
use sqlx::postgres::{PgConnectOptions, PgRow};
use sqlx::sqlite::{SqliteConnectOptions, SqliteRow};
use sqlx::{ConnectOptions, FromRow, MySqlPool, PgPool, SqlitePool};

#[derive(Clone)]
pub enum Db {
    Sqlite(SqlitePool),
    Postgres(PgPool),
    MySql(MySqlPool),
}

/// Compiles an expression once for each database: `with_pool!(db, pool => query.count(pool).await)`.
macro_rules! with_pool {
    ($db:expr, $pool:ident => $body:expr) => {
        match &$db {
            $crate::db::Db::Sqlite($pool) => $body,
            $crate::db::Db::Postgres($pool) => $body,
            $crate::db::Db::MySql($pool) => $body,
        }
    };
}
pub(crate) use with_pool;

impl Db {
    /// Connects to a server on first use, so the app can start while that is down.
    pub async fn open(url: &str) -> sqlx::Result<Self> {
        Ok(match url.split(':').next() {
            Some("sqlite") => Self::sqlite(url.parse()?).await?,
            Some("postgres" | "postgresql") => {
                // Compiling a visitor's filter with hundreds of subqueries would take minutes.
                let server = url.parse::<PgConnectOptions>()?.options([("jit", "off")]);
                Self::Postgres(options().connect_lazy_with(server))
            }
            Some("mysql" | "mariadb") => Self::MySql(options().connect_lazy(url)?),
            _ => {
                let reason = "it must start with sqlite:, postgres: or mysql:";
                return Err(sqlx::Error::Configuration(reason.into()));
            }
        })
    }

    /// The sample rows, in memory.
    pub async fn sample() -> sqlx::Result<Self> {
        let sql = concat!(include_str!("../sample/schema.sql"), include_str!("../sample/rows.sql"));
        // Unlike with `:memory:`, a connection waits for another's lock instead of failing.
        let memory = SqliteConnectOptions::new().filename("/music").vfs("memdb");
        let memory = memory.create_if_missing(true);
        let mut keeper = memory.connect().await?;
        sqlx::raw_sql(sql).execute(&mut keeper).await?;
        // The rows last as long as one connection is open, and a pool closes idle ones.
        std::mem::forget(keeper);
        Self::sqlite(memory).await
    }

    async fn sqlite(file: SqliteConnectOptions) -> sqlx::Result<Self> {
        Ok(Self::Sqlite(options().connect_with(file.with_regexp()).await?))
    }

    pub async fn page<M: Row>(&self, query: Query<M>) -> Result<Page<M>, Error> {
        with_pool!(self, pool => query.fetch_page(pool).await)
    }

    pub async fn rows(&self, rows: Rows) -> Result<Vec<Vec<Value>>, Error> {
        with_pool!(self, pool => rows.fetch_all(pool).await)
    }
}

/// While the database is down, a request waits this long for its 503, instead of sqlx's 30 seconds.
fn options<DB: sqlx::Database>() -> PoolOptions<DB> {
    PoolOptions::new().acquire_timeout(Duration::from_secs(3))
}

/// A model that all three databases can decode.
pub trait Row:
    Model
    + Send
    + for<'r> FromRow<'r, SqliteRow>
    + for<'r> FromRow<'r, PgRow>
    + for<'r> FromRow<'r, MySqlRow>
{
}

impl<M> Row for M where
    M: Model
        + Send
        + for<'r> FromRow<'r, SqliteRow>
        + for<'r> FromRow<'r, PgRow>
        + for<'r> FromRow<'r, MySqlRow>
{
}
