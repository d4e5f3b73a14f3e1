//! The columns that a condition stands on.

use alo_core::schema::{Column, Relation, Table};
use alo_core::tree::{Expr, Node, Op, Operand, Target};

/// One column in a condition or a sort key.
#[derive(Debug)]
pub(crate) struct Use<'a> {
    pub(crate) expr: &'a Expr,
    /// Every relation on the way from the form's model.
    pub(crate) relations: Vec<&'static Relation>,
    /// The operator, where it compares the column with a value.
    pub(crate) op: Option<Op>,
    pub(crate) is_negated: bool,
}

impl<'a> Use<'a> {
    pub(crate) fn of(expr: &'a Expr) -> Self {
        Self { expr, relations: expr.path().to_vec(), op: None, is_negated: false }
    }

    /// The model that has the column.
    pub(crate) fn model(&self, root: Option<&'static Table>) -> Option<&'static Table> {
        self.relations.last().map(|relation| relation.target()).or(root)
    }

    /// The model's column, unless this reads a count, rows or a column of the user's own SQL.
    pub(crate) fn column(&self) -> Option<&'static Column> {
        match self.expr.target() {
            Target::Column(column) | Target::Distance(column, _) => Some(column),
            Target::Aggregate(_, values) => Use::of(values).column(),
            _ => None,
        }
    }
}

pub(crate) fn uses(node: &Node) -> Vec<Use<'_>> {
    let mut found = Vec::new();
    collect(node, &[], false, &mut found);
    found
}

fn collect<'a>(
    node: &'a Node,
    way: &[&'static Relation],
    is_negated: bool,
    found: &mut Vec<Use<'a>>,
) {
    match node {
        Node::And(nodes) | Node::Or(nodes) => {
            nodes.iter().for_each(|node| collect(node, way, is_negated, found));
        }
        Node::Not(node) => collect(node, way, !is_negated, found),
        Node::Related(related) => {
            collect(related.node(), &[way, related.path()].concat(), is_negated, found);
        }
        Node::Test(test) => {
            let mut add = |expr: &'a Expr, op| {
                found.push(Use { expr, relations: [way, expr.path()].concat(), op, is_negated });
            };
            match test.operand() {
                Operand::Column(other) => {
                    add(test.expr(), None);
                    add(other, None);
                }
                _ => add(test.expr(), Some(test.op())),
            }
        }
        _ => {}
    }
}
