//! Runs of whole days, and their names.

use std::fmt;

use super::Date;
use super::civil::{days_in_month, monday_of, to_days};
use super::cursor::Cursor;
use super::date::year_out_of_range;
use super::date_text;
use crate::Problem;

const FORM: &str = "a period, such as today, last 7 days, this month, 2024-02 \
                    or 2024-02-01..2024-02-29";

/// A run of whole days, with both ends included.
///
/// ```
/// use alo_core::{Date, Period};
///
/// let today = Date::new(2024, 3, 15).unwrap();
/// let period = Period::parse("last month", today).unwrap();
/// assert_eq!(period.to_string(), "2024-02-01..2024-02-29");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Period {
    first: Date,
    last: Date,
}

impl Period {
    /// The days from `first` to `last`, or `None` if `first` is the later.
    pub fn new(first: Date, last: Date) -> Option<Self> {
        (first <= last).then_some(Self { first, last })
    }

    /// The first day.
    pub const fn first(self) -> Date {
        self.first
    }

    /// The last day, which is part of the period.
    pub const fn last(self) -> Date {
        self.last
    }

    /// Reads a period in any letter case, with a space, `_` or `-` between words.
    ///
    /// | Text | Days |
    /// |---|---|
    /// | `today`, `yesterday`, `tomorrow`, any [`Date`] | that day |
    /// | `last 7 days`, `next 7 days` | seven days that end, or start, with `today` |
    /// | `last 3 months`, `next 2 weeks`, and so with quarters and years | that long, ending or starting with `today` |
    /// | `this`, `last` or `next` with `week`, `month`, `quarter` or `year` | all of it; weeks start on Monday |
    /// | `2024`, `2024-02`, `Feb 2024`, `2024年2月` | that year or month |
    /// | `Q1 2024`, `2024-Q1` | that quarter |
    /// | `a..b` | from the start of one of the above to the end of another |
    ///
    /// # Errors
    ///
    /// Other text, an end before the start, and days outside the years 1 to 9999.
    pub fn parse(text: &str, today: Date) -> Result<Self, Problem> {
        let Some((start, end)) = text.split_once("..") else {
            return single(text, today);
        };
        let (start, end) = (single(start.trim(), today)?, single(end.trim(), today)?);
        Self::new(start.first, end.last)
            .ok_or_else(|| Problem::new("invalid", "Must not end before it starts."))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last {
            self.first.fmt(f)
        } else {
            write!(f, "{}..{}", self.first, self.last)
        }
    }
}

/// A period that may yet turn out to lie outside the calendar.
enum Span {
    /// Both ends, in days since 1970.
    Days(i64, i64),
    /// Whole months of one year; the first is counted from January of year 0.
    Months { first: i64, count: i64 },
}

impl Span {
    fn to_period(&self) -> Option<Period> {
        match *self {
            Self::Days(first, last) => Period::new(Date::from_days(first)?, Date::from_days(last)?),
            Self::Months { first, count } => {
                let year = i32::try_from(first.div_euclid(12)).ok()?;
                let start = u8::try_from(first.rem_euclid(12) + 1).ok()?;
                let end = u8::try_from(first.rem_euclid(12) + count).ok()?;
                let last = Date::new(year, end, days_in_month(year, end))?;
                Period::new(Date::new(year, start, 1)?, last)
            }
        }
    }
}

fn single(text: &str, today: Date) -> Result<Period, Problem> {
    let span = whole(text, |cursor| relative(cursor, today))
        .or_else(|| whole(text, |cursor| counted(cursor, today)))
        .or_else(|| whole(text, year_or_month))
        .or_else(|| whole(text, year_or_month_with_units))
        .or_else(|| whole(text, quarter));
    match span {
        Some(span) => span.to_period().ok_or_else(year_out_of_range),
        None => date_text::parse(text, FORM).map(|date| Period { first: date, last: date }),
    }
}

