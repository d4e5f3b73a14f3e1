//! ORDER BY and LIMIT.

use super::exprs::Site;
use super::sqlite::guesses::unless_first_is_a_number;
use super::{Alias, Joins, Writer};
use crate::Value;
use crate::schema::{Kind, Table};
use crate::tree::{Expr, Target};

/// Which rows a statement reads, by the first sort key.
///
/// An index has its NULLs at one end, and we want them in the same place in both directions. So a
/// page reads the rows that have a value and those that have none apart, until it is full.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nulls {
    Among,
    Without,
    Only,
}

/// Which way a key sorts.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Direction {
    pub(crate) descending: bool,
    pub(crate) nulls_first: bool,
    /// The program has said that a column of its own SQL holds no NULL.
    pub(crate) never_null: bool,
}

impl Direction {
    /// The direction in which the same rows come from the other end.
    pub(crate) fn reversed(self) -> Self {
        Self { descending: !self.descending, nulls_first: !self.nulls_first, ..self }
    }
}

impl From<bool> for Direction {
    fn from(descending: bool) -> Self {
        Self { descending, ..Self::default() }
    }
}

/// A sort key at its place in a statement.
#[derive(Clone, Copy)]
pub(crate) struct OrderTerm<'a> {
    pub(super) site: Site<'a>,
    pub(super) descending: bool,
    pub(super) nullable: bool,
    pub(super) nulls_first: bool,
    /// The column holds text, and its order is that of a number. On SQLite that is a decimal in a
    /// text column, and on MySQL the position in an `ENUM` or a `SET`. Only the rows show it.
    pub(crate) as_number: bool,
}

impl<'a> OrderTerm<'a> {
    pub(crate) fn new(site: Site<'a>, direction: impl Into<Direction>) -> Self {
        let Direction { descending, nulls_first, never_null } = direction.into();
        let nullable = !never_null && site.expr.is_nullable();
        Self { site, descending, nullable, nulls_first, as_number: false }
    }
}

impl<'a> Writer<'a> {
    /// Joins what `expr` needs, and refuses it if rows cannot be sorted by it.
    pub(crate) fn order_term(
        &mut self,
        joins: &mut Joins<'a>,
        expr: &'a Expr,
        direction: Direction,
    ) -> OrderTerm<'a> {
        if expr.path.is_empty() && expr.kind().is_ordered() {
            return OrderTerm::new(Site::new(expr, joins.root), direction);
        }
        self.refuse_unsortable(expr);
        OrderTerm::new(joins.site(self, expr), direction)
    }

    /// A sort key for the user's own SQL. Nothing can be joined there, so relations are subqueries.
    pub(crate) fn own_order_term(
        &mut self,
        alias: Alias<'a>,
        expr: &'a Expr,
        direction: Direction,
    ) -> OrderTerm<'a> {
        self.refuse_unsortable(expr);
        // The statement cannot be sent again, so it takes the order that is always right.
        OrderTerm { as_number: true, ..OrderTerm::new(Site::new(expr, alias), direction) }
    }

    fn refuse_unsortable(&mut self, expr: &Expr) {
        if expr.fans_out() {
            self.invalid(format!("cannot sort by `{expr}`, which has several values in a row"));
        }
        // Only the database knows the type of a column of the user's own SQL.
        let is_named = matches!(expr.target, Target::Named(..));
        if (expr.kind() == Kind::Opaque && !is_named) || expr.kind().is_place() {
            self.invalid(format!("cannot sort by `{expr}`, whose values have no order"));
        }
    }

    /// Writes columns of the table at `alias` as they are stored, with commas between them.
    pub(crate) fn expr_list(&mut self, columns: &'a [Expr], alias: Alias<'a>) {
        self.separated(columns, ", ", |out, column| out.expr(Site::new(column, alias)));
    }

    /// Writes ` WHERE ` or ` AND `.
    fn and_where(&mut self, has_where: &mut bool) {
        self.push(if std::mem::replace(has_where, true) { " AND " } else { " WHERE " });
    }

    /// Fails the statement where it turns out that a key would have to sort as a number.
    pub(crate) fn refuse_wrong_order(&mut self, has_where: &mut bool, terms: &[OrderTerm<'a>]) {
        for term in terms.iter().filter(|term| !term.as_number) {
            let before = if *has_where { " AND " } else { " WHERE " };
            *has_where |= self.syntax.refuse_wrong_order(self, before, term.site);
        }
    }

    /// Narrows the statement to `nulls` and to the rows after the cursor, and sorts it.
    pub(crate) fn seek_and_sort(
        &mut self,
        table: &'static Table,
        mut has_where: bool,
        mut terms: &mut [OrderTerm<'a>],
        nulls: Nulls,
        mut after: Option<&[Value]>,
    ) {
        let mut first_sought = 0;
        if nulls != Nulls::Among {
            self.and_where(&mut has_where);
            self.null_test(terms[0].site, nulls == Nulls::Only);
            terms[0].nullable = false;
        }
        if nulls == Nulls::Without {
            // Where NULLs come first, all these rows follow a cursor that stands among them.
            after = after.filter(|values| values[0] != Value::Null);
        }
        if nulls == Nulls::Only {
            after = after.and_then(|values| values.strip_prefix(&[Value::Null]));
            if self.syntax.sorts_by_null_key() { first_sought = 1 } else { terms = &mut terms[1..] }
        }
        if let Some(values) = after {
            self.and_where(&mut has_where);
            self.seek(table, &terms[first_sought..], values);
        }
        self.order_by(terms);
    }

    /// Ends a SELECT with its `LIMIT` and `OFFSET`, as far as it needs them.
    pub(crate) fn limit_and_offset(&mut self, limit: Option<u64>, offset: u64) {
        let sampled = std::mem::take(&mut self.sampled);
        let has_offset = offset > 0 || !sampled.is_empty();
        if let Some(limit) = limit.or(has_offset.then_some(u64::MAX)) {
            self.push(" LIMIT ");
            self.row_count(limit);
        }
        if !has_offset {
            return;
        }
        self.push(" OFFSET ");
        let skipped = |out: &mut Self| out.bound_count(offset);
        if sampled.is_empty() {
            skipped(self);
        } else {
            unless_first_is_a_number(self, &sampled, &skipped);
        }
    }

    /// With a bound `LIMIT`, SQLite and PostgreSQL plan a statement anew each time, which can double
    /// a page's time. So the usual sizes, alone or with the row that shows a next page, are in the
    /// text. They are few, and cannot flood the statement cache.
    fn row_count(&mut self, rows: u64) {
        match rows {
            1 | 10 | 11 | 20 | 21 | 25 | 26 | 50 | 51 | 100 | 101 => {
                self.number(rows.cast_signed())
            }
            u64::MAX => self.number(i64::MAX),
            _ => self.bound_count(rows),
        }
    }

    fn bound_count(&mut self, rows: u64) {
        self.value(Value::Integer(rows.try_into().unwrap_or(i64::MAX)), Kind::Integer);
    }

    pub(crate) fn order_by(&mut self, terms: &[OrderTerm<'a>]) {
        if !terms.is_empty() {
            self.push(" ORDER BY ");
        }
        self.separated(terms, ", ", |out, &term| {
            let key = |out: &mut Self| out.syntax.sorted(out, term);
            if term.nullable && term.nulls_first {
                out.syntax.order_nulls_first(out, &key, term.descending);
            } else {
                out.syntax.order(out, &key, term.descending, term.nullable);
            }
        });
    }
}
