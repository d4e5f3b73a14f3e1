//! How a column keeps its values, against what `stored` says.

use std::ops::Range;

use alo_core::Dialect;
use alo_core::schema::{Kind, Stored};

use super::{Pairing, User, spelling};
use crate::catalog::{Affinity, SqlType};
use crate::findings::{Cause, Mismatch};
use crate::sample::Sampled;

/// In seconds.
const YEAR: f64 = 365.25 * 86_400.0;

/// The years 1980 to 2200, in seconds since 1970. A number falls in them in one unit at most.
const LIKELY_INSTANTS: Range<f64> = 10.0 * YEAR..230.0 * YEAR;

/// The years 1 to 9999, which alo can read, with a day to spare.
const POSSIBLE_INSTANTS: Range<f64> = -62_135_683_200.0..253_402_387_200.0;

const INSTANT_UNITS: [Stored; 5] = [
    Stored::UnixSeconds,
    Stored::UnixMillis,
    Stored::UnixMicros,
    Stored::UnixNanos,
    Stored::JulianDay,
];

/// What the database has, and the remedy.
type Difference = (String, String);

pub(super) fn mismatch(pairing: &Pairing<'_>) -> Option<Mismatch> {
    let (found, remedy) = match pairing.expected.kind {
        Kind::DateTime | Kind::NaiveDateTime => instants(pairing),
        Kind::Duration => durations(pairing),
        Kind::Uuid => uuids(pairing),
        Kind::Decimal => decimals(pairing),
        Kind::IpAddr => addresses(pairing),
        _ => None,
    }?;
    let remedy = match pairing.expected.user {
        User::JoinTable => "Store it as the key is stored.".to_owned(),
        _ => remedy,
    };
    Some(Mismatch::new(Cause::Storage, found, remedy))
}

fn write(stored: Stored) -> String {
    format!("Write `#[alo(stored = {stored})]`.")
}

fn remove(stored: Stored) -> String {
    format!("Remove `#[alo(stored = {stored})]`.")
}

/// The seconds that a stored number stands for; for an instant, since 1970.
fn seconds(stored: Stored, number: f64) -> f64 {
    match stored {
        Stored::UnixMillis | Stored::Millis => number / 1e3,
        Stored::UnixMicros | Stored::Micros => number / 1e6,
        Stored::UnixNanos | Stored::Nanos => number / 1e9,
        Stored::JulianDay => (number - 2_440_587.5) * 86_400.0,
        _ => number,
    }
}

/// The sampled number in the middle. Zero, which often stands for "never", is left out.
fn median<'a>(pairing: &Pairing<'a>) -> Option<(&'a Sampled, f64)> {
    let numbers = pairing.values.iter().filter_map(|value| Some((value, value.number()?)));
    let mut numbers: Vec<_> = numbers.filter(|&(_, number)| number != 0.0).collect();
    numbers.sort_by(|one, other| one.1.total_cmp(&other.1));
    numbers.get(numbers.len() / 2).copied()
}

/// The unit in which a number is an instant of our time.
fn likely_unit(number: f64) -> Option<Stored> {
    INSTANT_UNITS.into_iter().find(|&unit| LIKELY_INSTANTS.contains(&seconds(unit, number)))
}

fn instants(pairing: &Pairing<'_>) -> Option<Difference> {
    let number = pairing.filled().find(|value| value.number().is_some());
    let text = pairing.filled().find(|value| value.text().is_some());
    if let (Some(number), Some(text)) = (number, text) {
        let found = format!("{} and also {text}.", pairing.holds(number));
        let mut remedy = "Convert the rows to one form with an UPDATE".to_owned();
        if let Some(unit) = number.number().and_then(likely_unit) {
            remedy.push_str(&format!("; the numbers need `#[alo(stored = {unit})]`"));
        }
        return Some((found, remedy + "."));
    }
    let declared = match pairing.expected.stored {
        None => return undeclared_instants(pairing, number),
        Some(Stored::SortableText) => {
            return undeclared_instants(pairing, number).or_else(|| unsortable_text(pairing));
        }
        Some(declared) => declared,
    };
    let is_own_type = matches!(pairing.column.sql_type, SqlType::Instant | SqlType::NaiveInstant);
    if is_own_type || text.and_then(Sampled::text).is_some_and(spelling::is_instant) {
        let found = format!("{}, and the field says that it holds numbers.", pairing.has(text));
        return Some((found, remove(declared)));
    }
    other_unit(pairing, declared)
}

