//! Writes the SELECT of a query, whatever its model.

use smallvec::SmallVec;

use super::sort_key::until_unique;
use super::{Cursor, Paging, SortKeys};
use crate::scalar::Encoding;
use crate::schema::{Stored, Table};
use crate::sql::{Alias, Direction, Joins, Nulls, OrderTerm, Writer};
use crate::tree::{Expr, Node, Path, Target};
use crate::{Dialect, Error, Scope, Statement, Value};

#[derive(Clone)]
pub(crate) struct Select {
    pub(crate) table: &'static Table,
    pub(crate) node: Node,
    pub(crate) scope: Scope,
    pub(crate) order: SortKeys,
    pub(crate) paging: Option<Paging>,
    /// The most rows that a page counts.
    pub(crate) count_bound: Option<u64>,
    /// Whether a page keeps a cursor for each of its rows.
    #[cfg_attr(not(feature = "_sqlx"), allow(dead_code, reason = "only a fetched page reads it"))]
    pub(crate) keeps_row_cursors: bool,
    /// How many of the first sort keys a form's `Sort` gave. `None` if no such form made the query.
    #[cfg_attr(not(feature = "_sqlx"), allow(dead_code, reason = "only a fetched page reads it"))]
    pub(crate) form_keys: Option<usize>,
    /// The table's primary key, as expressions that a statement can borrow.
    pub(crate) primary_key: SmallVec<[Expr; 1]>,
    /// The positions of the sort keys that earlier rows have shown to
    /// [sort as numbers](OrderTerm::as_number).
    pub(crate) number_keys: Vec<usize>,
    /// Whether earlier rows have shown a sort key with texts so long that the order may be wrong.
    pub(crate) has_long_texts: bool,
}

/// What a statement asks for.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "_sqlx"), expect(dead_code, reason = "only fetching needs the others"))]
pub(crate) enum Selection {
    Rows,
    FirstRow,
    /// At most so many rows, each followed by the sort keys that are not among its columns.
    Page(Nulls, u64),
    Count,
    /// The count, which stops after so many rows.
    CountUpTo(u64),
    Exists,
}

impl Select {
    pub(crate) fn new(table: &'static Table, node: Node) -> Self {
        Self {
            table,
            node,
            scope: Scope::new(),
            order: SmallVec::new(),
            paging: None,
            count_bound: None,
            keeps_row_cursors: false,
            form_keys: None,
            primary_key: table.key_columns().map(|key| Expr::column(Path::new(), key)).collect(),
            number_keys: Vec::new(),
            has_long_texts: false,
        }
    }

    /// The sort keys with their directions, which end in the primary key.
    pub(crate) fn sort_keys(&self) -> impl Iterator<Item = (&Expr, Direction)> {
        until_unique(&self.order, &self.primary_key)
    }

    /// Whether the sort key at `index` is known to sort as a number.
    pub(crate) fn is_number_key(&self, dialect: Dialect, index: usize, key: &Expr) -> bool {
        let in_cursor = self.after().and_then(|values| values.get(index));
        self.number_keys.contains(&index)
            || in_cursor.is_some_and(|value| dialect.syntax().shows_number_order(key.kind(), value))
    }

    /// Where among the model's columns a cursor finds the sort key at `index`, if it is there.
    pub(crate) fn position_of(&self, dialect: Dialect, index: usize, key: &Expr) -> Option<usize> {
        let Target::Column(column) = key.target else { return None };
        let is_converted = !key.transforms.is_empty()
            || key.kind().is_text_choice()
            || key.stored() == Some(Stored::Money)
            || key.storage().encoding == Encoding::OneByte
            || self.is_number_key(dialect, index, key);
        if is_converted || !key.path.is_empty() {
            return None;
        }
        let mut fetched = self.table.columns().iter().filter(|own| own.fetched_as.is_some());
        fetched.position(|own| own == column)
    }

    /// Tells this order from others, in a cursor.
    pub(crate) fn fingerprint(&self) -> u32 {
        Cursor::fingerprint(self.sort_keys())
    }

    /// The fingerprint of the form's own order, if `order_by` has changed the order since.
    #[cfg(feature = "_sqlx")]
    pub(crate) fn form_fingerprint(&self) -> Option<u32> {
        let mut by_form = Self::new(self.table, Node::EVERYTHING);
        by_form.order.extend(self.order.iter().take(self.form_keys?).cloned());
        Some(by_form.fingerprint()).filter(|&order| order != self.fingerprint())
    }

    /// The cursor that the page stands at. One for another order stands for the start: a form
    /// refuses it where it knows the order, and a user's input must not fail a query.
    pub(super) fn cursor(&self) -> Option<&Cursor> {
        self.paging.as_ref()?.cursor().filter(|cursor| cursor.fits(self.fingerprint()))
    }

    /// The sort keys of the row from which the page is read.
    pub(crate) fn after(&self) -> Option<&[Value]> {
        Some(&*self.cursor()?.values).filter(|values| !values.is_empty())
    }

