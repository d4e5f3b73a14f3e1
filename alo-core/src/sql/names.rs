//! Names of tables and columns.

use super::Writer;
use crate::quoted::Quoted;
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

/// The first table of a statement of ours.
const ROOT: Alias<'static> = Alias::Numbered(0);

impl Writer<'_> {
    /// Writes what `write` wrote the first time.
    fn quoted(&mut self, kept: &Quoted, write: impl FnOnce(&mut Writer<'_>)) {
        let dialect = self.dialect;
        self.push(kept.get(self.quote, || {
            let mut out = Writer::new(dialect, None);
            write(&mut out);
            out.sql.as_str().to_owned()
        }));
    }

    /// A name from a model. The derive has refused those with a quote in them.
    pub(crate) fn name(&mut self, name: &'static str) {
        self.sql.push(self.quote);
        self.push(name);
        self.sql.push(self.quote);
    }

    /// A name that may have dots between its parts, and quotes in them.
    pub(crate) fn dotted_name(&mut self, name: &str) {
        self.sql.push(self.quote);
        for character in name.chars() {
            match character {
                '.' => self.sql.extend([self.quote, '.', self.quote]),
                quote if quote == self.quote => self.sql.extend([quote, quote]),
                other => self.sql.push(other),
            }
        }
        self.sql.push(self.quote);
    }

    pub(crate) fn alias(&mut self, alias: Alias<'_>) {
        match alias {
            Alias::Numbered(number) => {
                self.push("alo");
                self.number(number.into());
            }
            Alias::Table(table) => {
                self.quoted(&table.quoted, |out| out.dotted_name(table.sql_name()))
            }
            Alias::Given(name) => self.dotted_name(name),
            Alias::Unnamed => {}
        }
    }

    /// `"book" alo0`
    pub(crate) fn table(&mut self, name: &'static str, alias: Alias<'_>) {
        self.dotted_name(name);
        self.push(" ");
        self.alias(alias);
    }

    /// [`table`](Self::table), for a model.
    pub(crate) fn model_table(&mut self, table: &'static Table, alias: Alias<'_>) {
        match table.select {
            Some(select) => self.own_select(table, select),
            None => self.alias(Alias::Table(table)),
        }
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
    #[inline]
    pub(super) fn model_column(&mut self, alias: Alias<'_>, column: &Column) {
        if let Some(formula) = column.formula {
            return self.formula(alias, column, formula);
        }
        let write = |out: &mut Writer<'_>| out.column(alias, column.sql_name());
        match alias {
            Alias::Numbered(0) => self.quoted(&column.at_root, write),
            Alias::Table(table) if table == column.table() => self.quoted(&column.in_table, write),
            _ => write(self),
        }
    }

    /// The columns of the statement's first table, each under the name that `FromRow` reads.
    pub(crate) fn model_columns(&mut self, table: &Table) {
        let write = |out: &mut Writer<'_>| {
            let columns = table.columns().iter();
            let fetched = columns.filter_map(|column| Some((column, column.fetched_as?)));
            out.separated(fetched, ", ", |out, (column, name)| {
                out.model_column(ROOT, column);
                if name != column.sql_name() || column.is_computed() {
                    out.push(" AS ");
                    out.name(name);
                }
            });
        };
        // A formula can differ between two databases that have the same quotes.
        if table.has_computed_columns { write(self) } else { self.quoted(&table.selected, write) }
    }
}