fn undeclared_instants(pairing: &Pairing<'_>, number: Option<&Sampled>) -> Option<Difference> {
    // On SQLite a column's type counts only while it is empty.
    let is_for_numbers = match &pairing.column.sql_type {
        SqlType::Sqlite(Affinity::Integer | Affinity::Real) => pairing.filled().next().is_none(),
        other => other.is_number(),
    };
    if number.is_none() && !is_for_numbers {
        return None;
    }
    let typical = median(pairing);
    let has = pairing.has(typical.map(|(value, _)| value).or(number));
    let found = format!("{has}, and the field does not say how an instant is kept as a number.");
    let mut remedy = match typical.and_then(|(_, number)| likely_unit(number)) {
        Some(unit) => write(unit),
        None => {
            "Write its unit: `#[alo(stored = unix_seconds)]`, or `unix_millis`, `unix_micros`, \
                 `unix_nanos` or `julian_day`."
                .to_owned()
        }
    };
    if pairing.dialect != Dialect::Sqlite && pairing.expected.is_model() {
        remedy.push_str(" Give the field the column's number type, such as `i64`.");
    }
    Some((found, remedy))
}

/// Texts sort in the order of time only if all are in UTC and have one sign before the time.
pub(super) fn unsortable_text(pairing: &Pairing<'_>) -> Option<Difference> {
    let mut texts: Vec<&str> = pairing.filled().filter_map(Sampled::text).collect();
    texts.sort_unstable();
    texts.dedup();
    let read = |text: &str| text.parse::<alo_core::DateTime>().ok();
    let is_unlike = |pair: &&[&str]| match (read(pair[0]), read(pair[1])) {
        (Some(earlier), Some(later)) => {
            earlier >= later || pair[0].get(10..11) != pair[1].get(10..11)
        }
        _ => false,
    };
    let shifted = texts.iter().find(|text| spelling::has_offset(text));
    let has = match (shifted, texts.windows(2).find(is_unlike)) {
        (Some(text), _) => format!("{text:?}, which is not in UTC"),
        (None, Some(pair)) => format!("{:?} and {:?}, which are spelled unlike", pair[0], pair[1]),
        (None, None) => return None,
    };
    Some((format!("`{}` holds {has}.", pairing.label), remove(Stored::SortableText)))
}

/// A unit that is too large gives years beyond 9999, and one that is too small the first days of
/// 1970. Since a real instant can lie there, that counts only where most values do.
fn other_unit(pairing: &Pairing<'_>, declared: Stored) -> Option<Difference> {
    let (typical, number) = median(pairing)?;
    let is_impossible = |number: f64| !POSSIBLE_INSTANTS.contains(&seconds(declared, number));
    let is_near_zero = seconds(declared, number).abs() < YEAR / 4.0;
    if is_impossible(number) || is_near_zero {
        let unit = likely_unit(number)?;
        let has = pairing.holds(typical);
        let found =
            format!("{has}, a likely instant in `{unit}` and not in the declared `{declared}`.");
        return Some((found, write(unit)));
    }
    let (stray, unit) = pairing.filled().find_map(|value| {
        let number = value.number().filter(|&number| is_impossible(number))?;
        Some((value, likely_unit(number)?))
    })?;
    let found = format!("{}, which unlike most rows is in `{unit}`.", pairing.holds(stray));
    Some((found, format!("Convert such rows to `{declared}` with an UPDATE.")))
}

