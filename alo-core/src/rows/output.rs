use std::fmt;

use crate::schema::{Kind, Table};
use crate::tree::{Aggregate, Expr, Target};
use crate::{Error, Field};

/// One column of a result: a [`Field`], an [`Expr`], or an aggregate.
///
/// ```
/// use alo_core::rows::{Aggregate, Output};
/// use alo_core::{Model, schema::Kind};
///
/// # #[derive(Model)]
/// # struct Book { id: i64, pages: i32 }
/// let mean = Output::aggregate(Aggregate::Average, Book::fields().pages().into_expr());
/// assert_eq!((mean.to_string().as_str(), mean.kind()), ("average(pages)", Kind::Decimal));
/// ```
#[derive(Clone, PartialEq)]
pub struct Output {
    expr: Option<Expr>,
    function: Option<Aggregate>,
}

impl Output {
    /// The number of the model's rows in a group.
    pub fn count() -> Self {
        Self { expr: None, function: Some(Aggregate::Count) }
    }

    /// A function of `expr` over a group. Only the smallest, the largest and the count of
    /// different values can be taken across a to-many relation.
    pub fn aggregate(function: Aggregate, expr: Expr) -> Self {
        Self { expr: Some(expr), function: Some(function) }
    }

    /// Whether values of this kind can be read. Places and opaque columns cannot.
    pub fn can_read(kind: Kind) -> bool {
        !kind.is_place() && kind != Kind::Opaque
    }

    /// What it reads; nothing for [`count`](Self::count).
    pub(super) fn expr(&self) -> Option<&Expr> {
        self.expr.as_ref()
    }

    /// Its aggregate, if it has one.
    pub(super) fn function(&self) -> Option<Aggregate> {
        self.function
    }

    /// The type of its values.
    pub fn kind(&self) -> Kind {
        let Some(expr) = &self.expr else { return Kind::Integer };
        let kind = expr.kind_after(expr.transforms().len());
        *self.function.map_or(kind, |function| function.result(kind))
    }

    /// The declared places of the decimals that it reads.
    #[cfg(feature = "_sqlx")]
    pub(super) fn stored_scale(&self) -> Option<u32> {
        self.expr.as_ref()?.scale()
    }

    /// The unit, if its values are instants or durations that are kept as numbers.
    #[cfg(feature = "_sqlx")]
    pub(super) fn unit(&self) -> Option<crate::schema::Stored> {
        let expr = self.expr.as_ref().filter(|expr| expr.transforms().is_empty())?;
        expr.storage().as_number().filter(|_| expr.kind() == self.kind())
    }

    pub(super) fn check(&self, table: &'static Table) -> Result<(), Error> {
        let Some(expr) = &self.expr else { return Ok(()) };
        let is_reached = match (expr.path().first(), expr.target()) {
            (Some(relation), _) => relation.source() == table,
            (None, Target::Column(column)) => table.columns().contains(column),
            (None, _) => true,
        };
        let fault = match self.function {
            _ if !is_reached => format!("`{expr}` is not reached from `{}`", table.model()),
            _ if !Self::can_read(expr.kind()) => format!("`{expr}` has no value to read"),
            Some(function) if !function.applies_to(expr.kind()) => {
                format!("`{expr}` has no {}", function.name())
            }
            _ => return Ok(()),
        };
        Err(Error::Invalid(fault))
    }
}

impl From<Expr> for Output {
    fn from(expr: Expr) -> Self {
        Self { expr: Some(expr), function: None }
    }
}

impl<R, F, Reach> From<Field<R, F, Reach>> for Output {
    fn from(field: Field<R, F, Reach>) -> Self {
        field.into_expr().into()
    }
}

/// `album__title`, `sum(total)` or `count`.
impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.expr, self.function) {
            (Some(expr), Some(function)) => write!(f, "{}({expr})", function.name()),
            (Some(expr), None) => expr.fmt(f),
            (None, _) => f.write_str("count"),
        }
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Output({self})")
    }
}
