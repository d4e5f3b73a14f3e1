//! Writes a regex for one engine, leaving nothing to its flags or locale.
//!
//! SQLite's engine is the regex crate, MariaDB's is PCRE and MySQL's is ICU. The last two get the
//! same text.

use super::classes::WORD;
use super::letters::{Letter, Spelling};
use super::set::Set;
use super::tree::{Branches, Node, Piece, fixed_before_gap, settled_gap};
use super::{Anchor, TextCondition};
use crate::Dialect;

/// `WORD` for PCRE and ICU, in properties that old versions know too.
const WORD_PROPERTIES: &str = concat!(
    r"\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}\x{200c}\x{200d}\x{24b6}-\x{24e9}",
    r"\x{1f130}-\x{1f149}\x{1f150}-\x{1f169}\x{1f170}-\x{1f189}",
);

/// Stands for the ranges of `WORD` in a regex for PostgreSQL, until it is finished. It cannot be
/// mistaken, since the user's control characters are written as escapes.
const WORD_MARK: &str = "\u{1}";
/// The ranges take 5 kB. A regex that needs them more often than this has them bound only once.
const MAX_WORD_COPIES: usize = 4;

/// What `set` has besides the word characters, if it has all of those.
pub(super) fn beyond_word(set: &Set) -> Option<Set> {
    // This spares plain patterns the building of `WORD`.
    if set.ranges().len() <= 100 {
        return None;
    }
    // This spares the commonest such set two searches through its 800 ranges.
    if *set == *WORD {
        return Some(Set::default());
    }
    set.covers(&WORD).then(|| set.minus(&WORD))
}

fn is_small_set(node: &Node) -> bool {
    node.as_set().is_some_and(|set| set.ranges().len() <= 4)
}

pub(super) struct RegexWriter {
    dialect: Dialect,
    text: String,
}

