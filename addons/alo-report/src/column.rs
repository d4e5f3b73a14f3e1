use std::fmt;
use std::marker::PhantomData;

use alo_core::family::{self, Ordered};
use alo_core::rows::{Aggregate, Output};
use alo_core::schema::Kind;
use alo_core::tree::Expr;
use alo_core::{Field, Items, Several};

/// What a report on `M` shows in one column: a [`Field`], or an aggregate of one.
///
/// Aggregates take only fields with one value in each row, so no join can inflate them.
///
/// ```compile_fail
/// # use alo_core::Model;
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String }
/// alo_report::Column::sum(Book::fields().title());
/// ```
#[must_use]
pub struct Column<M> {
    pub(crate) output: Output,
    pub(crate) aggregate: Option<Aggregate>,
    model: PhantomData<fn() -> M>,
}

/// The families of columns that have a sum and an average.
#[diagnostic::on_unimplemented(message = "only numbers can be added, and this is `{Self}`")]
pub trait Numeric {}

impl Numeric for family::Integer {}
impl Numeric for family::Float {}
impl Numeric for family::Decimal {}

impl<M> Column<M> {
    pub(crate) fn new(expr: Expr, aggregate: Option<Aggregate>) -> Self {
        let output = match aggregate {
            Some(function) => Output::aggregate(function, expr),
            None => expr.into(),
        };
        Self { output, aggregate, model: PhantomData }
    }

    fn aggregate<F>(function: Aggregate, field: Field<M, F>) -> Self {
        Self::new(field.into_expr(), Some(function))
    }

    /// Groups by a field behind a to-many relation. A row counts once under each of its values.
    pub fn each<F>(field: Field<M, F, Several>) -> Self {
        Self::new(field.into_expr(), None)
    }

    /// Groups by the items of a list. A row counts once under each of them.
    pub fn items<F, Reach>(list: Field<M, F, Items<Reach>>) -> Self {
        Self::new(list.into_expr(), None)
    }

    /// The number of rows.
    pub fn count() -> Self {
        Self { output: Output::count(), aggregate: Some(Aggregate::Count), model: PhantomData }
    }

    /// The number of rows where `field` is not NULL.
    pub fn count_of<F>(field: Field<M, F>) -> Self {
        Self::aggregate(Aggregate::Count, field)
    }

    /// The number of different values.
    pub fn count_distinct<F>(field: Field<M, F>) -> Self {
        Self::aggregate(Aggregate::CountDistinct, field)
    }

    /// The sum. For it to be exact on SQLite, declare a decimal's `#[alo(scale = 2)]`.
    pub fn sum<F: Numeric>(field: Field<M, F>) -> Self {
        Self::aggregate(Aggregate::Sum, field)
    }

    /// The mean. That of integers and decimals is a decimal with four more places.
    pub fn average<F: Numeric>(field: Field<M, F>) -> Self {
        Self::aggregate(Aggregate::Average, field)
    }

    /// The smallest value.
    pub fn min<F: Ordered>(field: Field<M, F>) -> Self {
        Self::aggregate(Aggregate::Min, field)
    }

    /// The largest value.
    pub fn max<F: Ordered>(field: Field<M, F>) -> Self {
        Self::aggregate(Aggregate::Max, field)
    }
}

impl<M, F> From<Field<M, F>> for Column<M> {
    fn from(field: Field<M, F>) -> Self {
        Self::new(field.into_expr(), None)
    }
}

impl<M> Clone for Column<M> {
    fn clone(&self) -> Self {
        Self { output: self.output.clone(), aggregate: self.aggregate, model: PhantomData }
    }
}

impl<M> fmt::Debug for Column<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Column({})", self.output)
    }
}

/// The name and the type of one of a report's columns.
#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    pub(crate) aggregate: Option<Aggregate>,
}

impl Heading {
    /// The column's alias.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type of its values. Those of a choice are the variants' names.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The function that gives its value in each group, if it has one.
    pub fn aggregate(&self) -> Option<Aggregate> {
        self.aggregate
    }
}
