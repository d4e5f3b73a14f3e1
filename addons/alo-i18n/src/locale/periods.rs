//! The names of periods. One that is relative to today stays so, in the neutral words.

use super::numbers::are_digits;
use super::words::{Words, fold, is_among};
use super::{Locale, dates};

const DAYS: [&str; 3] = ["yesterday", "today", "tomorrow"];
const STEPS: [&str; 3] = ["last", "this", "next"];
const DIRECTIONS: [&str; 2] = ["last", "next"];
const UNITS: [&str; 5] = ["day", "week", "month", "quarter", "year"];

/// The neutral spelling, if `text` is a period of this locale that has no `..` in it.
pub(super) fn period(text: &str, locale: Locale) -> Option<String> {
    dates::date(text, locale).or_else(|| month(text, locale)).or_else(|| {
        let words = locale.words?;
        let folded = fold(text);
        // "La mañana" is a morning and "der Morgen" too, so a day's name takes no article.
        if let Some(day) = neutral(&folded.replace(['\'', '’'], ""), &words.days, &DAYS) {
            return Some(day.to_owned());
        }
        let parts = folded.split([' ', '_', '-', '\'', '’']);
        let parts: Vec<&str> = parts.filter(|part| !is_among(part, words.fillers)).collect();
        in_words(&parts, words)
    })
}

fn month(mut text: &str, locale: Locale) -> Option<String> {
    let (year, month) = dates::month_and_year(&mut text, locale)?;
    text.is_empty().then(|| format!("{year}-{month:02}"))
}

/// The languages put the words in different orders, as in "7 derniers jours" and "mes pasado".
fn in_words(parts: &[&str], words: &Words) -> Option<String> {
    match *parts {
        [first, second] => whole(first, second, words)
            .or_else(|| whole(second, first, words))
            .or_else(|| quarter(first, second))
            .or_else(|| quarter(second, first)),
        [first, second, unit] => {
            counted(first, second, unit, words).or_else(|| counted(second, first, unit, words))
        }
        _ => None,
    }
}

/// `last week` and `this year`.
fn whole(step: &str, unit: &str, words: &Words) -> Option<String> {
    let step = neutral(step, &words.steps, &STEPS)?;
    let unit = neutral(unit, &words.one, &UNITS)?;
    Some(format!("{step} {unit}"))
}

/// `last 7 days`.
fn counted(direction: &str, count: &str, unit: &str, words: &Words) -> Option<String> {
    let direction = neutral(direction, &words.directions, &DIRECTIONS)?;
    let unit = neutral(unit, &words.several, &UNITS)?;
    are_digits(count).then(|| format!("{direction} {count} {unit}s"))
}

/// `T1 2024`, where T is for "trimestre".
fn quarter(name: &str, year: &str) -> Option<String> {
    let number =
        name.strip_prefix('t').filter(|number| matches!(*number, "1" | "2" | "3" | "4"))?;
    (year.len() == 4 && are_digits(year)).then(|| format!("Q{number} {year}"))
}

/// The neutral word at the place where the locale has `word`.
fn neutral(word: &str, own: &[&str], neutral: &[&'static str]) -> Option<&'static str> {
    own.iter().position(|spellings| is_among(word, spellings)).map(|index| neutral[index])
}
