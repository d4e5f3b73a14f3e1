//! Expressions as the columns of a result, and conditions on the related rows that those join.

use super::conditions::{Nodes, Position, flatten};
use super::exprs::Site;
use super::{Alias, Joins, Writer};
use crate::schema::{Kind, Table};
use crate::tree::Node;

impl<'a> Writer<'a> {
    /// An expression as a column of a list.
    pub(crate) fn selected(&mut self, site: Site<'a>) {
        self.syntax.selected(self, site);
    }

    /// An expression in a form in which equal values are equal, however they are spelt.
    pub(crate) fn grouped(&mut self, site: Site<'a>) {
        match site.kind() {
            Kind::Bool if self.syntax.keeps_booleans_as_numbers() => {
                self.around("(", site, " <> 0)");
            }
            Kind::Uuid if self.syntax.is_uuid_text(site) => {
                self.around("lower(replace(", site, ", '-', ''))");
            }
            _ => self.syntax.grouped(self, site),
        }
    }

    /// The WHERE of a statement that joins to-many relations. A test that follows one of them
    /// starts from the joined row.
    pub(crate) fn joined_conditions(
        &mut self,
        table: &'static Table,
        root: Alias<'a>,
        joins: &Joins<'a>,
        node: &'a Node,
    ) {
        let mut flat = Nodes::new();
        flatten(std::slice::from_ref(node), &mut flat);
        let mut groups: Vec<(&[_], Alias<'a>, Nodes<'a>)> = Vec::new();
        for &node in &flat {
            let joined = match node {
                Node::Test(test) if test.expr.is_in_one_row() => {
                    joins.furthest_to_many(&test.expr.path)
                }
                _ => None,
            };
            let (path, alias) = joined.unwrap_or((&[], root));
            match groups.iter_mut().find(|(own, ..)| *own == path) {
                Some((.., group)) => group.push(node),
                None => groups.push((path, alias, Nodes::from_slice(&[node]))),
            }
        }
        let mut is_open = self.scope_of(table, root, " WHERE ");
        for (path, alias, group) in groups {
            self.push(if std::mem::replace(&mut is_open, true) { " AND " } else { " WHERE " });
            let start = Position::at(root);
            self.side_by_side(&group, path.iter().fold(start, |at, _| at.after_hop(alias, None)));
        }
        joins.lists.keep_asked_items(self, &flat, root);
    }
}
