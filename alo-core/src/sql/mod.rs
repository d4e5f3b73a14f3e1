//! The one renderer. It knows nothing of sqlx: it writes text, and lists what to bind.

mod aggregates;
mod compare;
mod conditions;
mod exprs;
mod floats;
mod formula;
mod fulltext;
mod index_sql;
mod joins;
mod json;
mod lists;
mod mysql;
mod names;
mod ordering;
mod outputs;
mod patterns;
mod places;
mod plain;
mod positions;
pub(crate) mod postgres;
mod relations;
mod seek;
mod sets;
mod spans;
pub(crate) mod sqlite;
mod stored;
mod syntax;
mod writer;

use std::marker::PhantomData;

#[cfg(feature = "_sqlx")]
pub(crate) use exprs::Site;
pub(crate) use joins::Joins;
pub(crate) use names::Alias;
pub(crate) use ordering::{Direction, Nulls, OrderTerm};
#[cfg(feature = "_sqlx")]
pub(crate) use seek::{LONGEST_CURSOR_TEXT, can_seek};
pub(crate) use syntax::Piece;
pub(crate) use writer::Writer;

use crate::Value;
use crate::tree::Operand;

/// What one placeholder stands for.
#[derive(Clone, Debug)]
pub(crate) enum Bind {
    Value(Value),
    /// An instant as PostgreSQL's `timestamp`.
    Naive(crate::DateTime),
    /// Text whose type PostgreSQL takes from the column.
    Untyped(Value),
    /// A PostgreSQL array. It is not empty, and its values are of one kind.
    #[cfg_attr(
        not(feature = "postgres"),
        expect(dead_code, reason = "only encoding reads the type")
    )]
    Array(Vec<Value>, ArrayItem),
}

/// The type of the items of a PostgreSQL array.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ArrayItem {
    /// The type that each value would have alone.
    AsValue,
    Int2,
    Int4,
    /// Text, whose type PostgreSQL takes from the column.
    Untyped,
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
    pub(crate) binds: Vec<Bind>,
    /// The query that it was written from.
    source: PhantomData<&'a ()>,
}

impl Statement<'_> {
    /// The text.
    pub fn sql(&self) -> &str {
        &self.sql
    }

    /// The values, in the order of their placeholders.
    pub fn binds(&self) -> Vec<Operand> {
        let operand = |bind: &Bind| match bind {
            Bind::Value(value) | Bind::Untyped(value) => Operand::Value(value.clone()),
            Bind::Naive(instant) => Operand::Value(Value::DateTime(*instant)),
            Bind::Array(values, _) => Operand::List(values.clone()),
        };
        self.binds.iter().map(operand).collect()
    }
}
