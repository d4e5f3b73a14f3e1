//! PostgreSQL's catalog.

use alo_core::{Dialect, Error};

use super::{DbColumn, DbTable, Index, IndexKey, SqlType, TableKind};
use crate::quoting;
use crate::session::{Session, TextRow};

const DIALECT: Dialect = Dialect::Postgres;

/// A zone such as London's is UTC in winter alone, so both halves of a year are asked.
pub(super) const SERVER: &str = "\
    SELECT current_setting('server_encoding'), current_setting('client_encoding'), \
           timestamp '2024-01-01' = timestamptz '2024-01-01Z' \
           AND timestamp '2024-07-01' = timestamptz '2024-07-01Z', \
           datcollate IN ('C', 'POSIX') \
    FROM pg_database WHERE datname = current_database()";

pub(super) const TABLE_NAMES: &str = "\
    SELECT CASE WHEN pg_table_is_visible(c.oid) THEN '' ELSE nspname || '.' END || relname \
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace \
    WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname NOT IN ('pg_catalog', 'information_schema') \
    ORDER BY 1";

pub(super) async fn table(session: &mut dyn Session, name: &str) -> Result<Option<DbTable>, Error> {
    let quoted = quoting::literal(DIALECT, &quoting::dotted(DIALECT, name));
    let sql = format!(
        "SELECT c.oid, relkind, relkind = 'r' AND relhassubclass, \
                CASE WHEN pg_table_is_visible(c.oid) THEN '' ELSE nspname || '.' END || relname, \
                EXISTS (SELECT 1 FROM pg_partition_tree(c.oid) tree \
                        JOIN pg_class part ON part.oid = tree.relid WHERE part.relkind = 'f') \
         FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace \
         WHERE c.oid = to_regclass({quoted}) AND relkind IN ('r', 'p', 'v', 'm', 'f')"
    );
    let Some(found) = session.read(sql).await?.pop() else { return Ok(None) };
    let oid = found.text(0);
    let mut indexes = indexes(session, oid).await?;
    // A unique index does not reach into the tables that inherit from this one.
    if found.is_true(2) {
        indexes.iter_mut().for_each(|index| index.is_unique = false);
    }
    let has_foreign_partitions = found.is_true(4);
    Ok(Some(DbTable {
        name: found.text(3).to_owned(),
        kind: match found.text(1) {
            "v" => TableKind::View,
            kind if kind == "f" || has_foreign_partitions => TableKind::Foreign,
            _ => TableKind::Stored,
        },
        columns: columns(session, oid).await?,
        indexes,
        names_have_case: true,
        select: None,
    }))
}

/// A domain is followed down to its base type, and an enum gives a row for each label.
async fn columns(session: &mut dyn Session, oid: &str) -> Result<Vec<DbColumn>, Error> {
    let sql = format!(
        "WITH RECURSIVE typed AS ( \
             SELECT attnum, attname, format_type(atttypid, atttypmod) AS declared, \
                    attnotnull AS not_null, atttypid AS type_id \
             FROM pg_attribute WHERE attrelid = {oid} AND NOT attisdropped \
           UNION ALL \
             SELECT attnum, attname, declared, not_null OR typnotnull, typbasetype \
             FROM typed JOIN pg_type t ON t.oid = type_id WHERE typtype = 'd') \
         SELECT attname, declared, not_null, typname, typtype = 'e', enumlabel, attnum < 0 \
         FROM typed JOIN pg_type t ON t.oid = type_id LEFT JOIN pg_enum ON enumtypid = t.oid \
         WHERE typtype <> 'd' ORDER BY attnum, enumsortorder"
    );
    let rows = session.read(sql).await?;
    let column = |rows: &[TextRow]| DbColumn {
        name: rows[0].text(0).to_owned(),
        declared: rows[0].text(1).to_owned(),
        base_type: rows[0].text(3).to_owned(),
        sql_type: if rows[0].is_true(4) {
            SqlType::Enum(rows.iter().filter_map(|row| row.get(5)).map(str::to_owned).collect())
        } else {
            SqlType::named(DIALECT, rows[0].text(3))
        },
        allows_null: !rows[0].is_true(2),
        is_built_in: rows[0].is_true(6),
        collation: None,
    };
    Ok(rows.chunk_by(|one, next| one.text(0) == next.text(0)).map(column).collect())
}

