//! Steps through a text for the calendar's parsers. A copy of a scanner can look ahead.

use std::ops::RangeInclusive;

use crate::parse::number::to_ascii;

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Runs `read`, and moves on only if it succeeds.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    fn next_if<T>(&mut self, read: impl FnOnce(char) -> Option<T>) -> Option<T> {
        let mut chars = self.rest.chars();
        let value = read(to_ascii(chars.next()?))?;
        self.rest = chars.as_str();
        Some(value)
    }

    /// Takes one of `options`, which are lower case, in either case.
    pub(super) fn one_of(&mut self, options: &[char]) -> Option<char> {
        self.next_if(|c| Some(c.to_ascii_lowercase()).filter(|c| options.contains(c)))
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.one_of(&[wanted]).is_some()
    }

    /// Skips white space, and says whether there was any.
    pub(super) fn spaces(&mut self) -> bool {
        let before = self.rest.len();
        self.rest = self.rest.trim_start();
        self.rest.len() < before
    }

    pub(super) fn digit(&mut self) -> Option<i64> {
        self.next_if(|c| c.to_digit(10)).map(i64::from)
    }

    /// A run of digits, perhaps empty: its value, which saturates, and its length.
    pub(super) fn digits(&mut self) -> (i64, usize) {
        let mut value = 0i64;
        let mut length = 0;
        while let Some(digit) = self.digit() {
            value = value.saturating_mul(10).saturating_add(digit);
            length += 1;
        }
        (value, length)
    }

    /// A whole run of digits, if its length is among `lengths`.
    pub(super) fn number(&mut self, lengths: RangeInclusive<usize>) -> Option<i64> {
        self.attempt(|ahead| {
            let (value, length) = ahead.digits();
            lengths.contains(&length).then_some(value)
        })
    }

    /// The digits after a point, as that share of `unit`, cut off to a whole number.
    pub(super) fn fraction_of(&mut self, unit: i64) -> Option<i64> {
        let mut numerator = i128::from(self.digit()?);
        let mut denominator = 10;
        while let Some(digit) = self.digit() {
            // Later digits are far below a microsecond of any unit.
            if denominator < 10i128.pow(18) {
                numerator = numerator * 10 + i128::from(digit);
                denominator *= 10;
            }
        }
        i64::try_from(numerator * i128::from(unit) / denominator).ok()
    }

    /// A run of letters, perhaps empty.
    pub(super) fn word(&mut self) -> &'a str {
        let end = self.rest.find(|c: char| !c.is_alphabetic());
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    /// Takes the next word if it is one of `words`, in any case.
    pub(super) fn keyword(&mut self, words: &[&str]) -> bool {
        self.attempt(|ahead| is_among(ahead.word(), words).then_some(())).is_some()
    }
}

pub(super) fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}
