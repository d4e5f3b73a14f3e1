//! Full text: what is declared, how a user's text is read, and each engine's spelling of it.

mod ddl;
pub(crate) mod mysql;
pub(crate) mod postgres;
pub(crate) mod sqlite;
mod words;

use words::Term;
pub(crate) use words::{Alternative, read};

/// Text columns that are searched together by the database's full-text engine.
///
/// A model declares one with `#[alo(fulltext(…))]`. For your own SQL, make a constant:
///
/// ```
/// use alo_core::{Dialect, schema::FullText};
///
/// const TEXT: &FullText = &FullText::new("text", &["b.title"]).with_language("english");
///
/// let found = TEXT.field().search("dune -messiah");
/// assert_eq!(
///     found.clause().statement(Dialect::MySql)?.sql(),
///     "MATCH (`b`.`title`) AGAINST (? IN BOOLEAN MODE)",
/// );
/// # Ok::<(), alo_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FullText {
    name: &'static str,
    columns: &'static [&'static str],
    language: &'static str,
    vector: Option<&'static str>,
    fts5: Option<&'static str>,
    rowid: &'static str,
    has_prefix: bool,
}

impl FullText {
    /// `name` stands for it in parameters and JSON. A column is `"title"`, or `"b.title"` with its
    /// table's alias.
    ///
    /// # Panics
    ///
    /// If there is no column. In a constant, that is a compile error.
    pub const fn new(name: &'static str, columns: &'static [&'static str]) -> Self {
        assert!(!columns.is_empty(), "a full text needs at least one column");
        Self {
            name,
            columns,
            language: "simple",
            vector: None,
            fts5: None,
            rowid: "rowid",
            has_prefix: false,
        }
    }

    /// PostgreSQL's text search configuration, such as `english`. The default is `simple`.
    ///
    /// # Panics
    ///
    /// If it has anything but ASCII letters, digits, `_` and `.`, since it stands in the SQL text.
    #[must_use]
    pub const fn with_language(mut self, language: &'static str) -> Self {
        let mut rest = language.as_bytes();
        while let [byte, after @ ..] = rest {
            let is_plain = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
            assert!(is_plain, "a language is the name of a configuration, such as `english`");
            rest = after;
        }
        self.language = language;
        self
    }

    /// The `tsvector` column on PostgreSQL. Without one, the vector is an expression.
    #[must_use]
    pub const fn with_vector(mut self, column: &'static str) -> Self {
        self.vector = Some(column);
        self
    }

    /// The FTS5 table, which SQLite needs.
    #[must_use]
    pub const fn with_fts5(mut self, table: &'static str) -> Self {
        self.fts5 = Some(table);
        self
    }

    /// The integer column whose values are the FTS5 table's rowids. The default is `rowid`.
    #[must_use]
    pub const fn with_rowid(mut self, column: &'static str) -> Self {
        self.rowid = column;
        self
    }

    /// Takes the last word of a search as the start of a word, for search as you type.
    #[must_use]
    pub const fn with_prefix(mut self) -> Self {
        self.has_prefix = true;
        self
    }

    /// The name that lookups use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The names of its columns in the database.
    pub fn columns(&self) -> &'static [&'static str] {
        self.columns
    }

    /// PostgreSQL's text search configuration.
    pub fn language(&self) -> &'static str {
        self.language
    }

    /// The `tsvector` column on PostgreSQL, if there is one.
    pub fn vector(&self) -> Option<&'static str> {
        self.vector
    }

    /// The FTS5 table on SQLite.
    pub fn fts5(&self) -> Option<&'static str> {
        self.fts5
    }

    /// The column whose values are the FTS5 table's rowids.
    pub fn rowid(&self) -> &'static str {
        self.rowid
    }

    /// Whether the last word of a search is the start of a word.
    pub fn has_prefix(&self) -> bool {
        self.has_prefix
    }
}

/// A name without the table or the schema before it.
fn last_part(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, last)| last)
}
