//! Respells a user's regex so that regex-syntax reads it as the databases would.
//!
//! Inside a class, the databases take `[`, `&&`, `--` and `~~` as plain characters, and they take
//! any punctuation after a backslash as itself. regex-syntax gives these other meanings.

use regex_syntax::ast::ClassAsciiKind;

use super::invalid;
use crate::{Message, Problem};

/// A regex in regex-syntax's notation.
#[derive(Default)]
pub(super) struct Respelled {
    pub(super) text: String,
    /// For each byte of `text`, the index of the character that the user typed for it.
    origins: Vec<usize>,
}

impl Respelled {
    /// The index of the typed character that stands at `offset` in the respelled text.
    pub(super) fn origin(&self, offset: usize) -> usize {
        self.origins.get(offset).or(self.origins.last()).copied().unwrap_or(0)
    }
}

pub(super) fn respell(typed: &[char]) -> Result<Respelled, Problem> {
    let mut speller = Speller { typed, at: 0, out: Respelled::default() };
    while let Some(c) = speller.peek(0) {
        match (c, speller.peek(1)) {
            ('[', _) => speller.class()?,
            ('\\', Some('b' | 'B')) => speller.copy(2),
            ('\\', _) => {
                speller.escape()?;
            }
            _ => speller.copy(1),
        }
    }
    Ok(speller.out)
}

struct Speller<'a> {
    typed: &'a [char],
    at: usize,
    out: Respelled,
}

/// What an escape or a part of a class stands for.
#[derive(PartialEq)]
enum Member {
    Char,
    Class,
}

impl Speller<'_> {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.typed.get(self.at + ahead).copied()
    }

    fn push(&mut self, c: char) {
        self.out.text.push(c);
        self.out.origins.resize(self.out.text.len(), self.at);
    }

    /// Takes `count` characters as they are.
    fn copy(&mut self, count: usize) {
        for _ in 0..count {
            self.push(self.typed[self.at]);
            self.at += 1;
        }
    }

    /// Takes `length` characters that stand for the plain character `c`.
    fn plain(&mut self, c: char, length: usize) -> Member {
        if regex_syntax::is_meta_character(c) {
            self.push('\\');
        }
        self.push(c);
        self.at += length;
        Member::Char
    }

    fn escape(&mut self) -> Result<Member, Problem> {
        let member = match self.peek(1) {
            Some('d' | 'D' | 's' | 'S' | 'w' | 'W') => Member::Class,
            Some('f' | 'n' | 'r' | 't') => Member::Char,
            Some(c) if !c.is_alphanumeric() => return Ok(self.plain(c, 2)),
            Some('1'..='9' | 'k') => {
                return Err(invalid(
                    self.at,
                    Message::new("regex-backreference", "backreferences are not supported"),
                ));
            }
            Some(c) => {
                return Err(invalid(
                    self.at,
                    Message::new("regex-escape", "{escape} is not supported")
                        .with("escape", format!("\\{c}")),
                ));
            }
            None => {
                return Err(invalid(
                    self.at,
                    Message::new(
                        "regex-lone-backslash",
                        "nothing follows the \\; write \\\\ for one",
                    ),
                ));
            }
        };
        self.copy(2);
        Ok(member)
    }

    fn class(&mut self) -> Result<(), Problem> {
        let open = self.at;
        if self.named_class_length().is_some() {
            return Err(invalid(
                open,
                Message::new("regex-bare-class", "write a named class as [[:alpha:]]"),
            ));
        }
        self.copy(if self.peek(1) == Some('^') { 2 } else { 1 });
        let first = self.at;
        // A `]` in first place is a member.
        while self.at == first || self.peek(0) != Some(']') {
            let start = self.at;
            let low = self.member(open)?;
            if self.peek(0) == Some('-') && self.peek(1).is_some_and(|c| c != ']') {
                self.copy(1);
                let high = self.member(open)?;
                if low == Member::Class || high == Member::Class {
                    let why = Message::new(
                        "regex-range-ends",
                        "a range needs a character at each end; write \\- for a hyphen",
                    );
                    return Err(invalid(start, why));
                }
            }
        }
        self.copy(1);
        Ok(())
    }

    fn member(&mut self, open: usize) -> Result<Member, Problem> {
        match (self.peek(0), self.peek(1)) {
            (None, _) => {
                Err(invalid(open, Message::new("regex-open-bracket", "this [ is never closed")))
            }
            (Some('\\'), _) => self.escape(),
            (Some('['), Some(':')) => {
                let unknown = || {
                    invalid(
                        self.at,
                        Message::new(
                            "regex-unknown-class",
                            "expected a named class such as [:alpha:]",
                        ),
                    )
                };
                self.copy(self.named_class_length().ok_or_else(unknown)?);
                Ok(Member::Class)
            }
            (Some('['), Some('.' | '=')) => Err(invalid(
                self.at,
                Message::new(
                    "regex-collating",
                    "[. and [= are not supported; write \\[ for the character",
                ),
            )),
            (Some(c), _) => Ok(self.plain(c, 1)),
        }
    }

    /// The length of the `[:alpha:]` that starts here, if one does.
    fn named_class_length(&self) -> Option<usize> {
        let rest = self.typed[self.at..].strip_prefix(&['[', ':'])?;
        let name: String = rest.iter().take_while(|c| c.is_ascii_alphabetic()).collect();
        ClassAsciiKind::from_name(&name)?;
        rest[name.len()..].starts_with(&[':', ']']).then_some(name.len() + "[::]".len())
    }
}
