//! Reads a bounded number of a table's rows.

use std::fmt;

use alo_core::{Dialect, Error};

use crate::catalog::{DbColumn, DbTable, SqlType};
use crate::quoting;
use crate::session::Session;

/// More of a text than this is not fetched. No label, date or UUID is so long.
const FETCHED_CHARACTERS: usize = 300;

/// More of a text than this is not quoted in a finding.
const QUOTED_CHARACTERS: usize = 40;

/// A stored value, as far as the check needs to know it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sampled {
    /// NULL, or MySQL's zero date, which sqlx reads as NULL.
    Null,
    Integer(i128),
    Real(f64),
    Text(String),
    /// So many bytes.
    Bytes(usize),
    /// A value of a type that holds nothing but valid values.
    Other,
}

impl Sampled {
    /// Reads what [`selected`] gives: a letter for the type, and then the value.
    fn read(text: Option<&str>) -> Self {
        let Some(text) = text else { return Self::Null };
        let sampled = match text.split_at_checked(1) {
            Some(("i", number)) => number.parse().ok().map(Self::Integer),
            Some(("r", number)) => number.parse().ok().map(Self::Real),
            Some(("t", text)) => Some(Self::Text(text.to_owned())),
            Some(("b", length)) => length.parse().ok().map(Self::Bytes),
            _ => None,
        };
        sampled.unwrap_or(Self::Other)
    }

    pub(crate) fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Real(number) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

impl fmt::Display for Sampled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("NULL"),
            Self::Integer(number) => write!(f, "the integer {number}"),
            Self::Real(number) => write!(f, "the real number {number:?}"),
            Self::Text(text) => write!(f, "the text {}", shortened(text)),
            Self::Bytes(length) => write!(f, "a blob of {length} bytes"),
            Self::Other => f.write_str("a value"),
        }
    }
}

/// A stored text in quotes, fit for one line of a log.
pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The SQL that gives a column's value in the form that [`Sampled::read`] takes.
fn selected(dialect: Dialect, column: &str, sql_type: &SqlType) -> String {
    let length = FETCHED_CHARACTERS;
    let is_text = sql_type.is_text() || *sql_type == SqlType::Json;
    match (dialect, sql_type) {
        (Dialect::Sqlite, _) => format!(
            "CASE typeof({column}) WHEN 'blob' THEN 'b' || length({column}) \
             ELSE substr(typeof({column}), 1, 1) || substr({column}, 1, {length}) END"
        ),
        (Dialect::Postgres, SqlType::Integer { .. }) => format!("'i' || {column}"),
        (Dialect::Postgres, _) if sql_type.is_number() => format!("'r' || {column}"),
        (Dialect::Postgres, _) if is_text => {
            format!("'t' || left({column}::text, {length})")
        }
        // `IS NULL` would also be true of a composite value whose members are all NULL.
        (Dialect::Postgres, _) => format!("CASE num_nulls({column}) WHEN 0 THEN 'o' END"),
        (_, SqlType::Integer { .. } | SqlType::Bit) => format!("CONCAT('i', {column} + 0)"),
        _ if sql_type.is_number() => format!("CONCAT('r', {column})"),
        _ if is_text => {
            format!("CONCAT('t', CONVERT(LEFT({column}, {length}) USING utf8mb4))")
        }
        (_, SqlType::Bytes) => format!("CONCAT('b', LENGTH({column}))"),
        (_, SqlType::Date | SqlType::Instant | SqlType::NaiveInstant) => {
            format!("CASE WHEN LEFT({column}, 10) <> '0000-00-00' THEN 'o' END")
        }
        _ => format!("CASE WHEN {column} IS NOT NULL THEN 'o' END"),
    }
}

/// The values of each of `columns`, from the table's first `rows` rows.
///
/// A larger table also gives its last rows by the primary key, since a program's newest rows are
/// the likeliest to be unlike its oldest.
pub(crate) async fn of_table(
    session: &mut dyn Session,
    table: &DbTable,
    columns: &[&DbColumn],
    rows: u32,
) -> Result<Vec<Vec<Sampled>>, Error> {
    let dialect = session.dialect();
    let from = table.under(dialect, "alo_table");
    let mut outputs: Vec<String> = columns
        .iter()
        .map(|column| selected(dialect, &quoting::name(dialect, &column.name), &column.sql_type))
        .collect();
    // This keeps the statement whole when none of a model's columns is there.
    outputs.push("1".to_owned());
    let select = format!("SELECT {} FROM {from}", outputs.join(", "));

    let mut read = session.read(format!("{select} LIMIT {rows}")).await?;
    let descending = |column| format!("alo_table.{} DESC", quoting::name(dialect, column));
    let order: Vec<String> = table.primary_key().into_iter().map(descending).collect();
    if read.len() == rows as usize && !order.is_empty() {
        let order = order.join(", ");
        read.extend(session.read(format!("{select} ORDER BY {order} LIMIT {rows}")).await?);
    }
    let values_at = |index| read.iter().map(|row| Sampled::read(row.get(index))).collect();
    Ok((0..columns.len()).map(values_at).collect())
}

/// The SELECT list that samples one column of the user's own SQL, for [`of_select`].
pub(crate) fn output(dialect: Dialect, name: &str, sql_type: &SqlType) -> String {
    selected(dialect, &quoting::dotted(dialect, name), sql_type)
}

/// The first `rows` values of a SELECT of one [`output`].
pub(crate) async fn of_select(
    session: &mut dyn Session,
    select: &str,
    rows: u32,
) -> Result<Vec<Sampled>, Error> {
    let read = session.read(format!("{select} LIMIT {rows}")).await?;
    Ok(read.iter().map(|row| Sampled::read(row.get(0))).collect())
}

/// Values of `columns` that several of the table's first `rows` rows share, if there are any.
///
/// The database compares them, since its collation decides which texts are the same.
pub(crate) async fn repeated(
    session: &mut dyn Session,
    table: &DbTable,
    columns: &[&str],
    rows: u32,
) -> Result<Option<Vec<String>>, Error> {
    let dialect = session.dialect();
    let from = table.under(dialect, "alo_table");
    let list = quoting::names(dialect, columns);
    let is_filled = |column: &&str| format!("{} IS NOT NULL", quoting::name(dialect, column));
    let filled: Vec<String> = columns.iter().map(is_filled).collect();
    let sql = format!(
        "SELECT {list} FROM (SELECT {list} FROM {from} LIMIT {rows}) alo_sample \
         WHERE {} GROUP BY {list} HAVING COUNT(*) > 1 LIMIT 1",
        filled.join(" AND "),
    );
    let row = session.read(sql).await?.pop();
    Ok(row.map(|row| row.0.iter().flatten().map(|text| shortened(text)).collect()))
}
