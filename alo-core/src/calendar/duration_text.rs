//! The spellings of a duration.
//!
//! Sums are kept in `i128`. Each unit may appear once, so they cannot overflow it.

use std::str::FromStr;

use super::cursor::{Cursor, is_among};
use super::duration::too_long;
use super::{DAY, Duration, HOUR, MINUTE, SECOND};
use crate::Problem;

const WEEK: i64 = 7 * DAY;
const UNITS: [(i64, &[&str]); 7] = [
    (WEEK, &["w", "wk", "wks", "week", "weeks"]),
    (DAY, &["d", "day", "days"]),
    (HOUR, &["h", "hr", "hrs", "hour", "hours"]),
    (MINUTE, &["m", "min", "mins", "minute", "minutes"]),
    (SECOND, &["s", "sec", "secs", "second", "seconds"]),
    (1000, &["ms", "millisecond", "milliseconds"]),
    (1, &["us", "µs", "μs", "microsecond", "microseconds"]),
];
const VARYING_UNITS: &[&str] =
    &["mo", "mon", "mons", "month", "months", "y", "yr", "yrs", "year", "years"];

enum Fault {
    Malformed,
    TooLong,
    VaryingUnit,
    TwoPartClock,
    SignedDays,
}

impl From<Fault> for Problem {
    fn from(fault: Fault) -> Self {
        let (code, message) = match fault {
            Fault::TooLong => return too_long(),
            Fault::Malformed => {
                ("invalid", "Must be a duration, such as 1h 30m, 1:30:00 or 90 (seconds).")
            }
            Fault::VaryingUnit => (
                "invalid",
                "Must be in weeks, days or smaller units, since months and years vary in length.",
            ),
            Fault::TwoPartClock => (
                "ambiguous",
                "Is ambiguous: give hours, minutes and seconds, such as 1:30:00 or 0:01:30.",
            ),
            Fault::SignedDays => (
                "ambiguous",
                "Is ambiguous: write a negative duration with units, such as -2d 1h 30m.",
            ),
        };
        Problem::new(code, message)
    }
}

impl FromStr for Duration {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        if let Ok(seconds) = text.parse::<i64>() {
            return Self::from_wide_micros(times(seconds, SECOND));
        }
        let mut cursor = Cursor::new(text);
        let negative = cursor.one_of(&['+', '-']) == Some('-');
        let micros =
            if cursor.eat('p') { iso(&mut cursor)? } else { informal(&mut cursor, negative)? };
        Self::from_wide_micros(if negative { -micros } else { micros })
    }
}

fn times(count: i64, unit: i64) -> i128 {
    i128::from(count) * i128::from(unit)
}

/// A number whose unit is still to come.
struct Amount<'a> {
    whole: i64,
    fraction: Option<Cursor<'a>>,
}

impl<'a> Amount<'a> {
    fn scan(cursor: &mut Cursor<'a>) -> Result<Self, Fault> {
        let (whole, mut length) = cursor.digits();
        let fraction = cursor.eat('.').then_some(*cursor);
        length += cursor.digits().1;
        match (whole, length) {
            (_, 0) => Err(Fault::Malformed),
            // The digits saturated, so this may not be what was typed.
            (i64::MAX, _) => Err(Fault::TooLong),
            _ => Ok(Self { whole, fraction }),
        }
    }

    fn of(&self, unit: i64) -> i128 {
        let fraction = self.fraction.and_then(|mut at| at.fraction_of(unit));
        times(self.whole, unit) + i128::from(fraction.unwrap_or(0))
    }
}

/// What follows the `P` of `P2DT1H30M`.
fn iso(cursor: &mut Cursor<'_>) -> Result<i128, Fault> {
    let (mut total, mut previous, mut in_time) = (0, i64::MAX, false);
    loop {
        in_time = in_time || cursor.eat('t');
        let amount = Amount::scan(cursor)?;
        let unit = match (cursor.one_of(&['y', 'm', 'w', 'd', 'h', 's']), in_time) {
            (Some('y' | 'm'), false) => return Err(Fault::VaryingUnit),
            (Some('w'), false) => WEEK,
            (Some('d'), false) => DAY,
            (Some('h'), true) => HOUR,
            (Some('m'), true) => MINUTE,
            (Some('s'), true) => SECOND,
            _ => return Err(Fault::Malformed),
        };
        if unit >= previous {
            return Err(Fault::Malformed);
        }
        previous = unit;
        total += amount.of(unit);
        if cursor.is_done() {
            return Ok(total);
        }
    }
}

/// Bare seconds, or amounts with ever smaller units, where a clock may follow the days.
fn informal(cursor: &mut Cursor<'_>, negative: bool) -> Result<i128, Fault> {
    let (mut total, mut previous) = (0, i64::MAX);
    loop {
        let is_first = previous == i64::MAX;
        if previous >= DAY && at_clock(*cursor) {
            // Python and PostgreSQL read "-2 days 01:30:00" as -2 days plus 1.5 hours.
            if negative && !is_first {
                return Err(Fault::SignedDays);
            }
            return Ok(total + clock(cursor)?);
        }
        let amount = Amount::scan(cursor)?;
        if is_first && cursor.is_done() {
            return Ok(amount.of(SECOND));
        }
        cursor.spaces();
        let unit = if is_first && at_clock(*cursor) { DAY } else { unit_named(cursor.word())? };
        if unit >= previous {
            return Err(Fault::Malformed);
        }
        previous = unit;
        total += amount.of(unit);
        if cursor.is_done() {
            return Ok(total);
        }
        cursor.eat(',');
        cursor.spaces();
    }
}

fn unit_named(word: &str) -> Result<i64, Fault> {
    match UNITS.iter().find(|(_, names)| is_among(word, names)) {
        Some(&(unit, _)) => Ok(unit),
        None if is_among(word, VARYING_UNITS) => Err(Fault::VaryingUnit),
        None => Err(Fault::Malformed),
    }
}

fn at_clock(mut ahead: Cursor<'_>) -> bool {
    ahead.digits().1 > 0 && ahead.eat(':')
}

/// `H:MM:SS` with any number of hours, to the end of the text.
fn clock(cursor: &mut Cursor<'_>) -> Result<i128, Fault> {
    let (hours, _) = cursor.digits();
    let minutes = sixtieths(cursor)?;
    if cursor.is_done() {
        return Err(Fault::TwoPartClock);
    }
    let seconds = sixtieths(cursor)?;
    let fraction =
        if cursor.eat('.') { cursor.fraction_of(SECOND).ok_or(Fault::Malformed)? } else { 0 };
    if !cursor.is_done() {
        return Err(Fault::Malformed);
    }
    Ok(times(hours, HOUR) + i128::from(minutes * MINUTE + seconds * SECOND + fraction))
}

fn sixtieths(cursor: &mut Cursor<'_>) -> Result<i64, Fault> {
    let value = cursor.one_of(&[':']).and_then(|_| cursor.number(2..=2));
    value.filter(|&value| value < 60).ok_or(Fault::Malformed)
}
