//! SQLite's catalog, through its pragmas.

use alo_core::{Dialect, Error};

use super::{DbColumn, DbTable, Index, IndexKey, SqlType, TableKind};
use crate::quoting;
use crate::session::{Session, TextRow, or_refusal};

const DIALECT: Dialect = Dialect::Sqlite;

pub(super) const SERVER: &str = "SELECT encoding, 'UTF-8', 1 FROM pragma_encoding";

pub(super) const TABLE_NAMES: &str = "SELECT name FROM pragma_table_list ORDER BY name";

pub(super) async fn table(session: &mut dyn Session, name: &str) -> Result<Option<DbTable>, Error> {
    let (schema, bare) = quoting::split(name);
    let schema = schema.map_or("schema".to_owned(), |schema| quoting::literal(DIALECT, schema));
    let bare = quoting::literal(DIALECT, bare);
    // A name without a schema is looked for among the temporary tables first, and then in `main`.
    let sql = format!(
        "SELECT schema, name, type, wr FROM pragma_table_list({bare}) \
         WHERE schema = {schema} COLLATE NOCASE ORDER BY schema <> 'temp', schema <> 'main' LIMIT 1"
    );
    let Some(found) = session.read(sql).await?.pop() else { return Ok(None) };
    let schema = found.text(0);
    let mut table = DbTable {
        name: match schema {
            "main" => found.text(1).to_owned(),
            _ => format!("{schema}.{}", found.text(1)),
        },
        kind: match found.text(2) {
            "view" => TableKind::View,
            "virtual" => TableKind::Foreign,
            _ => TableKind::Stored,
        },
        columns: Vec::new(),
        indexes: Vec::new(),
        names_have_case: false,
        select: None,
    };

    let arguments = format!("{bare}, {}", quoting::literal(DIALECT, schema));
    let sql = format!("SELECT name, type, \"notnull\", pk FROM pragma_table_xinfo({arguments})");
    let columns = session.read(sql).await?;
    table.columns =
        columns.iter().map(|row| column(row.text(0), row.text(1), !row.is_true(2))).collect();
    if table.kind == TableKind::Stored {
        read_collations(session, &mut table).await?;
        table.indexes = indexes(session, &table, schema, &arguments).await?;
    }
    let is_without_rowid = found.is_true(3);
    if table.kind != TableKind::View && !is_without_rowid {
        add_rowid(&mut table, &columns);
    }
    Ok(Some(table))
}

fn column(name: &str, declared: &str, allows_null: bool) -> DbColumn {
    DbColumn {
        name: name.to_owned(),
        declared: declared.to_owned(),
        base_type: String::new(),
        sql_type: SqlType::named(DIALECT, declared),
        allows_null,
        is_built_in: false,
        collation: None,
    }
}

/// No pragma gives a column's collation. A UNION has the collation of its first SELECT, so a
/// comparison of its one constant row shows whether that is `NOCASE`.
async fn read_collations(session: &mut dyn Session, table: &mut DbTable) -> Result<(), Error> {
    let from = quoting::dotted(DIALECT, &table.name);
    let ignores_case = |column: &DbColumn| {
        let name = quoting::name(DIALECT, &column.name);
        format!("(SELECT x = 'A' FROM (SELECT {name} AS x FROM {from} WHERE 0 UNION SELECT 'a'))")
    };
    let probes: Vec<String> = table.columns.iter().map(ignores_case).collect();
    let outcome = session.read(format!("SELECT {}", probes.join(", "))).await;
    // A column may have a collation that this connection lacks. Its statements then say so.
    let Some(row) = or_refusal(outcome)?.ok().and_then(|mut rows| rows.pop()) else {
        return Ok(());
    };
    for (index, column) in table.columns.iter_mut().enumerate() {
        column.collation = row.is_true(index).then(|| "NOCASE".to_owned());
    }
    Ok(())
}

