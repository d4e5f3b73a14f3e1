//! Problems with a place in the input.

use std::ops::Range;

use alo_core::{Argument, Detail, Message, Problem, nearest};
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

    pub(crate) fn syntax(span: Range<usize>, message: Message) -> Self {
        Self::new(span, Problem::of("syntax", message))
    }

    pub(crate) fn invalid(span: Range<usize>, message: Message) -> Self {
        Self::new(span, message.into())
    }

    pub(crate) fn half_a_character(span: Range<usize>) -> Self {
        let message = Message::new(
            "ql-half-a-character",
            "Must be UTF-8 text, and this escape is half of a surrogate pair.",
        );
        Self::new(span, Problem::of("encoding", message))
    }

    /// `word` is not among the operators that the column or relation `name` takes.
    pub(crate) fn operator(span: Range<usize>, word: &str, name: &str, taken: &[&str]) -> Self {
        let message = Message::new("ql-no-operator", "{name} has no operator {word}.")
            .with("name", name)
            .with("word", quoted(word));
        let fault = Self::new(span, Problem::of("operator", with_options(message, taken)));
        // Any two symbols differ by a letter or two, so a "did you mean" would be a guess.
        if word.chars().count() > 2 { fault.among(word, taken) } else { fault.expecting(taken) }
    }

    pub(crate) fn expecting(self, expected: &[&str]) -> Self {
        Self { problem: self.problem.with("expected", expected), ..self }
    }

    /// Adds the names that could stand here, and the one that is nearest to `word`.
    pub(crate) fn among(mut self, word: &str, names: &[&str]) -> Self {
        if let Some(near) = nearest(word, names.iter().copied()).filter(|_| !word.is_empty()) {
            let problem = self.problem.map_message(|message| message.then(did_you_mean(near)));
            self.problem = problem.with("nearest", near);
        }
        self.expecting(names)
    }

    /// The problem, with its place in `text` as details and in its message.
    pub(crate) fn located(self, text: &str) -> Problem {
        let start = text.floor_char_boundary(self.span.start);
        let end = text.floor_char_boundary(self.span.end).max(start);
        let line = 1 + text[..start].matches('\n').count();
        let column = 1 + text[..start].chars().rev().take_while(|&letter| letter != '\n').count();
        let place = match text.trim_end().contains('\n') {
            true => Message::new("ql-at-line", "Line {line}, column {column}: {problem}")
                .with_count("line", line),
            false => Message::new("ql-at-column", "Column {column}: {problem}"),
        };
        let place = place.with_count("column", column);
        let problem = self.problem.map_message(|message| place.with("problem", message));
        let number = |count: usize| i64::try_from(count).unwrap_or(i64::MAX);
        problem
            .with("line", number(line))
            .with("column", number(column))
            .with("length", number(text[start..end].chars().count()))
    }
}

/// The user's word in quotes for a message, cut if it is long.
pub(crate) fn quoted(word: &str) -> Message {
    let mut shown: String = word.chars().take(QUOTED_CHARS).map(visible).collect();
    shown.extend(word.chars().nth(QUOTED_CHARS).map(|_| '…'));
    Message::new("ql-quoted", "“{text}”").with("text", shown)
}

pub(crate) fn expected(what: impl Into<Argument>) -> Message {
    Message::new("ql-expected", "Expected {what}.").with("what", what)
}

pub(crate) fn expected_instead(what: Message, found: &str) -> Message {
    Message::new("ql-expected-instead", "Expected {what}, not {found}.")
        .with("what", what)
        .with("found", quoted(found))
}

pub(crate) fn did_you_mean(name: impl Into<Argument>) -> Message {
    Message::new("ql-did-you-mean", "Did you mean {name}?").with("name", name)
}

/// Adds a sentence that lists what could have stood there, if anything could.
pub(crate) fn with_options(message: Message, options: &[&str]) -> Message {
    match options {
        [] => message,
        _ => message.then(expected(Message::any_of(options.iter().copied()))),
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
