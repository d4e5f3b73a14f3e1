//! Seeded filter trees over any of the test schemas.

use alo_core::schema::{Kind, Table};
use alo_core::tree::{
    Aggregate, Expr, Node, Op, Operand, Path, Quantifier, Target, Test, Transform,
};
use alo_core::{Cleaning, Value};
use chrono::TimeDelta;
use fastrand::Rng;

use crate::evaluator::{Rows, ZONE, items};
use crate::random::{columns, odd_text, pick};
use crate::shop;

pub struct Filters<'r> {
    pub rng: Rng,
    pub rows: &'r Rows,
    /// Keeps to what the query language can say.
    pub is_sayable: bool,
}

impl Filters<'_> {
    /// A filter on `table`, in UTC or in the evaluator's other zone.
    pub fn next(&mut self, table: &'static Table) -> (Node, Cleaning) {
        let zone = pick(&mut self.rng, &["UTC", ZONE]).parse().unwrap();
        let mut node = self.node(table, 4, 4);
        node.set_zone(&zone);
        (node, Cleaning::new().with_zone(zone))
    }

    fn node(&mut self, table: &'static Table, depth: usize, hops: usize) -> Node {
        let members = self.rng.usize(if self.is_sayable { 2 } else { 0 }..4);
        match self.rng.u8(..11) {
            _ if depth == 0 => self.test(table, hops),
            0 | 1 => Node::and((0..members).map(|_| self.node(table, depth - 1, hops))),
            2 | 3 => Node::or((0..members).map(|_| self.node(table, depth - 1, hops))),
            4 => !self.node(table, depth - 1, hops),
            5 | 6 if hops > 0 => {
                let path = self.path(table, 1, hops);
                let node = self.node(path.target().unwrap(), depth - 1, hops - path.len());
                let quantifier =
                    pick(&mut self.rng, &[Quantifier::Any, Quantifier::All, Quantifier::None]);
                Node::related(path, quantifier, node)
            }
            7 if hops > 0 => {
                let path = self.path(table, 1, hops);
                Node::and([self.column_test(table, path.clone()), self.column_test(table, path)])
            }
            8 if hops > 0 => {
                let path = self.path(table, 1, hops);
                let shorter = path[..self.rng.usize(1..=path.len())].iter().copied().collect();
                let tests = [path.clone(), shorter, path].map(|path| self.column_test(table, path));
                if self.rng.bool() { Node::or(tests) } else { Node::and(tests.map(|test| !test)) }
            }
            _ => self.test(table, hops),
        }
    }

    fn path(&mut self, table: &'static Table, least: usize, most: usize) -> Path {
        let mut path = Path::new();
        while path.len() < least || (path.len() < most && self.rng.u8(..5) < 2) {
            let relations = path.target().unwrap_or(table).relations();
            path = path.then(&relations[self.rng.usize(..relations.len())]);
        }
        path
    }

    fn test(&mut self, table: &'static Table, hops: usize) -> Node {
        let path = self.path(table, 0, hops);
        let index = path.target().unwrap_or(table).full_texts().first();
        if let Some(index) = index.filter(|_| self.rng.u8(..6) == 0) {
            let words = shop::search_text(&mut self.rng);
            return Node::Test(Test::new(Expr::full_text(path, index), Op::Search, words));
        }
        match (self.rng.u8(..5), path.last()) {
            (0, Some(_)) => self.null_test(Expr::rows(path)),
            (1, Some(last)) if last.is_to_many() => {
                let op = pick(&mut self.rng, &[Op::Exact, Op::Gt, Op::Lte]);
                Node::Test(Test::new(Expr::count(path), op, Value::from(self.rng.i64(0..4))))
            }
            (2 | 3, _) if path.is_to_many() => self.aggregate_test(table, path),
            _ => self.column_test(table, path),
        }
    }

    fn aggregate_test(&mut self, table: &'static Table, path: Path) -> Node {
        let column = self.column(table, path);
        // The sum of floats depends on their order, and the least odd text on the collation.
        let is_exact = |function: &Aggregate| match function {
            Aggregate::Sum | Aggregate::Average => column.kind() != Kind::Float,
            _ => !is_odd(&column),
        };
        let functions = Aggregate::ALL.iter().copied().filter(is_exact);
        let aggregates: Vec<Expr> = functions.filter_map(|own| column.aggregated(own)).collect();
        if aggregates.is_empty() {
            return self.comparison(table, column);
        }
        let aggregate = pick(&mut self.rng, &aggregates);
        self.comparison(table, aggregate)
    }

    fn null_test(&mut self, expr: Expr) -> Node {
        let null = self.rng.bool() || (self.is_sayable && expr.path().is_to_many());
        Node::Test(Test::new(expr, Op::IsNull, Value::Bool(null)))
    }

    fn column(&mut self, table: &'static Table, path: Path) -> Expr {
        let column = pick(&mut self.rng, &columns(path.target().unwrap_or(table)));
        let expr = Expr::column(path, column);
        if expr.is_list() {
            return expr.item_count().filter(|_| self.rng.u8(..3) == 0).unwrap_or(expr);
        }
        let mut parts: Vec<_> =
            Transform::built_in().iter().filter(|part| part.applies_to(expr.kind())).collect();
        parts.extend((column.name() == "title").then(Transform::unaccent));
        parts.extend((column.name() == "label").then(Transform::lower));
        if parts.is_empty() || self.rng.u8(..3) == 0 {
            expr
        } else {
            expr.transform(pick(&mut self.rng, &parts))
        }
    }

    fn column_test(&mut self, table: &'static Table, path: Path) -> Node {
        let expr = self.column(table, path);
        if expr.kind() == Kind::Opaque {
            let (op, text) = shop::json_test(&mut self.rng);
            return Node::Test(Test::new(expr, op, text));
        }
        self.comparison(table, expr)
    }

    fn comparison(&mut self, table: &'static Table, expr: Expr) -> Node {
        let heeds_case = [Op::Contains, Op::StartsWith, Op::EndsWith];
        let fits = |op: &Op| {
            op.applies_to(expr.kind())
                && (!is_odd(&expr) || op.is_pattern() || *op == Op::IsNull)
                && !(self.is_sayable && heeds_case.contains(op))
        };
        let ops: Vec<Op> = Op::BUILT_IN.iter().copied().filter(fits).collect();
        let op = pick(&mut self.rng, &ops);
        let operand: Operand = match op {
            Op::IsNull => return self.null_test(expr),
            Op::Regex | Op::IRegex => Value::from(pick(&mut self.rng, &["a", "É", "ab"])).into(),
            _ if is_odd(&expr) => odd_text(&mut self.rng, 2).into(),
            Op::In | Op::Range => {
                let count = if op == Op::In { self.rng.usize(..4) } else { 2 };
                (0..count).map(|_| self.value(table, &expr)).collect::<Vec<_>>().into()
            }
            _ => {
                let path = self.path(table, 0, 1);
                let other = self.column(table, path);
                let a = expr.kind();
                let b = other.kind();
                let compares = (a == b || (a.is_number() && b.is_number()))
                    && !is_odd(&other)
                    && !(expr.is_list() || other.is_list())
                    && expr.path().iter().filter(|relation| relation.is_to_many()).count() <= 2;
                match compares && !op.is_pattern() && !other.path().is_to_many() && !self.is_sayable
                {
                    true => Operand::Column(Box::new(other)),
                    false => self.value(table, &expr).into(),
                }
            }
        };
        Node::Test(Test::new(expr, op, operand))
    }

    /// A value that some row has, so that tests land on the edges.
    fn value(&mut self, table: &'static Table, expr: &Expr) -> Value {
        let is_aggregate = matches!(expr.target(), Target::Aggregate(..));
        let hops = if is_aggregate { 0 } else { expr.path().len() };
        let rows = self.rows.of(expr.path()[..hops].last().map_or(table, |last| last.target()));
        let values = rows.iter().map(|row| self.rows.value(expr, hops, row, TimeDelta::zero()));
        let values = values.flat_map(|own| if expr.is_list() { items(&own) } else { vec![own] });
        match pick(&mut self.rng, &values.filter(|value| *value != Value::Null).collect::<Vec<_>>())
        {
            Value::DateTime(at) if self.rng.bool() => at.date().into(),
            value => value,
        }
    }
}

/// Whether collations disagree on its values, so that only patterns are tried on them.
fn is_odd(expr: &Expr) -> bool {
    let Target::Column(column) = expr.target() else { return false };
    let has_capitals = column.name() == "label" && expr.transforms().is_empty();
    has_capitals || column.name().ends_with("title")
}
