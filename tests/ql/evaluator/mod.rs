//! What a filter means, worked out in memory and without SQL.

mod values;

use std::cmp::Ordering;
use std::collections::BTreeMap;

use alo_core::Value;
use alo_core::schema::{Kind, Relation, Table};
use alo_core::tree::{Expr, Node, Op, Operand, Quantifier, Target, Test};
use chrono::TimeDelta;

pub use values::items;
use values::{aggregated, has_words, json_contains, matches, order, transformed};

pub type Row = BTreeMap<&'static str, Value>;

/// The one zone besides UTC that the evaluator knows. It has had no clock change since 1945.
pub const ZONE: &str = "Asia/Kolkata";

/// Rows by the name of their model in lower case, or by that of their join table.
#[derive(Clone, Default)]
pub struct Rows(pub BTreeMap<&'static str, Vec<Row>>);

impl Rows {
    pub fn of(&self, table: &Table) -> &[Row] {
        &self.0[&*table.model().to_lowercase()]
    }

    pub fn matching(&self, table: &Table, node: &Node) -> Vec<i64> {
        let rows = self.of(table).iter().filter(|row| self.holds(node, row));
        rows.map(|row| row["id"].as_i64().unwrap()).collect()
    }

    fn related(&self, row: &Row, relation: &Relation) -> Vec<&Row> {
        let source = relation.source().model().to_lowercase();
        let target = relation.target().model().to_lowercase();
        let is_linked = |other: &&Row| match (&*source, relation.name()) {
            (_, "genres") | ("genre", _) => self.0["book_genre"].iter().any(|link| {
                link[&*format!("{source}_id")] == row["id"]
                    && link[&*format!("{target}_id")] == other["id"]
            }),
            (_, "pupils") => other["mentor_id"] == row["id"],
            (_, "books" | "reviews" | "cover" | "items") => {
                other[&*format!("{source}_id")] == row["id"]
            }
            (_, name) => row[&*format!("{name}_id")] == other["id"],
        };
        self.of(relation.target()).iter().filter(is_linked).collect()
    }

    /// The distinct rows at the end of a path.
    fn reached<'r>(&'r self, row: &'r Row, path: &[&Relation]) -> Vec<&'r Row> {
        path.iter().fold(vec![row], |rows, relation| {
            let mut next: Vec<_> =
                rows.iter().flat_map(|row| self.related(row, relation)).collect();
            next.sort_by_key(|row| row["id"].as_i64());
            next.dedup();
            next
        })
    }

    fn holds(&self, node: &Node, row: &Row) -> bool {
        match node {
            Node::And(nodes) => {
                let mut shared = Vec::new();
                let others_hold = nodes.iter().all(|node| match node {
                    Node::Test(test) if is_in_one_row(test.expr()) => {
                        shared.push(test);
                        true
                    }
                    other => self.holds(other, row),
                });
                others_hold && self.together(&shared, 0, row, row)
            }
            Node::Or(nodes) => nodes.iter().any(|node| self.holds(node, row)),
            Node::Not(node) => !self.holds(node, row),
            Node::Test(test) => self.together(&[test], 0, row, row),
            Node::Related(related) => {
                let rows = self.reached(row, related.path());
                let matches = rows.iter().filter(|row| self.holds(related.node(), row)).count();
                match related.quantifier() {
                    Quantifier::Any => matches > 0,
                    Quantifier::All => matches == rows.len(),
                    _ => matches == 0,
                }
            }
            other => panic!("unknown node {other}"),
        }
    }

    /// Tests that have come `hops` relations from `root` to `row`. Those that go on by the same
    /// relation need one row that meets them all, or no row if they all ask for NULL.
    fn together(&self, tests: &[&Test], hops: usize, row: &Row, root: &Row) -> bool {
        let next = |test: &Test| match (test.expr().target(), &test.expr().path()[hops..]) {
            (Target::Count | Target::Aggregate(..), _) | (Target::Rows, [_]) | (_, []) => None,
            (_, [relation, ..]) => Some(*relation),
        };
        tests.iter().all(|test| match next(test) {
            None if test.expr().is_list() => self.has_item(test, tests, hops, row, root),
            None => self.passes(test, self.value(test.expr(), hops, row, shift(test)), root),
            Some(relation) => {
                let group: Vec<_> =
                    tests.iter().copied().filter(|t| next(t) == Some(relation)).collect();
                let asks_for_null = |test: &&Test| {
                    test.op() == Op::IsNull && test.operand().values() == [true.into()]
                };
                let rows = self.related(row, relation);
                rows.iter().any(|row| self.together(&group, hops + 1, row, root))
                    || (rows.is_empty() && group.iter().all(asks_for_null))
            }
        })
    }

    /// The value of `expr` for a row that is `hops` relations along its path.
    pub fn value(&self, expr: &Expr, hops: usize, row: &Row, shift: TimeDelta) -> Value {
        let rows = self.reached(row, &expr.path()[hops..]);
        let stored = match (expr.target(), rows.first()) {
            (Target::Count, _) => Value::Integer(rows.len() as i64),
            (Target::Column(column), Some(row)) => row[column.name()].clone(),
            (Target::Aggregate(function, inner), _) => {
                let values = rows.iter().map(|row| self.value(inner, 0, row, shift));
                let places = if inner.kind() == Kind::Decimal { 2 } else { 0 };
                aggregated(*function, values.filter(|own| *own != Value::Null).collect(), places)
            }
            (Target::FullText(index), Some(row)) => row[index.columns()[0]].clone(),
            (_, Some(row)) => row["id"].clone(),
            (_, None) => Value::Null,
        };
        expr.transforms()
            .iter()
            .fold(stored, |value, transform| transformed(&value, transform.name(), shift))
    }

    /// Bounds that stand side by side need one item that meets them all.
    fn has_item(
        &self,
        test: &Test,
        neighbours: &[&Test],
        hops: usize,
        row: &Row,
        root: &Row,
    ) -> bool {
        let items = items(&self.value(test.expr(), hops, row, shift(test)));
        if test.op() == Op::IsNull {
            return test.operand().values() == [items.is_empty().into()];
        }
        let is_bound = |test: &Test| matches!(test.op(), Op::Gt | Op::Gte | Op::Lt | Op::Lte);
        let shares =
            |other: &&&Test| is_bound(test) && is_bound(other) && other.expr() == test.expr();
        let together: Vec<&Test> =
            neighbours.iter().filter(shares).copied().chain([test]).collect();
        items.iter().any(|item| together.iter().all(|test| self.passes(test, item.clone(), root)))
    }

    fn passes(&self, test: &Test, left: Value, root: &Row) -> bool {
        let shift = shift(test);
        let mut right = match test.operand() {
            Operand::Column(other) => vec![self.value(other, 0, root, shift)],
            operand => operand.values().to_vec(),
        };
        if test.expr().transforms().iter().any(|own| own.name() == "unaccent")
            && test.op() != Op::IsNull
        {
            right = right.iter().map(|value| transformed(value, "unaccent", shift)).collect();
        }
        let ranked = |value: &Value| match test.expr().kind() {
            Kind::Choice(all) => all
                .iter()
                .position(|own| own.value() == *value)
                .map_or(Value::Null, |at| (at as i64).into()),
            _ => value.clone(),
        };
        let order = |right| order(&ranked(&left), &ranked(right), shift);
        let text = left.as_str();
        let wanted = right.first().and_then(Value::as_str).unwrap_or_default();
        let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        let is = |at: usize, wanted: fn(Ordering) -> bool| order(&right[at]).is_some_and(wanted);
        match test.op() {
            Op::IsNull => Value::Bool(left == Value::Null) == right[0],
            Op::Exact | Op::In => right.iter().any(|one| order(one) == Some(Ordering::Equal)),
            Op::Gt => is(0, Ordering::is_gt),
            Op::Gte => is(0, Ordering::is_ge),
            Op::Lt => is(0, Ordering::is_lt),
            Op::Lte => is(0, Ordering::is_le),
            Op::Range => is(0, Ordering::is_ge) && is(1, Ordering::is_le),
            Op::Search => has_words(text.unwrap_or_default(), wanted),
            Op::HasKey => text.is_some_and(|text| json(text).get(wanted).is_some()),
            Op::JsonContains => text.is_some_and(|text| json_contains(&json(text), &json(wanted))),
            op => text.is_some_and(|text| matches(text, op, wanted)),
        }
    }
}

fn is_in_one_row(expr: &Expr) -> bool {
    matches!(expr.target(), Target::Column(_) | Target::FullText(_))
}

/// How far the test's zone is ahead of UTC.
fn shift(test: &Test) -> TimeDelta {
    TimeDelta::minutes(if test.zone().is_utc() { 0 } else { 330 })
}
