//! The names of periods.

use jiff::{Span, civil};

use super::date::{self, MONTH_SIGNS, YEAR_SIGNS, number_of};
use super::scanner::Scanner;
use super::year_out_of_range;
use crate::{Date, Message, Period, Problem};

const FORM: Message = Message::new(
    "a-period",
    "a period, such as today, last 7 days, this month, 2024-02 \
                    or 2024-02-01..2024-02-29",
);

impl Period {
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
        let start = single(start.trim(), today)?;
        let end = single(end.trim(), today)?;
        Self::new(start.first(), end.last()).ok_or_else(|| {
            Problem::of(
                "invalid",
                Message::new("period-backwards", "Must not end before it starts."),
            )
        })
    }
}

/// The first and the last day of a period that was well formed, but may lie outside the calendar.
type Ends = Result<(civil::Date, civil::Date), jiff::Error>;

/// Reads a period that has no `..` in it.
fn single(text: &str, today: Date) -> Result<Period, Problem> {
    let today = today.to_jiff();
    let ends = whole(text, |scanner| named_day(scanner, today))
        .or_else(|| whole(text, |scanner| relative(scanner, today)))
        .or_else(|| whole(text, |scanner| counted(scanner, today)))
        .or_else(|| whole(text, year_or_month))
        .or_else(|| whole(text, year_or_month_with_units))
        .or_else(|| whole(text, quarter));
    let Some(ends) = ends else {
        return date::parse(text, &FORM).map(Period::single_day);
    };
    let period = |(first, last)| Period::new(Date::from_jiff(first)?, Date::from_jiff(last)?);
    ends.ok().and_then(period).ok_or_else(year_out_of_range)
}

/// What `read` gives, if it reads all of `text`.
fn whole(text: &str, read: impl FnOnce(&mut Scanner<'_>) -> Option<Ends>) -> Option<Ends> {
    let mut scanner = Scanner::new(text);
    read(&mut scanner).filter(|_| scanner.is_done())
}

fn named_day(scanner: &mut Scanner<'_>, today: civil::Date) -> Option<Ends> {
    let step = choose(scanner, [("yesterday", -1), ("today", 0), ("tomorrow", 1)])?;
    Some(days(today, step, step))
}

/// `last week`, `this month` and the like, which follow the calendar.
fn relative(scanner: &mut Scanner<'_>, today: civil::Date) -> Option<Ends> {
    let step = choose(scanner, [("last", -1), ("this", 0), ("next", 1)])?;
    between_words(scanner)?;
    if scanner.keyword(&["week"]) {
        let monday = 7 * step - i64::from(today.weekday().to_monday_zero_offset());
        return Some(days(today, monday, monday + 6));
    }
    let length = choose(scanner, [("month", 1), ("quarter", 3), ("year", 12)])?;
    let months_into_it = i64::from(today.month() - 1) % length;
    let first = add_months(today.first_of_month(), step * length - months_into_it);
    Some(first.and_then(|first| months(first, length)))
}

/// `last 7 days` and `next 3 months`, which end or start with today.
fn counted(scanner: &mut Scanner<'_>, today: civil::Date) -> Option<Ends> {
    let step = choose(scanner, [("last", -1), ("past", -1), ("next", 1)])?;
    between_words(scanner)?;
    let count = step * scanner.number(1..=usize::MAX).filter(|&count| count > 0)?;
    between_words(scanner)?;
    // Today is one of the days, so the far end is one day nearer than the count would put it.
    let in_days = |each| add_days(today, count.saturating_mul(each) - step);
    let in_months = |each| add_days(add_months(today, count.saturating_mul(each))?, -step);
    let unit = scanner.word().to_ascii_lowercase();
    let far = match unit.strip_suffix('s').unwrap_or(&unit) {
        "day" => in_days(1),
        "week" => in_days(7),
        "month" => in_months(1),
        "quarter" => in_months(3),
        "year" => in_months(12),
        _ => return None,
    };
    Some(far.map(|far| (far.min(today), far.max(today))))
}

/// `2024`, `2024-02` and `Feb 2024`.
fn year_or_month(scanner: &mut Scanner<'_>) -> Option<Ends> {
    if let Some(month) = date::month_name(scanner) {
        between_words(scanner)?;
        return months_of_year(scanner.number(4..=4)?, month, 1);
    }
    let year = scanner.number(4..=4)?;
    match scanner.one_of(&['-', '/']) {
        Some(_) => months_of_year(year, scanner.number(1..=2)?, 1),
        None => months_of_year(year, 1, 12),
    }
}

/// `2024年` and `2024年2月`.
fn year_or_month_with_units(scanner: &mut Scanner<'_>) -> Option<Ends> {
    let year = number_of(scanner, 4..=4, YEAR_SIGNS)?;
    match number_of(scanner, 1..=2, MONTH_SIGNS) {
        Some(month) => months_of_year(year, month, 1),
        None => months_of_year(year, 1, 12),
    }
}

/// `Q1 2024`, `Q1/2024`, `2024-Q1` and `2024Q1`.
fn quarter(scanner: &mut Scanner<'_>) -> Option<Ends> {
    let skip_separator = |scanner: &mut Scanner<'_>| {
        if !scanner.eat('/') {
            between_words(scanner);
        }
    };
    let leading_year = scanner.number(4..=4);
    if leading_year.is_some() {
        skip_separator(scanner);
    }
    scanner.one_of(&['q'])?;
    let quarter = scanner.number(1..=1)?;
    let year = leading_year.or_else(|| {
        skip_separator(scanner);
        scanner.number(4..=4)
    })?;
    months_of_year(year, quarter * 3 - 2, 3)
}

/// `count` whole months, if `first_month` is the number of one.
fn months_of_year(year: i64, first_month: i64, count: i64) -> Option<Ends> {
    let first = civil::Date::new(year.try_into().ok()?, first_month.try_into().ok()?, 1).ok()?;
    Some(months(first, count))
}

/// `count` whole months, of which the first starts on `first`.
fn months(first: civil::Date, count: i64) -> Ends {
    Ok((first, add_months(first, count - 1)?.last_of_month()))
}

/// The days from `first` to `last` days after `today`.
fn days(today: civil::Date, first: i64, last: i64) -> Ends {
    Ok((add_days(today, first)?, add_days(today, last)?))
}

fn add_days(date: civil::Date, days: i64) -> Result<civil::Date, jiff::Error> {
    date.checked_add(Span::new().try_days(days)?)
}

/// The same day of another month, or that month's last day if it is shorter.
fn add_months(date: civil::Date, months: i64) -> Result<civil::Date, jiff::Error> {
    date.checked_add(Span::new().try_months(months)?)
}

/// Takes one of the words, and gives its number.
fn choose(scanner: &mut Scanner<'_>, options: [(&str, i64); 3]) -> Option<i64> {
    let mut options = options.into_iter();
    options.find_map(|(word, value)| scanner.keyword(&[word]).then_some(value))
}

/// It takes only one kind of separator, so that `last -3 days` is not read as `last 3 days`.
fn between_words(scanner: &mut Scanner<'_>) -> Option<()> {
    (scanner.spaces() || scanner.one_of(&['_', '-']).is_some()).then_some(())
}
