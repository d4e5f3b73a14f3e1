//! Subqueries along relations, and the scopes that hold in them.

use smallvec::SmallVec;

use super::sets::Spread;
use super::{Alias, Writer};
use crate::Error;
use crate::schema::{Link, Relation, Table};
use crate::tree::Node;

/// MariaDB's planner tries the orders of all the subqueries that it can turn into joins, which
/// takes minutes for a few dozen. `IS TRUE` keeps the later ones out of that search.
const MOST_SEMI_JOINS: u32 = 6;

/// One relation in a statement.
#[derive(Clone, Copy)]
pub(super) struct Hop<'a> {
    pub(super) relation: &'static Relation,
    pub(super) from: Alias<'a>,
    /// The join table, or else the same as `to`.
    pub(super) first: Alias<'a>,
    pub(super) to: Alias<'a>,
}

type Hops<'a> = SmallVec<[Hop<'a>; 2]>;

impl Hop<'_> {
    /// The column in `first` and the column in `from` that are equal.
    #[inline]
    pub(super) fn keys(&self) -> (&'static str, &'static str) {
        let key_of = |table: &Table| table.primary_key().sql_name();
        match self.relation.link {
            Link::BelongsTo { key } => (key_of(self.relation.target()), key().sql_name()),
            Link::HasOne { key } | Link::HasMany { key } => {
                (key().sql_name(), key_of(self.relation.source()))
            }
            Link::ManyToMany { from, .. } => (from, key_of(self.relation.source())),
        }
    }
}

impl<'a> Writer<'a> {
    #[inline]
    pub(super) fn hop(&mut self, from: Alias<'a>, relation: &'static Relation) -> Hop<'a> {
        let first = self.new_alias();
        let through = matches!(relation.link, Link::ManyToMany { .. });
        Hop { relation, from, first, to: if through { self.new_alias() } else { first } }
    }

    /// A hop for each relation, and the table where they end.
    #[inline]
    pub(super) fn hops(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
    ) -> (Hops<'a>, Alias<'a>) {
        let (mut hops, mut last) = (Hops::new(), from);
        for relation in path {
            let hop = self.hop(last, relation);
            last = hop.to;
            hops.push(hop);
        }
        (hops, last)
    }

    #[inline]
    pub(super) fn join_hops(&mut self, hops: &[Hop<'a>]) {
        for &hop in hops {
            self.push(" JOIN ");
            self.hop_tables(hop);
            self.push(" ON ");
            self.hop_link(hop);
        }
    }

    /// The hop's table, after its join table if it has one.
    pub(super) fn hop_tables(&mut self, hop: Hop<'a>) {
        let target = hop.relation.target();
        let Link::ManyToMany { through, to, .. } = hop.relation.link else {
            return self.model_table(target, hop.to);
        };
        self.push("(");
        self.table(through, hop.first);
        self.push(" JOIN ");
        self.model_table(target, hop.to);
        self.push(" ON ");
        self.column(hop.to, target.primary_key().sql_name());
        self.push(" = ");
        self.column(hop.first, to);
        self.push(")");
    }

    /// The condition that ties the hop to the table before it.
    pub(super) fn hop_link(&mut self, hop: Hop<'a>) {
        let (far, near) = hop.keys();
        self.column(hop.first, far);
        self.push(" = ");
        self.column(hop.from, near);
    }

    /// Opens `(SELECT … FROM … WHERE …` over the rows in scope at the end of `path`, and gives
    /// their alias. More conditions may follow, and then `close_subquery`.
    pub(super) fn subquery(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
        select: impl FnOnce(&mut Self, Alias<'a>),
    ) -> Alias<'a> {
        let (hops, last) = self.hops(from, path);
        self.depth += 1;
        self.push("(SELECT ");
        select(self, last);
        let Some((&first, later)) = hops.split_first() else {
            self.invalid("a condition on related rows has an empty path".to_owned());
            return from;
        };
        self.push(" FROM ");
        self.hop_tables(first);
        self.join_hops(later);
        self.push(" WHERE ");
        self.hop_link(first);
        for hop in hops {
            self.scope_of(hop.relation.target(), hop.to, " AND ");
        }
        last
    }

    #[inline]
    pub(super) fn close_subquery(&mut self) {
        self.depth -= 1;
        self.push(")");
    }

    /// Whether there are rows at the end of `path`, which is never NULL. `more` adds ` AND …`,
    /// and may name no table but theirs.
    pub(super) fn exists(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
        mut more: impl FnMut(&mut Self, Alias<'a>),
    ) {
        match self.spread.first_repeat(path) {
            None => self.exists_for_each_row(from, path, more),
            Some(at) => self.exists_by_sets(from, path, at, &mut more),
        }
    }

    /// `EXISTS (…)`, in which `more` may name the tables around it too.
    pub(super) fn exists_for_each_row(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
        more: impl FnOnce(&mut Self, Alias<'a>),
    ) {
        // Each table counts towards the planner's search.
        self.subqueries += path.len().saturating_sub(1) as u32;
        self.semi_join("EXISTS ", |out| {
            let alias = out.subquery(from, path, |out, _| out.push("1"));
            out.with_spread(out.spread.after(path), |out| more(out, alias));
            out.close_subquery();
        });
    }

    pub(super) fn semi_join(&mut self, opening: &str, subquery: impl FnOnce(&mut Self)) {
        self.subqueries += 1;
        let is_late = self.subqueries > MOST_SEMI_JOINS;
        let start = self.sql.len();
        self.push(opening);
        subquery(self);
        if is_late {
            self.push(" IS TRUE");
        }
        self.last_exists = start..self.sql.len();
    }

    pub(super) fn count(&mut self, from: Alias<'a>, path: &[&'static Relation]) {
        if Spread::ToOne.first_repeat(path).is_some() {
            return self.count_by_sets(from, path);
        }
        self.subquery(from, path, |out, alias| match path {
            // Several ways can lead to one row.
            [_, .., last] => {
                out.push("COUNT(DISTINCT ");
                out.column(alias, last.target().primary_key().sql_name());
                out.push(")");
            }
            _ => out.push("COUNT(*)"),
        });
        self.close_subquery();
    }

    /// The condition that the scope puts on `table`, if there is one.
    #[inline]
    pub(super) fn restriction(&mut self, table: &'static Table) -> Option<&'a Node> {
        match self.scope.and_then(|scope| scope.node_for(table)) {
            Some(node) if node.is_everything() || self.open_scopes.contains(&table) => None,
            Some(node) => Some(node),
            None => {
                if table.is_scoped() {
                    self.fail(Error::MissingScope(table.model()));
                }
                None
            }
        }
    }

    /// Writes `before` and the scope's condition on `table`, and says whether there was one.
    #[inline]
    pub(crate) fn scope_of(
        &mut self,
        table: &'static Table,
        alias: Alias<'a>,
        before: &str,
    ) -> bool {
        let Some(node) = self.restriction(table) else { return false };
        self.push(before);
        self.open_scopes.push(table);
        self.node(node, alias);
        self.open_scopes.pop();
        true
    }
}
