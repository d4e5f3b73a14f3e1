//! What a filter means, worked out in memory and without SQL.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use alo_core::Value;
use alo_core::schema::{Relation, Table};
use alo_core::tree::{Expr, Node, Op, Operand, Quantifier, Target, Test};
use chrono::{Datelike, NaiveDateTime, TimeDelta, Timelike};

pub type Row = BTreeMap<&'static str, Value>;

/// The one zone besides UTC that the evaluator knows. It has had no clock change since 1945.
pub const ZONE: &str = "Asia/Kolkata";

/// Rows by the name of their table in the database.
#[derive(Clone, Default)]
pub struct Rows(pub BTreeMap<&'static str, Vec<Row>>);

impl Rows {
    pub fn of(&self, table: &Table) -> &[Row] {
        &self.0[table.sql_name()]
    }

    pub fn matching(&self, table: &Table, node: &Node) -> Vec<i64> {
        let rows = self.of(table).iter().filter(|row| self.holds(node, row));
        rows.map(|row| row["id"].as_i64().unwrap()).collect()
    }

    fn related(&self, row: &Row, relation: &Relation) -> Vec<&Row> {
        let source = relation.source().sql_name();
        let target = relation.target().sql_name();
        let is_linked = |other: &&Row| match (source, relation.name()) {
            (_, "genres") | ("genre", _) => self.0["book_genre"].iter().any(|link| {
                link[&*format!("{source}_id")] == row["id"]
                    && link[&*format!("{target}_id")] == other["id"]
            }),
            (_, "pupils") => other["mentor_id"] == row["id"],
            (_, "books" | "reviews" | "cover") => other[&*format!("{source}_id")] == row["id"],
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
                    Node::Test(test) if matches!(test.expr().target(), Target::Column(_)) => {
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
            (Target::Count, _) | (Target::Rows, [_]) | (_, []) => None,
            (_, [relation, ..]) => Some(*relation),
        };
        tests.iter().all(|test| match next(test) {
            None => self.passes(test, hops, row, root),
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
            (_, Some(row)) => row["id"].clone(),
            (_, None) => Value::Null,
        };
        expr.transforms()
            .iter()
            .fold(stored, |value, transform| part(&value, transform.name(), shift))
    }

    fn passes(&self, test: &Test, hops: usize, row: &Row, root: &Row) -> bool {
        let shift = TimeDelta::minutes(if test.zone().is_utc() { 0 } else { 330 });
        let left = self.value(test.expr(), hops, row, shift);
        let right = match test.operand() {
            Operand::Column(other) => vec![self.value(other, 0, root, shift)],
            operand => operand.values().to_vec(),
        };
        let order = |right| order(&left, right, shift);
        let is = |at: usize, wanted: fn(Ordering) -> bool| order(&right[at]).is_some_and(wanted);
        match test.op() {
            Op::IsNull => Value::Bool(left == Value::Null) == right[0],
            Op::Exact | Op::In => right.iter().any(|one| order(one) == Some(Ordering::Equal)),
            Op::Gt => is(0, Ordering::is_gt),
            Op::Gte => is(0, Ordering::is_ge),
            Op::Lt => is(0, Ordering::is_lt),
            Op::Lte => is(0, Ordering::is_le),
            Op::Range => is(0, Ordering::is_ge) && is(1, Ordering::is_le),
            op => left.as_str().is_some_and(|text| matches(text, op, right[0].as_str().unwrap())),
        }
    }
}

/// The regular expressions here are plain letters.
fn matches(text: &str, op: Op, pattern: &str) -> bool {
    let (name, text, pattern) = match op.name().strip_prefix('i') {
        Some(name) => (name, text.to_lowercase(), pattern.to_lowercase()),
        None => (op.name(), text.to_owned(), pattern.to_owned()),
    };
    match name {
        "exact" => text == pattern,
        "startswith" => text.starts_with(&pattern),
        "endswith" => text.ends_with(&pattern),
        _ => text.contains(&pattern),
    }
}

fn order(left: &Value, right: &Value, shift: TimeDelta) -> Option<Ordering> {
    let number = |value: &Value| value.to_string().parse::<f64>().unwrap();
    match (left, right) {
        (Value::Null, _) | (_, Value::Null) => None,
        (Value::DateTime(_), Value::Date(_)) => order(&part(left, "date", shift), right, shift),
        (Value::DateTime(a), Value::DateTime(b)) => a.partial_cmp(b),
        (Value::Time(a), Value::Time(b)) => a.partial_cmp(b),
        (Value::Integer(_) | Value::Float(_) | Value::Decimal(_), _) => {
            number(left).partial_cmp(&number(right))
        }
        _ => left.to_string().partial_cmp(&right.to_string()),
    }
}

fn part(value: &Value, name: &str, shift: TimeDelta) -> Value {
    let at: NaiveDateTime = match value {
        Value::Date(date) => format!("{date}T00:00:00").parse().unwrap(),
        Value::DateTime(at) => {
            chrono::DateTime::from_timestamp_micros(at.unix_micros()).unwrap().naive_utc() + shift
        }
        _ => return Value::Null,
    };
    match name {
        "date" => Value::Date(at.date().to_string().parse().unwrap()),
        "time" => Value::Time(at.time().to_string().parse().unwrap()),
        "year" => at.year().into(),
        "iso_year" => at.iso_week().year().into(),
        "quarter" => at.month().div_ceil(3).into(),
        "month" => at.month().into(),
        "week" => at.iso_week().week().into(),
        "day" => at.day().into(),
        "week_day" => at.weekday().number_from_sunday().into(),
        "iso_week_day" => at.weekday().number_from_monday().into(),
        "hour" => at.hour().into(),
        "minute" => at.minute().into(),
        "second" => at.second().into(),
        other => panic!("unknown part {other}"),
    }
}
