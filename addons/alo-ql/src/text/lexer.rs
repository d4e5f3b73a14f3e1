//! Splits a query into tokens.

use std::ops::Range;

use alo_core::Message;

use crate::fault::{Fault, did_you_mean, quoted};
use crate::reader::without_byte_order_mark;

/// Each symbol as it can be typed, with the one that it stands for. Longer ones come first.
const SYMBOLS: [(&str, &str); 20] = [
    ("===", "="),
    ("!==", "!="),
    ("==", "="),
    ("<>", "!="),
    ("!=", "!="),
    ("!~", "!~"),
    (">=", ">="),
    ("<=", "<="),
    ("≠", "!="),
    ("≥", ">="),
    ("≧", ">="),
    ("≤", "<="),
    ("≦", "<="),
    ("=", "="),
    ("~", "~"),
    (">", ">"),
    ("<", "<"),
    ("(", "("),
    (")", ")"),
    (",", ","),
];
/// A text ends at any mark of the set that opened it, since languages pair them differently.
const QUOTES: [&str; 4] = ["\"", "'", "“”„«»", "‘’‚"];
/// Each straight quote with the typographic ones that a keyboard or an editor makes of it.
const QUOTE_FAMILIES: [&str; 2] = ["\"“”„«»", "'‘’‚"];
/// The marks that open a quotation inside a text, whose end is then not the end of the text.
const INNER_OPENINGS: &str = "“„«‘‚";

pub(super) enum TokenKind {
    /// A keyword, or a name with its dots.
    Word,
    Number,
    /// A symbol, in its usual spelling.
    Symbol(&'static str),
    /// What stands between quotes, with its escapes read.
    Text(String),
    /// A text that has no closing quote.
    Unclosed(Fault),
    /// Something that is no token. The parser reports it if it gets that far.
    Bad(Fault),
    End,
}

pub(super) struct Token<'t> {
    pub(super) kind: TokenKind,
    pub(super) span: Range<usize>,
    pub(super) source: &'t str,
}

impl Token<'_> {
    /// Whether it is this symbol in any spelling, or this keyword in any letter case.
    pub(super) fn is(&self, word: &str) -> bool {
        match self.kind {
            TokenKind::Word => self.source.eq_ignore_ascii_case(word),
            TokenKind::Symbol(symbol) => symbol == word,
            _ => false,
        }
    }
}

/// Which marks end a text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quoting {
    /// Only those of the set that opened it, so `"say “hi”"` is one text.
    Paired,
    /// Also a straight quote for a typographic one and the reverse, as in `“salt"`.
    Mixed,
}

impl Quoting {
    /// Mixed quotes count only where a text would otherwise stay open. So every query that can be
    /// read with paired quotes, as all stored ones can, keeps its meaning.
    pub(super) fn of(text: &str) -> Self {
        let mut next = token(text, 0, Self::Paired);
        loop {
            match next.kind {
                TokenKind::End => return Self::Paired,
                TokenKind::Unclosed(_) => return Self::Mixed,
                _ => next = token(text, next.span.end, Self::Paired),
            }
        }
    }
}

/// The marks that close a text which `opening` starts, if it starts one.
pub(crate) fn closing_quotes(opening: char) -> Option<&'static str> {
    QUOTES.into_iter().find(|set| set.contains(opening))
}

/// The first token at or after the byte `from`.
pub(super) fn token(text: &str, from: usize, quoting: Quoting) -> Token<'_> {
    let rest = if from == 0 { without_byte_order_mark(text) } else { &text[from..] };
    let rest = rest.trim_start();
    let start = text.len() - rest.len();
    let (kind, length) = match rest.chars().next() {
        None => return Token { kind: TokenKind::End, span: from..from, source: "" },
        Some(first) if first.is_alphabetic() || first == '_' => {
            (TokenKind::Word, run(rest, |letter| letter.is_alphanumeric() || "_.".contains(letter)))
        }
        Some(_) if rest.trim_start_matches(['+', '-', '.']).starts_with(char::is_numeric) => {
            number(rest, start)
        }
        Some(first) if closing_quotes(first).is_some() => string(rest, start, first, quoting),
        Some(first) => match SYMBOLS.iter().find(|(typed, _)| rest.starts_with(typed)) {
            Some((typed, symbol)) => (TokenKind::Symbol(symbol), typed.len()),
            None => stray(first, start),
        },
    };
    Token { kind, span: start..start + length, source: &rest[..length] }
}

