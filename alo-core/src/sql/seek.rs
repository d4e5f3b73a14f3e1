//! The condition that a cursor stands for.

use super::exprs::Site;
use super::{OrderTerm, Writer};
use crate::Value;
use crate::schema::Table;

/// The characters that a cursor keeps of a text, so that it fits in a URL.
pub(crate) const LONGEST_CURSOR_TEXT: usize = 256;

/// The row that a cursor was made at.
#[derive(Clone, Copy)]
struct LastRow<'v, 'a> {
    table: &'static Table,
    terms: &'v [OrderTerm<'a>],
    values: &'v [Value],
}

impl OrderTerm<'_> {
    /// The operator that finds the rows after a value.
    fn beyond(&self, or_equal: bool) -> &'static str {
        match (self.descending, or_equal) {
            (false, false) => " > ",
            (false, true) => " >= ",
            (true, false) => " < ",
            (true, true) => " <= ",
        }
    }
}

impl<'a> Writer<'a> {
    /// The rows that come after `values`, among which is a primary key of `table`.
    pub(super) fn seek(
        &mut self,
        table: &'static Table,
        terms: &[OrderTerm<'a>],
        values: &[Value],
    ) {
        // An edited cursor must not fail the query, so it stands for the end.
        let fits = |(term, value): (&OrderTerm<'a>, &Value)| {
            *value == Value::Null || self.syntax.could_be_stored(term.site, value)
        };
        if terms.is_empty() || terms.len() != values.len() || !terms.iter().zip(values).all(fits) {
            return self.constant(false);
        }
        let first = terms[0];
        let row = LastRow { table, terms, values };
        let is_plain = |term: &OrderTerm<'_>| !term.nullable && term.descending == first.descending;
        let has_nulls = values.contains(&Value::Null);
        if self.syntax.seeks_by_row() && !has_nulls && terms.iter().all(is_plain) {
            return self.seek_by_row(row);
        }
        // What follows implies this, but it is the part that an index starts from.
        if terms.len() > 1 && !first.nullable && values[0] != Value::Null {
            self.key_test(first, first.beyond(true), &values[0], row);
            self.push(" AND ");
        }
        self.seek_by_key(terms, values, row);
    }

    /// `(a, b) > ($1, $2)`
    fn seek_by_row(&mut self, row: LastRow<'_, 'a>) {
        let keys = || row.terms.iter().zip(row.values);
        self.push("(");
        self.separated(keys(), ", ", |out, (&term, value)| out.syntax.sought(out, term, value));
        self.push(")");
        self.push(row.terms[0].beyond(false));
        self.push("(");
        self.separated(keys(), ", ", |out, (&term, value)| out.key_value(term, value, row));
        self.push(self.syntax.after_row(row.terms[row.terms.len() - 1].site.kind()));
        self.push(")");
    }

    fn seek_by_key(&mut self, terms: &[OrderTerm<'a>], values: &[Value], row: LastRow<'_, 'a>) {
        let ([term, later_terms @ ..], [value, later_values @ ..]) = (terms, values) else {
            return self.constant(false);
        };
        self.push("(");
        if *value == Value::Null {
            if term.nulls_first {
                self.null_test(term.site, false);
                self.push(" OR ");
            }
            self.null_test(term.site, true);
            self.push(" AND ");
            self.seek_by_key(later_terms, later_values, row);
            return self.push(")");
        }
        self.key_test(*term, term.beyond(false), value, row);
        if term.nullable && !term.nulls_first {
            self.push(" OR ");
            self.null_test(term.site, true);
        }
        if !later_terms.is_empty() {
            self.push(" OR ");
            self.key_test(*term, " = ", value, row);
            self.push(" AND ");
            self.seek_by_key(later_terms, later_values, row);
        }
        self.push(")");
    }

    fn key_test(
        &mut self,
        term: OrderTerm<'a>,
        operator: &str,
        value: &Value,
        row: LastRow<'_, 'a>,
    ) {
        self.syntax.sought(self, term, value);
        self.push(operator);
        self.key_value(term, value, row);
    }

    fn key_value(&mut self, term: OrderTerm<'a>, value: &Value, row: LastRow<'_, 'a>) {
        let cut = value.as_str().filter(|text| {
            term.site.expr.is_cut_in_cursors(row.table)
                && text.chars().count() == LONGEST_CURSOR_TEXT
        });
        match cut {
            Some(start) => self.whole_text(term, start, row),
            None => self.syntax.cursor_value(self, term, value),
        }
    }

    /// Reads from the cursor's row a text of which the cursor has only the start. If that row is
    /// gone, changed or out of scope, the position is before all the texts that start so.
    fn whole_text(&mut self, term: OrderTerm<'a>, start: &str, row: LastRow<'_, 'a>) {
        let alias = self.new_alias();
        let in_last_row =
            |term: OrderTerm<'a>| OrderTerm { site: Site::new(term.site.expr, alias), ..term };
        let text = in_last_row(term);
        self.depth += 1;
        self.push("COALESCE((SELECT ");
        self.syntax.sorted(self, text);
        self.push(" FROM ");
        self.model_table(row.table, alias);
        self.push(" WHERE ");
        for (&key, value) in row.terms.iter().zip(row.values) {
            if key.site.expr.is_key_column_of(row.table) {
                self.key_test(in_last_row(key), " = ", value, row);
                self.push(" AND ");
            }
        }
        // A `char(n)` is fetched with its padding, which `substr` does not see.
        self.push("rtrim(substr(");
        self.syntax.sorted(self, text);
        self.push(", 1, ");
        self.number(LONGEST_CURSOR_TEXT as i64);
        self.push(")) = ");
        self.syntax.operand(self, text.site, start.trim_end_matches(' ').into());
        self.scope_of(row.table, alias, " AND ");
        self.close_subquery();
        self.push(", ");
        let edge = if term.descending { format!("{start}{}", char::MAX) } else { start.to_owned() };
        self.syntax.operand(self, term.site, edge.into());
        self.push(")");
    }
}

/// Whether a cursor can go on from a row in which `key` has this value.
#[cfg(feature = "_sqlx")]
pub(crate) fn can_seek(dialect: crate::Dialect, key: &crate::tree::Expr, value: &Value) -> bool {
    let site = Site::new(key, super::Alias::Unnamed);
    *value == Value::Null || dialect.syntax().could_be_stored(site, value)
}
