use std::fmt::Write;

use smallvec::SmallVec;

use super::sets::Spread;
use super::syntax::Syntax;
use super::{Alias, Bind, Dialect, Statement};
use crate::in_place::push_in_place;
use crate::schema::{Kind, Table};
use crate::{Error, Scope, Value};

/// A statement that is being written. Its methods do not fail: `finish` reports the first fault.
pub(crate) struct Writer<'a> {
    pub(super) sql: String,
    pub(super) binds: Vec<Bind<'a>>,
    pub(crate) dialect: Dialect,
    /// The placeholders in the user's own SQL, after which ours are numbered.
    bound_before: usize,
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
    #[inline(always)]
    pub(crate) fn new(dialect: Dialect, scope: Option<&'a Scope>) -> Self {
        Self {
            sql: String::with_capacity(1000),
            binds: Vec::with_capacity(16),
            dialect,
            bound_before: 0,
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
    #[inline]
    pub(crate) fn after_binds(self, bound_before: usize) -> Self {
        Self { bound_before, ..self }
    }

    #[inline(always)]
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
    #[inline(always)]
    pub(crate) fn number(&mut self, number: i64) {
        match number {
            0..10 => self.sql.push(char::from(b'0' + number as u8)),
            _ => self.long_number(number),
        }
    }

    fn long_number(&mut self, number: i64) {
        match number {
            10..100 => [number / 10, number % 10].into_iter().for_each(|digit| self.number(digit)),
            _ => drop(write!(self.sql, "{number}")),
        }
    }

    #[inline]
    pub(crate) fn new_alias(&mut self) -> Alias<'a> {
        self.aliases += 1;
        Alias::Numbered(self.aliases - 1)
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, bind: Bind<'a>) {
        self.placeholder();
        push_in_place(&mut self.binds, bind);
    }

    /// The placeholder of the next bind.
    #[inline(never)]
    pub(super) fn placeholder(&mut self) {
        if self.dialect == Dialect::Postgres {
            self.push("$");
            self.number((self.bound_before + self.binds.len() + 1) as i64);
        } else {
            self.push("?");
        }
    }

    /// Binds a value to compare with a column of this kind.
    #[inline(always)]
    pub(crate) fn value(&mut self, value: Value, kind: Kind) {
        self.dialect.value(self, value, kind);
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
    #[inline(always)]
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

    #[inline(never)]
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
