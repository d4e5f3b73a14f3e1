//! Writes the SELECT of a query, whatever its model.

use smallvec::SmallVec;

use super::{Cursor, Paging, Scope, SortKey};
use crate::schema::Table;
use crate::sql::{Alias, Joins, Nulls, Placed, Writer};
use crate::tree::{Expr, Node, Target};
use crate::{Dialect, Error, Statement, Value};

#[derive(Clone)]
pub(crate) struct Select {
    pub(crate) table: &'static Table,
    pub(crate) node: Node,
    pub(crate) scope: Scope,
    pub(crate) order: SmallVec<[SortKey; 1]>,
    pub(crate) paging: Option<Paging>,
}

/// What a statement asks for.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "_sqlx"), expect(dead_code, reason = "only fetching needs the others"))]
pub(crate) enum Shape {
    Rows,
    FirstRow,
    /// At most so many rows, each followed by the sort keys that are not among its columns.
    Page(Nulls, u64),
    Count,
    Exists,
}

impl Select {
    #[inline]
    pub(crate) fn new(table: &'static Table, node: Node) -> Self {
        Self { table, node, scope: Scope::new(), order: SmallVec::new(), paging: None }
    }

    /// The sort keys up to the primary key, which is the last, with their directions.
    #[inline]
    pub(crate) fn keys(&self) -> impl Iterator<Item = (&Expr, bool)> {
        let key = self.table.key_expr();
        let is_key = |own: &Expr| own.target == key.target && own == key;
        let before = self.order.iter().take_while(|own| !is_key(&own.expr)).count();
        let decider = self.order.get(before).or(self.order.last());
        let others = self.order[..before].iter().map(|own| (&own.expr, own.descending));
        others.chain([(key, decider.is_some_and(|own| own.descending))])
    }

    /// Where a sort key stands among the model's columns, if it is one of them.
    pub(crate) fn position_of(&self, key: &Expr) -> Option<usize> {
        let Target::Column(column) = key.target else { return None };
        let is_plain =
            key.path.is_empty() && key.transforms.is_empty() && !key.kind().is_text_choice();
        let mut fetched = self.table.columns().iter().filter(|own| own.fetched_as.is_some());
        fetched.position(|own| is_plain && own == column)
    }

    /// Tells this order from others, in a cursor.
    pub(crate) fn fingerprint(&self) -> u32 {
        Cursor::fingerprint(self.keys())
    }

    /// The sort keys that the page follows. A cursor for another order stands for the start: a form
    /// refuses it where it knows the order, and a user's input must not fail a query.
    #[inline]
    pub(crate) fn after(&self) -> Option<&[Value]> {
        let cursor = self.paging.as_ref()?.cursor()?;
        (cursor.order == self.fingerprint()).then_some(&cursor.values)
    }

    pub(crate) fn statement(&self, dialect: Dialect, shape: Shape) -> Result<Statement<'_>, Error> {
        let mut out = Writer::new(dialect, Some(&self.scope));
        let root = out.new_alias();
        let mut joins = Joins::new(root);
        match shape {
            Shape::Count | Shape::Exists => {
                let counts = matches!(shape, Shape::Count);
                out.push(if counts { "SELECT COUNT(*)" } else { "SELECT 1" });
                self.from_where(&mut out, root, &joins);
                out.push(if counts { "" } else { " LIMIT 1" });
            }
            _ => {
                let mut keys = SmallVec::<[Placed<'_>; 3]>::new();
                for (expr, descending) in self.keys() {
                    keys.push(out.place_key(&mut joins, expr, descending));
                }
                self.rows(&mut out, root, &joins, &mut keys, shape);
            }
        }
        out.finish()
    }

    /// Says whether it wrote a WHERE.
    #[expect(clippy::wrong_self_convention, reason = "it is named after the SQL")]
    pub(crate) fn from_where<'a>(
        &'a self,
        out: &mut Writer<'a>,
        root: Alias<'a>,
        joins: &Joins<'a>,
    ) -> bool {
        out.push(" FROM ");
        out.model_table(self.table, root);
        joins.write(out);
        out.conditions(" WHERE ", Some(self.table), root, std::slice::from_ref(&self.node))
    }

    fn rows<'a>(
        &'a self,
        out: &mut Writer<'a>,
        root: Alias<'a>,
        joins: &Joins<'a>,
        keys: &mut [Placed<'a>],
        shape: Shape,
    ) {
        out.select_model(self.table);
        let (nulls, limit) = match shape {
            Shape::Page(nulls, limit) => {
                let unfetched = self
                    .keys()
                    .zip(&*keys)
                    .filter(|((expr, _), _)| self.position_of(expr).is_none());
                for (index, (_, &key)) in (0..).zip(unfetched) {
                    out.push(", ");
                    out.sort_value(key);
                    out.push(" AS alo_key");
                    out.number(index);
                }
                (nulls, Some(limit))
            }
            Shape::FirstRow => (Nulls::Among, Some(1)),
            _ => (Nulls::Among, self.paging.as_ref().map(|paging| paging.per_page().into())),
        };
        let has_where = self.from_where(out, root, joins);
        out.seek_and_sort(self.table, has_where, keys, nulls, self.after());
        let offset = self.paging.as_ref().map(Paging::offset).filter(|&offset| offset > 0);
        out.limit(limit);
        out.row_count(" OFFSET ", offset);
    }
}
