//! Paths that fan out again from rows which many ways lead to: `genres__books__genres__books`.
//!
//! Nested `EXISTS` would try every way, so the work would grow exponentially with the path. Such a
//! hop is written as a set of keys instead, which the database works out once.

use super::{Alias, Writer};
use crate::schema::{Link, Relation};

/// A column, by its table and its name.
type Key<'a> = (Alias<'a>, &'static str);

/// How the subqueries that are open have reached their rows.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Spread {
    #[default]
    ToOne,
    ToMany,
    /// Several ways can lead to the same row.
    Merged,
}

impl Spread {
    #[inline]
    pub(super) fn after(self, path: &[&Relation]) -> Self {
        path.iter().fold(self, |spread, relation| match (spread, relation.link) {
            (_, Link::ManyToMany { .. }) | (Self::ToMany, Link::BelongsTo { .. }) => Self::Merged,
            (Self::ToOne, Link::HasMany { .. }) => Self::ToMany,
            _ => spread,
        })
    }

    /// The position of the first relation that fans out from merged rows.
    #[inline]
    pub(super) fn first_repeat(self, path: &[&Relation]) -> Option<usize> {
        (0..path.len()).find(|&at| path[at].is_to_many() && self.after(&path[..at]) == Self::Merged)
    }
}

impl<'a> Writer<'a> {
    #[inline]
    pub(super) fn with_spread(&mut self, spread: Spread, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.spread, spread);
        write(self);
        self.spread = outer;
    }

    /// [`exists`](Self::exists), where the relation at `repeat` is the first to need a set.
    pub(super) fn exists_by_sets(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
        repeat: usize,
        more: &mut dyn FnMut(&mut Self, Alias<'a>),
    ) {
        let (now, later) = path.split_at(repeat.max(1));
        let mut go_on = |out: &mut Self, alias| {
            if later.is_empty() {
                return more(out, alias);
            }
            out.push(" AND ");
            out.exists(alias, later, &mut *more);
        };
        match repeat {
            0 => self.among_keys(from, now[0], &mut go_on),
            _ => self.exists_for_each_row(from, now, go_on),
        }
    }

    /// The number of rows at the end of a path that needs a set.
    pub(super) fn count_by_sets(&mut self, from: Alias<'a>, path: &[&'static Relation]) {
        let (table, origin) = self.ways(path, &|out, _, (table, key)| {
            out.push("COUNT(DISTINCT ");
            out.column(table, key);
            out.push(")");
        });
        let (_, near) = self.hop(from, path[0]).keys();
        self.push(" AND ");
        self.column(table, origin);
        self.push(" = ");
        self.column(from, near);
        self.close_subquery();
    }

    /// Opens `(SELECT … WHERE …` over the ways along `path`. `select` gets the key that they start
    /// from, which is returned too, and the primary key that they end at. Before rows fan out
    /// again, the ways with the same two ends become one.
    fn ways(
        &mut self,
        path: &[&'static Relation],
        select: &dyn Fn(&mut Self, Key<'a>, Key<'a>),
    ) -> Key<'a> {
        let (mut start, mut spread) = (0, Spread::ToOne);
        while let Some(repeat) = spread.first_repeat(&path[start..]) {
            (start, spread) = (start + repeat, Spread::ToMany);
        }
        let earlier = Alias::Given("alo_ways");
        let (hops, last) = self.hops(earlier, &path[start..]);
        let origin =
            if start == 0 { (hops[0].first, hops[0].keys().0) } else { (earlier, "alo_from") };
        self.depth += 1;
        self.push("(SELECT ");
        select(self, origin, (last, path[path.len() - 1].target().primary_key().sql_name()));
        self.push(" FROM ");
        if start == 0 {
            self.hop_tables(hops[0]);
            self.join_hops(&hops[1..]);
        } else {
            self.ways(&path[..start], &|out, origin, end| {
                out.push("DISTINCT ");
                out.column(origin.0, origin.1);
                out.push(" AS alo_from, ");
                out.column(end.0, end.1);
            });
            self.close_subquery();
            self.push(" alo_ways");
            self.join_hops(&hops);
        }
        self.push(" WHERE ");
        self.constant(true);
        for hop in hops {
            self.scope_of(hop.relation.target(), hop.to, " AND ");
        }
        origin
    }

    /// The inner `DISTINCT` keeps planners from merging the set into the query around it.
    fn among_keys(
        &mut self,
        from: Alias<'a>,
        relation: &'static Relation,
        more: &mut dyn FnMut(&mut Self, Alias<'a>),
    ) {
        let hop = self.hop(from, relation);
        let (far, near) = hop.keys();
        self.semi_join("(", |out| {
            out.depth += 1;
            out.column(from, near);
            out.push(" IN (SELECT * FROM (SELECT DISTINCT ");
            out.column(hop.first, far);
            out.push(" FROM ");
            out.hop_tables(hop);
            out.push(" WHERE ");
            out.column(hop.first, far);
            out.push(" IS NOT NULL");
            out.scope_of(relation.target(), hop.to, " AND ");
            out.with_spread(Spread::ToOne.after(&[relation]), |out| more(out, hop.to));
            out.push(") alo_keys)");
            out.close_subquery();
        });
    }
}