impl RegexWriter {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { dialect, text: String::with_capacity(64) }
    }

    /// Writes the condition that the column matches the regex.
    pub(super) fn finish(self, out: &mut impl TextCondition) {
        let sql = match self.dialect {
            Dialect::Sqlite => "{} REGEXP ?",
            Dialect::Postgres => return self.finish_for_postgres(out),
            // MySQL refuses a binary column that is not converted.
            Dialect::MySql => {
                "CONVERT({} USING utf8mb4) REGEXP CONVERT(? USING utf8mb4) COLLATE utf8mb4_bin"
            }
        };
        out.write(sql, &[&self.text]);
    }

    fn finish_for_postgres(self, out: &mut impl TextCondition) {
        // A nondeterministic collation would be an error. The default never is one, and it is what
        // a plain trigram index has.
        out.write_column("(", r#")::text COLLATE "default" ~ "#);
        if !self.text.contains(WORD_MARK) {
            return out.write("?", &[&self.text]);
        }
        let mut word = Self::new(self.dialect);
        word.ranges(&WORD);
        if self.text.matches(WORD_MARK).count() <= MAX_WORD_COPIES {
            out.write("?", &[&self.text.replace(WORD_MARK, &word.text)]);
        } else {
            // As a subquery it is worked out once, and not for each row.
            out.write("(SELECT replace(?, chr(1), ?))", &[&self.text, &word.text]);
        }
    }

    /// A user's regular expression.
    pub(super) fn regex(&mut self, branches: &Branches) {
        if self.dialect == Dialect::Sqlite {
            self.push("(?s)");
        }
        for (index, nodes) in branches.iter().enumerate() {
            if index > 0 {
                self.push("|");
            }
            match self.dialect {
                Dialect::MySql => self.branch_with_few_starts(nodes),
                _ => self.sequence(nodes),
            }
        }
    }

    /// A plain text, as the regex that matches it at `anchor`.
    pub(super) fn spelling(&mut self, spelling: &Spelling, anchor: Anchor) {
        if anchor.at_start() {
            self.start();
        }
        for letter in &spelling.letters {
            self.letter(letter);
        }
        if anchor.at_end() {
            return self.end();
        }
        let marks = spelling.forbidden_marks();
        if !marks.is_empty() {
            self.push("(?![");
            marks.into_iter().for_each(|mark| self.by_number(mark));
            self.push("])");
        }
    }

    /// An ASCII text, as the regex that finds it anywhere and in any letter case.
    pub(super) fn ascii_in_any_case(&mut self, text: &str) {
        for c in text.chars() {
            if c.is_ascii_alphabetic() {
                self.text.push('[');
                self.text.push(c.to_ascii_lowercase());
                self.text.push(c.to_ascii_uppercase());
                self.text.push(']');
            } else {
                self.char(c);
            }
        }
    }

    /// The regex for texts that are `key` or start with it, with only ASCII characters in it.
    pub(super) fn key_in_ascii(mut self, key: &str, anchor: Anchor) -> String {
        self.start();
        key.chars().for_each(|c| self.variant(c));
        if anchor.at_end() {
            self.end();
        }
        self.text
    }

    fn letter(&mut self, letter: &Letter) {
        if letter.decomposed.is_empty() {
            return self.one_of(&letter.chars);
        }
        self.push("(?:");
        self.one_of(&letter.chars);
        for form in &letter.decomposed {
            self.push("|");
            form.chars().for_each(|c| self.variant(c));
        }
        self.push(")");
    }

    fn one_of(&mut self, chars: &[char]) {
        if let [only] = chars {
            return self.char(*only);
        }
        self.push("[");
        for &c in chars {
            if chars[0].is_ascii() { self.variant(c) } else { self.char(c) }
        }
        self.push("]");
    }

    /// A character that the user need not have typed. It goes by its number, since a PostgreSQL
    /// database whose encoding lacks it would refuse the character itself.
    fn variant(&mut self, c: char) {
        if c.is_ascii() { self.char(c) } else { self.by_number(c) }
    }

    fn by_number(&mut self, c: char) {
        let code = u32::from(c);
        self.push(&match self.dialect {
            Dialect::Postgres if code > 0xffff => format!(r"\U{code:08x}"),
            Dialect::Postgres => format!(r"\u{code:04x}"),
            _ => format!(r"\x{{{code:x}}}"),
        });
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn start(&mut self) {
        self.push(if self.dialect == Dialect::MySql { r"\A" } else { "^" });
    }

    fn end(&mut self) {
        // In PCRE and ICU, `$` also matches before a last newline.
        self.push(if self.dialect == Dialect::MySql { r"\z" } else { "$" });
    }

    /// One plain character, inside a class or outside.
    fn char(&mut self, c: char) {
        // MariaDB's `default_regex_flags` can give white space and `#` a meaning.
        let is_unseen = c.is_control() || c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}');
        match (c, self.dialect) {
            (' ', Dialect::MySql) => self.push(r"\ "),
            (' ', _) => self.push(" "),
            (':', Dialect::MySql | Dialect::Postgres) => self.push(r"\:"),
            (':', Dialect::Sqlite) => self.push(r"\x3a"),
            _ if is_unseen => self.by_number(c),
            _ if regex_syntax::is_meta_character(c) => self.text.extend(['\\', c]),
            _ => self.text.push(c),
        }
    }

    /// A backtracking engine tries a branch anew at each character of the column, and ICU gives up
    /// after a few hundred thousand steps. This writes the branch so that most tries end at once.
    fn branch_with_few_starts(&mut self, nodes: &[Node]) {
        if let [first, rest @ ..] = nodes
            && let Piece::Repeat { body, min: min @ 1.., .. } = &first.piece
            && let Some(set) = body.as_set()
        {
            // Wherever `[a-z]+\d` matches, so does `[a-z]\d`.
            self.set(set);
            self.push(&format!("{{{min}}}"));
            return self.sequence(rest);
        }
        match fixed_before_gap(nodes) {
            // In `a.*\d` the first `a` is as good as any later one.
            Some(length @ 1..) if !matches!(nodes[0].piece, Piece::Start) => {
                self.push(r"\A(?>[\s\S]*?");
                self.sequence(&nodes[..length]);
                self.push(")");
                self.sequence(&nodes[length..]);
            }
            _ => self.sequence(nodes),
        }
    }

    fn sequence(&mut self, nodes: &[Node]) {
        let backtracks = self.dialect == Dialect::MySql;
        let mut atomic_until = None;
        for (index, node) in nodes.iter().enumerate() {
            let next = nodes.get(index + 1);
            if backtracks && let Some(length) = settled_gap(&nodes[index..]) {
                self.push("(?>");
                self.node(node, None, None);
                self.push("?");
                atomic_until = Some(index + length - 1);
            } else if backtracks && node.gives_nothing_back(next) {
                self.push("(?>");
                self.node(node, None, None);
                self.push(")");
            } else {
                self.node(node, nodes[..index].last(), next);
            }
            if atomic_until == Some(index) {
                self.push(")");
            }
        }
    }

    fn node(&mut self, node: &Node, before: Option<&Node>, after: Option<&Node>) {
        match &node.piece {
            Piece::Set(set) => self.set(set),
            Piece::Start => self.start(),
            Piece::End => self.end(),
            Piece::Boundary => self.boundary(true, before, after),
            Piece::NotBoundary => self.boundary(false, before, after),
            Piece::Group(branches) => {
                for (index, nodes) in branches.iter().enumerate() {
                    self.push(if index == 0 { "(?:" } else { "|" });
                    self.sequence(nodes);
                }
                self.push(")");
            }
            // PCRE misjudges what a pattern starts with when it holds a `{0}`.
            Piece::Repeat { max: Some(0), .. } => {}
            Piece::Repeat { body, min, max } => {
                self.node(body, None, None);
                match (min, max) {
                    (0, None) => self.push("*"),
                    (1, None) => self.push("+"),
                    // ICU counts each round of `{2,}` towards its time limit, but not those of
                    // `*`. A second copy of a large class could outgrow what PCRE compiles.
                    (_, None) if self.dialect == Dialect::MySql && is_small_set(body) => {
                        self.push(&format!("{{{min}}}"));
                        self.node(body, None, None);
                        self.push("*");
                    }
                    (_, None) => self.push(&format!("{{{min},}}")),
                    (_, Some(max)) => self.push(&format!("{{{min},{max}}}")),
                }
            }
        }
    }

    /// Only the regex crate's own `\b` goes by `WORD`, so the other engines get lookarounds.
    fn boundary(&mut self, wanted: bool, before: Option<&Node>, after: Option<&Node>) {
        if self.dialect == Dialect::Sqlite {
            return self.push(if wanted { r"\b" } else { r"\B" });
        }
        let is_word =
            |node: Option<&Node>| node.and_then(Node::as_set).is_some_and(|set| WORD.covers(set));
        let beside_word = if wanted { "!" } else { "=" };
        let beside_other = if wanted { "=" } else { "!" };
        if is_word(after) {
            return self.look_for_word("<", beside_word);
        }
        if is_word(before) {
            return self.look_for_word("", beside_word);
        }
        self.push("(?:");
        self.look_for_word("<", "=");
        self.look_for_word("", beside_word);
        self.push("|");
        self.look_for_word("<", "!");
        self.look_for_word("", beside_other);
        self.push(")");
    }

    fn look_for_word(&mut self, direction: &str, sign: &str) {
        self.push(&format!("(?{direction}{sign}[{}])", self.word_class()));
    }

    /// What stands for the word characters inside a class.
    fn word_class(&self) -> &'static str {
        match self.dialect {
            Dialect::Sqlite => r"\w",
            Dialect::Postgres => WORD_MARK,
            Dialect::MySql => WORD_PROPERTIES,
        }
    }

    fn set(&mut self, set: &Set) {
        match set.ranges() {
            // ICU's `.` takes a carriage return and a newline as one character.
            _ if set.is_all() && self.dialect == Dialect::MySql => self.push(r"[\s\S]"),
            _ if set.is_all() => self.push("."),
            [] => self.class("[^", &Set::all()),
            [(low, high)] if low == high => self.char(*low),
            _ if set.contains(char::MAX) => self.class("[^", &set.complement()),
            _ => self.class("[", set),
        }
    }

    fn class(&mut self, open: &str, set: &Set) {
        self.push(open);
        match beyond_word(set) {
            Some(rest) => {
                self.ranges(&rest);
                self.push(self.word_class());
            }
            None => self.ranges(set),
        }
        self.push("]");
    }

    fn ranges(&mut self, set: &Set) {
        for &(low, high) in set.ranges() {
            self.char(low);
            if low != high {
                self.push("-");
                self.char(high);
            }
        }
    }
}
