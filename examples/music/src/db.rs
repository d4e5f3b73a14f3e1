//! The connection pool, for whichever database `DATABASE_URL` names.
//!
//! An app with one database needs none of this: it keeps one `Guard` as its state.

use std::time::Duration;

use alo_core::{Error, Model, Page, Query};
use alo_guard::{Engine, Guard};
use sqlx::mysql::MySqlRow;
use sqlx::pool::PoolOptions;
use sqlx::postgres::PgRow;
use sqlx::sqlite::{SqliteConnectOptions, SqliteRow};
use sqlx::{ConnectOptions, FromRow, MySql, Pool, Postgres, Sqlite};

/// Everything runs through a guard, so no request can hold the database for long.
#[derive(Clone)]
pub enum Db {
    Sqlite(Guard<Sqlite>),
    Postgres(Guard<Postgres>),
    MySql(Guard<MySql>),
}

/// Compiles an expression once for each database: `with_guard!(db, guard => guard.pool().size())`.
macro_rules! with_guard {
    ($db:expr, $guard:ident => $body:expr) => {
        match &$db {
            $crate::db::Db::Sqlite($guard) => $body,
            $crate::db::Db::Postgres($guard) => $body,
            $crate::db::Db::MySql($guard) => $body,
        }
    };
}
pub(crate) use with_guard;

/// Runs an expression through the guard: `guarded!(db, connection => query.count(connection).await)`.
macro_rules! guarded {
    ($db:expr, $connection:ident => $body:expr) => {
        $crate::db::with_guard!($db, guard => guard.run(async |$connection| $body).await)
    };
}
pub(crate) use guarded;

impl Db {
    /// Connects to a server on first use, so the app can start while that is down.
    pub async fn open(url: &str) -> sqlx::Result<Self> {
        Ok(match url.split(':').next() {
            Some("sqlite") => Self::sqlite(url.parse()?).await?,
            Some("postgres" | "postgresql") => Self::Postgres(guard(options().connect_lazy(url)?)),
            Some("mysql" | "mariadb") => Self::MySql(guard(options().connect_lazy(url)?)),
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
        Ok(Self::Sqlite(guard(options().connect_with(file.with_regexp()).await?)))
    }

    /// For work on the rows of `query`. If its filter is costly, that work queues with others like it.
    pub fn for_query<M>(&self, query: &Query<M>) -> Self {
        let cost = query.estimated_cost();
        match self {
            Self::Sqlite(guard) => Self::Sqlite(guard.for_cost(cost)),
            Self::Postgres(guard) => Self::Postgres(guard.for_cost(cost)),
            Self::MySql(guard) => Self::MySql(guard.for_cost(cost)),
        }
    }

    /// For work that nobody waits for in a browser.
    pub fn time_limit(self, limit: Duration) -> Self {
        match self {
            Self::Sqlite(guard) => Self::Sqlite(guard.time_limit(limit)),
            Self::Postgres(guard) => Self::Postgres(guard.time_limit(limit)),
            Self::MySql(guard) => Self::MySql(guard.time_limit(limit)),
        }
    }

    pub async fn page<M: Row>(&self, query: Query<M>) -> Result<Page<M>, Error> {
        with_guard!(self, guard => guard.fetch_page(&query).await)
    }

    /// The same guard, as the pages take it.
    pub fn for_pages(&self) -> alo_pages::Database {
        with_guard!(self, guard => guard.clone().into())
    }
}

/// The shop's ordinary queries take milliseconds, so one that takes a quarter of a second is costly.
fn guard<DB: Engine>(pool: Pool<DB>) -> Guard<DB> {
    Guard::new(pool).costly_connections(2).costly_after(Duration::from_millis(250))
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
