//! The edge to sqlx: encodes binds and decodes values, for each database in its own file.

#[cfg(feature = "mysql")]
mod mysql;
#[cfg(feature = "postgres")]
mod postgres;
mod run;
#[cfg(feature = "sqlite")]
mod sqlite;

use futures_core::future::BoxFuture;
use sqlx::{Arguments, Database, Execute, IntoArguments, QueryBuilder};

pub(crate) use run::{fetch_rows, prepare, query_of};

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
pub trait Backend:
    Database<Arguments: IntoArguments<Self> + Clone>
    + sqlx::database::HasStatementCache
    + sealed::Sealed
{
    /// Its variety of SQL.
    const DIALECT: Dialect;

    /// Adds the statement's values.
    #[doc(hidden)]
    fn bind(statement: &Statement<'_>, arguments: &mut Self::Arguments) -> Result<(), Error>;

    #[doc(hidden)]
    fn fetch_on<'a>(
        connection: &'a mut Self::Connection,
        statement: Result<Statement<'a>, Error>,
    ) -> BoxFuture<'a, Result<Vec<Self::Row>, Error>>;

    /// Runs the user's own SQL, with what alo has added to it.
    #[doc(hidden)]
    fn fetch_encoded(
        connection: &mut Self::Connection,
        statement: (String, Self::Arguments),
    ) -> BoxFuture<'_, Result<Vec<Self::Row>, sqlx::Error>>;

    #[doc(hidden)]
    fn rows_affected(result: &Self::QueryResult) -> u64;

    /// Whether this value shows that its column, although text, must be sorted as a number.
    #[doc(hidden)]
    fn sorts_as_number(row: &Self::Row, index: usize, kind: Kind) -> bool;

    /// A column of a row, as it is stored. The kind only tells apart what the column's type cannot.
    #[doc(hidden)]
    fn read(row: &Self::Row, index: usize, kind: Kind) -> Result<Value, Error>;
}

mod sealed {
    pub trait Sealed {}
}

/// A bind, for sqlx to encode.
struct Encoded<'a>(&'a Bind);

/// The parts of [`Backend`] that read the same for each database.
macro_rules! backend {
    ($db:ty, $dialect:expr, $read:path, $sorts_as_number:expr) => {
        impl $crate::backend::sealed::Sealed for $db {}

        impl $crate::Backend for $db {
            const DIALECT: $crate::Dialect = $dialect;

            fn bind(
                statement: &$crate::Statement<'_>,
                arguments: &mut Self::Arguments,
            ) -> Result<(), $crate::Error> {
                use sqlx::Arguments;
                // With room for the user's LIMIT and OFFSET.
                let count = statement.binds.len() + 2;
                arguments.reserve(count, 24 * count);
                for bind in &statement.binds {
                    Arguments::add(arguments, Encoded(bind)).map_err(sqlx::Error::Encode)?;
                }
                Ok(())
            }

            fn fetch_on<'a>(
                connection: &'a mut Self::Connection,
                statement: Result<$crate::Statement<'a>, $crate::Error>,
            ) -> futures_core::future::BoxFuture<'a, Result<Vec<Self::Row>, $crate::Error>> {
                Box::pin($crate::backend::fetch_rows(connection, statement))
            }

            fn fetch_encoded(
                connection: &mut Self::Connection,
                statement: (String, Self::Arguments),
            ) -> futures_core::future::BoxFuture<'_, Result<Vec<Self::Row>, sqlx::Error>> {
                Box::pin($crate::backend::query_of::<Self>(statement).fetch_all(connection))
            }

            fn rows_affected(result: &Self::QueryResult) -> u64 {
                result.rows_affected()
            }

            fn sorts_as_number(row: &Self::Row, index: usize, kind: Kind) -> bool {
                let raw = sqlx::Row::try_get_raw(row, index);
                raw.is_ok_and(|raw| ($sorts_as_number)(&raw, kind))
            }

            fn read(row: &Self::Row, index: usize, kind: Kind) -> Result<Value, $crate::Error> {
                let raw = sqlx::Row::try_get_raw(row, index)?;
                let failed =
                    |source| sqlx::Error::ColumnDecode { index: index.to_string(), source };
                Ok($read(raw, kind).map_err(failed)?)
            }
        }
    };
}

use backend;

pub(crate) fn encode<DB: Backend>(
    statement: Statement<'_>,
) -> Result<(String, DB::Arguments), Error> {
    let mut arguments = DB::Arguments::default();
    DB::bind(&statement, &mut arguments)?;
    Ok((statement.sql, arguments))
}

/// Adds what `write` gives, which is told how many values the builder has.
///
/// The builder is taken apart and made anew, since a `push` and a `push_bind` for each value would
/// cost the pipeline benchmark over a third more time. Its `reset` still goes back to its first text.
pub(crate) fn append<'a, DB: Backend>(
    builder: &mut QueryBuilder<DB>,
    write: impl FnOnce(usize) -> Result<Statement<'a>, Error>,
) -> Result<(), Error> {
    let mut built = builder.build();
    let mut arguments = built.take_arguments().map_err(sqlx::Error::Encode)?.unwrap_or_default();
    let added = write(arguments.len()).and_then(|statement| {
        DB::bind(&statement, &mut arguments)?;
        Ok(statement.sql)
    });
    let added_text = added.as_deref().unwrap_or_default();
    let mut text = {
        let so_far = built.sql();
        // With room for the user's ORDER BY.
        String::with_capacity(so_far.as_str().len() + added_text.len() + 128) + so_far.as_str()
    };
    let pushed_earlier = text.split_off(builder.reset().sql().as_str().len());
    *builder = QueryBuilder::with_arguments(text, arguments);
    if !pushed_earlier.is_empty() {
        builder.push(pushed_earlier);
    }
    builder.push(added_text);
    added.map(drop)
}

/// A decimal if ours holds it exactly. Otherwise the text, so that a cursor loses no digit.
#[cfg(any(feature = "postgres", feature = "mysql"))]
fn decimal_or_text(text: &str) -> Value {
    let exact = crate::Decimal::from_database_text(text).filter(|own| own.to_string() == text);
    exact.map_or_else(|| text.into(), Value::Decimal)
}

/// The error for a stored value that no [`Value`] can hold.
fn out_of_range() -> sqlx::error::BoxDynError {
    "the stored value is outside the range that alo reads".into()
}
