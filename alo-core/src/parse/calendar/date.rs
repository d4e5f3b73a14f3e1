//! The spellings of a date.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::scanner::{Scanner, is_among};
use super::{must_be, year_out_of_range};
use crate::calendar::days_in_month;
use crate::{Date, Message, Problem};

/// A date, as an error message names it.
const FORM: Message = Message::new("a-date", "a date, such as 2024-02-29");
const SEPARATORS: &[char] = &['-', '/', '.'];
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
pub(super) const YEAR_SIGNS: &[char] = &['年', '년'];
pub(super) const MONTH_SIGNS: &[char] = &['月', '월'];
const DAY_SIGNS: &[char] = &['日', '号', '號', '일'];

impl FromStr for Date {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        parse(text, &FORM)
    }
}

/// Reads a date that is the whole of `text`. `form` says what was expected if it is not one.
pub(super) fn parse(text: &str, form: &Message) -> Result<Date, Problem> {
    let mut scanner = Scanner::new(text);
    let date = scan(&mut scanner, form)?;
    if scanner.is_done() { Ok(date) } else { Err(must_be(form)) }
}

/// Reads a date and stops after it.
pub(super) fn scan(scanner: &mut Scanner<'_>, form: &Message) -> Result<Date, Problem> {
    if let Some((date, rest)) = plain_iso(scanner.rest()) {
        *scanner = Scanner::new(rest);
        return Ok(date);
    }
    let weekday = scanner.attempt(weekday);
    let date = scan_without_weekday(scanner, form)?;
    on_weekday(date, weekday)
}

fn scan_without_weekday(scanner: &mut Scanner<'_>, form: &Message) -> Result<Date, Problem> {
    let parts = scanner
        .attempt(year_first)
        .or_else(|| scanner.attempt(with_month_name))
        .or_else(|| scanner.attempt(with_units));
    if let Some((year, month, day)) = parts {
        return checked(year, month, day);
    }
    let (first, second, year) = scanner.attempt(year_last).ok_or_else(|| must_be(form))?;
    only_reading(first, second, year)
}

