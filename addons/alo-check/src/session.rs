//! The edge to sqlx. The rest of the crate is compiled once, for any database.

use std::time::{SystemTime, UNIX_EPOCH};

use alo_core::rows::Rows;
use alo_core::{Backend, Clause, Dialect, Error, with_unnamed_statements};
use futures_core::future::BoxFuture;
use sqlx::{
    AssertSqlSafe, Column, Connection, Executor, QueryBuilder, Row, SqlSafeStr, Statement, TypeInfo,
};

/// A database that can be checked: `sqlx::Sqlite`, `sqlx::Postgres` or `sqlx::MySql`.
///
/// ```
/// async fn encoding_is_right<DB: alo_check::Database>(pool: &sqlx::Pool<DB>) -> bool {
///     let findings = alo_check::Check::new().run(pool).await;
///     findings.is_ok_and(|findings| findings.faults().is_empty())
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "alo-check cannot check `{Self}`",
    note = "turn on alo-check's `sqlite`, `postgres` or `mysql` feature"
)]
pub trait Database: Backend {
    #[doc(hidden)]
    fn session(connection: &mut Self::Connection) -> &mut dyn Session;
}

/// A connection. A statement that fails leaves it, and any transaction that it is in, usable.
///
/// It is `pub` only so that [`Database`] can name it, and is not exported.
pub trait Session: Send {
    fn dialect(&self) -> Dialect;

    /// Runs a statement that has no binds.
    fn read(&mut self, sql: String) -> BoxFuture<'_, Result<Vec<TextRow>, Error>>;

    /// Prepares a SELECT without running it, and tells what its columns are.
    fn describe(&mut self, sql: String) -> BoxFuture<'_, Result<Vec<Described>, Error>>;

    /// Has the database plan alo's own statement.
    fn try_rows(&mut self, rows: Rows) -> BoxFuture<'_, Result<(), Error>>;

    /// Has the database plan the user's SELECT with these conditions.
    fn try_clause<'a>(
        &'a mut self,
        select: &'a str,
        clause: Clause<'a>,
    ) -> BoxFuture<'a, Result<(), Error>>;
}

/// A row with each value as the database prints it.
#[derive(Debug)]
pub struct TextRow(pub(crate) Vec<Option<String>>);

impl TextRow {
    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        self.0.get(index)?.as_deref()
    }

    /// The value, or an empty text for NULL.
    pub(crate) fn text(&self, index: usize) -> &str {
        self.get(index).unwrap_or_default()
    }

    pub(crate) fn is_true(&self, index: usize) -> bool {
        matches!(self.text(index), "t" | "1")
    }
}

/// A column of a prepared statement.
#[derive(Debug)]
pub struct Described {
    pub(crate) name: String,
    /// What sqlx calls its type.
    pub(crate) type_name: String,
    /// The table and the column that it comes from, unless it is computed.
    pub(crate) origin: Option<(String, String)>,
}

impl Described {
    fn of(column: &impl Column) -> Self {
        let origin = column.origin();
        let origin = origin.table_column();
        Self {
            name: column.name().to_owned(),
            type_name: column.type_info().name().to_owned(),
            origin: origin.map(|from| (from.table.to_string(), from.name.to_string())),
        }
    }
}

/// PgBouncer keeps prepared statements by their text, and one from before a migration would fail.
fn made_unique(sql: &str) -> String {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    format!("{sql} /* {} */", now.as_nanos())
}

/// Evaluates `$work` with `$connection`. On PostgreSQL, where a failed statement would spoil the
/// user's transaction, it does so in a read-only transaction or savepoint that is then rolled back.
macro_rules! guarded {
    ($session:ident, |$connection:ident| $work:expr) => {
        Box::pin(async move {
            if $session.dialect() != Dialect::Postgres {
                let $connection = $session;
                return $work.await;
            }
            let mut transaction = $session.begin().await?;
            transaction.execute("SET TRANSACTION READ ONLY").await?;
            let $connection = &mut *transaction;
            let outcome = $work.await;
            transaction.rollback().await?;
            outcome
        })
    };
}

