//! The joins that sort keys and report columns need. A filter never joins.

use super::exprs::Site;
use super::lists::JoinedLists;
use super::relations::Hop;
use super::{Alias, Writer};
use crate::schema::Relation;
use crate::tree::Expr;

/// The `LEFT JOIN`s of a statement, one for each relation that its columns cross.
pub(crate) struct Joins<'a> {
    pub(super) root: Alias<'a>,
    hops: Vec<(&'a [&'static Relation], Hop<'a>)>,
    pub(super) lists: JoinedLists<'a>,
}

impl<'a> Joins<'a> {
    #[inline]
    pub(crate) fn new(root: Alias<'a>) -> Self {
        Self { root, hops: Vec::new(), lists: JoinedLists::default() }
    }

    /// Where `expr` is read, after joining what it needs.
    pub(crate) fn site(&mut self, out: &mut Writer<'a>, expr: &'a Expr) -> Site<'a> {
        if expr.path.is_empty() || expr.target.is_summary() {
            return self.lists.site(out, Site::new(expr, self.root));
        }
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
        self.lists.site(out, Site { rest: &[], ..Site::new(expr, alias) })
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
        self.lists.write(out);
    }
}
