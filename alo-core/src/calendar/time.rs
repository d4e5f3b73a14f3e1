//! A time of day and its spellings.

use std::fmt;
use std::str::FromStr;

use super::date_text::{must_be, number_of};
use super::scanner::Scanner;
use super::{DAY, HOUR, MINUTE, SECOND};
use crate::Problem;

/// A time of day, to the microsecond, in no particular time zone.
///
/// It is read from `8:30`, `08:30:15.5`, `8:30 pm` and `8pm`.
///
/// ```
/// use alo_core::Time;
///
/// let time: Time = "8:30 pm".parse().unwrap();
/// assert_eq!(time.to_string(), "20:30:00");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time {
    micros: i64,
}

impl Time {
    /// The time, if it is from 00:00:00 to 23:59:59.
    pub const fn new(hour: u8, minute: u8, second: u8) -> Option<Self> {
        if hour > 23 || minute > 59 || second > 59 {
            return None;
        }
        let micros = hour as i64 * HOUR + minute as i64 * MINUTE + second as i64 * SECOND;
        Some(Self { micros })
    }

    /// The hour, 0 to 23.
    pub const fn hour(self) -> u8 {
        (self.micros / HOUR) as u8
    }

    /// The minute, 0 to 59.
    pub const fn minute(self) -> u8 {
        (self.micros / MINUTE % 60) as u8
    }

    /// The second, 0 to 59.
    pub const fn second(self) -> u8 {
        (self.micros / SECOND % 60) as u8
    }

    /// The fraction of the second, 0 to 999,999.
    pub const fn microsecond(self) -> u32 {
        (self.micros % SECOND) as u32
    }

    /// Microseconds since midnight.
    pub(crate) const fn micros(self) -> i64 {
        self.micros
    }

    pub(crate) fn from_micros(micros: i64) -> Option<Self> {
        (0..DAY).contains(&micros).then_some(Self { micros })
    }

    /// The time of day that many microseconds after, or before, any midnight.
    pub(super) fn wrapping(micros: i64) -> Self {
        let micros = micros.rem_euclid(DAY);
        Self { micros }
    }
}

impl FromStr for Time {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let mut scanner = Scanner::new(text);
        scan(&mut scanner)
            .filter(|_| scanner.is_done())
            .ok_or_else(|| must_be("a time from 00:00 to 23:59:59, such as 14:30 or 2:30 pm"))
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
    Time::from_micros(whole.micros + fraction)
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour(), self.minute(), self.second())?;
        write_fraction(f, self.microsecond().into())
    }
}

/// Writes the fraction of a second without trailing zeros, and nothing for none.
pub(super) fn write_fraction(f: &mut fmt::Formatter<'_>, mut micros: u64) -> fmt::Result {
    if micros == 0 {
        return Ok(());
    }
    let mut width = 6;
    while micros.is_multiple_of(10) {
        micros /= 10;
        width -= 1;
    }
    write!(f, ".{micros:0width$}")
}
