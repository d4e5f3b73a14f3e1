//! Paths that fan out again from rows which many ways lead to: `genres__books__genres__books`.
//!
//! Nested `EXISTS` would try every way, so the work would grow exponentially with the path. Such a
//! hop is written as a set of keys instead, which the database works out once.

use super::relations::{Names, names_of};
use super::{Alias, Writer};
use crate::schema::{Link, Relation};

/// The names under which a set of ways has the columns that they start from.
const ORIGINS: [&str; 6] =
    ["alo_from", "alo_from1", "alo_from2", "alo_from3", "alo_from4", "alo_from5"];

/// Some columns of one table.
type Columns<'a> = (Alias<'a>, Names);

/// How the subqueries that are open have reached their rows.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum FanOut {
    #[default]
    ToOne,
    ToMany,
    /// Several ways can lead to the same row.
    Merged,
}

impl FanOut {
    pub(super) fn after(self, path: &[&Relation]) -> Self {
        path.iter().fold(self, |fan_out, relation| match (fan_out, relation.link) {
            (_, Link::ManyToMany(_)) | (Self::ToMany, Link::BelongsTo) => Self::Merged,
            (Self::ToOne, Link::HasMany) => Self::ToMany,
            _ => fan_out,
        })
    }

    /// The position of the first relation that fans out from merged rows.
    pub(super) fn first_repeat(self, path: &[&Relation]) -> Option<usize> {
        (0..path.len()).find(|&at| path[at].is_to_many() && self.after(&path[..at]) == Self::Merged)
    }
}

impl<'a> Writer<'a> {
    pub(super) fn with_fan_out(&mut self, fan_out: FanOut, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.fan_out, fan_out);
        write(self);
        self.fan_out = outer;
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
        let target = path[path.len() - 1].target();
        self.rows_by_sets(from, path, &|out, last| out.count_rows(target, last));
    }

    /// `(SELECT …)` from the rows at the end of a path that needs a set. A row can come repeatedly.
    pub(super) fn rows_by_sets(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
        select: &dyn Fn(&mut Self, Alias<'a>),
    ) {
        let (table, origin) = self.ways(path, &|out, _, last| select(out, last));
        let near = names_of(path[0].source_columns().iter().copied());
        self.push(" AND ");
        self.equal_columns(table, &origin, from, &near);
        self.close_subquery();
    }

    /// Opens `(SELECT … WHERE …` over the ways along `path`. `select` gets the key that they start
    /// from, which is returned too, and the table that they end at. Before rows fan out again,
    /// the ways with the same two ends become one.
    fn ways(
        &mut self,
        path: &[&'static Relation],
        select: &dyn Fn(&mut Self, &Columns<'a>, Alias<'a>),
    ) -> Columns<'a> {
        let mut start = 0;
        let mut fan_out = FanOut::ToOne;
        while let Some(repeat) = fan_out.first_repeat(&path[start..]) {
            start += repeat;
            fan_out = FanOut::ToMany;
        }
        let earlier = Alias::Given("alo_ways");
        let (hops, last) = self.hops(earlier, &path[start..]);
        let origin = match start {
            0 => (hops[0].first, hops[0].far()),
            _ => (earlier, ORIGINS[..path[0].source_columns().len()].into()),
        };
        self.depth += 1;
        self.push("(SELECT ");
        select(self, &origin, last);
        self.push(" FROM ");
        if start == 0 {
            self.hop_tables(hops[0]);
            self.join_hops(&hops[1..]);
        } else {
            self.ways(&path[..start], &|out, (table, origin), last| {
                out.push("DISTINCT ");
                for (column, name) in origin.iter().zip(ORIGINS) {
                    out.column(*table, column);
                    out.push(" AS ");
                    out.push(name);
                    out.push(", ");
                }
                out.column_list(last, &hops[0].near());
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
        let far = hop.far();
        self.semi_join("(", |out| {
            out.depth += 1;
            // With no NULL on either side, the result is never NULL, as that of `EXISTS`.
            for column in relation.source_columns().iter().filter(|column| column.is_nullable()) {
                out.column(from, column.sql_name());
                out.push(" IS NOT NULL AND ");
            }
            out.row_of(from, &hop.near());
            out.push(" IN (SELECT * FROM (SELECT DISTINCT ");
            out.column_list(hop.first, &far);
            out.push(" FROM ");
            out.hop_tables(hop);
            out.push(" WHERE ");
            out.separated(&far, " AND ", |out, name| {
                out.column(hop.first, name);
                out.push(" IS NOT NULL");
            });
            out.scope_of(relation.target(), hop.to, " AND ");
            out.with_fan_out(FanOut::ToOne.after(&[relation]), |out| more(out, hop.to));
            out.push(") alo_keys)");
            out.close_subquery();
        });
    }
}
