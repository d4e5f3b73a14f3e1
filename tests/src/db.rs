use alo_core::{Backend, Dialect, Error, Model, Query};
use sqlx::mysql::MySqlRow;
use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{AssertSqlSafe, FromRow, MySqlPool, PgPool, SqlitePool};

use crate::{portable, with_pool};

/// The pool of a [`Db`]. [`with_pool`] takes it apart.
#[derive(Debug, Clone)]
pub enum Pool {
    /// In memory, with `REGEXP`.
    Sqlite(SqlitePool),
    /// A schema or a database of its own.
    Postgres(PgPool),
    /// A database of its own, in utf8mb4 with the server's default collation.
    MySql(MySqlPool),
}

/// One test's database.
#[derive(Debug, Clone)]
pub struct Db {
    pool: Pool,
    url: Option<String>,
    is_sharded: bool,
}

/// What can be fetched from all three databases.
pub trait AnyRow:
    for<'r> FromRow<'r, SqliteRow>
    + for<'r> FromRow<'r, PgRow>
    + for<'r> FromRow<'r, MySqlRow>
    + Send
    + Unpin
{
}

impl<T> AnyRow for T where
    T: for<'r> FromRow<'r, SqliteRow>
        + for<'r> FromRow<'r, PgRow>
        + for<'r> FromRow<'r, MySqlRow>
        + Send
        + Unpin
{
}

impl Db {
    pub(crate) fn new(pool: Pool, url: Option<String>) -> Self {
        Self { pool, url, is_sharded: false }
    }

    /// Makes [`execute`](Self::execute) spread the tables that it creates over two shards.
    pub(crate) fn sharded(self) -> Self {
        Self { is_sharded: true, ..self }
    }

    /// Its connections.
    pub fn pool(&self) -> &Pool {
        &self.pool
    }

    /// How another process reaches it. SQLite has none.
    pub fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// Which of the three it is.
    pub fn dialect(&self) -> Dialect {
        self.pick(Dialect::Sqlite, Dialect::Postgres, Dialect::MySql)
    }

    /// The value for this database.
    pub fn pick<T>(&self, sqlite: T, postgres: T, mysql: T) -> T {
        match self.pool {
            Pool::Sqlite(_) => sqlite,
            Pool::Postgres(_) => postgres,
            Pool::MySql(_) => mysql,
        }
    }

    /// Runs statements that are written once for all three: with `"quoted"` names, plain
    /// backslashes in literals, and the column types `{id}`, `{text}`, `{float}`, `{date}`,
    /// `{time}`, `{datetime}`, `{naive}`, `{duration}` and `{uuid}`.
    pub async fn execute(&self, sql: &str) {
        self.try_execute(sql).await.unwrap_or_else(|error| panic!("{error}\n{sql:.400}"));
    }

    /// [`execute`](Self::execute), for statements that may fail.
    pub async fn try_execute(&self, sql: &str) -> Result<(), sqlx::Error> {
        let statements = sqlx::raw_sql(AssertSqlSafe(portable::translate(sql, self.dialect())));
        with_pool!(self, |pool| statements.execute(pool).await.map(drop))?;
        if let Pool::Postgres(pool) = &self.pool
            && self.is_sharded
            && sql.contains("CREATE TABLE")
        {
            sqlx::raw_sql(include_str!("shards.sql")).execute(pool).await?;
        }
        Ok(())
    }

    /// The rows of a hand-written query, in the notation of [`execute`](Self::execute).
    pub async fn select<T: AnyRow>(&self, sql: &str) -> Vec<T> {
        let text = AssertSqlSafe(portable::translate(sql, self.dialect()));
        let rows = async {
            with_pool!(self, |pool| {
                // Behind PgBouncer, an unnamed statement is safe only in a transaction.
                let mut transaction = pool.begin().await?;
                let rows = sqlx::query_as(text).fetch_all(&mut *transaction).await?;
                transaction.commit().await.map(|()| rows)
            })
        };
        rows.await.unwrap_or_else(|error| panic!("{error}\n{sql}"))
    }

    /// The models that a query finds.
    pub async fn all<M: Model + AnyRow>(&self, query: Query<M>) -> Vec<M> {
        with_pool!(self, |pool| query.fetch_all(pool).await)
            .unwrap_or_else(|error| panic!("{error}"))
    }

    /// The field `id`, an `i64`, of the rows that a query finds, in their order.
    pub async fn ids<M: Model>(&self, query: Query<M>) -> Vec<i64> {
        let shown = query.statement(self.dialect()).map(|statement| statement.sql().to_owned());
        self.try_ids(query).await.unwrap_or_else(|error| panic!("{error}\n{shown:?}"))
    }

    /// [`ids`](Self::ids), for a query that may fail.
    pub async fn try_ids<M: Model>(&self, query: Query<M>) -> Result<Vec<i64>, Error> {
        match &self.pool {
            Pool::Sqlite(pool) => ids(pool, query.to_sqlx::<sqlx::Sqlite>()?).await,
            Pool::Postgres(pool) => ids(pool, query.to_sqlx::<sqlx::Postgres>()?).await,
            Pool::MySql(pool) => ids(pool, query.to_sqlx::<sqlx::MySql>()?).await,
        }
    }
}

async fn ids<DB: Backend>(
    pool: &sqlx::Pool<DB>,
    (sql, binds): (String, DB::Arguments),
) -> Result<Vec<i64>, Error>
where
    for<'c> &'c sqlx::Pool<DB>: sqlx::Executor<'c, Database = DB>,
    Id: for<'r> FromRow<'r, DB::Row>,
{
    let rows: Vec<Id> = sqlx::query_as_with(AssertSqlSafe(sql), binds).fetch_all(pool).await?;
    Ok(rows.into_iter().map(|row| row.id).collect())
}

#[derive(FromRow)]
struct Id {
    id: i64,
}
