//! A cursor holds each value as it is stored, and the seek reads it as ORDER BY reads the column.

use super::{Sqlite, calendar, guesses};
use crate::Value;
use crate::schema::{Kind, Stored};
use crate::sql::exprs::Site;
use crate::sql::syntax::{Basics, Comparing, Piece, Sorting};
use crate::sql::{OrderTerm, Writer};

/// Whether it is an instant whose texts may differ in spelling and offset.
fn is_free_text_instant(site: Site<'_>) -> bool {
    site.kind().is_datetime() && site.storage().stored.is_none()
}

/// `value`, which is the key or its value in a cursor, in the form that sorts rightly.
fn sortable<'a>(out: &mut Writer<'a>, term: OrderTerm<'a>, value: Piece<'_, 'a>) {
    let is_text = term.as_number || term.site.storage().stored == Some(Stored::Text);
    if is_free_text_instant(term.site) {
        calendar::any_micros(out, value);
    } else if term.site.kind() == Kind::Decimal && is_text {
        out.push("CAST(");
        value(out);
        out.push(" AS NUMERIC)");
    } else {
        value(out);
    }
}

impl Sorting for Sqlite {
    fn grouped<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        match site.kind() {
            Kind::Decimal => out.around("CAST(", site, " AS NUMERIC)"),
            _ if is_free_text_instant(site) => calendar::any_micros(out, &|out| out.expr(site)),
            _ => self.comparable(out, site),
        }
    }

    fn sorted<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>) {
        sortable(out, term, &|out| out.expr(term.site));
    }

    fn shows_number_order(&self, kind: Kind, value: &Value) -> bool {
        kind == Kind::Decimal && value.as_str().is_some()
    }

    fn refuse_wrong_order<'a>(&self, out: &mut Writer<'a>, before: &str, site: Site<'a>) -> bool {
        let may_be_text = site.kind() == Kind::Decimal && site.storage().stored.is_none();
        if may_be_text {
            out.push(before);
            guesses::refuse_decimal_text(out, site);
        }
        may_be_text
    }

    fn could_be_stored(&self, _: Site<'_>, _: &Value) -> bool {
        true
    }

    fn cursor_value<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>, value: &Value) {
        sortable(out, term, &|out| self.value(out, value.clone(), term.site.kind()));
    }

    // A rowid has no collation, and without one SQLite seeks by the other keys only.
    fn after_row(&self, last: Kind) -> &'static str {
        if last == Kind::Integer { " COLLATE BINARY" } else { "" }
    }
}
