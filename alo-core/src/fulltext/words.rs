//! Reads a user's search. Only words come out of it, so nothing reaches an engine's operators.

use unicode_normalization::char::is_combining_mark;

use crate::Text;
use crate::pattern::search_terms;

/// A word, or words that must follow one another.
#[derive(Debug)]
pub(crate) struct Term {
    /// As it was typed, from its first word to its last.
    pub(super) text: String,
    /// Whether its last word may go on.
    pub(super) is_prefix: bool,
}

impl Term {
    /// There is at least one.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        let runs = self.text.split(|c| !is_in_word(c));
        runs.filter(|run| run.contains(char::is_alphanumeric))
    }

    /// The words, with a space between them.
    pub(super) fn phrase(&self) -> String {
        self.words().collect::<Vec<_>>().join(" ")
    }
}

/// What stands between two `or`s. At least one of the lists has a term.
#[derive(Debug, Default)]
pub(crate) struct Alternative {
    pub(crate) wanted: Vec<Term>,
    pub(crate) excluded: Vec<Term>,
}

impl Alternative {
    fn is_empty(&self) -> bool {
        self.wanted.is_empty() && self.excluded.is_empty()
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_combining_mark(c)
}

/// The alternatives of a search. A text with no word has none.
pub(crate) fn read(text: &str, has_prefix: bool) -> Vec<Alternative> {
    let text: String = text
        .chars()
        .filter(|&c| Text::plain_char(c).is_some())
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    // A closing quote or a full stop says that the word is whole.
    let ends_in_word = text.trim_end().ends_with(is_in_word);
    let mut terms =
        search_terms(&text).filter(|term| term.text().contains(char::is_alphanumeric)).peekable();
    let mut alternatives = Vec::new();
    let mut current = Alternative::default();
    while let Some(term) = terms.next() {
        let is_last = terms.peek().is_none();
        let is_or = !term.is_phrase() && term.text().eq_ignore_ascii_case("or");
        let text = term.text().trim_matches(|c| !is_in_word(c)).to_owned();
        if term.is_excluded() {
            current.excluded.push(Term { text, is_prefix: false });
            continue;
        }
        let is_prefix = has_prefix && is_last && ends_in_word;
        // While it is being typed, `or` may be the start of `organ`. Alone, it is a word.
        let is_alone = is_last && alternatives.is_empty() && current.is_empty();
        if !is_or || is_prefix || is_alone {
            current.wanted.push(Term { text, is_prefix });
        } else if !current.is_empty() {
            alternatives.push(std::mem::take(&mut current));
        }
    }
    alternatives.extend((!current.is_empty()).then_some(current));
    alternatives
}
