//! Dates and times of day. Whether a date exists is left to the field.

use super::Locale;
use super::numbers::are_digits;
use super::words::{fold, is_among};

/// What follows the number of a day in `1er mai`, `1º de maio` and `1.º de mayo`.
const ORDINALS: &str = "er º °";
/// What stands between the parts of `3 de abril de 2024`.
const CONNECTIVES: &str = "de del";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    DayFirst,
    MonthFirst,
}

/// Year, month and day.
type Parts<'a> = (&'a str, usize, usize);

/// The neutral spelling, if `text` is a date of this locale, with or without a time.
pub(super) fn date(text: &str, locale: Locale) -> Option<String> {
    let mut rest = text;
    let first = take(&mut rest, |letter| letter.is_ascii_digit());
    let first = small_number(first)?;
    let mut after_name = rest;
    let (year, month, day) = in_numbers(first, &mut rest, locale.order).or_else(|| {
        let (year, month) = month_and_year(&mut after_name, locale)?;
        rest = after_name;
        Some((year, month, first))
    })?;
    let time = time(rest.trim_start_matches([',', ' ']), locale).map(|time| format!(" {time}"));
    Some(format!("{year}-{month:02}-{day:02}{}", time.as_deref().unwrap_or(rest)))
}

/// The rest of `3.4.2024` or `4/3/2024` after its first number.
fn in_numbers<'a>(first: usize, rest: &mut &'a str, order: Option<Order>) -> Option<Parts<'a>> {
    let separator = rest.chars().next().filter(|mark| matches!(mark, '.' | '/' | '-'))?;
    let mut number = || {
        *rest = rest.strip_prefix(separator)?.trim_start();
        Some(take(rest, |letter| letter.is_ascii_digit()))
    };
    let second = small_number(number()?)?;
    let year = number().filter(|year| year.len() == 4)?;
    let (month, day) = match order? {
        Order::DayFirst => (second, first),
        // Those who write points put the day first, wherever their browser says they are.
        Order::MonthFirst if separator == '.' => return None,
        Order::MonthFirst => (first, second),
    };
    (month <= 12).then_some((year, month, day))
}

/// Reads `März 2024`, `févr. 2024` or `de abril de 2024`, and what may stand after a day's number.
pub(super) fn month_and_year<'a>(rest: &mut &'a str, locale: Locale) -> Option<(&'a str, usize)> {
    let words = locale.words?;
    let mut next = || loop {
        *rest = rest.trim_start_matches([' ', '.', '-', '/', '_']);
        let is_number = rest.starts_with(|letter: char| letter.is_ascii_digit());
        let word = take(rest, |letter| {
            if is_number {
                letter.is_ascii_digit()
            } else {
                letter.is_alphabetic() || letter == '°'
            }
        });
        let folded = fold(word);
        if !is_among(&folded, ORDINALS) && !is_among(&folded, CONNECTIVES) {
            return word;
        }
    };
    let name = fold(next());
    let month = words.months.iter().position(|names| is_among(&name, names))? + 1;
    let year = next();
    (year.len() == 4 && are_digits(year)).then_some((year, month))
}

/// The neutral spelling of `um 14:30 Uhr`, `14 Uhr`, `à 14h30` and `a las 14:30`.
pub(super) fn time(text: &str, locale: Locale) -> Option<String> {
    let words = locale.words?;
    let folded = fold(text);
    let clock = folded.strip_prefix(words.at).unwrap_or(&folded);
    let without_unit = clock.strip_suffix("uhr").or_else(|| clock.strip_suffix('h'));
    let (hour, minute) = match without_unit.unwrap_or(clock).split_once([':', 'h']) {
        Some(parts) => parts,
        None => (without_unit?, "00"),
    };
    let hour = small_number(hour.trim())?;
    let minute = minute.trim();
    minute.split(':').all(are_digits).then(|| format!("{hour:02}:{minute}"))
}

fn small_number(digits: &str) -> Option<usize> {
    digits.parse().ok().filter(|_| digits.len() <= 2 && are_digits(digits))
}

/// Takes the letters that `rest` starts with and that `wanted` holds for.
fn take<'a>(rest: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) = rest.split_at(rest.find(|letter| !wanted(letter)).unwrap_or(rest.len()));
    *rest = after;
    taken
}
