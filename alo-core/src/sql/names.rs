//! Names of tables and columns. A model's are quoted once, and then only copied.

use std::sync::OnceLock;

use super::{Dialect, Writer};
use crate::schema::{Column, Table};

/// What a table is called in a statement.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Alias<'a> {
    /// The user's own SQL has one table, or names it in the lookup.
    Unnamed,
    /// A model's table under its own name.
    Table(&'static Table),
    /// The user's alias.
    Given(&'a str),
    /// Ours: `alo0`, `alo1`, …
    Numbered(u32),
}

const ROOT: Alias<'static> = Alias::Numbered(0);

/// A piece of SQL that depends on nothing but its quotes: PostgreSQL's, or the others'.
#[derive(Debug)]
pub(crate) struct Quoted([OnceLock<Box<str>>; 2]);

impl Quoted {
    pub(crate) const fn new() -> Self {
        Self([const { OnceLock::new() }; 2])
    }

    #[inline(always)]
    fn get(&self, dialect: Dialect, write: impl FnOnce(&mut Writer<'_>)) -> &str {
        self.0[usize::from(dialect == Dialect::Postgres)].get_or_init(|| {
            let mut out = Writer::new(dialect, None);
            write(&mut out);
            out.sql.as_str().into()
        })
    }
}

impl Dialect {
    /// The character around a name. SQLite would read a misspelt name in double quotes as a string.
    #[inline]
    fn quote(self) -> char {
        if self == Self::Postgres { '"' } else { '`' }
    }
}

impl Writer<'_> {
    /// A name from a model. The derive has refused those with a quote in them.
    pub(crate) fn name(&mut self, name: &'static str) {
        let quote = self.dialect.quote();
        self.sql.push(quote);
        self.push(name);
        self.sql.push(quote);
    }

    /// A name that may have dots between its parts, and quotes in them.
    pub(crate) fn dotted_name(&mut self, name: &str) {
        let quote = self.dialect.quote();
        self.sql.push(quote);
        let mut start = 0;
        for (at, byte) in name.bytes().enumerate() {
            if byte == b'.' || char::from(byte) == quote {
                self.push(&name[start..at]);
                self.sql.push(quote);
                self.push(if byte == b'.' { "." } else { "" });
                self.sql.push(quote);
                start = at + 1;
            }
        }
        self.push(&name[start..]);
        self.sql.push(quote);
    }

    #[inline]
    fn alias(&mut self, alias: Alias<'_>) {
        match alias {
            Alias::Numbered(number) => {
                self.push("alo");
                self.number(number.into());
            }
            Alias::Table(table) => {
                self.push(table.quoted.get(self.dialect, |out| out.dotted_name(table.sql_name())));
            }
            Alias::Given(name) => self.dotted_name(name),
            Alias::Unnamed => {}
        }
    }

    /// `"book_genre" alo0`, for a table without a model.
    pub(super) fn table(&mut self, name: &'static str, alias: Alias<'_>) {
        self.dotted_name(name);
        self.push(" ");
        self.alias(alias);
    }

    /// `"book" alo0`
    #[inline]
    pub(crate) fn model_table(&mut self, table: &'static Table, alias: Alias<'_>) {
        self.alias(Alias::Table(table));
        self.push(" ");
        self.alias(alias);
    }

    /// `alo0.`, or nothing for a table without a name.
    pub(crate) fn qualifier(&mut self, alias: Alias<'_>) {
        if !matches!(alias, Alias::Unnamed) {
            self.alias(alias);
            self.push(".");
        }
    }

    /// `alo0."title"`
    pub(crate) fn column(&mut self, alias: Alias<'_>, name: &'static str) {
        self.qualifier(alias);
        self.name(name);
    }

    /// [`column`](Self::column), for a model.
    pub(super) fn model_column(&mut self, alias: Alias<'_>, column: &Column) {
        let (dialect, name) = (self.dialect, column.sql_name());
        match alias {
            Alias::Numbered(0) => {
                self.push(column.at_root.get(dialect, |out| out.column(ROOT, name)))
            }
            Alias::Table(table)
                if table.columns().as_ptr_range().contains(&std::ptr::from_ref(column)) =>
            {
                self.push(column.in_table.get(dialect, |out| out.column(alias, name)));
            }
            _ => self.column(alias, name),
        }
    }

    /// `SELECT` and the columns of the statement's first table, each under its field's name.
    #[inline]
    pub(crate) fn select_model(&mut self, table: &Table) {
        self.push(table.selected.get(self.dialect, |out| {
            let mut separator = "SELECT ";
            for column in table.columns() {
                let Some(name) = column.fetched_as else { continue };
                out.push(std::mem::replace(&mut separator, ", "));
                out.column(ROOT, column.sql_name());
                if name != column.sql_name() {
                    out.push(" AS ");
                    out.name(name);
                }
            }
        }));
    }
}
