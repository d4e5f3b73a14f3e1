//! The condition that a cursor stands for.

use super::exprs::Site;
use super::{Dialect, Placed, Writer};
use crate::schema::{Kind, Table};
use crate::{Cursor, Value};

/// The row that a cursor was made at.
#[derive(Clone, Copy)]
struct LastRow<'v> {
    table: &'static Table,
    key: &'v Value,
}

impl Placed<'_> {
    fn beyond(&self, or_equal: bool) -> &'static str {
        match (self.descending, or_equal) {
            (false, false) => " > ",
            (false, true) => " >= ",
            (true, false) => " < ",
            (true, true) => " <= ",
        }
    }

    fn kind(&self) -> Kind {
        if self.site.kind().is_text_choice() { Kind::Text } else { self.site.kind() }
    }
}

impl<'a> Writer<'a> {
    /// The rows that come after `values`, the last of which is a primary key of `table`.
    pub(super) fn seek(&mut self, table: &'static Table, keys: &[Placed<'a>], values: &[Value]) {
        let (Some(&first), Some(key)) = (keys.first(), values.last()) else {
            return self.constant(false);
        };
        // An edited cursor must not fail the query, so it stands for the end.
        let fits = |(key, value)| self.could_be_stored(key, value);
        if keys.len() != values.len() || !keys.iter().zip(values).all(fits) {
            return self.constant(false);
        }
        let row = LastRow { table, key };
        let is_plain = |key: &Placed<'_>| !key.nullable && key.descending == first.descending;
        let has_nulls = values.contains(&Value::Null);
        if self.dialect != Dialect::MySql && !has_nulls && keys.iter().all(is_plain) {
            return self.seek_by_row(keys, values, row);
        }
        // Implied by what follows, but this is the part that an index starts from.
        if keys.len() > 1 && !first.nullable && values[0] != Value::Null {
            self.key_test(first, first.beyond(true), &values[0], row);
            self.push(" AND ");
        }
        self.seek_by_key(keys, values, row);
    }

    fn could_be_stored(&self, key: &Placed<'_>, value: &Value) -> bool {
        match (value, self.dialect) {
            // SQLite's columns hold values of whatever type.
            (Value::Null, _) | (_, Dialect::Sqlite) => true,
            (Value::Float(_), Dialect::Postgres) => {
                matches!(key.kind(), Kind::Float | Kind::Float32)
            }
            _ => key.kind().holds(value) && self.can_hold(value),
        }
    }

    /// `(a, b) > ($1, $2)`
    fn seek_by_row(&mut self, keys: &[Placed<'a>], values: &[Value], row: LastRow<'_>) {
        for (index, &key) in keys.iter().enumerate() {
            self.push(if index == 0 { "(" } else { ", " });
            self.sort_value(key);
        }
        self.push(")");
        self.push(keys[0].beyond(false));
        for (index, (&key, value)) in keys.iter().zip(values).enumerate() {
            self.push(if index == 0 { "(" } else { ", " });
            self.key_value(key, value, row);
        }
        // A rowid has no collation, and without one SQLite seeks by the other keys only.
        if self.dialect == Dialect::Sqlite && row.table.primary_key().kind() == Kind::Integer {
            self.push(" COLLATE BINARY");
        }
        self.push(")");
    }

    fn seek_by_key(&mut self, keys: &[Placed<'a>], values: &[Value], row: LastRow<'_>) {
        let ([key, later_keys @ ..], [value, later_values @ ..]) = (keys, values) else {
            return self.constant(false);
        };
        if *value == Value::Null {
            self.around("", key.site, " IS NULL AND ");
            return self.seek_by_key(later_keys, later_values, row);
        }
        self.push("(");
        self.key_test(*key, key.beyond(false), value, row);
        if key.nullable {
            self.around(" OR ", key.site, " IS NULL");
        }
        if !later_keys.is_empty() {
            self.push(" OR ");
            self.key_test(*key, " = ", value, row);
            self.push(" AND ");
            self.seek_by_key(later_keys, later_values, row);
        }
        self.push(")");
    }

    fn key_test(&mut self, key: Placed<'a>, operator: &str, value: &Value, row: LastRow<'_>) {
        self.sort_value(key);
        self.push(operator);
        self.key_value(key, value, row);
    }

    fn key_value(&mut self, key: Placed<'a>, value: &Value, row: LastRow<'_>) {
        let is_last = std::ptr::eq(value, row.key);
        match value.as_str() {
            Some(start) if !is_last && Cursor::may_be_cut(start) => {
                self.whole_text(key, start, row)
            }
            _ => self.value(value.clone(), key.kind()),
        }
    }

    /// Reads from the cursor's row a text of which the cursor has only the start. If that row is
    /// gone, changed or out of scope, the position is before all the texts that start so.
    fn whole_text(&mut self, key: Placed<'a>, start: &str, row: LastRow<'_>) {
        let alias = self.new_alias();
        let primary_key = Placed::new(Site::new(row.table.key_expr(), alias), false);
        let text = Placed { site: Site::new(key.site.expr, alias), ..key };
        self.depth += 1;
        self.push("COALESCE((SELECT ");
        self.sort_value(text);
        self.push(" FROM ");
        self.model_table(row.table, alias);
        self.push(" WHERE ");
        self.key_test(primary_key, " = ", row.key, row);
        self.push(" AND substr(");
        self.sort_value(text);
        self.push(", 1, ");
        self.number(Cursor::LONGEST_TEXT as i64);
        self.push(") = ");
        self.value(start.into(), Kind::Text);
        self.scope_of(row.table, alias, " AND ");
        self.close_subquery();
        self.push(", ");
        let edge = if key.descending { format!("{start}{}", char::MAX) } else { start.to_owned() };
        self.value(edge.into(), Kind::Text);
        self.push(")");
    }
}
