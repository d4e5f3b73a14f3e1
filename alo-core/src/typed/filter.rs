use std::fmt;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

use serde::{Serialize, Serializer};

use crate::tree::{Expr, Node, Op, Operand, Target, Test};
use crate::{Clause, Model, NoModel, Root, Scalar, Zone};

/// A condition on the rows of the model `M`. Combine filters with `&`, `|` and `!`.
///
/// `!` is the exact complement, so rows with NULL are in it. Conditions joined by `&` that cross
/// the same to-many relation speak of the same related row.
///
/// ```
/// use alo_core::{Filter, column};
///
/// let long = column::<i32>("pages").gt(400);
/// let filter: Filter = !long | column::<String>("title").icontains("dune");
/// assert_eq!(
///     serde_json::to_string(&filter).unwrap(),
///     r#"["or",["not",["gt","pages",400]],["icontains","title","dune"]]"#,
/// );
/// ```
#[must_use = "a filter does nothing until it is given to a query"]
pub struct Filter<M = NoModel> {
    node: Node,
    model: PhantomData<fn() -> M>,
}

impl<M> Filter<M> {
    /// No condition: every row matches.
    pub const fn everything() -> Self {
        Self::from_node(Node::EVERYTHING)
    }

    /// No row matches.
    pub const fn nothing() -> Self {
        Self::from_node(Node::Or(Vec::new()))
    }

    /// The rows that match all of `filters`.
    pub fn all(filters: impl IntoIterator<Item = Self>) -> Self {
        Self::from_node(Node::and(filters.into_iter().map(Self::into_node)))
    }

    /// The rows that match any of `filters`.
    pub fn any(filters: impl IntoIterator<Item = Self>) -> Self {
        Self::from_node(Node::or(filters.into_iter().map(Self::into_node)))
    }

    /// Takes whole days and parts of instants in `zone` instead of UTC.
    pub fn in_zone(mut self, zone: &Zone) -> Self {
        self.node.set_zone(zone);
        self
    }

    /// Whether there is no condition.
    pub fn is_everything(&self) -> bool {
        self.node.is_everything()
    }

    /// A filter from a tree whose paths start at `M`.
    pub const fn from_node(node: Node) -> Self {
        Self { node, model: PhantomData }
    }

    /// The tree.
    pub fn node(&self) -> &Node {
        &self.node
    }

    /// Gives up the tree.
    pub fn into_node(self) -> Node {
        self.node
    }

    #[inline]
    pub(crate) fn test(expr: Expr, op: Op, operand: impl Into<Operand>) -> Self {
        if matches!(expr.target, Target::Rows) {
            return Self::from_node(Node::on_related_rows(expr, op, operand.into()));
        }
        Self::from_node(Node::Test(Test::new(expr, op, operand)))
    }
}

impl<M: Model> Filter<M> {
    pub(crate) fn with_key(key: &M::Key) -> Self {
        Self::from_node(Node::with_keys(M::table(), &[key.to_value()]))
    }
}

impl<M: Root> Filter<M> {
    /// The filter as a part of your own SQL, to which an alias and a scope can be given.
    pub fn clause(&self) -> Clause<'_> {
        Clause::new(std::slice::from_ref(&self.node), M::root_table())
    }

    crate::query::clause_shortcuts!();
}

impl<M> Clone for Filter<M> {
    fn clone(&self) -> Self {
        Self::from_node(self.node.clone())
    }
}

impl<M> Default for Filter<M> {
    fn default() -> Self {
        Self::everything()
    }
}

impl<M> PartialEq for Filter<M> {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl<M> fmt::Debug for Filter<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Filter({})", self.node)
    }
}

impl<M> fmt::Display for Filter<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.node, f)
    }
}

impl<M> Serialize for Filter<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.node.serialize(serializer)
    }
}

impl<M, R: Into<Self>> BitAnd<R> for Filter<M> {
    type Output = Self;

    fn bitand(self, other: R) -> Self {
        Self::all([self, other.into()])
    }
}

impl<M, R: Into<Self>> BitOr<R> for Filter<M> {
    type Output = Self;

    fn bitor(self, other: R) -> Self {
        Self::any([self, other.into()])
    }
}

impl<M, R: Into<Self>> BitAndAssign<R> for Filter<M> {
    fn bitand_assign(&mut self, other: R) {
        *self = std::mem::take(self) & other;
    }
}

impl<M, R: Into<Self>> BitOrAssign<R> for Filter<M> {
    fn bitor_assign(&mut self, other: R) {
        *self = std::mem::take(self) | other;
    }
}

impl<M> Not for Filter<M> {
    type Output = Self;

    fn not(self) -> Self {
        Self::from_node(!self.node)
    }
}