/// Reads `YYYY-MM-DD` in ASCII, which is what browsers and programs send, and gives the rest.
fn plain_iso(text: &str) -> Option<(Date, &str)> {
    let (head, rest) = text.split_at_checked(10)?;
    let &[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = head.as_bytes() else {
        return None;
    };
    if !matches!(rest.bytes().next(), None | Some(b'T' | b' ')) {
        return None;
    }
    let pair = |a: u8, b: u8| {
        (a.is_ascii_digit() && b.is_ascii_digit()).then(|| (a - b'0') * 10 + (b - b'0'))
    };
    let year = i32::from(pair(y1, y2)?) * 100 + i32::from(pair(y3, y4)?);
    Some((Date::new(year, pair(m1, m2)?, pair(d1, d2)?)?, rest))
}

/// `20240229`, `2024-2-9`, `2024/02/29`.
fn year_first(scanner: &mut Scanner<'_>) -> Option<(i64, i64, i64)> {
    if let Some(packed) = scanner.number(8..=8) {
        return Some((packed / 10_000, packed / 100 % 100, packed % 100));
    }
    let year = year(scanner)?;
    let separator = scanner.one_of(SEPARATORS)?;
    let month = scanner.number(1..=2).or_else(|| month_name(scanner))?;
    scanner.one_of(&[separator])?;
    Some((year, month, scanner.number(1..=2)?))
}

/// `29 Feb 2024`, `29-Feb-2024`, `February 29th, 2024`.
fn with_month_name(scanner: &mut Scanner<'_>) -> Option<(i64, i64, i64)> {
    let leading = month_name(scanner);
    if leading.is_some() {
        punctuation(scanner);
    }
    let day = scanner.number(1..=2)?;
    scanner.keyword(&["st", "nd", "rd", "th"]);
    let month = leading.or_else(|| {
        punctuation(scanner);
        month_name(scanner)
    })?;
    punctuation(scanner);
    Some((year(scanner)?, month, day))
}

/// `2024年2月29日` in Chinese and Japanese, and `2024년 2월 29일` in Korean.
fn with_units(scanner: &mut Scanner<'_>) -> Option<(i64, i64, i64)> {
    let year = number_of(scanner, 4..=4, YEAR_SIGNS)?;
    let month = number_of(scanner, 1..=2, MONTH_SIGNS)?;
    let day = number_of(scanner, 1..=2, DAY_SIGNS)?;
    Some((year, month, day))
}

/// A number and then one of the East Asian `signs` of its unit, with or without spaces.
pub(super) fn number_of(
    scanner: &mut Scanner<'_>,
    lengths: RangeInclusive<usize>,
    signs: &[char],
) -> Option<i64> {
    scanner.attempt(|ahead| {
        ahead.spaces();
        let number = ahead.number(lengths)?;
        ahead.spaces();
        ahead.one_of(signs).map(|_| number)
    })
}

/// An English weekday and what parts it from the date. Monday is 0.
pub(super) fn weekday(scanner: &mut Scanner<'_>) -> Option<usize> {
    let word = scanner.word();
    let abbreviates = |name: &&str| {
        word.len() >= 3 && name.get(..word.len()).is_some_and(|start| is_among(word, &[start]))
    };
    let weekday = WEEKDAYS.iter().position(abbreviates)?;
    scanner.eat('.');
    scanner.eat(',');
    scanner.spaces();
    Some(weekday)
}

/// Refuses a date that is not on the weekday typed with it, since either may be the mistake.
pub(super) fn on_weekday(date: Date, typed: Option<usize>) -> Result<Date, Problem> {
    let actual = date.to_jiff().weekday().to_monday_zero_offset() as usize;
    match typed {
        Some(typed) if typed != actual => Err(wrong_weekday(date, actual, typed)),
        _ => Ok(date),
    }
}

fn wrong_weekday(date: Date, actual: usize, typed: usize) -> Problem {
    let name = |weekday: usize| {
        let message = Message::new("weekday", "{english}").with("english", WEEKDAYS[weekday]);
        message.with_count("number", weekday + 1)
    };
    let message = Message::new(
        "wrong-weekday",
        "Must be a date on its own weekday: {date} is a {actual}, not a {typed}.",
    );
    message.with("date", date).with("actual", name(actual)).with("typed", name(typed)).into()
}

/// `29.02.2024` and `02/29/2024`, in the order typed.
fn year_last(scanner: &mut Scanner<'_>) -> Option<(i64, i64, i64)> {
    let first = scanner.number(1..=2)?;
    let separator = scanner.one_of(SEPARATORS)?;
    scanner.spaces();
    let second = scanner.number(1..=2)?;
    scanner.one_of(&[separator])?;
    scanner.spaces();
    Some((first, second, year(scanner)?))
}

/// A short year could be in any century. A long one is taken so that the error can name the range.
fn year(scanner: &mut Scanner<'_>) -> Option<i64> {
    let (year, length) = scanner.digits();
    (length == 4 || year > 9999).then_some(year)
}

fn punctuation(scanner: &mut Scanner<'_>) {
    scanner.one_of(SEPARATORS);
    scanner.eat(',');
    scanner.spaces();
}

/// An English month, in full or in three letters.
pub(super) fn month_name(scanner: &mut Scanner<'_>) -> Option<i64> {
    scanner.attempt(|ahead| {
        let word = ahead.word();
        if word.eq_ignore_ascii_case("sept") {
            return Some(9);
        }
        let mut months = MONTHS.iter().zip(1..);
        let (_, month) = months.find(|(name, _)| is_among(word, &[name, &name[..3]]))?;
        Some(month)
    })
}

fn only_reading(first: i64, second: i64, year: i64) -> Result<Date, Problem> {
    if first > 12 || first == second {
        return checked(year, second, first);
    }
    if second > 12 {
        return checked(year, first, second);
    }
    let day_first = checked(year, second, first)?;
    let month_first = checked(year, first, second)?;
    let message = Message::new(
        "date-ambiguous",
        "Is ambiguous: write {one} for {one_in_words}, or {other} for {other_in_words}.",
    )
    .with("one", day_first)
    .with("one_in_words", in_words(day_first))
    .with("other", month_first)
    .with("other_in_words", in_words(month_first));
    Err(Problem::of("ambiguous", message)
        .with("day_first", day_first.to_string())
        .with("month_first", month_first.to_string()))
}

/// The date, or the part that is wrong with it.
pub(super) fn checked(year: i64, month: i64, day: i64) -> Result<Date, Problem> {
    let Ok(year @ 1..=9999) = i32::try_from(year) else {
        return Err(year_out_of_range());
    };
    let Ok(month @ 1..=12) = u8::try_from(month) else {
        return Err(
            Message::new("no-such-month", "Must be a date with a month from 1 to 12.").into()
        );
    };
    let date = u8::try_from(day).map(|day| Date::new(year, month, day));
    date.ok().flatten().ok_or_else(|| {
        Message::new(
            "no-such-day",
            "Must be a date that exists: {month} {year} has days 1 to {days}.",
        )
        .with("month", name_of(month))
        .with("year", year)
        .with("days", i64::from(days_in_month(year, month)))
        .into()
    })
}

fn in_words(date: Date) -> Message {
    Message::new("date-in-words", "{day} {month} {year}")
        .with("day", i64::from(date.day()))
        .with("month", name_of(date.month()))
        .with("year", date.year())
}

fn name_of(month: u8) -> Message {
    let index = usize::from(month).wrapping_sub(1);
    let english = MONTHS.get(index).copied().unwrap_or_default();
    Message::new("month", "{english}").with("english", english).with("number", i64::from(month))
}