fn durations(pairing: &Pairing<'_>) -> Option<Difference> {
    let sql_type = &pairing.column.sql_type;
    let declared = pairing.expected.stored;
    match declared {
        Some(declared) if matches!(sql_type, SqlType::Interval | SqlType::Time) => {
            let found =
                format!("{}, and the field says that it holds numbers.", pairing.is_of_type());
            return Some((found, remove(declared)));
        }
        None if sql_type.is_number() => {
            let found =
                format!("{}, and the field does not say in which unit.", pairing.is_of_type());
            let remedy =
                "Write its unit: `#[alo(stored = seconds)]`, or `millis`, `micros` or `nanos`.";
            return Some((found, remedy.to_owned()));
        }
        _ => {}
    }
    // Any number could be a duration. But whole millions of seconds, for years on end, are far
    // more likely to be microseconds.
    let (typical, number) = median(pairing)?;
    let years = seconds(declared.unwrap_or(Stored::Seconds), number).abs() / YEAR;
    let mut numbers = pairing.values.iter().filter_map(Sampled::number);
    let are_millions = declared.is_none() && numbers.all(|number| number % 1e6 == 0.0);
    (years > 100.0 || (are_millions && years > 1.0)).then(|| {
        let found =
            format!("{}, which the field takes for {years:.0} years.", pairing.holds(typical));
        let smaller = if declared == Some(Stored::Micros) { Stored::Nanos } else { Stored::Micros };
        (found, format!("Write the column's unit, as in `#[alo(stored = {smaller})]`."))
    })
}

fn uuids(pairing: &Pairing<'_>) -> Option<Difference> {
    let sql_type = &pairing.column.sql_type;
    let text = pairing.filled().find(|value| value.text().is_some());
    let bytes = pairing.filled().find(|value| matches!(value, Sampled::Bytes(_)));
    if let (Some(text), Some(bytes)) = (text, bytes) {
        let found = format!("{} and also {bytes}.", pairing.holds(text));
        return Some((found, "Convert the rows to one form with an UPDATE.".to_owned()));
    }
    if pairing.expected.stored == Some(Stored::Text) {
        return (bytes.is_some() || *sql_type == SqlType::Bytes).then(|| {
            let found = format!("{}, and the field takes its UUIDs for text.", pairing.has(bytes));
            (found, "Give the field the type `uuid::Uuid`, without `stored = text`.".to_owned())
        });
    }
    // MariaDB's own `UUID` type is sent as text. SQLite keeps a blob even in a column for text.
    let is_for_text = *sql_type == SqlType::Text
        || (*sql_type == SqlType::Uuid && pairing.dialect == Dialect::MySql);
    (text.is_some() || is_for_text).then(|| {
        let found = format!("{}, and the field takes its UUIDs for 16 bytes.", pairing.has(text));
        let mut remedy = write(Stored::Text);
        if pairing.expected.is_model() {
            remedy.push_str(" sqlx fetches such a UUID as a `uuid::fmt::Hyphenated`.");
        }
        (found, remedy)
    })
}

fn decimals(pairing: &Pairing<'_>) -> Option<Difference> {
    let remedy = match (&pairing.column.sql_type, pairing.expected.stored) {
        (SqlType::Money, None) => write(Stored::Money),
        (SqlType::Decimal, Some(Stored::Money)) => remove(Stored::Money),
        _ => return None,
    };
    Some((format!("{}.", pairing.is_of_type()), remedy))
}

/// Filters and pages are right on a model's decimals in SQLite's text. Other sorted fetches fail.
pub(super) fn doubt(pairing: &Pairing<'_>) -> Option<Mismatch> {
    let expected = pairing.expected;
    let is_in_text = pairing.column.sql_type == SqlType::Sqlite(Affinity::Text);
    let is_undeclared = expected.kind == Kind::Decimal && expected.stored.is_none();
    (is_in_text && is_undeclared && expected.is_model()).then(|| {
        let found =
            format!("{}, so a `fetch_one` that is sorted by it fails.", pairing.is_of_type());
        Mismatch::new(Cause::Storage, found, write(Stored::Text))
    })
}

fn addresses(pairing: &Pairing<'_>) -> Option<Difference> {
    let is_in_text =
        pairing.dialect == Dialect::Postgres && pairing.column.sql_type == SqlType::Text;
    (is_in_text && pairing.expected.stored.is_none()).then(|| {
        let found = format!("{}, and the field takes it for `inet`.", pairing.is_of_type());
        (found, write(Stored::Text))
    })
}
