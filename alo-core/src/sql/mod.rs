//! The one renderer. It knows nothing of sqlx: it writes text, and lists what to bind.

mod compare;
mod conditions;
mod exprs;
mod mysql;
mod names;
mod ordering;
mod outputs;
mod patterns;
mod places;
mod postgres;
mod relations;
mod seek;
mod sets;
mod spans;
mod sqlite;
mod syntax;
mod writer;

pub(crate) use names::{Alias, Quoted};
pub(crate) use ordering::{Joins, Nulls, Placed};
pub(crate) use writer::Writer;

use crate::Value;
use crate::tree::Operand;

/// A database's variety of SQL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// SQLite.
    Sqlite,
    /// PostgreSQL.
    Postgres,
    /// MySQL and MariaDB.
    MySql,
}

/// What one placeholder stands for.
#[derive(Clone, Debug)]
pub(crate) enum Bind<'a> {
    Value(Value),
    /// An instant as PostgreSQL's `timestamp`.
    Naive(crate::DateTime),
    /// Text whose type PostgreSQL takes from the column, which may be an enum.
    Label(Value),
    /// A PostgreSQL array. It is not empty, and its values are of one kind.
    Array(&'a [Value]),
}

/// SQL text and the values of its placeholders, for logs and tests.
///
/// ```
/// use alo_core::{Dialect, column};
///
/// let filter = column::<i32>("pages").gt(400);
/// let statement = filter.clause().statement(Dialect::Postgres)?;
/// assert_eq!(statement.sql(), r#""pages" > $1::int8"#);
/// assert_eq!(statement.binds()[0].to_string(), "400");
/// # Ok::<(), alo_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Statement<'a> {
    pub(crate) sql: String,
    pub(crate) binds: Vec<Bind<'a>>,
}

impl Statement<'_> {
    /// The text.
    pub fn sql(&self) -> &str {
        &self.sql
    }

    /// The values, in the order of their placeholders.
    pub fn binds(&self) -> Vec<Operand> {
        let operand = |bind: &Bind<'_>| match bind {
            Bind::Value(value) | Bind::Label(value) => Operand::Value(value.clone()),
            Bind::Naive(instant) => Operand::Value(Value::DateTime(*instant)),
            Bind::Array(values) => Operand::List(values.to_vec()),
        };
        self.binds.iter().map(operand).collect()
    }
}
