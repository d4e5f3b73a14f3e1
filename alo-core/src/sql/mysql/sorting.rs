//! Some values only compare in their sorting order as numbers: an `ENUM` or a `SET`, which sorts by
//! its position, and a date with a zero in it. A cursor holds that number for them.

use super::MySql;
use crate::Value;
use crate::schema::Kind;
use crate::sql::exprs::Site;
use crate::sql::syntax::{Basics, Comparing, Piece, Sorting};
use crate::sql::{OrderTerm, Writer};

fn is_dated(kind: Kind) -> bool {
    kind == Kind::Date || kind.is_datetime()
}

impl Sorting for MySql {
    // Choices sort by their text on every database, also in an `ENUM`.
    fn selected<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        if site.kind().is_text_choice() {
            out.around("CONCAT(", site, ")");
        } else {
            out.expr(site);
        }
    }

    fn cursor_column<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>) {
        if term.as_number {
            out.around("CAST(", term.site, " AS UNSIGNED)");
        } else {
            self.selected(out, term.site);
        }
    }

    fn order<'a>(
        &self,
        out: &mut Writer<'a>,
        key: Piece<'_, 'a>,
        descending: bool,
        nullable: bool,
    ) {
        // NULL is the smallest value, so it is last already in a descending order.
        if nullable && !descending {
            key(out);
            out.push(" IS NULL, ");
        }
        key(out);
        out.push(if descending { " DESC" } else { "" });
    }

    fn order_nulls_first<'a>(&self, out: &mut Writer<'a>, key: Piece<'_, 'a>, descending: bool) {
        if descending {
            key(out);
            out.push(" IS NOT NULL, ");
        }
        self.order(out, key, descending, false);
    }

    fn shows_number_order(&self, kind: Kind, value: &Value) -> bool {
        kind == Kind::Text && value.is_number()
    }

    fn could_be_stored(&self, site: Site<'_>, value: &Value) -> bool {
        let kind = site.kind();
        match value {
            Value::Float(number) => number.is_finite(),
            Value::Integer(_) | Value::Decimal(_) | Value::Bool(_) => self.nearest(value).is_none(),
            // MySQL refuses a text that is not a date. Every other type takes any text.
            Value::Text(_) => !is_dated(kind),
            Value::Uuid(_) => kind == Kind::Uuid,
            Value::Date(_) | Value::DateTime(_) => is_dated(kind),
            _ => matches!(kind, Kind::Time | Kind::Duration) && self.nearest(value).is_none(),
        }
    }

    fn sought<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>, value: &Value) {
        if is_dated(term.site.kind()) && term.site.as_number().is_none() && value.is_number() {
            out.around("(", term.site, " + 0)");
        } else {
            self.cursor_column(out, term);
        }
    }

    fn cursor_value<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>, value: &Value) {
        match value {
            Value::Text(_) => self.operand(out, term.site, value.clone()),
            _ => self.value(out, value.clone(), term.site.kind()),
        }
    }

    // Each server reads its own comment. By default they sort by a text's first 1,024 bytes.
    fn select_sorting_whole_texts(&self) -> Option<&'static str> {
        Some(
            "/*M! SET STATEMENT max_sort_length = 262144, sort_buffer_size = 16777216 FOR */ SELECT \
             /*+ SET_VAR(max_sort_length = 262144) SET_VAR(sort_buffer_size = 16777216) */ ",
        )
    }

    fn seeks_by_row(&self) -> bool {
        false
    }
}
