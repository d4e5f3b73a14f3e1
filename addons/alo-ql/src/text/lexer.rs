//! Splits a query into tokens.

use std::ops::Range;

use crate::fault::{Fault, quoted};

const SYMBOLS: [&str; 11] = ["!=", "!~", ">=", "<=", "=", "~", ">", "<", "(", ")", ","];
/// A text ends at any mark of the set that opened it, since languages pair them differently.
const QUOTES: [&str; 4] = ["\"", "'", "“”„«»", "‘’‚"];

pub(super) enum Sort {
    /// A keyword, or a name with its dots.
    Word,
    Number,
    Symbol,
    /// What stands between quotes, with its escapes read.
    Text(String),
    /// Something that is no token. The parser reports it if it gets that far.
    Bad(Fault),
    End,
}

pub(super) struct Token<'t> {
    pub(super) sort: Sort,
    pub(super) span: Range<usize>,
    pub(super) source: &'t str,
}

impl Token<'_> {
    /// Whether it is this symbol, or this keyword in any letter case.
    pub(super) fn is(&self, word: &str) -> bool {
        matches!(self.sort, Sort::Word | Sort::Symbol) && self.source.eq_ignore_ascii_case(word)
    }
}

/// The marks that close a text which `opening` starts, if it starts one.
pub(crate) fn closing_quotes(opening: char) -> Option<&'static str> {
    QUOTES.into_iter().find(|set| set.contains(opening))
}

/// The first token at or after the byte `from`.
pub(super) fn token(text: &str, from: usize) -> Token<'_> {
    let rest = text[from..].trim_start();
    let start = text.len() - rest.len();
    let (sort, length) = match rest.chars().next() {
        None => return Token { sort: Sort::End, span: from..from, source: "" },
        Some(first) if first.is_alphabetic() || first == '_' => {
            (Sort::Word, run(rest, |letter| letter.is_alphanumeric() || "_.".contains(letter)))
        }
        Some(_) if rest.trim_start_matches(['+', '-', '.']).starts_with(char::is_numeric) => {
            number(rest, start)
        }
        Some(first) => {
            match (closing_quotes(first), SYMBOLS.iter().find(|s| rest.starts_with(**s))) {
                (Some(closing), _) => string(rest, start, first, closing),
                (None, Some(symbol)) => (Sort::Symbol, symbol.len()),
                (None, None) => stray(first, start),
            }
        }
    };
    Token { sort, span: start..start + length, source: &rest[..length] }
}

fn run(text: &str, mut belongs: impl FnMut(char) -> bool) -> usize {
    text.find(|letter| !belongs(letter)).unwrap_or(text.len())
}

fn stray(letter: char, start: usize) -> (Sort, usize) {
    let message = match letter {
        '&' => "Unexpected “&”. Did you mean and?".to_owned(),
        '|' => "Unexpected “|”. Did you mean or?".to_owned(),
        '!' => "Unexpected “!”. Did you mean !=, !~ or not?".to_owned(),
        '[' => "Unexpected “[”. A list stands between ( and ).".to_owned(),
        _ if letter.escape_debug().len() > 2 || letter.is_control() => {
            format!("Unexpected character U+{:04X}.", u32::from(letter))
        }
        _ => format!("Unexpected {}.", quoted(&letter.to_string())),
    };
    let length = letter.len_utf8();
    (Sort::Bad(Fault::syntax(start..start + length, message)), length)
}

/// Finds where a number ends. The column's type reads its digits.
fn number(rest: &str, start: usize) -> (Sort, usize) {
    let digits = |from: usize| {
        let sign = usize::from(rest[from..].starts_with(['+', '-']));
        from + sign + run(&rest[from + sign..], |letter| letter.is_numeric() || letter == '.')
    };
    let mut length = digits(0);
    let exponent = rest[length..].strip_prefix(['e', 'E']);
    if exponent
        .is_some_and(|after| after.trim_start_matches(['+', '-']).starts_with(char::is_numeric))
    {
        length = digits(length + 1);
    }
    if rest[length..]
        .strip_prefix(['-', ':', '/'])
        .is_some_and(|after| after.starts_with(char::is_numeric))
    {
        length = run(rest, |letter| letter.is_alphanumeric() || "+-:/.".contains(letter));
        let fault = Fault::syntax(start..start + length, "Dates and times need quotes.");
        return (Sort::Bad(fault), length);
    }
    (Sort::Number, length)
}

fn string(rest: &str, start: usize, opening: char, closing: &str) -> (Sort, usize) {
    let (mut text, mut at, mut fault) = (String::new(), opening.len_utf8(), None);
    while let Some(letter) = rest[at..].chars().next() {
        at += letter.len_utf8();
        if closing.contains(letter) {
            return (fault.map_or(Sort::Text(text), Sort::Bad), at);
        }
        if letter != '\\' {
            text.push(letter);
        } else if let Some((letter, length)) = escape(&rest[at..]) {
            text.push(letter);
            at += length;
        } else if fault.is_none() {
            let backslash = start + at - 1;
            fault = Some(match code_unit(&rest[at..]) {
                Some(_) => Fault::half_a_character(backslash..backslash + 6),
                None => Fault::syntax(
                    backslash..backslash + 1,
                    r"Unknown escape. Write \\ for a backslash.",
                ),
            });
        }
    }
    let unclosed = Fault::syntax(start..start + at, "This text has no closing quote.");
    (Sort::Bad(fault.unwrap_or(unclosed)), at)
}

/// The character that stands after a backslash, and the bytes that it takes.
fn escape(after: &str) -> Option<(char, usize)> {
    let letter = match after.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\u{8}',
        'f' => '\u{c}',
        'u' => {
            let second = after.get(5..).and_then(|rest| code_unit(rest.strip_prefix('\\')?));
            let units = [code_unit(after)?].into_iter().chain(second);
            let letter = char::decode_utf16(units).next()?.ok()?;
            return Some((letter, 6 * letter.len_utf16() - 1));
        }
        same if "\\/".contains(same) || closing_quotes(same).is_some() => {
            return Some((same, same.len_utf8()));
        }
        _ => return None,
    };
    Some((letter, 1))
}

/// `u00e9`
fn code_unit(after: &str) -> Option<u16> {
    let digits = after.strip_prefix('u')?.get(..4)?;
    u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
