//! Seeded rows for the library's tables.

use alo_core::schema::{Column, Kind, Table};
use alo_core::{Cleaning, Model, Value};
use alo_tests::Db;
use alo_tests::library::{self, Author, Book, Cover, Genre, Publisher, Review};
use fastrand::Rng;

use crate::evaluator::{Row, Rows};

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

pub fn odd_text(rng: &mut Rng, most: usize) -> Value {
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

pub fn columns(table: &Table) -> Vec<&'static Column> {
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
    insert(db, rows).await;
}

/// Replaces all that the tables hold.
pub async fn insert(db: &Db, rows: &Rows) {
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
