use std::fmt;
use std::sync::Arc;

use alo_core::schema::Kind;
use alo_core::tree::{Expr, Op, Path, Target};

use super::OwnOperator;
use super::list::{Entry, Grant, behind, dotted};

/// A column, a part of one, a relation or a count that an [`Exposure`](crate::Exposure) lets end
/// users name.
///
/// ```
/// # use alo_core::{Date, Model};
/// # #[derive(Model)]
/// # struct Book { id: i64, published: Date }
/// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
/// let year = exposure.resolve("published__year")?;
/// assert_eq!(year.name(), "published.year");
/// assert_eq!(year.expr(), &Book::fields().published().year().into_expr());
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[derive(Clone)]
pub struct Exposed {
    name: String,
    expr: Expr,
    /// To the model that has the entry.
    way: Path,
    operators: Vec<Op>,
    entry: Arc<Entry>,
}

impl Exposed {
    pub(super) fn new(way: &Path, entry: &Arc<Entry>, withheld: &[Op]) -> Self {
        let expr = behind(way, &entry.expr);
        let is_granted = |op: &Op| match &entry.grant {
            Grant::All => true,
            Grant::Only(granted) => granted.contains(op),
        };
        let operators = (Op::BUILT_IN.iter().copied())
            .filter(|op| op.applies_to(expr.kind()) && is_granted(op) && !withheld.contains(op))
            .collect();
        Self { name: dotted(&expr), expr, way: way.clone(), operators, entry: Arc::clone(entry) }
    }

    /// The whole path with dots: `album.artist.name`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it stands for in the filter tree. It prints as a lookup: `album__artist__name`.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The type of its values; `Opaque` for a relation.
    pub fn kind(&self) -> Kind {
        self.expr.kind()
    }

    /// Whether it is a relation, which the [path](Expr::path) of its expression ends with.
    pub fn is_relation(&self) -> bool {
        *self.expr.target() == Target::Rows
    }

    /// Whether its values may be shown, as in a report or a suggestion: it is not a relation, and
    /// its operators were not narrowed with [`allow_only`](crate::Exposure::allow_only).
    pub fn is_readable(&self) -> bool {
        matches!(self.entry.grant, Grant::All) && !self.is_relation()
    }

    /// The built-in operators that it takes.
    pub fn operators(&self) -> &[Op] {
        &self.operators
    }

    /// The names of the developer's own operators on it.
    pub fn own_operators(&self) -> impl Iterator<Item = &'static str> {
        self.own().map(|operator| operator.name)
    }

    pub(crate) fn own(&self) -> impl Iterator<Item = &Arc<OwnOperator>> {
        self.entry.own.iter()
    }

    pub(crate) fn way(&self) -> &Path {
        &self.way
    }

    /// The built-in operators and the developer's, as JSON spells them.
    pub(crate) fn operator_names(&self) -> Vec<&'static str> {
        self.operators.iter().map(|op| op.name()).chain(self.own_operators()).collect()
    }

    /// Whether the operator can be written after it. `exact` with null is `isnull`.
    pub(crate) fn answers_to(&self, op: Op) -> bool {
        self.takes(op) || (op == Op::Exact && self.takes(Op::IsNull))
    }

    pub(crate) fn takes(&self, op: Op) -> bool {
        self.operators.contains(&op)
    }
}

impl fmt::Debug for Exposed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Exposed({})", self.name)
    }
}
