//! The catalog of MySQL and MariaDB.
//!
//! `SHOW` finds a table as a query does, with the server's rules for letter case, and it sees
//! temporary tables. `information_schema` does neither.

use alo_core::{Dialect, Error};

use super::{DbColumn, DbTable, Index, IndexKey, SqlType, TableKind};
use crate::quoting;
use crate::session::{Session, TextRow};

const DIALECT: Dialect = Dialect::MySql;

pub(super) const SERVER: &str = "\
    SELECT (SELECT default_character_set_name FROM information_schema.schemata \
            WHERE schema_name = DATABASE()), @@character_set_client, 1";

pub(super) const TABLE_NAMES: &str = "\
    SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY 1";

pub(super) async fn table(session: &mut dyn Session, name: &str) -> Result<Option<DbTable>, Error> {
    let quoted = quoting::dotted(DIALECT, name);
    let columns = match session.read(format!("SHOW FULL COLUMNS FROM {quoted}")).await {
        Err(error) if is_missing_table(&error) => return Ok(None),
        outcome => outcome?,
    };
    let is_view = view_definition(session, name).await?.is_some();
    let keys = session.read(format!("SHOW INDEX FROM {quoted}")).await?;
    let indexes = keys.chunk_by(|one, next| one.text(2) == next.text(2));
    Ok(Some(DbTable {
        name: short_name(session, name).await?,
        kind: if is_view { TableKind::View } else { TableKind::Stored },
        columns: columns.iter().map(column).collect(),
        indexes: indexes.map(index).collect(),
        names_have_case: false,
        select: None,
    }))
}

fn is_missing_table(error: &Error) -> bool {
    let Error::Database(sqlx::Error::Database(error)) = error else { return false };
    error.code().as_deref() == Some("42S02") || error.message().starts_with("Unknown database")
}

/// Drops the schema where it is the connection's own, so that one table has one name.
async fn short_name(session: &mut dyn Session, name: &str) -> Result<String, Error> {
    let (Some(schema), bare) = quoting::split(name) else { return Ok(name.to_owned()) };
    let current = session.read("SELECT DATABASE()".to_owned()).await?;
    let is_current = current.first().is_some_and(|row| row.text(0) == schema);
    Ok(if is_current { bare } else { name }.to_owned())
}

/// Reads a row of `SHOW FULL COLUMNS`.
fn column(row: &TextRow) -> DbColumn {
    let declared = row.text(1);
    DbColumn {
        name: row.text(0).to_owned(),
        declared: declared.to_owned(),
        base_type: String::new(),
        sql_type: match declared.strip_prefix("enum(") {
            Some(list) => SqlType::Enum(labels(list)),
            None => SqlType::named(DIALECT, declared),
        },
        allows_null: row.text(3) == "YES",
        is_built_in: false,
        collation: row.get(2).map(str::to_owned),
    }
}

/// Reads the labels in `'a','it''s')`.
fn labels(list: &str) -> Vec<String> {
    let mut labels = Vec::new();
    let mut open: Option<String> = None;
    let mut characters = list.chars().peekable();
    while let Some(character) = characters.next() {
        match (&mut open, character) {
            (None, '\'') => open = Some(String::new()),
            (None, _) => {}
            (Some(label), '\'' | '\\') if characters.next_if_eq(&character).is_some() => {
                label.push(character);
            }
            (Some(_), '\'') => labels.extend(open.take()),
            (Some(label), _) => label.push(character),
        }
    }
    labels
}

/// Reads the rows of `SHOW INDEX` that belong to one index.
fn index(rows: &[TextRow]) -> Index {
    let first = &rows[0];
    // After the shared columns, MySQL has `Visible` and `Expression`, and MariaDB only `Ignored`.
    let is_unused = first.text(13) == if first.0.len() > 14 { "NO" } else { "YES" };
    // MariaDB keeps a long column unique by a hash, which no query can use.
    let method = if is_unused || first.text(10) == "HASH" { "unused" } else { first.text(10) };
    let key = |row: &TextRow| IndexKey {
        column: row.get(4).map(str::to_owned),
        expression: row.text(14).to_owned(),
        is_prefix: row.get(7).is_some(),
        ..IndexKey::default()
    };
    Index {
        name: first.text(2).to_owned(),
        keys: rows.iter().map(key).collect(),
        method: method.to_lowercase(),
        is_unique: first.text(1) == "0",
        is_primary: first.text(2) == "PRIMARY",
        condition: None,
    }
}

/// The SELECT of a view. It is empty for a user who may not see it.
async fn view_definition(session: &mut dyn Session, name: &str) -> Result<Option<String>, Error> {
    let (schema, bare) = quoting::split(name);
    let schema = schema.map_or("DATABASE()".to_owned(), |schema| quoting::literal(DIALECT, schema));
    let sql = format!(
        "SELECT view_definition FROM information_schema.views \
         WHERE table_schema = {schema} AND table_name = {}",
        quoting::literal(DIALECT, bare),
    );
    Ok(session.read(sql).await?.pop().map(|row| row.text(0).to_owned()))
}

/// The server rewrites a view in one spelling, such as
/// ``select `b`.`title` AS `name` from `shop`.`book` `b` ``, which is searched here.
pub(super) async fn behind_view(
    session: &mut dyn Session,
    view: &str,
    column: &str,
) -> Result<Option<(String, String)>, Error> {
    let definition = view_definition(session, view).await?.unwrap_or_default();
    let shown_as = format!(" AS {}", quoting::name(DIALECT, column));
    let Some((before, after)) = definition.split_once(&shown_as) else { return Ok(None) };
    let (earlier, source) = last_name(before);
    let stands_alone = earlier.ends_with(',') || earlier.ends_with("select ");
    let (Some(qualifier), column) = quoting::split(&source) else { return Ok(None) };
    let table = if qualifier.contains('.') {
        Some(qualifier.to_owned())
    } else {
        let alias = format!(" {}", quoting::name(DIALECT, qualifier));
        let mut tables = after.match_indices(&alias).map(|(at, _)| last_name(&after[..at]).1);
        tables.find(|table| !table.is_empty())
    };
    Ok(table.filter(|_| stands_alone).map(|table| (table, column.to_owned())))
}

/// Splits off the dotted name at the end of `sql`, and takes its quotes away.
fn last_name(sql: &str) -> (&str, String) {
    let mut earlier = sql;
    let mut parts = Vec::new();
    while let Some((before, part)) =
        earlier.strip_suffix('`').and_then(|open| open.rsplit_once('`'))
    {
        parts.insert(0, part);
        earlier = before.strip_suffix('.').unwrap_or(before);
    }
    (earlier, parts.join("."))
}
