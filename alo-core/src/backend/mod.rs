//! The edge to sqlx: encodes binds and decodes values, for each database in its own file.

#[cfg(feature = "mysql")]
mod mysql;
#[cfg(feature = "postgres")]
mod postgres;
#[cfg(feature = "sqlite")]
mod sqlite;

use futures_core::future::BoxFuture;
use sqlx::query::Query;
use sqlx::{AssertSqlSafe, Database, Executor, IntoArguments, QueryBuilder};

use crate::schema::Kind;
use crate::sql::Bind;
use crate::{Dialect, Error, Statement, Value};

/// A database that alo can query: `sqlx::Sqlite`, `sqlx::Postgres` or `sqlx::MySql`.
///
/// ```
/// use alo_core::{Backend, Error, Filter};
///
/// fn books<DB: Backend>(filter: &Filter) -> Result<sqlx::QueryBuilder<DB>, Error> {
///     let mut builder = sqlx::QueryBuilder::new("SELECT title FROM book");
///     filter.push_where(&mut builder)?;
///     Ok(builder)
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "alo cannot query `{Self}`",
    note = "turn on alo-core's `sqlite`, `postgres` or `mysql` feature; sqlx's `Any` is not supported"
)]
pub trait Backend: Database<Arguments: IntoArguments<Self>> + sealed::Sealed {
    /// Its variety of SQL.
    const DIALECT: Dialect;

    #[doc(hidden)]
    fn arguments(statement: &Statement<'_>) -> Result<Self::Arguments, Error>;

    /// Adds a statement that was written without placeholders.
    #[doc(hidden)]
    fn push(builder: &mut QueryBuilder<Self>, statement: &Statement<'_>);

    #[doc(hidden)]
    fn fetch_on<'a>(
        connection: &'a mut Self::Connection,
        statement: Result<Statement<'a>, Error>,
    ) -> BoxFuture<'a, Result<Vec<Self::Row>, Error>>;

    #[doc(hidden)]
    fn rows_affected(result: &Self::QueryResult) -> u64;

    /// A column of a row. SQLite gives it as it is stored, whatever the kind.
    #[doc(hidden)]
    fn read(row: &Self::Row, index: usize, kind: Kind) -> Result<Value, Error>;
}

mod sealed {
    pub trait Sealed {}
}

/// A bind, for sqlx to encode.
struct Encoded<'a>(&'a Bind<'a>);

/// The parts of [`Backend`] that read the same for each database.
macro_rules! backend {
    ($db:ty, $dialect:expr, $read:path) => {
        impl $crate::backend::sealed::Sealed for $db {}

        impl $crate::Backend for $db {
            const DIALECT: $crate::Dialect = $dialect;

            fn arguments(
                statement: &$crate::Statement<'_>,
            ) -> Result<Self::Arguments, $crate::Error> {
                use sqlx::Arguments;
                let mut arguments = Self::Arguments::default();
                arguments.reserve(statement.binds.len(), 32 * statement.binds.len());
                for (_, bind) in &statement.binds {
                    Arguments::add(&mut arguments, Encoded(bind)).map_err(sqlx::Error::Encode)?;
                }
                Ok(arguments)
            }

            fn push(builder: &mut sqlx::QueryBuilder<Self>, statement: &$crate::Statement<'_>) {
                let mut written = 0;
                for (position, bind) in &statement.binds {
                    // `push_bind` panics if encoding fails, and ours does not.
                    builder.push(&statement.sql[written..*position]).push_bind(Encoded(bind));
                    written = *position;
                }
                builder.push(&statement.sql[written..]);
            }

            fn fetch_on<'a>(
                connection: &'a mut Self::Connection,
                statement: Result<$crate::Statement<'a>, $crate::Error>,
            ) -> futures_core::future::BoxFuture<'a, Result<Vec<Self::Row>, $crate::Error>> {
                Box::pin($crate::backend::fetch_rows(connection, statement))
            }

            fn rows_affected(result: &Self::QueryResult) -> u64 {
                result.rows_affected()
            }

            fn read(row: &Self::Row, index: usize, kind: Kind) -> Result<Value, $crate::Error> {
                use sqlx::{Row, ValueRef};
                let raw = row.try_get_raw(index)?;
                if raw.is_null() {
                    return Ok(Value::Null);
                }
                let failed =
                    |source| sqlx::Error::ColumnDecode { index: index.to_string(), source };
                Ok($read(raw, kind).map_err(failed)?)
            }
        }
    };
}

use backend;

/// The one place where our text is handed to sqlx. Values are never in it: they are all bound.
pub(crate) fn prepare<DB: Backend>(
    statement: Result<Statement<'_>, Error>,
) -> Result<Query<'static, DB, DB::Arguments>, Error> {
    let statement = statement?;
    let arguments = DB::arguments(&statement)?;
    Ok(sqlx::query_with(AssertSqlSafe(statement.sql), arguments))
}

pub(crate) fn fetch_rows<'c, E: Executor<'c, Database: Backend>>(
    executor: E,
    statement: Result<Statement<'_>, Error>,
) -> impl Future<Output = Result<Vec<<E::Database as Database>::Row>, Error>> + Send {
    let query = prepare(statement);
    async { Ok(query?.fetch_all(executor).await?) }
}

/// The error for a stored value that no [`Value`] can hold.
fn out_of_range() -> sqlx::error::BoxDynError {
    "the stored value is outside the range that alo reads".into()
}
