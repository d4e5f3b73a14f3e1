//! Problems with a place in the input.

use std::ops::Range;

use alo_core::{Detail, Problem, nearest};
use unicode_width::UnicodeWidthChar;

/// How much of a word a message repeats.
const QUOTED_CHARS: usize = 40;
/// How much of a line is shown on each side of a caret.
const CONTEXT_CHARS: usize = 60;

/// A problem, and the bytes of the input that it is about.
pub(crate) struct Fault {
    pub(crate) span: Range<usize>,
    pub(crate) problem: Problem,
}

impl Fault {
    pub(crate) fn new(span: Range<usize>, problem: Problem) -> Self {
        Self { span, problem }
    }

    pub(crate) fn syntax(span: Range<usize>, message: impl Into<String>) -> Self {
        Self::new(span, Problem::new("syntax", message))
    }

    pub(crate) fn invalid(span: Range<usize>, message: &str) -> Self {
        Self::new(span, message.into())
    }

    pub(crate) fn half_a_character(span: Range<usize>) -> Self {
        let message = "Must be UTF-8 text, and this escape is half of a surrogate pair.";
        Self::new(span, Problem::new("encoding", message))
    }

    /// `word` is not among the operators that the column or relation `name` takes.
    pub(crate) fn operator(span: Range<usize>, word: &str, name: &str, taken: &[&str]) -> Self {
        let mut message = format!("{name} has no operator {}.", quoted(word));
        if !taken.is_empty() {
            message += &format!(" Expected {}.", one_of(taken));
        }
        let fault = Self::new(span, Problem::new("operator", message));
        // Any two symbols differ by a letter or two, so a "did you mean" would be a guess.
        if word.chars().count() > 2 { fault.among(word, taken) } else { fault.expecting(taken) }
    }

    pub(crate) fn expecting(self, expected: &[&str]) -> Self {
        Self { problem: self.problem.with("expected", expected), ..self }
    }

    /// Adds the names that could stand here, and the one that is nearest to `word`.
    pub(crate) fn among(mut self, word: &str, names: &[&str]) -> Self {
        if let Some(near) = nearest(word, names.iter().copied()).filter(|_| !word.is_empty()) {
            self.problem.set_message(format!("{} Did you mean {near}?", self.problem));
            self.problem = self.problem.with("nearest", near);
        }
        self.expecting(names)
    }

    /// The problem, with its place in `text` as details and in its message.
    pub(crate) fn located(self, text: &str) -> Problem {
        let start = text.floor_char_boundary(self.span.start);
        let end = text.floor_char_boundary(self.span.end).max(start);
        let line = 1 + text[..start].matches('\n').count();
        let column = 1 + text[..start].chars().rev().take_while(|&letter| letter != '\n').count();
        let mut problem = self.problem;
        problem.set_message(if text.trim_end().contains('\n') {
            format!("Line {line}, column {column}: {problem}")
        } else {
            format!("Column {column}: {problem}")
        });
        let number = |count: usize| i64::try_from(count).unwrap_or(i64::MAX);
        problem
            .with("line", number(line))
            .with("column", number(column))
            .with("length", number(text[start..end].chars().count()))
    }
}

/// The user's word in quotes for a message, cut if it is long.
pub(crate) fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(QUOTED_CHARS).map(visible).collect();
    format!("“{shown}{}”", if word.chars().nth(QUOTED_CHARS).is_some() { "…" } else { "" })
}

/// Joins words as a sentence does: "a, b or c".
pub(crate) fn one_of(words: &[&str]) -> String {
    match words {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// Turns a control character into a space, since it would move a terminal's cursor.
fn visible(letter: char) -> char {
    if letter.is_control() { ' ' } else { letter }
}

/// The bytes of `text` that a problem from this crate is about, for marking them in a page.
///
/// The range is empty where something is missing. It is `None` if the problem has no place there.
///
/// ```
/// # use alo_core::{Cleaning, Model};
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String }
/// # let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
/// let text = "id > 7 and titel ~ 'dune'";
/// let problem = exposure.read_query(text, &Cleaning::new()).unwrap_err();
/// assert_eq!(&text[alo_ql::span(text, &problem).unwrap()], "titel");
/// ```
pub fn span(text: &str, problem: &Problem) -> Option<Range<usize>> {
    let number = |name| match problem.detail(name)? {
        Detail::Value(value) => usize::try_from(value.as_i64()?).ok(),
        _ => None,
    };
    let advance = |from: usize, chars: usize| {
        let ends = text[from..].char_indices().map(|(index, _)| from + index);
        ends.chain([text.len()]).nth(chars)
    };
    let earlier_lines = text.split_inclusive('\n').take(number("line")?.checked_sub(1)?);
    let start = advance(earlier_lines.map(str::len).sum(), number("column")?.checked_sub(1)?)?;
    Some(start..advance(start, number("length")?)?)
}

/// The line of `text` that a problem is about, with carets under the place. Long lines are cut.
///
/// ```
/// # use alo_core::{Cleaning, Model};
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String }
/// # let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
/// let text = "id > 7 and titel ~ 'dune'";
/// let problem = exposure.read_query(text, &Cleaning::new()).unwrap_err();
/// assert_eq!(
///     alo_ql::caret(text, &problem).unwrap(),
///     "id > 7 and titel ~ 'dune'\n           ^^^^^",
/// );
/// ```
pub fn caret(text: &str, problem: &Problem) -> Option<String> {
    let span = span(text, problem)?;
    let before = text[..span.start].rsplit('\n').next()?;
    let after = text[span.start..].split('\n').next()?.trim_end();
    let skipped = before.chars().count().saturating_sub(CONTEXT_CHARS);
    let mut line = String::from(if skipped > 0 { "…" } else { "" });
    line.extend(before.chars().skip(skipped).map(visible));
    let width = |letter: char| visible(letter).width().unwrap_or(1);
    let indent: usize = line.chars().map(width).sum();
    let shown = after.char_indices().take(CONTEXT_CHARS);
    let marked = shown.clone().take_while(|&(index, _)| index < span.len());
    let carets: usize = marked.map(|(_, letter)| width(letter)).sum();
    line.extend(shown.map(|(_, letter)| visible(letter)));
    line.extend(after.chars().nth(CONTEXT_CHARS).map(|_| '…'));
    Some(format!("{line}\n{}{}", " ".repeat(indent), "^".repeat(carets.max(1))))
}
