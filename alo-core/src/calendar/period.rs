//! Runs of whole days, and their names.

use std::fmt;

use super::Date;
use super::civil::{days_in_month, monday_of};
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
    /// | `this`, `last` or `next` with `week`, `month`, `quarter` or `year` | all of it; weeks start on Monday |
    /// | `2024`, `2024-02`, `Feb 2024` | that year or month |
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
    let span = whole(text, |cursor| relative(cursor, today)).or_else(|| whole(text, year_or_month));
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
    if let Some(count) = cursor.number(1..=usize::MAX) {
        between_words(cursor)?;
        let far = day.saturating_add(step * (count - 1));
        let is_days = step != 0 && count > 0 && cursor.keyword(&["day", "days"]);
        return is_days.then_some(Span::Days(day.min(far), day.max(far)));
    }
    if cursor.keyword(&["week"]) {
        let monday = monday_of(day) + 7 * step;
        return Some(Span::Days(monday, monday + 6));
    }
    let count = choose(cursor, [("month", 1), ("quarter", 3), ("year", 12)])?;
    let month = i64::from(today.year()) * 12 + i64::from(today.month()) - 1;
    let first = (month / count + step) * count;
    Some(Span::Months { first, count })
}

fn year_or_month(cursor: &mut Cursor<'_>) -> Option<Span> {
    let months = |year: i64, month: i64, count| {
        let first = year * 12 + month - 1;
        (1..=12).contains(&month).then_some(Span::Months { first, count })
    };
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
