//! Writes a parsed regex for one engine, leaving nothing to its flags or locale.

use std::fmt::{Result, Write};

use super::classes::WORD;
use super::set::Set;
use super::tree::{Branches, Kind, Node, settled_gap};
use crate::Dialect;

/// `WORD` for PCRE and ICU, in properties that old versions know too.
const WORD_PROPERTIES: &str = concat!(
    r"\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}\x{200c}\x{200d}\x{24b6}-\x{24e9}",
    r"\x{1f130}-\x{1f149}\x{1f150}-\x{1f169}\x{1f170}-\x{1f189}",
);

/// What `set` has besides the word characters, if it has all of those.
pub(super) fn beyond_word(set: &Set) -> Option<Set> {
    // The first test spares plain patterns the building of `WORD`.
    (set.ranges().len() > 100 && set.covers(&WORD)).then(|| set.minus(&WORD))
}

pub(super) struct Writer<W> {
    pub(super) dialect: Dialect,
    pub(super) out: W,
}

impl<W: Write> Writer<W> {
    pub(super) fn regex(&mut self, branches: &Branches) -> Result {
        if !matches!(self.dialect, Dialect::Postgres) {
            self.out.write_str("(?s)")?;
        }
        self.branches(branches)
    }

    pub(super) fn start(&mut self) -> Result {
        self.out.write_str(match self.dialect {
            Dialect::MySql => r"\A",
            _ => "^",
        })
    }

    pub(super) fn end(&mut self) -> Result {
        self.out.write_str(match self.dialect {
            // There `$` also matches before a last newline.
            Dialect::MySql => r"\z",
            _ => "$",
        })
    }

    /// One plain character, inside a class or outside.
    pub(super) fn char(&mut self, c: char) -> Result {
        let code = u32::from(c);
        // MariaDB's `default_regex_flags` can give white space and `#` a meaning.
        let unseen = c.is_control() || c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}');
        match (c, self.dialect) {
            (' ', Dialect::MySql) => self.out.write_str(r"\ "),
            (' ', _) => self.out.write_char(c),
            (':', Dialect::MySql | Dialect::Postgres) => self.out.write_str(r"\:"),
            (':', Dialect::Sqlite) => self.out.write_str(r"\x3a"),
            (_, Dialect::Postgres) if unseen => write!(self.out, r"\u{code:04x}"),
            _ if unseen => write!(self.out, r"\x{{{code:x}}}"),
            _ if r"\.+*?()|[]{}^$#&-~".contains(c) => write!(self.out, r"\{c}"),
            _ => self.out.write_char(c),
        }
    }

    fn branches(&mut self, branches: &Branches) -> Result {
        for (index, nodes) in branches.iter().enumerate() {
            if index > 0 {
                self.out.write_char('|')?;
            }
            self.sequence(nodes)?;
        }
        Ok(())
    }

    fn sequence(&mut self, nodes: &[Node]) -> Result {
        let mut atomic_until = None;
        for (index, node) in nodes.iter().enumerate() {
            if matches!(self.dialect, Dialect::MySql)
                && let Some(length) = settled_gap(&nodes[index..])
            {
                self.out.write_str("(?>")?;
                self.node(node, None, None)?;
                self.out.write_char('?')?;
                atomic_until = Some(index + length - 1);
            } else {
                self.node(node, nodes[..index].last(), nodes.get(index + 1))?;
            }
            if atomic_until == Some(index) {
                self.out.write_char(')')?;
            }
        }
        Ok(())
    }

    fn node(&mut self, node: &Node, before: Option<&Node>, after: Option<&Node>) -> Result {
        match &node.kind {
            Kind::Set(set) => self.set(set),
            Kind::Start => self.start(),
            Kind::End => self.end(),
            Kind::Boundary => self.boundary(true, before, after),
            Kind::NotBoundary => self.boundary(false, before, after),
            Kind::Group(branches) => {
                self.out.write_str("(?:")?;
                self.branches(branches)?;
                self.out.write_char(')')
            }
            // PCRE misjudges what a pattern starts with when it holds a `{0}`.
            Kind::Repeat { max: Some(0), .. } => Ok(()),
            Kind::Repeat { body, min, max } => {
                self.node(body, None, None)?;
                match (min, max) {
                    (0, None) => self.out.write_char('*'),
                    (1, None) => self.out.write_char('+'),
                    (_, None) => write!(self.out, "{{{min},}}"),
                    (_, Some(max)) => write!(self.out, "{{{min},{max}}}"),
                }
            }
        }
    }

    /// Only the regex crate's own `\b` goes by `WORD`; the others get lookarounds.
    fn boundary(&mut self, wanted: bool, before: Option<&Node>, after: Option<&Node>) -> Result {
        if matches!(self.dialect, Dialect::Sqlite) {
            return self.out.write_str(if wanted { r"\b" } else { r"\B" });
        }
        let is_word =
            |node: Option<&Node>| node.and_then(Node::as_set).is_some_and(|s| WORD.covers(s));
        let (beside_word, beside_other) = if wanted { ('!', '=') } else { ('=', '!') };
        if is_word(after) {
            return self.look("<", beside_word);
        }
        if is_word(before) {
            return self.look("", beside_word);
        }
        self.out.write_str("(?:")?;
        self.look("<", '=')?;
        self.look("", beside_word)?;
        self.out.write_char('|')?;
        self.look("<", '!')?;
        self.look("", beside_other)?;
        self.out.write_char(')')
    }

    fn look(&mut self, direction: &str, sign: char) -> Result {
        write!(self.out, "(?{direction}{sign}")?;
        self.set(&WORD)?;
        self.out.write_char(')')
    }

    fn set(&mut self, set: &Set) -> Result {
        match set.ranges() {
            _ if set.is_all() => self.out.write_char('.'),
            [] => self.class("[^", &Set::all()),
            [(low, high)] if low == high => self.char(*low),
            _ if set.contains(char::MAX) => self.class("[^", &set.complement()),
            _ => self.class("[", set),
        }
    }

    fn class(&mut self, open: &str, set: &Set) -> Result {
        self.out.write_str(open)?;
        let rest = match self.dialect {
            Dialect::Postgres => None,
            _ => beyond_word(set),
        };
        if rest.is_some() {
            self.out.write_str(match self.dialect {
                Dialect::MySql => WORD_PROPERTIES,
                _ => r"\w",
            })?;
        }
        for &(low, high) in rest.as_ref().unwrap_or(set).ranges() {
            self.char(low)?;
            if low != high {
                self.out.write_char('-')?;
                self.char(high)?;
            }
        }
        self.out.write_char(']')
    }
}
