//! Reads the regex syntax that all three databases share, and refuses the rest.

use super::classes::{self, WORD};
use super::fold::with_cases;
use super::invalid;
use super::set::Set;
use super::tree::{Branches, Kind, Node};
use crate::Problem;

/// Bounds the recursion here and in every walk of the tree.
const MAX_DEPTH: usize = 16;
/// PostgreSQL's limit.
const MAX_COUNT: u32 = 255;
/// Bounds our own work, whatever limit the form sets.
const MAX_LENGTH: usize = 2_000;

pub(super) fn parse(text: &str, ignore_case: bool) -> Result<Branches, Problem> {
    let chars: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
    if chars.len() > MAX_LENGTH {
        return Err(invalid(MAX_LENGTH, "the pattern is too long"));
    }
    if let Some(at) = chars.iter().position(|&c| c == '\0') {
        return Err(invalid(at, "NUL is not allowed"));
    }
    let mut parser = Parser { chars: &chars, at: 0, ignore_case };
    let mut branches = parser.branches(0)?;
    if parser.at < chars.len() {
        return Err(invalid(parser.at, "this ) closes no group"));
    }
    branches.iter_mut().for_each(drop_optional_start);
    Ok(branches)
}

/// A search starts anywhere, so a leading `.*` only slows it.
fn drop_optional_start(nodes: &mut Vec<Node>) {
    let optional = |node: &&Node| match &node.kind {
        Kind::Repeat { body, min: 0, .. } => body.as_set().is_some(),
        _ => false,
    };
    let count = nodes.iter().take_while(optional).count();
    nodes.drain(..count);
}

struct Parser<'a> {
    chars: &'a [char],
    at: usize,
    ignore_case: bool,
}

