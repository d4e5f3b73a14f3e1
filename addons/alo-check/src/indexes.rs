//! Which index a lookup needs, whether a table has it, and the statement that makes it.

use alo_core::Dialect;
use alo_core::schema::Kind;
use alo_core::tree::Op;

use crate::catalog::{DbColumn, DbTable, Index, IndexKey, SqlType};
use crate::quoting;

/// PostgreSQL cuts a longer name, and MySQL refuses one.
const LONGEST_NAME: usize = 63;

/// The characters of a long text that MySQL is to index, which fit its smallest limit on a key.
const PREFIX_LENGTH: usize = 191;

/// How rows are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// By a value in each column.
    Equal,
    /// Between two values of the first column.
    Range,
    /// In the order of the columns.
    Sorted,
    /// By the start of a text.
    Prefix,
    /// By a whole text, in any letter case.
    FoldedEqual,
    /// By the start of a text, in any letter case.
    FoldedPrefix,
    /// By any part of a text.
    Substring,
    /// By a place, in a PostGIS column.
    Spatial,
    /// By an item of a list or a part of a JSON document, on PostgreSQL.
    Members,
}

impl Access {
    /// What an operator needs, unless no index of this database can serve it.
    pub(crate) fn of(dialect: Dialect, op: Op, kind: Kind) -> Option<Self> {
        match op {
            Op::Custom(_) | Op::DistanceGte => None,
            Op::HasKey | Op::JsonContains => {
                (dialect == Dialect::Postgres).then_some(Self::Members)
            }
            _ if kind == Kind::Opaque => None,
            _ if kind == Kind::Point => Some(Self::Range),
            _ if kind.is_place() => Some(Self::Spatial),
            Op::StartsWith => Some(Self::Prefix),
            Op::IExact => Some(Self::FoldedEqual),
            Op::IStartsWith => Some(Self::FoldedPrefix),
            _ if op.is_pattern() => (dialect == Dialect::Postgres).then_some(Self::Substring),
            // A date stands for a range of instants.
            Op::Exact | Op::In if !kind.is_datetime() => Some(Self::Equal),
            _ => Some(Self::Range),
        }
    }

    pub(crate) fn is_pattern(self) -> bool {
        matches!(self, Self::Prefix | Self::FoldedEqual | Self::FoldedPrefix | Self::Substring)
    }
}

/// An index that a table should have.
#[derive(Debug)]
pub(crate) struct Wanted<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) table: &'a DbTable,
    pub(crate) access: Access,
    /// At least one, each with whether it descends.
    pub(crate) columns: Vec<(&'a DbColumn, bool)>,
    /// Columns that every request gives one value, such as a tenant's. They may come first in it.
    pub(crate) fixed: &'a [&'a str],
    /// Whether PostgreSQL sorts text by its bytes, so that an ordinary index serves `LIKE`.
    pub(crate) sorts_by_bytes: bool,
}

