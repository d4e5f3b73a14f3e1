//! Seeded rows for the library's tables, and filter trees over them.

use alo_core::schema::{Column, Kind, Table};
use alo_core::tree::{Expr, Node, Op, Operand, Path, Quantifier, Target, Test, Transform};
use alo_core::{Cleaning, Model, Value};
use alo_tests::Db;
use alo_tests::library::{self, Author, Book, Cover, Genre, Publisher, Review};
use chrono::TimeDelta;
use fastrand::Rng;

use crate::evaluator::{Row, Rows, ZONE};

/// Every collation orders these alike.
const PLAIN: [&str; 6] = ["a", "ab", "abc", "b", "ba", "cab"];
/// For `title` and `subtitle`, which get only the operators that ignore the collation.
const ODD: [&str; 12] = ["é", "É", "e", "A", "a", "%", "_", "\\", "'", "\"", "*[?", " 😀"];
const DAYS: [&str; 6] =
    ["2020-12-31", "2021-01-03", "2023-12-31", "2024-01-01", "2024-02-29", "2024-03-01"];
const TIMES: [&str; 5] = ["00:00:00", "12:15:30", "18:29:59.999", "18:30:00", "23:59:59.5"];

fn tables() -> [(&'static Table, i64); 6] {
    [
        (Book::table(), 24),
        (Author::table(), 9),
        (Review::table(), 30),
        (Genre::table(), 6),
        (Publisher::table(), 5),
        (Cover::table(), 12),
    ]
}

pub fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

fn odd_text(rng: &mut Rng, most: usize) -> Value {
    (0..rng.usize(..=most)).map(|_| pick(rng, &ODD)).collect::<String>().into()
}

fn cell(rng: &mut Rng, table: &Table, column: &Column, id: i64) -> Value {
    let text = match (column.name(), column.kind()) {
        _ if column.is_nullable() && rng.u8(..4) == 0 => return Value::Null,
        ("id", _) => return id.into(),
        ("book_id", _) if table == Cover::table() => return (2 * id).into(),
        ("book_id", _) => return rng.i64(1..=18).into(),
        ("author_id" | "mentor_id", _) => return rng.i64(1..=7).into(),
        ("title" | "subtitle", _) => return odd_text(rng, 4),
        (_, Kind::Text) => pick(rng, &PLAIN).to_owned(),
        (_, Kind::Integer) => rng.u8(1..=4).to_string(),
        (_, Kind::Bool) => rng.bool().to_string(),
        (_, Kind::Choice(choices)) => pick(rng, choices).name().to_owned(),
        (_, Kind::Date) => pick(rng, &DAYS).to_owned(),
        (_, Kind::DateTime) => format!("{} {}", pick(rng, &DAYS), pick(rng, &TIMES)),
        _ => pick(rng, &["-1.5", "0.1", "0.99", "2", "3.25"]).to_owned(),
    };
    column.kind().parse(&text, &Cleaning::new()).unwrap()
}

fn columns(table: &Table) -> Vec<&'static Column> {
    table.columns().iter().filter(|column| !column.kind().is_place()).collect()
}

pub fn rows(rng: &mut Rng) -> Rows {
    let mut rows = Rows::default();
    for (table, count) in tables() {
        let row =
            |id| columns(table).iter().map(|own| (own.name(), cell(rng, table, own, id))).collect();
        rows.0.insert(table.sql_name(), (1..=count).map(row).collect());
    }
    let pairs = (1..=24).flat_map(|book| (1..=5).map(move |genre| (book, genre)));
    let link = |(book, genre): (i64, i64)| {
        Row::from([("book_id", book.into()), ("genre_id", genre.into())])
    };
    rows.0.insert("book_genre", pairs.filter(|_| rng.u8(..4) == 0).map(link).collect());
    rows
}

/// Fills the library's tables with these rows instead of its own.
pub async fn load(db: &Db, rows: &Rows) {
    library::load(db).await;
    let literal = |value: &Value| match value {
        Value::Text(_) | Value::Date(_) => format!("'{}'", value.to_string().replace('\'', "''")),
        Value::DateTime(at) => format!("'{} {}{}'", at.date(), at.time(), db.pick("", "Z", "")),
        other => other.to_string(),
    };
    for (table, rows) in &rows.0 {
        let names =
            rows[0].keys().copied().collect::<Vec<_>>().join(", ").replace("pages", "page_count");
        let values =
            rows.iter().map(|row| row.values().map(literal).collect::<Vec<_>>().join(", "));
        let values = values.collect::<Vec<_>>().join("), (");
        db.execute(&format!(
            "DELETE FROM {table}; INSERT INTO {table} ({names}) VALUES ({values})"
        ))
        .await;
    }
}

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
        match (self.rng.u8(..4), path.last()) {
            (0, Some(_)) => self.null_test(Expr::rows(path)),
            (1, Some(last)) if last.is_to_many() => {
                let op = pick(&mut self.rng, &[Op::Exact, Op::Gt, Op::Lte]);
                Node::Test(Test::new(Expr::count(path), op, Value::from(self.rng.i64(0..4))))
            }
            _ => self.column_test(table, path),
        }
    }

    fn null_test(&mut self, expr: Expr) -> Node {
        let null = self.rng.bool() || (self.is_sayable && expr.path().is_to_many());
        Node::Test(Test::new(expr, Op::IsNull, Value::Bool(null)))
    }

    fn column(&mut self, table: &'static Table, path: Path) -> Expr {
        let column = pick(&mut self.rng, &columns(path.target().unwrap_or(table)));
        let expr = Expr::column(path, column);
        let parts: Vec<_> =
            Transform::built_in().iter().filter(|part| part.applies_to(expr.kind())).collect();
        if parts.is_empty() || self.rng.u8(..3) == 0 {
            expr
        } else {
            expr.transform(pick(&mut self.rng, &parts))
        }
    }

    fn column_test(&mut self, table: &'static Table, path: Path) -> Node {
        let expr = self.column(table, path);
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
        let rows = self.rows.of(expr.path().target().unwrap_or(table));
        let values =
            rows.iter().map(|row| self.rows.value(expr, expr.path().len(), row, TimeDelta::zero()));
        match pick(&mut self.rng, &values.filter(|value| *value != Value::Null).collect::<Vec<_>>())
        {
            Value::DateTime(at) if self.rng.bool() => at.date().into(),
            value => value,
        }
    }
}

fn is_odd(expr: &Expr) -> bool {
    matches!(expr.target(), Target::Column(column) if column.name().ends_with("title"))
}
