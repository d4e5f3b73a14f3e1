//! The sampled values against the field. SQLite needs this most, since its types promise nothing.

use alo_core::Dialect;
use alo_core::schema::{Kind, Stored};

use super::spelling::{self, is_date, is_instant};
use super::types::integer_type;
use super::{Pairing, User, WHOLE_DAYS, choices};
use crate::catalog::{Affinity, DbColumn, SqlType};
use crate::findings::{Cause, Mismatch};
use crate::sample::Sampled;

pub(super) fn mismatch(pairing: &Pairing<'_>) -> Option<Mismatch> {
    if pairing.filled().next().is_none() {
        return empty_column(pairing);
    }
    if let Some(large) = pairing.filled().find(|value| !is_in_range(pairing, value)) {
        let found = format!("{}, and {}.", pairing.holds(large), pairing.field_is());
        let wider = if pairing.column.declared.contains(" unsigned") { "u64" } else { "i64" };
        return Some(Mismatch::new(Cause::Type, found, pairing.retype(Some(wider))));
    }
    let odd = pairing.filled().find(|value| !fits(pairing, value))?;
    let found = format!("{}, and {}.", pairing.holds(odd), pairing.field_is());
    let some_fit = pairing.filled().any(|value| fits(pairing, value));
    Some(Mismatch::new(Cause::Type, found, remedy(pairing, odd, some_fit)))
}

/// An empty SQLite column is wrong if it would convert what the field stores in it, or is plainly
/// declared for something else.
fn empty_column(pairing: &Pairing<'_>) -> Option<Mismatch> {
    let SqlType::Sqlite(affinity) = pairing.column.sql_type else { return None };
    let typical = match affinity {
        Affinity::Integer => Sampled::Integer(1),
        Affinity::Real => Sampled::Real(0.5),
        Affinity::Text => Sampled::Text(String::new()),
        Affinity::Numeric | Affinity::Unchanged => return None,
    };
    let is_wrong = match affinity {
        Affinity::Text => is_kept_as_number(pairing),
        _ => !fits(pairing, &typical),
    };
    is_wrong.then(|| {
        let found = format!("{}, and {}.", pairing.is_of_type(), pairing.field_is());
        Mismatch::new(Cause::Type, found, remedy(pairing, &typical, false))
    })
}

/// Whether the field's values are numbers on SQLite. A decimal may be one or text.
fn is_kept_as_number(pairing: &Pairing<'_>) -> bool {
    match pairing.expected.kind {
        Kind::Bool | Kind::Integer | Kind::Float | Kind::Float32 | Kind::Duration => true,
        Kind::Choice(choices) => choices::are_integers(choices),
        Kind::DateTime | Kind::NaiveDateTime => {
            pairing.expected.stored.is_some_and(|stored| stored != Stored::SortableText)
        }
        _ => false,
    }
}

fn is_in_range(pairing: &Pairing<'_>, value: &Sampled) -> bool {
    match (integer_type(pairing.expected.rust_name()), value) {
        (Some((bits, true)), Sampled::Integer(number)) => (0..1 << bits).contains(number),
        (Some((bits, false)), Sampled::Integer(number)) => {
            let half: i128 = 1 << (bits - 1);
            (-half..half).contains(number)
        }
        _ => true,
    }
}

fn fits(pairing: &Pairing<'_>, value: &Sampled) -> bool {
    let expected = pairing.expected;
    let name = expected.rust_name();
    match (expected.kind, value) {
        (Kind::Opaque, _) | (_, Sampled::Other) => true,
        (Kind::Uuid, Sampled::Bytes(length)) => *length == 16,
        (Kind::Uuid, Sampled::Text(text)) => spelling::is_uuid(text),
        (Kind::IpAddr, Sampled::Text(text)) => spelling::is_address(text),
        _ if pairing.dialect != Dialect::Sqlite => true,
        // sqlx fetches a number on SQLite only into a type of the same kind.
        (_, Sampled::Real(_)) if integer_type(name).is_some() || name == "bool" => false,
        (_, Sampled::Integer(_)) if matches!(name, "f32" | "f64") => false,
        (kind, Sampled::Integer(_) | Sampled::Real(_)) => {
            kind == Kind::Decimal || is_kept_as_number(pairing)
        }
        (_, Sampled::Text(_)) if is_kept_as_number(pairing) => false,
        (Kind::Text | Kind::Choice(_), Sampled::Text(_)) => true,
        (Kind::Decimal, Sampled::Text(text)) => spelling::is_decimal(text),
        (Kind::Date, Sampled::Text(text)) => is_date(text),
        (Kind::Time, Sampled::Text(text)) => spelling::is_time(text),
        (kind, Sampled::Text(text)) if kind.is_datetime() => {
            is_instant(text) || (is_date(text) && !expected.is_model())
        }
        _ => false,
    }
}

fn remedy(pairing: &Pairing<'_>, odd: &Sampled, some_fit: bool) -> String {
    let kind = pairing.expected.kind;
    let remedy = match (kind, odd) {
        _ if pairing.expected.user == User::JoinTable => return pairing.retype(None),
        (Kind::Float | Kind::Float32, Sampled::Integer(_)) => {
            "Declare the column `REAL`, or give the field the type `Decimal`."
        }
        (Kind::Uuid, Sampled::Text(_)) if !some_fit => {
            "Store UUIDs in one letter case and without braces, or give the field the type `String`."
        }
        _ if some_fit => "Mend such rows with an UPDATE; the others fit.",
        (Kind::Choice(_), Sampled::Integer(_)) => choices::AS_INTEGERS,
        (Kind::Choice(_), Sampled::Text(_)) => choices::AS_TEXT,
        (Kind::Date, Sampled::Text(text)) if is_instant(text) && !pairing.expected.is_model() => {
            WHOLE_DAYS
        }
        (_, Sampled::Text(text)) if is_date(text) => return pairing.retype(Some("Date")),
        (_, Sampled::Text(text)) if is_instant(text) => return pairing.retype(Some("DateTime")),
        (_, Sampled::Text(_)) if kind.is_datetime() || kind == Kind::Date => {
            "Store it in ISO 8601, as in `2024-02-29`, or give the field the type `String`."
        }
        (_, Sampled::Text(_)) => return pairing.retype(Some("String")),
        (_, Sampled::Integer(_)) => return pairing.retype(Some("i64")),
        (_, Sampled::Real(_)) => return pairing.retype(Some("f64")),
        _ => return pairing.retype(None),
    };
    remedy.to_owned()
}

/// Whether a column holds days, and not instants.
pub(crate) fn holds_dates(column: &DbColumn, values: &[Sampled]) -> bool {
    if !matches!(column.sql_type, SqlType::Sqlite(_)) {
        return column.sql_type == SqlType::Date;
    }
    let mut texts = values.iter().filter_map(Sampled::text).peekable();
    match texts.peek() {
        Some(_) => texts.all(is_date),
        None => column.declared.eq_ignore_ascii_case("date"),
    }
}
