//! Names of tables and columns.

use super::Writer;
use crate::schema::Table;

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

impl Writer<'_> {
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
            Alias::Table(table) => self.dotted_name(table.sql_name()),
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

    /// The columns of a model, each under the name that `FromRow` reads.
    pub(crate) fn model_columns(&mut self, table: &Table, alias: Alias<'_>) {
        let fetched =
            table.columns().iter().filter_map(|column| Some((column, column.fetched_as?)));
        self.separated(fetched, ", ", |out, (column, name)| {
            out.column(alias, column.sql_name());
            if name != column.sql_name() {
                out.push(" AS ");
                out.name(name);
            }
        });
    }
}
