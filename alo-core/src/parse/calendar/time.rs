//! The spellings of a time of day.

use std::str::FromStr;

use super::date::number_of;
use super::must_be;
use super::scanner::Scanner;
use crate::calendar::SECOND;
use crate::{Message, Problem, Time};

impl FromStr for Time {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let mut scanner = Scanner::new(text);
        scan(&mut scanner).filter(|_| scanner.is_done()).ok_or_else(|| {
            must_be(&Message::new(
                "a-time",
                "a time from 00:00 to 23:59:59, such as 14:30 or 2:30 pm",
            ))
        })
    }
}

/// Reads a time and stops after it.
pub(super) fn scan(scanner: &mut Scanner<'_>) -> Option<Time> {
    let mut hour = scanner.number(1..=2)?;
    let mut minute = 0;
    let mut second = 0;
    let mut fraction = 0;
    let has_minutes = scanner.eat(':');
    if has_minutes {
        minute = scanner.number(2..=2)?;
        if scanner.eat(':') {
            second = scanner.number(2..=2)?;
            fraction = scan_fraction(scanner)?;
        }
    }
    match scanner.attempt(half_of_day) {
        Some(start) if (1..=12).contains(&hour) => hour = start + hour % 12,
        None if has_minutes => {}
        _ => return None,
    }
    assemble(hour, minute, second, fraction)
}

/// `14時30分` and `14时30分15秒`, which follow a date such as `2024年2月29日`.
pub(super) fn scan_with_units(scanner: &mut Scanner<'_>) -> Option<Time> {
    let hour = number_of(scanner, 1..=2, &['時', '时', '点', '시'])?;
    let minute = number_of(scanner, 1..=2, &['分', '분']);
    let second = minute.and_then(|_| number_of(scanner, 1..=2, &['秒', '초']));
    assemble(hour, minute.unwrap_or(0), second.unwrap_or(0), 0)
}

/// ISO 8601's basic format, `1430` or `143000`, which is clear only after a `T`.
pub(super) fn scan_compact(scanner: &mut Scanner<'_>) -> Option<Time> {
    let (packed, fraction) = match scanner.digits() {
        (packed, 4) => (packed * 100, 0),
        (packed, 6) => (packed, scan_fraction(scanner)?),
        _ => return None,
    };
    assemble(packed / 10_000, packed / 100 % 100, packed % 100, fraction)
}

fn scan_fraction(scanner: &mut Scanner<'_>) -> Option<i64> {
    match scanner.one_of(&['.', ',']) {
        Some(_) => scanner.fraction_of(SECOND),
        None => Some(0),
    }
}

/// The hour at which `am` or `p.m.` begins.
fn half_of_day(scanner: &mut Scanner<'_>) -> Option<i64> {
    scanner.spaces();
    let letter = scanner.one_of(&['a', 'p'])?;
    scanner.eat('.');
    scanner.one_of(&['m'])?;
    scanner.eat('.');
    Some(if letter == 'p' { 12 } else { 0 })
}

fn assemble(hour: i64, minute: i64, second: i64, fraction: i64) -> Option<Time> {
    let part = |value: i64| u8::try_from(value).ok();
    let whole = Time::new(part(hour)?, part(minute)?, part(second)?)?;
    Time::from_micros(whole.micros() + fraction)
}