macro_rules! database {
    ($db:ty, $connection:ty) => {
        impl Database for $db {
            fn session(connection: &mut Self::Connection) -> &mut dyn Session {
                connection
            }
        }

        impl Session for $connection {
            fn dialect(&self) -> Dialect {
                <$db>::DIALECT
            }

            fn read(&mut self, sql: String) -> BoxFuture<'_, Result<Vec<TextRow>, Error>> {
                guarded!(self, |connection| async {
                    // A statement that is not prepared gets its values as text on every database.
                    let rows = connection.fetch_all(AssertSqlSafe(sql)).await?;
                    let mut texts = Vec::with_capacity(rows.len());
                    for row in rows {
                        let mut values = Vec::with_capacity(row.len());
                        for index in 0..row.len() {
                            values.push(text_at!(row, index));
                        }
                        texts.push(TextRow(values));
                    }
                    Ok(texts)
                })
            }

            fn describe(&mut self, sql: String) -> BoxFuture<'_, Result<Vec<Described>, Error>> {
                guarded!(self, |connection| async {
                    let sql = AssertSqlSafe(made_unique(&sql)).into_sql_str();
                    let statement = connection.prepare(sql).await?;
                    // sqlx would keep it under a name, which an older pooler mixes up.
                    connection.clear_cached_statements().await?;
                    Ok(statement.columns().iter().map(Described::of).collect())
                })
            }

            fn try_rows(&mut self, rows: Rows) -> BoxFuture<'_, Result<(), Error>> {
                guarded!(self, |connection| async {
                    let rows = rows.limit(0);
                    with_unnamed_statements(|| rows.fetch_all(connection)).await.map(drop)
                })
            }

            fn try_clause<'a>(
                &'a mut self,
                select: &'a str,
                clause: Clause<'a>,
            ) -> BoxFuture<'a, Result<(), Error>> {
                guarded!(self, |connection| async {
                    let mut builder = QueryBuilder::<$db>::new(select);
                    clause.push_where(&mut builder)?;
                    builder.push(" LIMIT 0");
                    builder.build().persistent(false).execute(connection).await?;
                    Ok(())
                })
            }
        }
    };
}

/// Reads one value as text. SQLite keeps whatever bytes it was given, so there they may be no UTF-8.
macro_rules! text_at {
    ($row:ident, $index:ident) => {
        match $row.try_get_unchecked::<Option<String>, _>($index) {
            Ok(text) => text,
            Err(_) => {
                let bytes: Vec<u8> = $row.try_get_unchecked($index)?;
                Some(String::from_utf8_lossy(&bytes).into_owned())
            }
        }
    };
}

#[cfg(feature = "sqlite")]
database!(sqlx::Sqlite, sqlx::SqliteConnection);
#[cfg(feature = "postgres")]
database!(sqlx::Postgres, sqlx::PgConnection);
#[cfg(feature = "mysql")]
database!(sqlx::MySql, sqlx::MySqlConnection);

/// Why a statement cannot run as it is written.
#[derive(Debug)]
pub(crate) struct Refusal {
    pub(crate) reason: String,
    /// Whether the reason is alo's own, which then says what mends it.
    pub(crate) is_alos: bool,
    /// Whether another value in the statement might have been taken.
    pub(crate) is_about_a_value: bool,
}

/// Tells a refusal, which is a finding, from an error that says nothing about the statement, such
/// as a lock or a time limit. That ends the check.
pub(crate) fn or_refusal<T>(outcome: Result<T, Error>) -> Result<Result<T, Refusal>, Error> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(error) if error.is_transient() => Err(error),
        Err(Error::Database(sqlx::Error::Database(error))) => {
            // The standard's class 22 is that of data exceptions.
            let code = error.code().unwrap_or_default();
            let is_about_a_value = code.len() == 5 && code.starts_with("22");
            Ok(Err(Refusal {
                reason: error.message().to_owned(),
                is_alos: false,
                is_about_a_value,
            }))
        }
        Err(error @ (Error::RegexUnavailable | Error::Invalid(_))) => {
            Ok(Err(Refusal { reason: error.to_string(), is_alos: true, is_about_a_value: false }))
        }
        Err(error) => Err(error),
    }
}
