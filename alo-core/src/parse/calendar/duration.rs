//! The spellings of a duration.
//!
//! Sums are kept in `i128`. Each unit may appear once, so they cannot overflow it.

use std::str::FromStr;

use super::scanner::{Scanner, is_among};
use super::too_long;
use crate::calendar::{DAY, HOUR, MINUTE, SECOND};
use crate::{Duration, Message, Problem};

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

enum Mistake {
    Malformed,
    TooLong,
    VaryingUnit,
    TwoPartClock,
    SignedDays,
}

impl From<Mistake> for Problem {
    fn from(mistake: Mistake) -> Self {
        let (code, message) = match mistake {
            Mistake::TooLong => return too_long(),
            Mistake::Malformed => (
                "invalid",
                Message::new(
                    "duration",
                    "Must be a duration, such as 1h 30m, 1:30:00 or 90 (seconds).",
                ),
            ),
            Mistake::VaryingUnit => (
                "invalid",
                Message::new(
                    "duration-varies",
                    "Must be in weeks, days or smaller units, since months and years vary in length.",
                ),
            ),
            Mistake::TwoPartClock => (
                "ambiguous",
                Message::new(
                    "duration-two-parts",
                    "Is ambiguous: give hours, minutes and seconds, such as 1:30:00 or 0:01:30.",
                ),
            ),
            Mistake::SignedDays => (
                "ambiguous",
                Message::new(
                    "duration-signed-days",
                    "Is ambiguous: write a negative duration with units, such as -2d 1h 30m.",
                ),
            ),
        };
        Problem::of(code, message)
    }
}

impl Duration {
    pub(crate) fn from_wide_micros(micros: i128) -> Result<Self, Problem> {
        i64::try_from(micros).map(Self::from_micros).map_err(|_| too_long())
    }
}

impl FromStr for Duration {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        if let Ok(seconds) = text.parse::<i64>() {
            return Self::from_wide_micros(times(seconds, SECOND));
        }
        let mut scanner = Scanner::new(text);
        let negative = scanner.one_of(&['+', '-']) == Some('-');
        let micros =
            if scanner.eat('p') { iso(&mut scanner)? } else { informal(&mut scanner, negative)? };
        Self::from_wide_micros(if negative { -micros } else { micros })
    }
}

fn times(count: i64, unit: i64) -> i128 {
    i128::from(count) * i128::from(unit)
}

/// A number whose unit is still to come.
struct Amount<'a> {
    whole: i64,
    fraction: Option<Scanner<'a>>,
}

impl<'a> Amount<'a> {
    fn scan(scanner: &mut Scanner<'a>) -> Result<Self, Mistake> {
        let (whole, mut length) = scanner.digits();
        let fraction = scanner.eat('.').then_some(*scanner);
        length += scanner.digits().1;
        match (whole, length) {
            (_, 0) => Err(Mistake::Malformed),
            // The digits saturated, so this may not be what was typed.
            (i64::MAX, _) => Err(Mistake::TooLong),
            _ => Ok(Self { whole, fraction }),
        }
    }

    fn of(&self, unit: i64) -> i128 {
        let fraction = self.fraction.and_then(|mut at| at.fraction_of(unit));
        times(self.whole, unit) + i128::from(fraction.unwrap_or(0))
    }
}

/// What follows the `P` of `P2DT1H30M`.
fn iso(scanner: &mut Scanner<'_>) -> Result<i128, Mistake> {
    let mut total = 0;
    let mut previous_unit = i64::MAX;
    let mut in_time = false;
    loop {
        in_time = in_time || scanner.eat('t');
        let amount = Amount::scan(scanner)?;
        let unit = match (scanner.one_of(&['y', 'm', 'w', 'd', 'h', 's']), in_time) {
            (Some('y' | 'm'), false) => return Err(Mistake::VaryingUnit),
            (Some('w'), false) => WEEK,
            (Some('d'), false) => DAY,
            (Some('h'), true) => HOUR,
            (Some('m'), true) => MINUTE,
            (Some('s'), true) => SECOND,
            _ => return Err(Mistake::Malformed),
        };
        if unit >= previous_unit {
            return Err(Mistake::Malformed);
        }
        previous_unit = unit;
        total += amount.of(unit);
        if scanner.is_done() {
            return Ok(total);
        }
    }
}

/// Bare seconds, or amounts with ever smaller units, where a clock may follow the days.
fn informal(scanner: &mut Scanner<'_>, negative: bool) -> Result<i128, Mistake> {
    let mut total = 0;
    let mut previous_unit = i64::MAX;
    loop {
        let is_first = previous_unit == i64::MAX;
        if previous_unit >= DAY && at_clock(*scanner) {
            // Python and PostgreSQL read "-2 days 01:30:00" as -2 days plus 1.5 hours.
            if negative && !is_first {
                return Err(Mistake::SignedDays);
            }
            return Ok(total + clock(scanner)?);
        }
        let amount = Amount::scan(scanner)?;
        if is_first && scanner.is_done() {
            return Ok(amount.of(SECOND));
        }
        scanner.spaces();
        let unit = if is_first && at_clock(*scanner) { DAY } else { unit_named(scanner.word())? };
        if unit >= previous_unit {
            return Err(Mistake::Malformed);
        }
        previous_unit = unit;
        total += amount.of(unit);
        if scanner.is_done() {
            return Ok(total);
        }
        scanner.eat(',');
        scanner.spaces();
    }
}

fn unit_named(word: &str) -> Result<i64, Mistake> {
    match UNITS.iter().find(|(_, names)| is_among(word, names)) {
        Some(&(unit, _)) => Ok(unit),
        None if is_among(word, VARYING_UNITS) => Err(Mistake::VaryingUnit),
        None => Err(Mistake::Malformed),
    }
}

fn at_clock(mut ahead: Scanner<'_>) -> bool {
    ahead.digits().1 > 0 && ahead.eat(':')
}

/// `H:MM:SS` with any number of hours, to the end of the text.
fn clock(scanner: &mut Scanner<'_>) -> Result<i128, Mistake> {
    let (hours, _) = scanner.digits();
    let minutes = sixtieths(scanner)?;
    if scanner.is_done() {
        return Err(Mistake::TwoPartClock);
    }
    let seconds = sixtieths(scanner)?;
    let fraction =
        if scanner.eat('.') { scanner.fraction_of(SECOND).ok_or(Mistake::Malformed)? } else { 0 };
    if !scanner.is_done() {
        return Err(Mistake::Malformed);
    }
    Ok(times(hours, HOUR) + i128::from(minutes * MINUTE + seconds * SECOND + fraction))
}

fn sixtieths(scanner: &mut Scanner<'_>) -> Result<i64, Mistake> {
    let value = scanner.one_of(&[':']).and_then(|_| scanner.number(2..=2));
    value.filter(|&value| value < 60).ok_or(Mistake::Malformed)
}