/// What an escape or a part of a class stands for. Only a `Char` can end a range.
enum Member {
    Char(char),
    Class(Set),
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.chars.get(self.at + ahead).copied()
    }

    fn take(&mut self) -> Option<char> {
        self.peek(0).inspect(|_| self.at += 1)
    }

    fn eat(&mut self, c: char) -> bool {
        self.peek(0) == Some(c) && self.take().is_some()
    }

    fn branches(&mut self, depth: usize) -> Result<Branches, Problem> {
        let mut branches = Vec::new();
        let mut nodes = Vec::new();
        while let Some(c) = self.peek(0).filter(|&c| c != ')') {
            let at = self.at;
            self.at += 1;
            if c == '|' {
                branches.push(std::mem::take(&mut nodes));
            } else {
                let kind = self.atom(c, at, depth)?;
                nodes.push(self.repeated(Node { kind, at })?);
            }
        }
        branches.push(nodes);
        Ok(branches)
    }

    fn atom(&mut self, c: char, at: usize, depth: usize) -> Result<Kind, Problem> {
        let member = match c {
            '(' => return self.group(at, depth),
            '[' => return self.class(at).map(Kind::Set),
            '^' => return Ok(Kind::Start),
            '$' => return Ok(Kind::End),
            '\\' if self.eat('b') => return Ok(Kind::Boundary),
            '\\' if self.eat('B') => return Ok(Kind::NotBoundary),
            '*' | '+' | '?' | '{' => {
                let why = format!("{c} has nothing to repeat; write \\{c} for the character");
                return Err(invalid(at, &why));
            }
            '\\' => self.escape(at)?,
            '.' => Member::Class(Set::all()),
            _ => Member::Char(c),
        };
        Ok(Kind::Set(match member {
            Member::Char(c) => self.cased(Set::of([c])),
            Member::Class(set) => set,
        }))
    }

    fn cased(&self, set: Set) -> Set {
        if self.ignore_case { with_cases(&set) } else { set }
    }

    fn group(&mut self, at: usize, depth: usize) -> Result<Kind, Problem> {
        if depth == MAX_DEPTH {
            let why = format!("groups nest more than {MAX_DEPTH} deep");
            return Err(invalid(at, &why));
        }
        if self.eat('?') && !self.eat(':') {
            let what = match (self.peek(0), self.peek(1)) {
                (Some('=' | '!'), _) | (Some('<'), Some('=' | '!')) => "lookahead and lookbehind",
                (Some('<' | 'P' | '\''), _) => "named groups",
                (Some('a'..='z' | 'U' | '-'), _) => "inline flags",
                _ => "special groups other than (?:",
            };
            return Err(invalid(at, &format!("{what} are not supported")));
        }
        let branches = self.branches(depth + 1)?;
        if !self.eat(')') {
            return Err(invalid(at, "this ( is never closed"));
        }
        // As one class, `(.|\n)` leaves nothing to backtrack over.
        let members = branches.iter().map(|nodes| match &nodes[..] {
            [only] => only.as_set(),
            _ => None,
        });
        Ok(match members.collect::<Option<Vec<_>>>() {
            Some(sets) => Kind::Set(Set::union_of(sets)),
            None => Kind::Group(branches),
        })
    }

    fn repeated(&mut self, body: Node) -> Result<Node, Problem> {
        let at = self.at;
        let (min, max) = if self.eat('*') {
            (0, None)
        } else if self.eat('+') {
            (1, None)
        } else if self.eat('?') {
            (0, Some(1))
        } else if self.eat('{') {
            self.counts(at)?
        } else {
            return Ok(body);
        };
        self.eat('?');
        if matches!(self.peek(0), Some('*' | '+' | '?' | '{')) {
            return Err(invalid(self.at, "one repeat cannot follow another"));
        }
        if body.is_assertion() {
            return Err(invalid(at, "^, $, \\b and \\B cannot be repeated"));
        }
        if max.is_none_or(|max| max > 1) && body.can_be_empty() {
            return Err(invalid(at, "a group that can be empty cannot be repeated"));
        }
        let body = Box::new(body);
        let kind = Kind::Repeat { body, min, max };
        Ok(Node { kind, at })
    }

    fn counts(&mut self, at: usize) -> Result<(u32, Option<u32>), Problem> {
        let min = self.number();
        let max = if self.eat(',') { self.number() } else { min };
        let Some(min) = min.filter(|_| self.eat('}')) else {
            let why = "write a count as {2}, {2,} or {2,5}, or \\{ for the character";
            return Err(invalid(at, why));
        };
        if min.max(max.unwrap_or(0)) > MAX_COUNT {
            return Err(invalid(at, &format!("a count must be {MAX_COUNT} or less")));
        }
        if max.is_some_and(|max| max < min) {
            return Err(invalid(at, "the smaller count must come first"));
        }
        Ok((min, max))
    }

    fn number(&mut self) -> Option<u32> {
        let mut number = None;
        while let Some(digit) = self.peek(0).and_then(|c| c.to_digit(10)) {
            self.at += 1;
            let tens = number.unwrap_or(0u32).saturating_mul(10);
            number = Some(tens.saturating_add(digit));
        }
        number
    }

    fn escape(&mut self, at: usize) -> Result<Member, Problem> {
        let Some(c) = self.take() else {
            return Err(invalid(at, "nothing follows the \\; write \\\\ for one"));
        };
        Ok(match c {
            'd' => Member::Class(classes::digit()),
            'D' => Member::Class(classes::digit().complement()),
            's' => Member::Class(classes::space()),
            'S' => Member::Class(classes::space().complement()),
            'w' => Member::Class(WORD.clone()),
            'W' => Member::Class(WORD.complement()),
            'f' => Member::Char('\u{c}'),
            'n' => Member::Char('\n'),
            'r' => Member::Char('\r'),
            't' => Member::Char('\t'),
            '1'..='9' | 'k' => return Err(invalid(at, "backreferences are not supported")),
            _ if c.is_alphanumeric() => {
                return Err(invalid(at, &format!("\\{c} is not supported")));
            }
            _ => Member::Char(c),
        })
    }

    fn class(&mut self, open: usize) -> Result<Set, Problem> {
        let negated = self.eat('^');
        let first = self.at;
        let mut ranges = Vec::new();
        let mut named = Set::default();
        // A `]` in first place is a member.
        while self.at == first || !self.eat(']') {
            let at = self.at;
            let low = self.member(open)?;
            if self.peek(0) == Some('-') && self.peek(1).is_some_and(|c| c != ']') {
                self.at += 1;
                match (low, self.member(open)?) {
                    (Member::Char(low), Member::Char(high)) if low <= high => {
                        ranges.push((low, high));
                    }
                    (Member::Char(_), Member::Char(_)) => {
                        return Err(invalid(at, "this range runs backwards"));
                    }
                    _ => {
                        let why = "a range needs a character at each end; write \\- for a hyphen";
                        return Err(invalid(at, why));
                    }
                }
            } else {
                match low {
                    Member::Char(c) => ranges.push((c, c)),
                    Member::Class(set) => named = named.union(&set),
                }
            }
        }
        if let Some([':', name @ .., ':', ']']) = self.chars.get(open + 1..self.at)
            && classes::posix(&String::from_iter(name), false).is_some()
        {
            return Err(invalid(open, "write a named class as [[:alpha:]]"));
        }
        let set = self.cased(Set::new(ranges)).union(&named);
        Ok(if negated { set.complement() } else { set })
    }

    fn member(&mut self, open: usize) -> Result<Member, Problem> {
        let at = self.at;
        match (self.take(), self.peek(0)) {
            (None, _) => Err(invalid(open, "this [ is never closed")),
            (Some('\\'), _) => self.escape(at),
            (Some('['), Some(':')) => self.posix(at).map(Member::Class),
            (Some('['), Some('.' | '=')) => {
                let why = "[. and [= are not supported; write \\[ for the character";
                Err(invalid(at, why))
            }
            (Some(c), _) => Ok(Member::Char(c)),
        }
    }

    fn posix(&mut self, at: usize) -> Result<Set, Problem> {
        self.at += 1;
        let mut name = String::new();
        while self.peek(0).is_some_and(|c| c.is_ascii_alphabetic()) {
            name.extend(self.take());
        }
        classes::posix(&name, self.ignore_case)
            .filter(|_| self.eat(':') && self.eat(']'))
            .ok_or_else(|| invalid(at, "expected a named class such as [:alpha:]"))
    }
}
