//! What the database says of its own tables. Each database's catalog is read in a file of its own.

mod mysql;
mod postgres;
mod sqlite;
mod types;

use alo_core::{Dialect, Error};

pub(crate) use postgres::{takes_index, vector_languages};
pub(crate) use sqlite::has_trigger_on;
pub(crate) use types::{Affinity, SqlType};

use crate::quoting;
use crate::session::Session;

/// The settings that hold for all tables.
#[derive(Debug)]
pub(crate) struct Server {
    /// The encoding of the database; on MySQL, the default for its new tables.
    pub(crate) encoding: String,
    /// The encoding in which the connection sends text.
    pub(crate) connection_encoding: String,
    /// Whether PostgreSQL's session reads a `timestamp` as UTC. The others are taken to.
    pub(crate) is_in_utc: bool,
    /// Whether PostgreSQL's default collation is `C`.
    pub(crate) sorts_by_bytes: bool,
}

/// Whether this is one of the three databases' names for UTF-8.
pub(crate) fn is_utf8(encoding: &str) -> bool {
    encoding.to_lowercase().replace('-', "").starts_with("utf8")
}

/// A table or a view.
#[derive(Debug)]
pub(crate) struct DbTable {
    /// Its name, after its schema where a statement needs that.
    pub(crate) name: String,
    pub(crate) kind: TableKind,
    pub(crate) columns: Vec<DbColumn>,
    pub(crate) indexes: Vec<Index>,
    /// Whether the letter case of its columns' names counts.
    pub(crate) names_have_case: bool,
    /// The SELECT in parentheses that it stands for, if the database has no such table.
    pub(crate) select: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableKind {
    /// A table or a materialised view, which can have indexes.
    Stored,
    View,
    /// A foreign or virtual table, whose indexes and constraints cannot be seen.
    Foreign,
}

#[derive(Clone, Debug)]
pub(crate) struct DbColumn {
    pub(crate) name: String,
    /// Its type as the database prints it.
    pub(crate) declared: String,
    /// On PostgreSQL, the catalog's name for its type, or for the type under its domain.
    pub(crate) base_type: String,
    pub(crate) sql_type: SqlType,
    pub(crate) allows_null: bool,
    /// Whether every table has it, as with SQLite's `rowid` and PostgreSQL's `ctid`.
    pub(crate) is_built_in: bool,
    /// On SQLite and MySQL, its collation.
    pub(crate) collation: Option<String>,
}

#[derive(Debug)]
pub(crate) struct Index {
    pub(crate) name: String,
    pub(crate) keys: Vec<IndexKey>,
    /// `btree`, or the database's name for another method, in lower case.
    pub(crate) method: String,
    pub(crate) is_unique: bool,
    pub(crate) is_primary: bool,
    /// The WHERE of a partial index.
    pub(crate) condition: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct IndexKey {
    /// The column, unless the key is computed.
    pub(crate) column: Option<String>,
    /// The SQL of a computed key.
    pub(crate) expression: String,
    /// Its collation, where that is not the column's own.
    pub(crate) other_collation: Option<String>,
    /// PostgreSQL's operator class, such as `text_pattern_ops`.
    pub(crate) operator_class: String,
    /// Whether it holds only the start of each value, which cannot give an order.
    pub(crate) is_prefix: bool,
}

impl DbTable {
    /// What stands for it after FROM, with this alias.
    pub(crate) fn under(&self, dialect: Dialect, alias: &str) -> String {
        let source = self.select.clone().unwrap_or_else(|| quoting::dotted(dialect, &self.name));
        format!("{source} {alias}")
    }

    pub(crate) fn column(&self, name: &str) -> Option<&DbColumn> {
        self.columns.iter().find(|column| self.same_name(&column.name, name))
    }

    /// The names of its columns, without those that the database gives every table.
    pub(crate) fn declared_names(&self) -> Vec<&str> {
        let declared = self.columns.iter().filter(|column| !column.is_built_in);
        declared.map(|column| column.name.as_str()).collect()
    }

    pub(crate) fn same_name(&self, one: &str, other: &str) -> bool {
        one == other || (!self.names_have_case && one.to_lowercase() == other.to_lowercase())
    }