    /// Whether the page is read against the order, from its last row to its first.
    pub(super) fn walks_back(&self) -> bool {
        self.cursor().is_some_and(|cursor| cursor.leads_back)
    }

    pub(crate) fn statement(
        &self,
        dialect: Dialect,
        selection: Selection,
    ) -> Result<Statement<'_>, Error> {
        let mut out = Writer::new(dialect, Some(&self.scope));
        let root = out.new_alias();
        match selection {
            Selection::Count => {
                out.push("SELECT COUNT(*)");
                self.from_where(&mut out, root, &Joins::new(root));
                out.limit_and_offset(None, 0);
            }
            Selection::CountUpTo(most) => {
                out.push("SELECT COUNT(*) FROM (SELECT 1 AS one");
                self.from_where(&mut out, root, &Joins::new(root));
                out.limit_and_offset(Some(most), 0);
                out.push(") alo_counted");
            }
            Selection::Exists => {
                out.push("SELECT 1");
                self.from_where(&mut out, root, &Joins::new(root));
                out.limit_and_offset(Some(1), 0);
            }
            _ => self.rows(&mut out, root, selection),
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

    fn rows<'a>(&'a self, out: &mut Writer<'a>, root: Alias<'a>, selection: Selection) {
        let (nulls, limit) = match selection {
            Selection::Page(nulls, limit) => (nulls, Some(limit)),
            Selection::FirstRow => (Nulls::Among, Some(1)),
            _ => (Nulls::Among, self.paging.as_ref().map(|paging| paging.per_page().into())),
        };
        let is_page = matches!(selection, Selection::Page(..));
        let walks_back = self.walks_back();
        if walks_back && !is_page {
            return self.rows_before_cursor(out, root, limit);
        }
        let mut joins = Joins::new(root);
        let mut terms = self.terms(out, &mut joins, walks_back);
        if limit.is_none() {
            // Without a limit all rows are read anyway, so the safe order costs little.
            terms.iter_mut().for_each(|term| term.as_number = true);
        }
        let select = out.syntax.select_sorting_whole_texts().filter(|_| self.has_long_texts);
        out.push(select.unwrap_or("SELECT "));
        out.model_columns(self.table);
        if is_page {
            self.cursor_columns(out, &terms);
        }
        let mut has_where = self.from_where(out, root, &joins);
        if !is_page {
            out.refuse_wrong_order(&mut has_where, &terms);
        }
        out.seek_and_sort(self.table, has_where, &mut terms, nulls, self.after());
        out.limit_and_offset(limit, self.paging.as_ref().map_or(0, Paging::offset));
    }

    fn terms<'a>(
        &'a self,
        out: &mut Writer<'a>,
        joins: &mut Joins<'a>,
        reversed: bool,
    ) -> SmallVec<[OrderTerm<'a>; 3]> {
        let mut terms = SmallVec::new();
        for (index, (expr, direction)) in self.sort_keys().enumerate() {
            let direction = if reversed { direction.reversed() } else { direction };
            let mut term = out.order_term(joins, expr, direction);
            term.as_number = self.is_number_key(out.dialect, index, expr);
            terms.push(term);
        }
        terms
    }

    /// The page before a cursor, for a caller that cannot turn the rows round afterwards. A
    /// subquery walks back and finds their keys, and the statement sorts them forwards.
    fn rows_before_cursor<'a>(&'a self, out: &mut Writer<'a>, root: Alias<'a>, limit: Option<u64>) {
        let mut joins = Joins::new(root);
        let forwards = self.terms(out, &mut joins, false);
        out.push("SELECT ");
        out.model_columns(self.table);
        out.push(" FROM ");
        out.model_table(self.table, root);
        joins.write(out);
        out.push(" WHERE (");
        out.expr_list(&self.primary_key, root);

        // MySQL takes a LIMIT in `IN` only inside a derived table.
        out.push(") IN (SELECT * FROM (SELECT ");
        let walked = out.new_alias();
        let mut walked_joins = Joins::new(walked);
        let mut backwards = self.terms(out, &mut walked_joins, true);
        out.expr_list(&self.primary_key, walked);
        let mut has_where = self.from_where(out, walked, &walked_joins);
        out.refuse_wrong_order(&mut has_where, &backwards);
        out.seek_and_sort(self.table, has_where, &mut backwards, Nulls::Among, self.after());
        out.limit_and_offset(self.paging.as_ref().map(|paging| paging.per_page().into()), 0);
        out.push(") alo_page)");
        out.keep_apart_from_own_select();

        out.order_by(&forwards);
        out.limit_and_offset(limit, 0);
    }

    /// Selects the sort keys that are not among the model's columns.
    fn cursor_columns<'a>(&'a self, out: &mut Writer<'a>, terms: &[OrderTerm<'a>]) {
        for (index, ((expr, _), &term)) in self.sort_keys().zip(terms).enumerate() {
            if self.position_of(out.dialect, index, expr).is_none() {
                out.push(", ");
                out.syntax.cursor_column(out, term);
                out.push(" AS alo_key");
                out.number(index as i64);
            }
        }
    }
}