async fn indexes(session: &mut dyn Session, oid: &str) -> Result<Vec<Index>, Error> {
    let sql = format!(
        "SELECT c.relname, indisunique, indisprimary, pg_get_expr(indpred, indrelid), amname, \
                attname, pg_get_indexdef(indexrelid, k + 1, true), opcname, \
                CASE WHEN indcollation[k] <> attcollation THEN collname END \
         FROM pg_index \
         JOIN pg_class c ON c.oid = indexrelid \
         JOIN pg_am am ON am.oid = c.relam \
         CROSS JOIN generate_series(0, indnkeyatts - 1) k \
         JOIN pg_opclass operators ON operators.oid = indclass[k] \
         LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[k] \
         LEFT JOIN pg_collation coll ON coll.oid = indcollation[k] \
         WHERE indrelid = {oid} AND indisvalid ORDER BY indexrelid, k"
    );
    let rows = session.read(sql).await?;
    let key = |row: &TextRow| IndexKey {
        column: row.get(5).map(str::to_owned),
        expression: row.text(6).to_owned(),
        other_collation: row.get(8).map(str::to_owned),
        operator_class: row.text(7).to_owned(),
        is_prefix: false,
    };
    let index = |rows: &[TextRow]| Index {
        name: rows[0].text(0).to_owned(),
        keys: rows.iter().map(key).collect(),
        method: rows[0].text(4).to_owned(),
        is_unique: rows[0].is_true(1),
        is_primary: rows[0].is_true(2),
        condition: rows[0].get(3).map(str::to_owned),
    };
    Ok(rows.chunk_by(|one, next| one.text(0) == next.text(0)).map(index).collect())
}

/// The catalog does not say which column a view's column shows, but the plan does: its first
/// `Output: b.title` names an alias, and a line such as `Seq Scan on shop.book b` the table.
pub(super) async fn behind_view(
    session: &mut dyn Session,
    view: &str,
    column: &str,
) -> Result<Option<(String, String)>, Error> {
    let column = quoting::name(DIALECT, column);
    let view = quoting::dotted(DIALECT, view);
    let plan =
        session.read(format!("EXPLAIN (VERBOSE, COSTS OFF) SELECT {column} FROM {view}")).await?;
    let lines: Vec<String> = plan.iter().map(|row| row.text(0).trim().replace('"', "")).collect();
    let output = lines.iter().find_map(|line| line.strip_prefix("Output: "));
    let Some((Some(alias), column)) = output.map(quoting::split) else { return Ok(None) };
    let scanned = |line: &String| {
        let (_, after) = line.rsplit_once(" on ").filter(|(node, _)| node.contains("Scan"))?;
        let (table, own_alias) = after.split_once(' ').unwrap_or((after, quoting::split(after).1));
        (own_alias == alias).then(|| table.to_owned())
    };
    Ok(lines.iter().find_map(scanned).map(|table| (table, column.to_owned())))
}

/// Whether the planner can answer `condition` on `table` from an index, however small the table is.
pub(crate) async fn takes_index(
    session: &mut dyn Session,
    table: &str,
    condition: &str,
) -> Result<bool, Error> {
    let table = quoting::dotted(DIALECT, table);
    // The session takes the setting back after the statement.
    let sql = format!(
        "SET LOCAL enable_seqscan = off; EXPLAIN (COSTS OFF) SELECT 1 FROM {table} WHERE {condition}"
    );
    let plan = session.read(sql).await?;
    Ok(plan.iter().any(|line| line.text(0).contains("Index Cond:")))
}

/// The text search configurations that a generated column's expression names.
pub(crate) async fn vector_languages(
    session: &mut dyn Session,
    table: &str,
    column: &str,
) -> Result<Vec<String>, Error> {
    let table = quoting::literal(DIALECT, &quoting::dotted(DIALECT, table));
    let sql = format!(
        "SELECT (regexp_matches(pg_get_expr(adbin, adrelid), '''([^'']+)''::regconfig', 'g'))[1] \
         FROM pg_attrdef JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum \
         WHERE adrelid = to_regclass({table}) AND attname = {}",
        quoting::literal(DIALECT, column),
    );
    Ok(session.read(sql).await?.iter().map(|row| row.text(0).to_owned()).collect())
}
