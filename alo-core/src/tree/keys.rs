//! Conditions that name rows by their primary keys.

use super::{Expr, Node, Op, Operand, Path, Quantifier, Test};
use crate::scalar::key_text;
use crate::schema::{Column, Kind, Table};
use crate::{Cleaning, Value};

impl Node {
    /// The rows of `table` that have one of these primary keys, also where the key is composite.
    ///
    /// A key is `to_value()` of the model's [`Key`](crate::Model::Key), or what [`Table::key_of`]
    /// gives.
    ///
    /// ```
    /// use alo_core::{Model, Scalar, tree::Node};
    ///
    /// #[derive(Model)]
    /// struct Role {
    ///     #[alo(primary_key)]
    ///     film: i64,
    ///     #[alo(primary_key)]
    ///     actor: String,
    /// }
    ///
    /// let node = Node::with_keys(Role::table(), &[(7, "ann".to_owned()).to_value()]);
    /// assert_eq!(node.to_string(), r#"and(film__exact: 7, actor__exact: "ann")"#);
    /// ```
    pub fn with_keys(table: &'static Table, keys: &[Value]) -> Self {
        if table.key_columns().len() > 1 {
            return Self::or(keys.iter().map(|key| with_composite_key(table, key)));
        }
        let column = Expr::column(Path::new(), table.primary_key());
        Self::Test(match keys {
            [only] => Test::new(column, Op::Exact, only.clone()),
            _ => Test::new(column, Op::In, keys.to_vec()),
        })
    }

    /// A test of related rows. One that compares them with composite keys tests each column.
    pub(crate) fn on_related_rows(expr: Expr, op: Op, operand: Operand) -> Self {
        let compares_keys =
            matches!(op, Op::Exact | Op::In) && !matches!(operand, Operand::Column(_));
        match expr.path.target() {
            Some(table) if compares_keys => {
                Self::related(expr.path, Quantifier::Any, Self::with_keys(table, operand.values()))
            }
            _ => Self::Test(Test::new(expr, op, operand)),
        }
    }
}

/// A text that is not a key of this table names no row.
fn with_composite_key(table: &'static Table, key: &Value) -> Node {
    let test = |(column, part): (&'static Column, String)| {
        let value = match column.kind() {
            // Cleaning would normalise the text, and then miss a key that is stored otherwise.
            Kind::Text => part.into(),
            kind => kind.parse(&part, &Cleaning::new()).ok()?,
        };
        Some(Node::Test(Test::new(Expr::column(Path::new(), column), Op::Exact, value)))
    };
    let parts = key_text::split(&key.to_string(), table.key_columns().len()).ok();
    let tests = parts.and_then(|parts| table.key_columns().zip(parts).map(test).collect());
    tests.map_or(Node::Or(Vec::new()), Node::And)
}