fn whole(text: &str, read: impl FnOnce(&mut Cursor<'_>) -> Option<Span>) -> Option<Span> {
    let mut cursor = Cursor::new(text);
    read(&mut cursor).filter(|_| cursor.is_done())
}

fn relative(cursor: &mut Cursor<'_>, today: Date) -> Option<Span> {
    let day = today.days();
    if let Some(step) = choose(cursor, [("yesterday", -1), ("today", 0), ("tomorrow", 1)]) {
        return Some(Span::Days(day + step, day + step));
    }
    let step = choose(cursor, [("last", -1), ("this", 0), ("next", 1)])?;
    between_words(cursor)?;
    if cursor.keyword(&["week"]) {
        let monday = monday_of(day) + 7 * step;
        return Some(Span::Days(monday, monday + 6));
    }
    let count = choose(cursor, [("month", 1), ("quarter", 3), ("year", 12)])?;
    let month = i64::from(today.year()) * 12 + i64::from(today.month()) - 1;
    let first = (month / count + step) * count;
    Some(Span::Months { first, count })
}

/// `last 7 days` and `next 3 months`, which end or start with today.
fn counted(cursor: &mut Cursor<'_>, today: Date) -> Option<Span> {
    let step = choose(cursor, [("last", -1), ("past", -1), ("next", 1)])?;
    between_words(cursor)?;
    let count = cursor.number(1..=usize::MAX).filter(|&count| count > 0)?;
    between_words(cursor)?;
    let count = step * count;
    let unit = cursor.word().to_ascii_lowercase();
    // The first day that is too far from today to be in the period.
    let beyond = match unit.strip_suffix('s').unwrap_or(&unit) {
        "day" => today.days().saturating_add(count),
        "week" => today.days().saturating_add(count.saturating_mul(7)),
        "month" => add_months(today, count),
        "quarter" => add_months(today, count.saturating_mul(3)),
        "year" => add_months(today, count.saturating_mul(12)),
        _ => return None,
    };
    let far = beyond - step;
    Some(Span::Days(far.min(today.days()), far.max(today.days())))
}

/// The same day of another month, or that month's last day, in days since 1970.
fn add_months(date: Date, months: i64) -> i64 {
    let moved = jiff::Span::new().try_months(months).and_then(|span| {
        jiff::civil::date(date.year() as i16, date.month() as i8, date.day() as i8)
            .checked_add(span)
    });
    match moved {
        Ok(moved) => to_days(moved.year().into(), moved.month() as u8, moved.day() as u8),
        Err(_) if months < 0 => i64::MIN,
        Err(_) => i64::MAX,
    }
}

/// `count` months from the start of `month`, if there is such a month.
fn months(year: i64, month: i64, count: i64) -> Option<Span> {
    let first = year * 12 + month - 1;
    (1..=12).contains(&month).then_some(Span::Months { first, count })
}

/// `Q1 2024`, `Q1/2024`, `2024-Q1` and `2024Q1`.
fn quarter(cursor: &mut Cursor<'_>) -> Option<Span> {
    let separator = |cursor: &mut Cursor<'_>| cursor.eat('/') || between_words(cursor).is_some();
    let leading_year = cursor.number(4..=4);
    if leading_year.is_some() {
        separator(cursor);
    }
    cursor.one_of(&['q'])?;
    let quarter = cursor.number(1..=1)?;
    let year = leading_year.or_else(|| {
        separator(cursor);
        cursor.number(4..=4)
    })?;
    months(year, quarter * 3 - 2, 3)
}

/// `2024年` and `2024年2月`.
fn year_or_month_with_units(cursor: &mut Cursor<'_>) -> Option<Span> {
    let year = date_text::number_of(cursor, 4..=4, date_text::YEAR_SIGNS)?;
    match date_text::number_of(cursor, 1..=2, date_text::MONTH_SIGNS) {
        Some(month) => months(year, month, 1),
        None => months(year, 1, 12),
    }
}

fn year_or_month(cursor: &mut Cursor<'_>) -> Option<Span> {
    if let Some(month) = date_text::month_name(cursor) {
        between_words(cursor)?;
        return months(cursor.number(4..=4)?, month, 1);
    }
    let year = cursor.number(4..=4)?;
    match cursor.one_of(&['-', '/']) {
        Some(_) => months(year, cursor.number(1..=2)?, 1),
        None => months(year, 1, 12),
    }
}

fn choose(cursor: &mut Cursor<'_>, options: [(&str, i64); 3]) -> Option<i64> {
    let mut options = options.into_iter();
    options.find_map(|(word, value)| cursor.keyword(&[word]).then_some(value))
}

/// One kind of separator only, so that `last -3 days` is not read as `last 3 days`.
fn between_words(cursor: &mut Cursor<'_>) -> Option<()> {
    (cursor.spaces() || cursor.one_of(&['_', '-']).is_some()).then_some(())
}
