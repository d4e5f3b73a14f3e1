//! The spellings in which SQL compares stored text rightly. alo's own parsers take many more.

use std::net::IpAddr;

use alo_core::schema::Kind;
use alo_core::{Cleaning, Date};

/// In lower or in upper case, with or without hyphens.
pub(super) fn is_uuid(text: &str) -> bool {
    let Ok(uuid) = Kind::Uuid.parse(text, &Cleaning::new()) else { return false };
    let hyphenated = uuid.to_string();
    let spellings = [hyphenated.replace('-', ""), hyphenated];
    spellings.iter().any(|lower| text == lower || text == lower.to_uppercase())
}

pub(super) fn is_address(text: &str) -> bool {
    text.parse::<IpAddr>().is_ok()
}

pub(super) fn is_decimal(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_finite)
}

pub(super) fn is_date(text: &str) -> bool {
    text.parse::<Date>().is_ok_and(|date| date.to_string() == text)
}

pub(super) fn is_time(text: &str) -> bool {
    after_time(text) == Some("")
}

/// `2024-02-29 12:00`, with `T`, seconds, a fraction, `Z` or an offset if it likes.
pub(super) fn is_instant(text: &str) -> bool {
    zone(text).is_some_and(|zone| match zone.strip_prefix(['+', '-']) {
        Some(offset) => after_shape(offset, "00:00") == Some(""),
        None => matches!(zone, "" | "Z" | "z"),
    })
}

/// Whether an instant names another zone than UTC.
pub(super) fn has_offset(text: &str) -> bool {
    zone(text).is_some_and(|zone| !matches!(zone, "" | "Z" | "z" | "+00:00"))
}

/// What follows the date and the time.
fn zone(text: &str) -> Option<&str> {
    let (_, time) = text.split_once([' ', 'T']).filter(|(date, _)| is_date(date))?;
    after_time(time).map(str::trim_start)
}

/// What follows `12:00`, `12:00:00` or `12:00:00.5`.
fn after_time(text: &str) -> Option<&str> {
    let rest = after_shape(text, "00:00")?;
    let Some(rest) = after_shape(rest, ":00") else { return Some(rest) };
    Some(match after_shape(rest, ".0") {
        Some(fraction) => fraction.trim_start_matches(|character: char| character.is_ascii_digit()),
        None => rest,
    })
}

/// What follows the start of `text`, if that is `shape` with any digit for each `0`.
fn after_shape<'a>(text: &'a str, shape: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(shape.len())?;
    let matches =
        |(own, wanted): (u8, u8)| own == wanted || (wanted == b'0' && own.is_ascii_digit());
    start.bytes().zip(shape.bytes()).all(matches).then_some(rest)
}
