//! A cursor holds a value that alo has no type for, such as `infinity`, as PostgreSQL's text.

use super::{Postgres, far_dates, is_inet, number_cast};
use crate::Value;
use crate::scalar::is_address;
use crate::schema::Kind;
use crate::sql::exprs::Site;
use crate::sql::syntax::{Basics, Comparing, Sorting};
use crate::sql::{OrderTerm, Writer};

/// Whether `numeric` takes this text. It has room for 131,072 digits, and 16,383 after the point.
fn is_numeral(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    let is_digits = |part: &str, most| {
        (1..=most).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    is_digits(whole, 131_072) && is_digits(fraction, 16_383)
}

/// The kind of what the column holds, as far as a cursor can tell.
fn stored_kind(site: Site<'_>) -> Kind {
    match site.kind() {
        _ if site.as_number().is_some() => Kind::Decimal,
        Kind::Uuid if Postgres.is_uuid_text(site) => Kind::Text,
        Kind::IpAddr if !is_inet(site) => Kind::Text,
        choice @ Kind::Choice(_) if choice.is_text_choice() => Kind::Text,
        Kind::Choice(_) => Kind::Decimal,
        number if number.is_number() => Kind::Decimal,
        other => other,
    }
}

impl Sorting for Postgres {
    fn selected<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        match number_cast(site) {
            Some(cast) => out.around("", site, cast),
            // Choices sort by their text on every database, also in an enum.
            None if site.kind().is_text_choice() => out.around("(", site, ")::text"),
            None => out.expr(site),
        }
    }

    fn could_be_stored(&self, site: Site<'_>, value: &Value) -> bool {
        match (stored_kind(site), value) {
            (Kind::Decimal, Value::Text(text)) => is_numeral(text),
            (Kind::Decimal, _) => value.is_number(),
            (Kind::IpAddr, Value::Text(text)) => is_address(text),
            (Kind::Time, Value::Text(text)) => &**text == far_dates::END_OF_DAY,
            (Kind::Date | Kind::DateTime | Kind::NaiveDateTime, Value::Text(text)) => {
                far_dates::is_valid(text)
            }
            (Kind::Date | Kind::DateTime | Kind::NaiveDateTime, _) => {
                matches!(value, Value::Date(_) | Value::DateTime(_))
            }
            (kind, _) => kind.holds(value) && self.nearest(value).is_none(),
        }
    }

    fn cursor_value<'a>(&self, out: &mut Writer<'a>, term: OrderTerm<'a>, value: &Value) {
        let cast = match stored_kind(term.site) {
            _ if value.as_str().is_none() => None,
            Kind::Decimal => Some("::numeric"),
            Kind::Date => Some("::date"),
            Kind::Time => Some("::time"),
            Kind::DateTime => Some("::timestamptz"),
            Kind::NaiveDateTime => Some("::timestamp"),
            _ => None,
        };
        let Some(cast) = cast else { return self.operand(out, term.site, value.clone()) };
        self.value(out, value.clone(), Kind::Text);
        out.push(cast);
    }

    fn sorts_by_null_key(&self) -> bool {
        true
    }
}