/// The length in bytes of the start of `text` whose characters all belong.
fn run(text: &str, mut belongs: impl FnMut(char) -> bool) -> usize {
    text.find(|letter| !belongs(letter)).unwrap_or(text.len())
}

/// The error for a character that starts no token.
fn stray(letter: char, start: usize) -> (TokenKind, usize) {
    let unexpected = Message::new("ql-unexpected", "Unexpected {text}.")
        .with("text", quoted(&letter.to_string()));
    let message = match letter {
        '&' => unexpected.then(did_you_mean("and")),
        '|' => unexpected.then(did_you_mean("or")),
        '!' => unexpected.then(did_you_mean(Message::any_of(["!=", "!~", "not"]))),
        '[' => unexpected
            .then(Message::new("ql-list-in-parentheses", "A list stands between ( and ).")),
        _ if letter.escape_debug().len() > 2 || letter.is_control() => {
            Message::new("ql-unexpected-character", "Unexpected character U+{code}.")
                .with("code", format!("{:04X}", u32::from(letter)))
        }
        _ => unexpected,
    };
    let length = letter.len_utf8();
    (TokenKind::Bad(Fault::syntax(start..start + length, message)), length)
}

/// Finds where a number ends. The column's type reads its digits.
fn number(rest: &str, start: usize) -> (TokenKind, usize) {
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
        let message = Message::new("ql-dates-need-quotes", "Dates and times need quotes.");
        let fault = Fault::syntax(start..start + length, message);
        return (TokenKind::Bad(fault), length);
    }
    (TokenKind::Number, length)
}

fn string(rest: &str, start: usize, opening: char, quoting: Quoting) -> (TokenKind, usize) {
    let closing = closing_quotes(opening).unwrap_or_default();
    let family = QUOTE_FAMILIES.into_iter().find(|family| family.contains(opening));
    let relatives = family.filter(|_| quoting == Quoting::Mixed).unwrap_or_default();
    let mut text = String::new();
    let mut at = opening.len_utf8();
    let mut fault = None;
    let mut is_in_quotation = false;
    while let Some(letter) = rest[at..].chars().next() {
        at += letter.len_utf8();
        let mut closes = closing.contains(letter);
        if !closes && relatives.contains(letter) {
            // An apostrophe, as in `it’s`, has more of its word after it.
            let ends_a_word = rest[at..].chars().next().is_none_or(can_follow_a_value);
            let starts_a_word = text.chars().next_back().is_none_or(char::is_whitespace);
            closes = ends_a_word && !is_in_quotation;
            if ends_a_word {
                is_in_quotation = false;
            } else if starts_a_word || INNER_OPENINGS.contains(letter) {
                is_in_quotation = true;
            }
        }
        if closes {
            return (fault.map_or(TokenKind::Text(text), TokenKind::Bad), at);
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
                    Message::new("ql-unknown-escape", r"Unknown escape. Write \\ for a backslash."),
                ),
            });
        }
    }
    let message = Message::new("ql-unclosed-text", "This text has no closing quote.");
    let unclosed = Fault::syntax(start..start + at, message);
    (TokenKind::Unclosed(fault.unwrap_or(unclosed)), at)
}

fn can_follow_a_value(letter: char) -> bool {
    letter.is_whitespace() || letter == ')' || letter == ','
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

/// The number in an escape such as `u00e9`.
fn code_unit(after: &str) -> Option<u16> {
    let digits = after.strip_prefix('u')?.get(..4)?;
    u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