async fn indexes(
    session: &mut dyn Session,
    table: &DbTable,
    schema: &str,
    arguments: &str,
) -> Result<Vec<Index>, Error> {
    let master = format!("{}.sqlite_master", quoting::name(DIALECT, schema));
    let schema = quoting::literal(DIALECT, schema);
    let sql = format!(
        "SELECT list.name, list.\"unique\", list.origin = 'pk', list.partial, \
                (SELECT sql FROM {master} WHERE type = 'index' AND name = list.name), \
                part.name, upper(part.coll), part.seqno \
         FROM pragma_index_list({arguments}) list, pragma_index_xinfo(list.name, {schema}) part \
         WHERE part.key ORDER BY list.seq, part.seqno"
    );
    let rows = session.read(sql).await?;
    let key = |row: &TextRow| {
        let column = row.get(5).and_then(|name| table.column(name));
        let own = column.and_then(|column| column.collation.as_deref()).unwrap_or("BINARY");
        IndexKey {
            column: row.get(5).map(str::to_owned),
            expression: key_sql(row.text(4), row.text(7).parse().unwrap_or_default()),
            other_collation: (row.text(6) != own).then(|| row.text(6).to_owned()),
            ..IndexKey::default()
        }
    };
    let index = |rows: &[TextRow]| {
        let statement = rows[0].text(4).to_lowercase();
        let condition = statement.rsplit_once("where").map(|(_, condition)| condition.to_owned());
        Index {
            name: rows[0].text(0).to_owned(),
            keys: rows.iter().map(key).collect(),
            method: "btree".to_owned(),
            is_unique: rows[0].is_true(1),
            is_primary: rows[0].is_true(2),
            condition: condition.filter(|_| rows[0].is_true(3)),
        }
    };
    Ok(rows.chunk_by(|one, next| one.text(0) == next.text(0)).map(index).collect())
}

/// The key at `position` in a `CREATE INDEX`.
fn key_sql(statement: &str, position: usize) -> String {
    let (_, keys) = statement.split_once('(').unwrap_or_default();
    let mut depth = 0;
    let mut is_quoted = false;
    let ends_key = |c| {
        match c {
            '\'' => is_quoted = !is_quoted,
            '(' if !is_quoted => depth += 1,
            ')' if !is_quoted => depth -= 1,
            _ => {}
        }
        depth < 0 || (depth == 0 && c == ',' && !is_quoted)
    };
    keys.split(ends_key).nth(position).unwrap_or_default().to_owned()
}

/// Whether some trigger names this table.
pub(crate) async fn has_trigger_on(session: &mut dyn Session, table: &str) -> Result<bool, Error> {
    let (schema, bare) = quoting::split(table);
    let sql = format!(
        "SELECT 1 FROM {}.sqlite_master WHERE type = 'trigger' AND instr(lower(sql), lower({}))",
        quoting::name(DIALECT, schema.unwrap_or("main")),
        quoting::literal(DIALECT, bare),
    );
    Ok(!session.read(sql).await?.is_empty())
}

/// The row id, and an `INTEGER PRIMARY KEY`, which is another name for it, are in no list of indexes.
fn add_rowid(table: &mut DbTable, columns: &[TextRow]) {
    let mut names = Vec::new();
    if table.primary_key().is_empty()
        && let Some(position) = columns.iter().position(|row| row.is_true(3))
    {
        table.columns[position].allows_null = false;
        names.push(table.columns[position].name.clone());
    }
    for name in ["rowid", "oid", "_rowid_"] {
        if table.column(name).is_none() {
            table.columns.push(DbColumn { is_built_in: true, ..column(name, "INTEGER", false) });
            names.push(name.to_owned());
        }
    }
    for name in names {
        table.indexes.push(Index {
            name: name.clone(),
            keys: vec![IndexKey { column: Some(name), ..IndexKey::default() }],
            method: "btree".to_owned(),
            is_unique: true,
            is_primary: table.primary_key().is_empty(),
            condition: None,
        });
    }
}

pub(super) async fn behind_view(
    session: &mut dyn Session,
    view: &str,
    column: &str,
) -> Result<Option<(String, String)>, Error> {
    let column = quoting::name(DIALECT, column);
    let sql = format!("SELECT {column} FROM {}", quoting::dotted(DIALECT, view));
    let origin = session.describe(sql).await?.pop().and_then(|column| column.origin);
    // A view of an attached database can only read that database's tables.
    Ok(origin.map(|(table, column)| match quoting::split(view) {
        (Some(schema), _) if schema != "temp" => (format!("{schema}.{table}"), column),
        _ => (table, column),
    }))
}
