//! Sorting, and the joins that it needs.

use super::exprs::Site;
use super::relations::Hop;
use super::syntax::Syntax;
use super::{Alias, Dialect, Writer};
use crate::Value;
use crate::schema::{Kind, Relation, Table};
use crate::tree::{Expr, Target};

/// The `LEFT JOIN`s of a statement, one for each relation that its columns cross.
pub(crate) struct Joins<'a> {
    root: Alias<'a>,
    hops: Vec<(&'a [&'static Relation], Hop<'a>)>,
}

impl<'a> Joins<'a> {
    #[inline(always)]
    pub(crate) fn new(root: Alias<'a>) -> Self {
        Self { root, hops: Vec::new() }
    }

    /// Where `expr` is read, after joining what it needs.
    #[inline(always)]
    pub(crate) fn site(&mut self, out: &mut Writer<'a>, expr: &'a Expr) -> Site<'a> {
        if expr.path.is_empty() || matches!(expr.target, Target::Count) {
            return Site::new(expr, self.root);
        }
        self.joined(out, expr)
    }

    fn joined(&mut self, out: &mut Writer<'a>, expr: &'a Expr) -> Site<'a> {
        let mut alias = self.root;
        for (index, relation) in expr.path.iter().enumerate() {
            let path = &expr.path[..=index];
            alias = match self.hops.iter().find(|(joined, _)| *joined == path) {
                Some((_, hop)) => hop.to,
                None => {
                    let hop = out.hop(alias, relation);
                    self.hops.push((path, hop));
                    hop.to
                }
            };
        }
        Site { rest: &[], ..Site::new(expr, alias) }
    }

    /// The longest start of `path` that is joined and crosses a to-many relation, and its table.
    pub(super) fn furthest_to_many(
        &self,
        path: &[&'static Relation],
    ) -> Option<(&'a [&'static Relation], Alias<'a>)> {
        let starts = self.hops.iter().filter(|(joined, _)| {
            path.starts_with(joined) && joined.iter().any(|relation| relation.is_to_many())
        });
        starts.max_by_key(|(joined, _)| joined.len()).map(|&(joined, hop)| (joined, hop.to))
    }

    /// A related row outside the scope is not joined, so it counts as absent.
    pub(crate) fn write(&self, out: &mut Writer<'a>) {
        for &(_, hop) in &self.hops {
            out.push(" LEFT JOIN ");
            out.hop_tables(hop);
            out.push(" ON ");
            out.hop_link(hop);
            out.scope_of(hop.relation.target(), hop.to, " AND ");
        }
    }
}

/// Which rows a statement reads, by the first sort key.
///
/// An index has its NULLs at one end, and we want them last in both directions. So a page reads
/// the rows that have a value, and then, if it is not full, those that have none.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "_sqlx"), expect(dead_code, reason = "only fetching splits a page"))]
pub(crate) enum Nulls {
    Among,
    Without,
    Only,
}

/// A sort key at its place in a statement.
#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub(super) site: Site<'a>,
    pub(super) descending: bool,
    pub(super) nullable: bool,
}

impl<'a> Placed<'a> {
    #[inline(always)]
    pub(crate) fn new(site: Site<'a>, descending: bool) -> Self {
        Self { site, descending, nullable: site.expr.is_nullable() }
    }
}

impl<'a> Writer<'a> {
    #[inline(always)]
    pub(crate) fn place_key(
        &mut self,
        joins: &mut Joins<'a>,
        expr: &'a Expr,
        descending: bool,
    ) -> Placed<'a> {
        if let (Target::Column(column), [], []) = (&expr.target, &*expr.path, &*expr.transforms)
            && column.kind().is_ordered()
        {
            let site = Site::of_column(expr, column, joins.root);
            return Placed { site, descending, nullable: column.is_nullable() };
        }
        self.place_any_key(joins, expr, descending)
    }

    fn place_any_key(
        &mut self,
        joins: &mut Joins<'a>,
        expr: &'a Expr,
        descending: bool,
    ) -> Placed<'a> {
        if expr.fans_out() {
            self.invalid(format!("cannot sort by `{expr}`, which has several values in a row"));
        }
        if matches!(expr.kind(), Kind::Opaque) || expr.kind().is_place() {
            self.invalid(format!("cannot sort by `{expr}`, whose values have no order"));
        }
        Placed::new(joins.site(self, expr), descending)
    }

    #[inline(always)]
    pub(crate) fn sort_value(&mut self, key: Placed<'a>) {
        if key.site.kind().is_text_choice() {
            let (before, after) = self.dialect.around_text();
            self.around(before, key.site, after);
        } else {
            self.expr(key.site);
        }
    }

    /// Narrows the statement to `nulls` and to the rows after the cursor, and sorts it.
    pub(crate) fn seek_and_sort(
        &mut self,
        table: &'static Table,
        mut has_where: bool,
        mut keys: &mut [Placed<'a>],
        nulls: Nulls,
        mut after: Option<&[Value]>,
    ) {
        let mut and = |out: &mut Self| {
            out.push(if std::mem::replace(&mut has_where, true) { " AND " } else { " WHERE " });
        };
        let mut first_sought = 0;
        if nulls != Nulls::Among {
            and(self);
            self.null_test(keys[0].site, nulls == Nulls::Only);
            keys[0].nullable = false;
        }
        if nulls == Nulls::Only {
            after = after.and_then(|values| values.strip_prefix(&[Value::Null]));
            // Only PostgreSQL needs the key that is NULL throughout to see that its index fits.
            if self.dialect == Dialect::Postgres { first_sought = 1 } else { keys = &mut keys[1..] }
        }
        if let Some(values) = after {
            and(self);
            self.seek(table, &keys[first_sought..], values);
        }
        self.order_by(keys);
    }

    /// With a bound `LIMIT`, SQLite and PostgreSQL plan a statement anew each time, which can double
    /// a page's time. So the usual sizes, alone or with the row that shows a next page, are in the
    /// text. They are few, and cannot flood the statement cache.
    #[inline]
    pub(crate) fn limit(&mut self, rows: Option<u64>) {
        match rows {
            Some(usual @ (1 | 10 | 11 | 20 | 21 | 25 | 26 | 50 | 51 | 100 | 101)) => {
                self.push(" LIMIT ");
                self.number(usual.cast_signed());
            }
            _ => self.row_count(" LIMIT ", rows),
        }
    }

    /// A bound `LIMIT` or `OFFSET`, if there is one.
    #[inline]
    pub(crate) fn row_count(&mut self, keyword: &str, rows: Option<u64>) {
        if let Some(rows) = rows {
            self.push(keyword);
            self.value(Value::Integer(rows.try_into().unwrap_or(i64::MAX)), Kind::Integer);
        }
    }

    pub(crate) fn order_by(&mut self, keys: &[Placed<'a>]) {
        if !keys.is_empty() {
            self.push(" ORDER BY ");
        }
        for (index, &key) in keys.iter().enumerate() {
            if index > 0 {
                self.push(", ");
            }
            let is_mysql = self.dialect == Dialect::MySql;
            if key.nullable && is_mysql && !key.descending {
                self.around("", key.site, " IS NULL, ");
            }
            self.sort_value(key);
            if key.descending {
                self.push(" DESC");
            }
            if key.nullable && !is_mysql {
                self.push(" NULLS LAST");
            }
        }
    }
}