    /// The columns of the primary key, or none.
    pub(crate) fn primary_key(&self) -> Vec<&str> {
        let primary = self.indexes.iter().filter(|index| index.is_primary);
        primary.flat_map(|index| &index.keys).filter_map(|key| key.column.as_deref()).collect()
    }

    /// Whether a constraint keeps two rows from having the same values in these columns.
    pub(crate) fn promises_unique(&self, columns: &[&str]) -> bool {
        let is_given = |key: &IndexKey| {
            let mut given = columns.iter();
            key.column.as_ref().is_some_and(|own| given.any(|column| self.same_name(own, column)))
        };
        let mut unique = self.indexes.iter().filter(|index| index.is_unique);
        unique.any(|index| index.has_every_value() && index.keys.iter().all(is_given))
    }
}

impl DbColumn {
    /// The catalog's name for the type of its items, if it is an array on PostgreSQL.
    pub(crate) fn item_type(&self) -> Option<&str> {
        self.base_type.strip_prefix('_')
    }

    /// Whether `=` on it takes `a` for `A`.
    pub(crate) fn ignores_case(&self) -> bool {
        let collation = self.collation.as_deref().unwrap_or_default();
        self.base_type == "citext" || collation == "NOCASE" || collation.ends_with("_ci")
    }

    /// A column of a SELECT that is no table's, with what sqlx calls its type.
    pub(crate) fn computed(dialect: Dialect, name: &str, type_name: &str) -> Self {
        // sqlx cannot tell MySQL's binary collations from bytes, or an enum from other types.
        let sql_type = match SqlType::named(dialect, type_name) {
            SqlType::Other | SqlType::Json | SqlType::Bytes => SqlType::Unknown,
            known => known,
        };
        let declared = type_name.to_lowercase();
        Self {
            name: name.to_owned(),
            declared,
            base_type: String::new(),
            sql_type,
            allows_null: true,
            is_built_in: false,
            collation: None,
        }
    }
}

impl Index {
    /// Whether it leaves out no row that has a value in its first column.
    pub(crate) fn has_every_value(&self) -> bool {
        let Some(condition) = &self.condition else { return true };
        let condition = condition.to_lowercase().replace(['(', ')', '"', '`'], "");
        let first = self.keys.first().and_then(|key| key.column.as_deref()).unwrap_or_default();
        condition.trim() == format!("{} is not null", first.to_lowercase())
    }
}

pub(crate) async fn server(session: &mut dyn Session) -> Result<Server, Error> {
    let sql = match session.dialect() {
        Dialect::Sqlite => sqlite::SERVER,
        Dialect::Postgres => postgres::SERVER,
        _ => mysql::SERVER,
    };
    let row = session.read(sql.to_owned()).await?.pop().ok_or(sqlx::Error::RowNotFound)?;
    Ok(Server {
        encoding: row.text(0).to_owned(),
        connection_encoding: row.text(1).to_owned(),
        is_in_utc: row.is_true(2),
        sorts_by_bytes: row.is_true(3),
    })
}

/// The table or view that a statement would find under this name.
pub(crate) async fn table(session: &mut dyn Session, name: &str) -> Result<Option<DbTable>, Error> {
    match session.dialect() {
        Dialect::Sqlite => sqlite::table(session, name).await,
        Dialect::Postgres => postgres::table(session, name).await,
        _ => mysql::table(session, name).await,
    }
}

/// The name of each table and view, after its schema where a statement needs that.
pub(crate) async fn table_names(session: &mut dyn Session) -> Result<Vec<String>, Error> {
    let sql = match session.dialect() {
        Dialect::Sqlite => sqlite::TABLE_NAMES,
        Dialect::Postgres => postgres::TABLE_NAMES,
        _ => mysql::TABLE_NAMES,
    };
    let rows = session.read(sql.to_owned()).await?;
    Ok(rows.iter().map(|row| row.text(0).to_owned()).collect())
}

/// The table and column that a view's column shows unchanged, if there is one.
pub(crate) async fn behind_view(
    session: &mut dyn Session,
    view: &str,
    column: &str,
) -> Result<Option<(String, String)>, Error> {
    match session.dialect() {
        Dialect::Sqlite => sqlite::behind_view(session, view, column).await,
        Dialect::Postgres => postgres::behind_view(session, view, column).await,
        _ => mysql::behind_view(session, view, column).await,
    }
}