impl Wanted<'_> {
    pub(crate) fn exists(&self) -> bool {
        self.table.indexes.iter().any(|index| index.has_every_value() && self.is_served_by(index))
    }

    fn is_served_by(&self, index: &Index) -> bool {
        let is_fixed = |key: &&IndexKey| self.fixed.iter().any(|name| self.is_on(key, name));
        let skippable = index.keys.iter().take_while(is_fixed).count();
        match index.method.as_str() {
            "btree" => (0..=skippable).any(|skipped| self.starts(&index.keys[skipped..])),
            // In the other methods the order of the keys does not count.
            method => index.keys.iter().any(|key| self.is_served_by_other(method, key)),
        }
    }

    /// Whether a B-tree with these keys serves. An index on the first of several columns does
    /// most of the work, so that is enough.
    fn starts(&self, keys: &[IndexKey]) -> bool {
        let Some(key) = keys.first() else { return false };
        let column = self.columns[0].0;
        let is_on_column = self.is_on(key, &column.name);
        let is_plain = key.other_collation.is_none();
        let collation = key.other_collation.as_deref().or(column.collation.as_deref());
        let has_pattern_class = key.operator_class.ends_with("_pattern_ops");
        let takes_like = has_pattern_class || (self.sorts_by_bytes && is_plain);
        match (self.access, self.dialect) {
            (Access::Equal, _) => {
                is_plain && self.columns.iter().any(|(own, _)| self.is_on(key, &own.name))
            }
            (Access::Range, _) => is_on_column && is_plain && !has_pattern_class,
            (Access::Sorted, _) => is_on_column && is_plain && !has_pattern_class && !key.is_prefix,
            (Access::Substring | Access::Spatial | Access::Members, _) => false,
            (Access::Prefix, Dialect::Postgres) => self.is_on_text(key) && takes_like,
            (Access::FoldedEqual, Dialect::Postgres) => self.is_on_lower(key),
            (Access::FoldedPrefix, Dialect::Postgres) => self.is_on_lower(key) && takes_like,
            (Access::Prefix, Dialect::Sqlite) => {
                is_on_column && matches!(collation, None | Some("BINARY"))
            }
            (_, Dialect::Sqlite) => {
                (is_on_column && collation == Some("NOCASE")) || self.is_on_lower(key)
            }
            _ => is_on_column,
        }
    }

    fn is_served_by_other(&self, method: &str, key: &IndexKey) -> bool {
        let is_on_column = self.is_on(key, &self.columns[0].0.name);
        match self.access {
            Access::Spatial => is_on_column && matches!(method, "gist" | "spgist" | "brin"),
            Access::Equal => is_on_column && matches!(method, "hash" | "brin"),
            Access::Range => is_on_column && method == "brin",
            Access::Members => is_on_column && method == "gin",
            Access::Sorted => false,
            _ => self.is_on_text(key) && key.operator_class.ends_with("_trgm_ops"),
        }
    }

    fn is_on(&self, key: &IndexKey, name: &str) -> bool {
        key.column.as_ref().is_some_and(|own| self.table.same_name(own, name))
    }

    /// Whether the key is the column as `text`, which is what alo matches patterns with.
    fn is_on_text(&self, key: &IndexKey) -> bool {
        let column = self.columns[0].0;
        match &key.column {
            Some(own) => *own == column.name && is_plain_text(column),
            None => bare(&key.expression) == bare(&column.name),
        }
    }

    fn is_on_lower(&self, key: &IndexKey) -> bool {
        key.column.is_none()
            && bare(&key.expression) == format!("lower{}", bare(&self.columns[0].0.name))
    }

    pub(crate) fn statement(&self) -> String {
        let dialect = self.dialect;
        let keys: Vec<String> =
            self.columns.iter().map(|&(column, descends)| self.key(column, descends)).collect();
        let keys = keys.join(", ");
        let create = quoting::create_index(dialect, &self.name(), &self.table.name);
        match self.access {
            Access::Substring => {
                format!("CREATE EXTENSION IF NOT EXISTS pg_trgm; {create} USING gin ({keys});")
            }
            Access::Members => format!("{create} USING gin ({keys});"),
            Access::Spatial => format!("{create} USING gist ({keys});"),
            _ => format!("{create} ({keys});"),
        }
    }

    fn key(&self, column: &DbColumn, descends: bool) -> String {
        let name = quoting::name(self.dialect, &column.name);
        let text = if is_plain_text(column) { name.clone() } else { format!("({name}::text)") };
        match (self.access, self.dialect) {
            (Access::Prefix, Dialect::Postgres) => format!("{text} text_pattern_ops"),
            (Access::FoldedEqual | Access::FoldedPrefix, Dialect::Postgres) => {
                format!("lower({text}) text_pattern_ops")
            }
            (Access::Substring, _) => format!("{text} gin_trgm_ops"),
            (Access::Prefix, Dialect::Sqlite) if column.collation.is_some() => {
                format!("{name} COLLATE BINARY")
            }
            (Access::FoldedEqual | Access::FoldedPrefix, Dialect::Sqlite)
                if column.collation.is_none() =>
            {
                format!("{name} COLLATE NOCASE")
            }
            (_, Dialect::MySql) if is_long(column) => format!("{name}({PREFIX_LENGTH})"),
            _ if descends => format!("{name} DESC"),
            _ => name,
        }
    }

    /// Whether there is an index that could serve. MySQL cannot sort by a part of a long text.
    pub(crate) fn is_possible(&self) -> bool {
        if self.access == Access::Members {
            let column = self.columns[0].0;
            return column.base_type == "jsonb" || column.item_type().is_some();
        }
        let has_long_text = self.dialect == Dialect::MySql
            && self.columns.iter().any(|(column, _)| is_long(column));
        !(self.access == Access::Sorted && has_long_text)
    }

    fn name(&self) -> String {
        let suffix = match (self.access, self.dialect) {
            (Access::Substring, _) => "_trigram_idx",
            (Access::Members, _) => "_gin_idx",
            (_, Dialect::MySql) => "_idx",
            (Access::Prefix, Dialect::Sqlite) if self.columns[0].0.collation.is_none() => "_idx",
            (Access::Prefix, _) => "_prefix_idx",
            (Access::FoldedEqual | Access::FoldedPrefix, _) => "_folded_idx",
            _ => "_idx",
        };
        free_name(self.table, self.columns.iter().map(|(column, _)| &*column.name), suffix)
    }
}

/// A name for an index of `table`, which none of its indexes has.
pub(crate) fn free_name<'a>(
    table: &DbTable,
    words: impl Iterator<Item = &'a str>,
    suffix: &str,
) -> String {
    let mut name = quoting::split(&table.name).1.to_owned();
    words.for_each(|word| name.extend(["_", word]));
    name.truncate(name.floor_char_boundary(LONGEST_NAME - suffix.len() - 1));
    name.push_str(suffix);
    // An index of that name may be there, and not serve.
    while table.indexes.iter().any(|index| index.name == name) {
        name.push('2');
    }
    name
}

/// Whether PostgreSQL takes the column as `text` without converting it.
fn is_plain_text(column: &DbColumn) -> bool {
    column.sql_type == SqlType::Text
        && !matches!(column.base_type.as_str(), "bpchar" | "citext" | "name")
}

/// Whether MySQL can index only the start of the column's values.
fn is_long(column: &DbColumn) -> bool {
    const LONGEST_KEY: u32 = 768;
    let (name, rest) = column.declared.split_once('(').unwrap_or((&column.declared, ""));
    let length = rest.trim_end_matches(')').parse::<u32>().unwrap_or_default();
    name.ends_with("text") || name.ends_with("blob") || length > LONGEST_KEY
}

/// An index's expression without casts, quotes and parentheses, which the catalogs spell in many ways.
pub(crate) fn bare(expression: &str) -> String {
    expression.to_lowercase().replace("::text", "").replace(['(', ')', '"', '`', '[', ']', ' '], "")
}
