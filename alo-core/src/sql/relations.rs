//! Subqueries along relations, and the scopes that hold in them.

use smallvec::SmallVec;

use super::sets::FanOut;
use super::{Alias, Piece, Writer};
use crate::schema::{Column, Relation, Table};
use crate::tree::Node;
use crate::{Dialect, Error};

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

/// The names in the database of some columns of one table.
pub(super) type Names = SmallVec<[&'static str; 2]>;

pub(super) fn names_of(columns: impl IntoIterator<Item = &'static Column>) -> Names {
    columns.into_iter().map(Column::sql_name).collect()
}

impl Hop<'_> {
    /// The columns in `from` that join the hop.
    pub(super) fn near(&self) -> Names {
        names_of(self.relation.source_columns().iter().copied())
    }

    /// The columns in `first` that equal those.
    pub(super) fn far(&self) -> Names {
        match self.relation.through() {
            Some(table) => table.from().into(),
            None => names_of(self.relation.target_columns().iter().copied()),
        }
    }
}

impl<'a> Writer<'a> {
    pub(super) fn hop(&mut self, from: Alias<'a>, relation: &'static Relation) -> Hop<'a> {
        let first = self.new_alias();
        let through = relation.through().is_some();
        Hop { relation, from, first, to: if through { self.new_alias() } else { first } }
    }

    /// A hop for each relation, and the table where they end.
    pub(super) fn hops(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
    ) -> (Hops<'a>, Alias<'a>) {
        let mut hops = Hops::new();
        let mut last = from;
        for relation in path {
            let hop = self.hop(last, relation);
            last = hop.to;
            hops.push(hop);
        }
        (hops, last)
    }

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
        let Some(through) = hop.relation.through() else { return self.model_table(target, hop.to) };
        self.push("(");
        self.table(through.sql_name(), hop.first);
        self.push(" JOIN ");
        self.model_table(target, hop.to);
        self.push(" ON ");
        let key = names_of(hop.relation.target_columns().iter().copied());
        self.equal_columns(hop.to, &key, hop.first, through.to());
        self.push(")");
    }

    /// The condition that ties the hop to the table before it.
    pub(super) fn hop_link(&mut self, hop: Hop<'a>) {
        self.equal_columns(hop.first, &hop.far(), hop.from, &hop.near());
    }

    /// `a.x = b.x AND a.y = b.y`
    pub(crate) fn equal_columns(
        &mut self,
        left: Alias<'a>,
        left_names: &[&'static str],
        right: Alias<'a>,
        right_names: &[&'static str],
    ) {
        self.separated(left_names.iter().zip(right_names), " AND ", |out, (first, second)| {
            out.column(left, first);
            out.push(" = ");
            out.column(right, second);
        });
    }

    /// `a.x, a.y`
    pub(crate) fn column_list(&mut self, alias: Alias<'a>, names: &[&'static str]) {
        self.separated(names, ", ", |out, name| out.column(alias, name));
    }

    /// `a.x`, or `(a.x, a.y)`, as the left side of `IN`.
    pub(crate) fn row_of(&mut self, alias: Alias<'a>, names: &[&'static str]) {
        self.push(if names.len() > 1 { "(" } else { "" });
        self.column_list(alias, names);
        self.push(if names.len() > 1 { ")" } else { "" });
    }

    /// The number of different values that `columns` have together.
    pub(crate) fn count_distinct(&mut self, columns: &[impl Fn(&mut Self)]) {
        self.push("COUNT(DISTINCT ");
        match columns {
            [only] => only(self),
            _ => {
                let pieces: Vec<Piece<'_, 'a>> = columns.iter().map(|column| column as _).collect();
                self.syntax.key_as_one_value(self, &pieces);
            }
        }
        self.push(")");
    }

    /// The number of different rows of `table`.
    pub(super) fn count_rows(&mut self, table: &'static Table, alias: Alias<'a>) {
        let column = |name| move |out: &mut Self| out.column(alias, name);
        let columns: Vec<_> = names_of(table.key_columns()).into_iter().map(column).collect();
        self.count_distinct(&columns);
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
        match self.fan_out.first_repeat(path) {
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
            out.with_fan_out(out.fan_out.after(path), |out| more(out, alias));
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
            self.push(self.syntax.never_a_join());
        } else {
            self.keep_apart_from_own_select();
        }
        self.last_exists = start..self.sql.len();
    }

    /// Follows a subquery. Where MariaDB turns one into a join beside a grouped SELECT, it loses
    /// some rows and repeats others.
    pub(crate) fn keep_apart_from_own_select(&mut self) {
        if self.has_own_select && self.dialect == Dialect::MySql {
            self.push(" /*M! IS TRUE */");
        }
    }

    pub(super) fn count(&mut self, from: Alias<'a>, path: &[&'static Relation]) {
        if FanOut::ToOne.first_repeat(path).is_some() {
            return self.count_by_sets(from, path);
        }
        self.subquery(from, path, |out, alias| match path {
            // Several ways can lead to one row.
            [_, .., last] => out.count_rows(last.target(), alias),
            _ => out.push("COUNT(*)"),
        });
        self.close_subquery();
    }

    /// The condition that the scope puts on `table`, if there is one.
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
