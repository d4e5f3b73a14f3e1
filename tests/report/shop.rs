//! A music shop of seeded random rows, and short ways to run reports on it.

use std::fmt::Write;

use alo_core::rows::Rows;
use alo_core::{Decimal, Model, Scope, Value};
use alo_report::Report;
use alo_tests::{Db, with_pool};
use chrono::NaiveDateTime;

#[derive(Model)]
pub struct Genre {
    id: i64,
    name: String,
}

#[derive(Debug, Model, sqlx::FromRow)]
#[alo(belongs_to(genre: Genre, key = genre_id))]
#[alo(has_many(lines: Line, key = track_id))]
pub struct Track {
    pub id: i64,
    pub name: String,
    pub genre_id: Option<i64>,
    #[alo(scale = 2)]
    pub price: Decimal,
}

#[derive(Model)]
#[alo(scoped, has_many(lines: Line, key = invoice_id))]
pub struct Invoice {
    id: i64,
    branch: i64,
    issued: NaiveDateTime,
    billing_country: String,
    card: String,
    #[alo(scale = 2)]
    total: Decimal,
}

#[derive(Model)]
#[alo(table = "invoice_line")]
#[alo(belongs_to(invoice: Invoice, key = invoice_id), belongs_to(track: Track, key = track_id))]
pub struct Line {
    id: i64,
    invoice_id: i64,
    track_id: i64,
}

pub const COUNTRIES: [&str; 5] = ["Brazil", "Canada", "France", "India", "Norway"];

/// 120 tracks, of which the last 30 were never sold, and 400 invoices of 2022 to 2024.
pub async fn load(db: &Db) {
    let mut random = fastrand::Rng::with_seed(6);
    let mut sql = String::from(
        "CREATE TABLE genre (id {id}, name {text} NOT NULL);
         CREATE TABLE track (id {id}, name {text} NOT NULL, genre_id BIGINT,
             price NUMERIC(10, 2) NOT NULL, CHECK (id <> 60 OR price < 100));
         CREATE TABLE invoice (id {id}, branch BIGINT NOT NULL, issued {naive} NOT NULL,
             billing_country {text} NOT NULL, card {text} NOT NULL, total NUMERIC(10, 2) NOT NULL);
         CREATE TABLE invoice_line (id {id}, invoice_id BIGINT NOT NULL, track_id BIGINT NOT NULL);
         INSERT INTO genre VALUES (1, 'Blues'), (2, 'Jazz'), (3, 'Opera'), (4, 'Rock');",
    );
    let mut insert = |table: &str, rows: u32, row: &mut dyn FnMut(u32) -> String| {
        let rows: Vec<_> = (1..=rows).map(|id| format!("({id}, {})", row(id))).collect();
        write!(sql, "INSERT INTO {table} VALUES {};", rows.join(", ")).unwrap();
    };
    insert("track", 120, &mut |id| {
        let genre = if id % 11 == 0 { "NULL".to_owned() } else { random.u8(1..=4).to_string() };
        format!("'Track {id}', {genre}, {}.{:02}", random.u8(0..3), random.u8(0..100))
    });
    insert("invoice", 400, &mut |id| {
        let issued = match id {
            1 => "2022-12-31 23:59:59.9".to_owned(),
            2 => "2023-01-01 00:00:00".to_owned(),
            3 => "2023-12-31 23:59:59.9".to_owned(),
            _ => format!("{}-{:02}-15 12:00:00", random.u16(2022..=2024), random.u8(1..=12)),
        };
        let branch = id % 2 + 1;
        let country = COUNTRIES[random.usize(..5)];
        let total = format!("{}.{:02}", random.u16(0..300), random.u8(0..100));
        format!("{branch}, '{issued}', '{country}', 'card {id}', {total}")
    });
    insert("invoice_line", 900, &mut |_| format!("{}, {}", random.u16(1..=400), random.u8(1..=90)));
    db.execute(&sql).await;
}

pub fn branch(number: i64) -> Scope {
    Scope::new().only(Invoice::fields().branch().exact(number))
}

/// A hand-written expression of money, as whole cents.
pub fn cents(db: &Db, money: &str) -> String {
    format!("CAST(ROUND({money} * 100) AS {})", db.pick("INTEGER", "BIGINT", "SIGNED"))
}

/// Cents as a report must print them.
pub fn money(cents: i64) -> String {
    format!("{}.{:02}", cents / 100, cents % 100)
}

/// Each row as its values with `|` between them.
pub fn lines(rows: &[Vec<Value>]) -> Vec<String> {
    let line = |row: &Vec<Value>| row.iter().map(Value::to_string).collect::<Vec<_>>().join("|");
    rows.iter().map(line).collect()
}

pub async fn try_read(db: &Db, rows: &Rows) -> Result<Vec<Vec<Value>>, alo_core::Error> {
    with_pool!(db, |pool| rows.fetch_all(pool).await)
}

pub async fn read(db: &Db, rows: Rows) -> Vec<String> {
    let sql = rows.statement(db.dialect()).map(|statement| statement.sql().to_owned());
    lines(&try_read(db, &rows).await.unwrap_or_else(|error| panic!("{error}\n{sql:?}")))
}

/// The rows, and what the report says their number is.
pub async fn try_run<M>(
    db: &Db,
    report: &Report<M>,
) -> Result<(Vec<String>, u64), alo_core::Error> {
    with_pool!(db, |pool| Ok((lines(&report.fetch_all(pool).await?), report.count(pool).await?)))
}

pub async fn run<M>(db: &Db, report: &Report<M>) -> Vec<String> {
    try_run(db, report).await.unwrap().0
}
