use std::marker::PhantomData;

use smallvec::SmallVec;

use super::sets::FanOut;
use super::syntax::Syntax;
use super::{Alias, Bind, Statement};
use crate::Dialect;
use crate::schema::{Column, Kind, Table};
use crate::{Error, Scope, Value};

/// A statement that is being written. Its methods do not fail: `finish` reports the first fault.
pub(crate) struct Writer<'a> {
    pub(super) sql: String,
    pub(super) binds: Vec<Bind>,
    pub(crate) dialect: Dialect,
    pub(crate) syntax: &'static dyn Syntax,
    /// The character around a name.
    pub(super) quote: char,
    numbers_placeholders: bool,
    /// Whether the statement is an UPDATE or a DELETE, which must never act on a guess.
    pub(crate) changes_rows: bool,
    /// SQLite's columns of instants whose first value the statement has yet to look at.
    pub(super) sampled: Vec<&'static Column>,
    /// The placeholders in the user's own SQL, after which ours are numbered.
    bound_before: usize,
    pub(super) scope: Option<&'a Scope>,
    /// The tables whose scopes are being written, which a scope that leads back must not repeat.
    pub(super) open_scopes: SmallVec<[&'static Table; 2]>,
    aliases: u32,
    /// Whether SQL of the user's own has been written.
    pub(super) has_template: bool,
    /// Whether a model's own SELECT has been written.
    pub(super) has_own_select: bool,
    /// How many `EXISTS` have been written.
    pub(super) subqueries: u32,
    /// Where in `sql` the last of them to end stands.
    pub(super) last_exists: std::ops::Range<usize>,
    pub(super) fan_out: FanOut,
    /// How many subqueries are open here.
    pub(super) depth: u32,
    error: Option<Error>,
}

impl<'a> Writer<'a> {
    #[inline]
    pub(crate) fn new(dialect: Dialect, scope: Option<&'a Scope>) -> Self {
        let syntax = dialect.syntax();
        Self {
            syntax,
            quote: syntax.quote(),
            numbers_placeholders: syntax.numbers_placeholders(),
            changes_rows: false,
            sampled: Vec::new(),
            sql: String::with_capacity(1000),
            binds: Vec::with_capacity(16),
            dialect,
            bound_before: 0,
            scope,
            open_scopes: SmallVec::new(),
            aliases: 0,
            has_template: false,
            has_own_select: false,
            subqueries: 0,
            last_exists: 0..0,
            fan_out: FanOut::default(),
            depth: 0,
            error: None,
        }
    }

    pub(crate) fn after_binds(self, bound_before: usize) -> Self {
        Self { bound_before, ..self }
    }

    #[inline]
    pub(crate) fn finish(self) -> Result<Statement<'a>, Error> {
        match self.error {
            None => Ok(Statement { sql: self.sql, binds: self.binds, source: PhantomData }),
            Some(error) => Err(error),
        }
    }

    pub(crate) fn fail(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    pub(crate) fn invalid(&mut self, reason: String) {
        self.fail(Error::Invalid(reason));
    }

    #[inline]
    pub(crate) fn push(&mut self, sql: &str) {
        self.sql.push_str(sql);
    }

    /// A number of the program's own. Users' numbers are bound.
    #[inline]
    pub(crate) fn number(&mut self, number: i64) {
        if number < 0 {
            self.sql.push('-');
        }
        self.digits(number.unsigned_abs());
    }

    fn digits(&mut self, number: u64) {
        if number >= 10 {
            self.digits(number / 10);
        }
        self.sql.push(char::from(b'0' + (number % 10) as u8));
    }

    /// Whether anything that was written could read a table besides the first.
    #[cfg(feature = "_sqlx")]
    pub(crate) fn may_have_subqueries(&self) -> bool {
        self.aliases > 1 || self.has_template
    }

    pub(crate) fn new_alias(&mut self) -> Alias<'a> {
        self.aliases += 1;
        Alias::Numbered(self.aliases - 1)
    }

    #[inline]
    pub(super) fn bind(&mut self, bind: Bind) {
        self.binds.push(bind);
        if self.numbers_placeholders {
            self.push("$");
            self.digits((self.bound_before + self.binds.len()) as u64);
        } else {
            self.push("?");
        }
    }

    /// Binds a value in a type of its own, which for an instant depends on `kind`.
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

    /// Writes `items` with `separator` between them.
    pub(crate) fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.push(separator);
            }
            write(self, item);
        }
    }

    /// Writes conditions with `operator` between them. A long chain is written as a balanced
    /// tree, since a database limits how deep an expression may be.
    pub(super) fn chain<'i, T>(
        &mut self,
        items: &'i [T],
        operator: &str,
        write: &mut impl FnMut(&mut Self, &'i T),
    ) {
        if items.len() > self.syntax.longest_chain(self.depth) {
            self.balanced(items, operator, write);
        } else {
            self.separated(items, operator, write);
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
