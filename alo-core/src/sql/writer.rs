use std::fmt::Write;

use smallvec::SmallVec;

use super::sets::Spread;
use super::syntax::Syntax;
use super::{Bind, Dialect, Statement, mysql, postgres, sqlite};
use crate::schema::{Kind, Table};
use crate::{Error, Scope, Value};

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

/// A statement that is being written. Its methods do not fail: `finish` reports the first fault.
pub(crate) struct Writer<'a> {
    pub(super) sql: String,
    binds: Vec<(usize, Bind<'a>)>,
    pub(crate) dialect: Dialect,
    pub(super) syntax: &'static dyn Syntax,
    quote: char,
    /// Off where sqlx's `QueryBuilder` numbers the placeholders.
    writes_placeholders: bool,
    pub(super) scope: Option<&'a Scope>,
    /// The tables whose scopes are being written, which a scope that leads back must not repeat.
    pub(super) open_scopes: SmallVec<[&'static Table; 2]>,
    aliases: u32,
    /// How many `EXISTS` have been written.
    pub(super) subqueries: u32,
    /// Where in `sql` the last of them to end stands.
    pub(super) last_exists: std::ops::Range<usize>,
    pub(super) spread: Spread,
    /// How many subqueries are open here.
    pub(super) depth: u32,
    error: Option<Error>,
}

impl<'a> Writer<'a> {
    #[inline]
    pub(crate) fn new(dialect: Dialect, scope: Option<&'a Scope>) -> Self {
        let syntax: &'static dyn Syntax = match dialect {
            Dialect::Sqlite => &sqlite::Sqlite,
            Dialect::Postgres => &postgres::Postgres,
            Dialect::MySql => &mysql::MySql,
        };
        Self {
            sql: String::with_capacity(1000),
            binds: Vec::with_capacity(16),
            dialect,
            syntax,
            quote: syntax.quote(),
            writes_placeholders: true,
            scope,
            open_scopes: SmallVec::new(),
            aliases: 0,
            subqueries: 0,
            last_exists: 0..0,
            spread: Spread::default(),
            depth: 0,
            error: None,
        }
    }

    #[cfg(feature = "_sqlx")]
    pub(crate) fn without_placeholders(self) -> Self {
        Self { writes_placeholders: false, ..self }
    }

    #[inline]
    pub(crate) fn finish(self) -> Result<Statement<'a>, Error> {
        match self.error {
            None => Ok(Statement { sql: self.sql, binds: self.binds }),
            Some(error) => Err(error),
        }
    }

    #[cold]
    pub(crate) fn fail(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    #[cold]
    pub(crate) fn invalid(&mut self, reason: String) {
        self.fail(Error::Invalid(reason));
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, sql: &str) {
        self.sql.push_str(sql);
    }

    /// A number of the program's own. Users' numbers are bound.
    #[inline]
    pub(crate) fn number(&mut self, number: i64) {
        let digit = |value: i64| char::from(b'0' + value as u8);
        match number {
            0..10 => self.sql.push(digit(number)),
            10..100 => self.sql.extend([digit(number / 10), digit(number % 10)]),
            _ => drop(write!(self.sql, "{number}")),
        }
    }

    /// A name from a model. The derive has refused those with a quote in them.
    #[inline]
    pub(crate) fn name(&mut self, name: &'static str) {
        self.sql.push(self.quote);
        self.sql.push_str(name);
        self.sql.push(self.quote);
    }

    /// A name that may have dots between its parts, and quotes in them.
    pub(crate) fn dotted_name(&mut self, name: &str) {
        let quote = self.quote;
        self.sql.push(quote);
        if name.bytes().any(|byte| byte == b'.' || char::from(byte) == quote) {
            for character in name.chars() {
                match character {
                    '.' => self.sql.extend([quote, '.', quote]),
                    _ if character == quote => self.sql.extend([quote, quote]),
                    _ => self.sql.push(character),
                }
            }
        } else {
            self.sql.push_str(name);
        }
        self.sql.push(quote);
    }

    #[inline]
    pub(crate) fn new_alias(&mut self) -> Alias<'a> {
        self.aliases += 1;
        Alias::Numbered(self.aliases - 1)
    }

    #[inline]
    fn alias(&mut self, alias: Alias<'_>) {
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
    #[inline]
    pub(crate) fn qualifier(&mut self, alias: Alias<'_>) {
        if !matches!(alias, Alias::Unnamed) {
            self.alias(alias);
            self.push(".");
        }
    }

    /// `alo0."title"`
    #[inline]
    pub(crate) fn column(&mut self, alias: Alias<'_>, name: &'static str) {
        self.qualifier(alias);
        self.name(name);
    }

    #[inline]
    pub(super) fn bind(&mut self, bind: Bind<'a>) {
        self.binds.push((self.sql.len(), bind));
        if !self.writes_placeholders {
            return;
        }
        if self.dialect == Dialect::Postgres {
            self.push("$");
            self.number(self.binds.len() as i64);
        } else {
            self.push("?");
        }
    }

    /// Binds a value to compare with a column of this kind.
    #[inline]
    pub(crate) fn value(&mut self, value: Value, kind: Kind) {
        self.syntax.value(self, value, kind);
    }

    /// The text that `write` gives, which is kept out of the statement. It must bind nothing.
    pub(super) fn aside(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let start = self.sql.len();
        write(self);
        self.sql.split_off(start)
    }

    /// Writes `items` with `operator` between them.
    ///
    /// SQLite refuses an expression that is 1,000 deep, counts a chain as deep as it is long, and
    /// counts it again in each subquery around it. So long chains are written as balanced trees.
    #[inline]
    pub(super) fn chain<'i, T>(
        &mut self,
        items: &'i [T],
        operator: &str,
        write: &mut impl FnMut(&mut Self, &'i T),
    ) {
        let longest = if self.dialect == Dialect::Sqlite && self.depth > 0 { 2 } else { 16 };
        if items.len() > longest {
            return self.balanced(items, operator, write);
        }
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.push(operator);
            }
            write(self, item);
        }
    }

    fn balanced<'i, T>(
        &mut self,
        items: &'i [T],
        operator: &str,
        write: &mut impl FnMut(&mut Self, &'i T),
    ) {
        let (left, right) = items.split_at(items.len() / 2);
        self.push("(");
        self.chain(left, operator, write);
        self.push(")");
        self.push(operator);
        self.push("(");
        self.chain(right, operator, write);
        self.push(")");
    }

    /// `TRUE` and `FALSE` can be column names in SQLite.
    pub(super) fn constant(&mut self, truth: bool) {
        self.push(if truth { "1 = 1" } else { "1 = 0" });
    }
}
