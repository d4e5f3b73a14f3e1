//! The tree inside a [`Filter`](crate::Filter), for code that builds or reads filters at run time.
//!
//! Forms, the typed API and the query language all build this one tree. The compiler does not
//! check one that is built here: a test that makes no sense is an
//! [`Error::Invalid`](crate::Error::Invalid) when its SQL is written.
//!
//! ```
//! use alo_core::tree::{Expr, Node, Op, Path, Test};
//! use alo_core::{Filter, Model, Value};
//!
//! #[derive(Model)]
//! struct Book {
//!     id: i64,
//! }
//!
//! let id = Expr::column(Path::new(), Book::table().primary_key());
//! let node = Node::Test(Test::new(id, Op::Gt, Value::from(7)));
//! assert_eq!(Filter::<Book>::from_node(node), Book::fields().id().gt(7));
//! ```

mod aggregate;
mod comparison;
mod expr;
mod json;
mod keys;
mod lists;
mod operators;
pub(crate) mod scope;
pub(crate) mod template;
mod transform;

pub use aggregate::Aggregate;
pub(crate) use aggregate::UNDECLARED_PLACES;
pub use comparison::{Operand, Test};
use expr::Transforms;
pub use expr::{Expr, Path, Target};
pub use operators::Op;
pub use transform::Transform;
pub(crate) use transform::{DatePart, Function};

use crate::Zone;

/// A condition on a row. Build one with the functions, which keep equal conditions equal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Node {
    /// All of these hold. With none, every row matches.
    And(Vec<Node>),
    /// One of these holds. With none, no row matches.
    Or(Vec<Node>),
    /// Exactly the rows that this does not match.
    Not(Box<Node>),
    /// One operator on one column.
    Test(Test),
    /// A condition on the rows at the end of a path.
    Related(Box<Related>),
}

/// How many related rows must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantifier {
    /// At least one.
    Any,
    /// Every one, which is true where there are none.
    All,
    /// Not one.
    None,
}

impl Quantifier {
    /// `any`, `all` or `none`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Any => "any",
            Self::All => "all",
            Self::None => "none",
        }
    }
}

/// A condition on the rows at the end of a path.
#[derive(Clone, Debug, PartialEq)]
pub struct Related {
    path: Path,
    quantifier: Quantifier,
    node: Node,
}

impl Related {
    /// The way to the rows.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// How many of them must match.
    pub fn quantifier(&self) -> Quantifier {
        self.quantifier
    }

    /// The condition, whose paths start at those rows.
    pub fn node(&self) -> &Node {
        &self.node
    }
}

impl Node {
    /// Matches every row.
    pub const EVERYTHING: Self = Self::And(Vec::new());

    /// All of `nodes`. Inner ANDs are merged, and one node stands for itself.
    pub fn and(nodes: impl IntoIterator<Item = Self>) -> Self {
        Self::join(nodes.into_iter().collect(), true)
    }

    /// Any of `nodes`. Inner ORs are merged, and one node stands for itself.
    pub fn or(nodes: impl IntoIterator<Item = Self>) -> Self {
        Self::join(nodes.into_iter().collect(), false)
    }

    pub(crate) fn join(mut nodes: Vec<Self>, all: bool) -> Self {
        let merges =
            |node: &Self| matches!((node, all), (Self::And(_), true) | (Self::Or(_), false));
        if nodes.iter().any(merges) {
            let mut flat = Vec::new();
            for node in nodes {
                match (node, all) {
                    // Reusing the first list keeps a chain of `&` linear.
                    (Self::And(inner), true) | (Self::Or(inner), false) if flat.is_empty() => {
                        flat = inner;
                    }
                    (Self::And(inner), true) | (Self::Or(inner), false) => flat.extend(inner),
                    (other, _) => flat.push(other),
                }
            }
            nodes = flat;
        }
        match nodes.len() {
            1 => nodes.swap_remove(0),
            _ if all => Self::And(nodes),
            _ => Self::Or(nodes),
        }
    }

    /// A condition on the rows at the end of `path`.
    pub fn related(path: Path, quantifier: Quantifier, node: Self) -> Self {
        Self::Related(Box::new(Related { path, quantifier, node }))
    }

    /// The same condition, kept from sharing a related row with its neighbours in an AND.
    ///
    /// Tests in one AND that follow the same to-many relation speak of the same related row. This
    /// one may be met by another row.
    #[must_use]
    pub fn standing_alone(self) -> Self {
        // An OR of one member has the same rows, and an AND does not look into it.
        Self::Or(vec![self])
    }

    /// Whether this is no condition at all.
    pub fn is_everything(&self) -> bool {
        matches!(self, Self::And(nodes) if nodes.is_empty())
    }

    /// Takes days and their parts in `zone`, in each test that has no zone yet.
    pub fn set_zone(&mut self, zone: &Zone) {
        match self {
            Self::And(nodes) | Self::Or(nodes) => {
                nodes.iter_mut().for_each(|node| node.set_zone(zone));
            }
            Self::Not(node) => node.set_zone(zone),
            Self::Test(test) => test.set_zone(zone),
            Self::Related(related) => related.node.set_zone(zone),
        }
    }
}

impl std::ops::Not for Node {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}
