//! The spellings of an instant.

use std::str::FromStr;

use super::scanner::Scanner;
use super::{date, must_be, offset, time, year_out_of_range};
use crate::calendar::{SECOND, WallTime};
use crate::{Date, DateOrDateTime, DateTime, Message, Problem, Time, Zone};

impl DateTime {
    /// Reads any spelling of a [`Date`], `T` or a space, a [`Time`], and perhaps an offset
    /// (`Z`, `+05:30`, `-0500`, `+05`). Without an offset it is the time on the clocks of `zone`.
    /// The date strings of HTTP and JavaScript are read too.
    ///
    /// # Errors
    ///
    /// Besides malformed text: a date alone, and a time that a clock change skips or repeats.
    pub fn parse(text: &str, zone: &Zone) -> Result<Self, Problem> {
        match parse(
            text,
            zone,
            &Message::new("an-instant", "a date and a time, such as 2024-02-29 14:30"),
        )? {
            DateOrDateTime::DateTime(instant) => Ok(instant),
            DateOrDateTime::Date(date) => {
                let message =
                    Message::new("time-missing", "Must include a time, such as {date} 14:30.")
                        .with("date", date);
                Err(Problem::of("invalid", message))
            }
        }
    }
}

/// Reads in UTC.
impl FromStr for DateTime {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        Self::parse(text, &Zone::UTC)
    }
}

impl DateOrDateTime {
    /// Reads a [`Date`] alone, or else an instant as [`DateTime::parse`] does.
    ///
    /// # Errors
    ///
    /// Malformed text, and a time that a clock change in `zone` skips or repeats.
    pub fn parse(text: &str, zone: &Zone) -> Result<Self, Problem> {
        let form = Message::new(
            "a-date-or-instant",
            "a date with or without a time, such as 2024-02-29 or 2024-02-29 14:30",
        );
        parse(text, zone, &form)
    }
}

/// Reads in UTC.
impl FromStr for DateOrDateTime {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        Self::parse(text, &Zone::UTC)
    }
}

fn parse(text: &str, zone: &Zone, form: &Message) -> Result<DateOrDateTime, Problem> {
    let mut scanner = Scanner::new(text);
    let (date, time) = match scanner.attempt(with_year_after_time) {
        Some((date, time)) => (date?, time),
        None => {
            let date = date::scan(&mut scanner, form)?;
            if scanner.is_done() {
                return Ok(date.into());
            }
            (date, scan_time(&mut scanner).ok_or_else(|| must_be(form))?)
        }
    };
    let offset = if scanner.is_done() {
        offset_in(zone, date, time)?
    } else {
        scan_offset(&mut scanner).filter(|_| scanner.is_done()).ok_or_else(|| {
            let message = Message::new(
                "after-time",
                "Must end with the time, or with an offset such as Z or +05:30.",
            );
            Problem::of("invalid", message)
        })?
    };
    let micros = DateTime::utc(date, time).unix_micros() - i64::from(offset) * SECOND;
    let instant = DateTime::from_unix_micros(micros).ok_or_else(year_out_of_range)?;
    Ok(instant.into())
}

/// `Thu Feb 29 14:30:00 2024`, which C's `asctime` writes and HTTP allows.
fn with_year_after_time(scanner: &mut Scanner<'_>) -> Option<(Result<Date, Problem>, Time)> {
    let weekday = date::weekday(scanner)?;
    let month = date::month_name(scanner)?;
    scanner.spaces();
    let day = scanner.number(1..=2)?;
    scanner.spaces();
    let time = time::scan(scanner)?;
    scanner.spaces();
    let year = scanner.number(4..=4)?;
    let date = date::checked(year, month, day);
    Some((date.and_then(|date| date::on_weekday(date, Some(weekday))), time))
}

fn scan_time(scanner: &mut Scanner<'_>) -> Option<Time> {
    if scanner.eat('t') {
        return scanner.attempt(time::scan).or_else(|| time::scan_compact(scanner));
    }
    if let Some(time) = scanner.attempt(time::scan_with_units) {
        return Some(time);
    }
    scanner.eat(',');
    if !scanner.spaces() {
        return None;
    }
    if scanner.keyword(&["at"]) {
        scanner.spaces();
    }
    time::scan(scanner)
}

fn scan_offset(scanner: &mut Scanner<'_>) -> Option<i32> {
    let offset = scanner.attempt(after_utc).or_else(|| numeric_offset(scanner))?;
    scanner.attempt(zone_comment);
    Some(offset)
}

/// `Z`, `GMT`, or JavaScript's `GMT+0100`.
fn after_utc(scanner: &mut Scanner<'_>) -> Option<i32> {
    scanner.spaces();
    if scanner.keyword(&["z"]) {
        return Some(0);
    }
    scanner.keyword(&["utc", "gmt", "ut"]).then(|| scanner.attempt(numeric_offset).unwrap_or(0))
}

/// JavaScript ends with the zone's name in parentheses. The offset has said all that counts.
fn zone_comment(scanner: &mut Scanner<'_>) -> Option<()> {
    scanner.spaces();
    scanner.rest().strip_prefix('(')?.strip_suffix(')')?;
    *scanner = Scanner::new("");
    Some(())
}

fn numeric_offset(scanner: &mut Scanner<'_>) -> Option<i32> {
    let spaced = scanner.spaces();
    // Only a space can stand in for the plus sign.
    let mut ahead = *scanner;
    let signed = ahead.one_of(&['+', '-']).is_some();
    offset::scan(scanner).filter(|_| signed || spaced)
}

fn offset_in(zone: &Zone, date: Date, time: Time) -> Result<i32, Problem> {
    let wall = DateTime::utc(date, time).unix_micros().div_euclid(SECOND);
    let (code, fault, before, after) = match zone.wall_time(wall) {
        WallTime::Once(offset) => return Ok(offset),
        WallTime::Skipped { before, after } => {
            let fault = Message::new(
                "time-skipped",
                "This time does not exist in {zone}, because the clocks change.",
            );
            ("nonexistent_time", fault, before, after)
        }
        WallTime::Repeated { before, after } => {
            let fault = Message::new(
                "time-repeated",
                "This time happens twice in {zone}, because the clocks change.",
            );
            ("ambiguous", fault, before, after)
        }
    };
    let before = offset::to_text(before);
    let after = offset::to_text(after);
    let remedy = Message::new("add-offset", "Add an offset: {before} or {after}.")
        .with("before", before.as_str())
        .with("after", after.as_str());
    Err(Problem::of(code, fault.with("zone", zone.to_string()).then(remedy))
        .with("zone", zone.name())
        .with("before", before)
        .with("after", after))
}
