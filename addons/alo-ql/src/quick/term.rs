//! Splits a search box into its terms.

use std::ops::Range;

use alo_core::Text;

use crate::text::closing_quotes;

/// `-key:"value"`, of which only the value must be there.
pub(super) struct Term<'t> {
    pub(super) is_negated: bool,
    /// Without the sign.
    pub(super) span: Range<usize>,
    pub(super) key: Option<&'t str>,
    pub(super) value: &'t str,
    pub(super) is_quoted: bool,
}

impl Term<'_> {
    /// Its key and its value, without the sign and the quotes.
    pub(super) fn whole(&self) -> String {
        self.key.map_or_else(|| self.value.into(), |key| format!("{key}:{}", self.value))
    }

    /// Whether it has nothing to look for, as the dash in `Queen - Bohemian`.
    pub(super) fn is_empty(&self) -> bool {
        let is_lone_dash =
            !self.is_quoted && self.value.chars().all(|c| Text::plain_char(c) == Some('-'));
        self.key.is_none() && (is_lone_dash || self.value.chars().all(is_blank))
    }
}

fn is_invisible(c: char) -> bool {
    Text::plain_char(c).is_none()
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

pub(super) fn terms(text: &str) -> impl Iterator<Item = Term<'_>> {
    std::iter::successors(next_term(text, 0), |term| next_term(text, term.span.end))
}

fn next_term(text: &str, from: usize) -> Option<Term<'_>> {
    let signed = Some(text[from..].trim_start_matches(is_blank)).filter(|rest| !rest.is_empty())?;
    let is_word = |rest: &&str| rest.starts_with(|letter: char| !letter.is_whitespace());
    let rest = signed.strip_prefix('-').filter(is_word).unwrap_or(signed);
    let rest = rest.trim_start_matches(is_invisible);
    let key_end = rest.find(|letter: char| !letter.is_alphanumeric() && !"_-".contains(letter));
    let key =
        key_end.filter(|&end| end > 0 && rest[end..].starts_with(':')).map(|end| &rest[..end]);
    let after_key = &rest[key.map_or(0, |key| key.len() + 1)..];
    // An apostrophe belongs to its word: 'til, '80s.
    let opening = after_key.chars().next().filter(|letter| !"'‘’‚".contains(*letter));
    let closing = opening.and_then(closing_quotes);
    let (value, after) = match (opening, closing) {
        (Some(opening), Some(closing)) => {
            let inside = &after_key[opening.len_utf8()..];
            inside.split_once(|letter| closing.contains(letter)).unwrap_or((inside, ""))
        }
        _ => after_key.split_at(after_key.find(char::is_whitespace).unwrap_or(after_key.len())),
    };
    Some(Term {
        is_negated: rest.len() < signed.len(),
        span: text.len() - rest.len()..text.len() - after.len(),
        key,
        value: value.trim_matches(is_invisible),
        is_quoted: closing.is_some(),
    })
}
