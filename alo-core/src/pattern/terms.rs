//! Takes the text of a search box apart.

use crate::Text;

/// One word or quoted phrase of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SearchTerm<'a> {
    text: &'a str,
    excluded: bool,
    is_phrase: bool,
}

impl<'a> SearchTerm<'a> {
    /// The text, without its quotes and its `-`.
    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    /// Whether a `-` stood before it.
    pub(crate) fn is_excluded(&self) -> bool {
        self.excluded
    }

    /// Whether it was in quotes.
    pub(crate) fn is_phrase(&self) -> bool {
        self.is_phrase
    }
}

/// Phones and word processors make typographic quotes of plain ones.
const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// Takes a search apart as a `search(…)` field does.
///
/// A phrase that is never closed runs to the end. A quote inside a word is text. A dash that
/// stands alone is left out, unless it is in quotes.
pub(crate) fn search_terms(mut rest: &str) -> impl Iterator<Item = SearchTerm<'_>> {
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start_matches(is_blank);
            if rest.is_empty() {
                return None;
            }
            let negated = rest
                .strip_prefix('-')
                .filter(|after| after.starts_with(|c: char| !c.is_whitespace()));
            let term = negated.unwrap_or(rest).trim_start_matches(is_invisible);
            let phrase = term.strip_prefix(QUOTES);
            let (text, after) = match phrase {
                Some(phrase) => phrase.split_once(QUOTES).unwrap_or((phrase, "")),
                None => term.split_once(char::is_whitespace).unwrap_or((term, "")),
            };
            rest = after;
            let text = text.trim_matches(is_invisible);
            let is_lone_dash = phrase.is_none() && text.chars().all(is_dash);
            if !text.chars().all(is_blank) && !is_lone_dash {
                return Some(SearchTerm {
                    text,
                    excluded: negated.is_some(),
                    is_phrase: phrase.is_some(),
                });
            }
        }
    })
}

fn is_invisible(c: char) -> bool {
    Text::plain_char(c).is_none()
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

fn is_dash(c: char) -> bool {
    Text::plain_char(c) == Some('-')
}
