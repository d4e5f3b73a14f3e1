//! A search in InnoDB's boolean mode.
//!
//! InnoDB leaves short words and stop words out of its index, and then finds no row for them or
//! ignores them, depending on where they stand. Such a term is tested by a regular expression, on
//! the rows that the other words have found.

use std::ops::RangeInclusive;

use super::{Alternative, Term};

/// The servers' default bounds on the length of an indexed word.
const INDEXED_LENGTHS: RangeInclusive<usize> = 3..=84;
/// The servers' default stop words that are not too short anyway.
const STOP_WORDS: [&str; 18] = [
    "about", "are", "com", "for", "from", "how", "that", "the", "this", "und", "was", "what",
    "when", "where", "who", "will", "with", "www",
];
/// InnoDB refuses a phrase of more words.
const LONGEST_PHRASE: usize = 128;
const IN_WORD: &str = r"\p{L}\p{M}\p{N}_";

fn is_indexed(word: &str) -> bool {
    // InnoDB ends a word at a character beyond 16 bits, and at a mark.
    let is_letter = |c: char| (c.is_alphanumeric() || c == '_') && c.len_utf16() == 1;
    INDEXED_LENGTHS.contains(&word.chars().count())
        && word.chars().all(is_letter)
        && !STOP_WORDS.iter().any(|stop| stop.eq_ignore_ascii_case(word))
}

/// The term in boolean mode, if the index alone can answer it.
fn in_index(term: &Term) -> Option<String> {
    match (term.words().count(), term.is_prefix) {
        _ if !term.words().all(is_indexed) => None,
        (1, false) => Some(term.phrase()),
        (1, true) => Some(term.phrase() + "*"),
        (..=LONGEST_PHRASE, false) => Some(format!("\"{}\"", term.phrase())),
        _ => None,
    }
}

/// What the index can find of a term: all of it, or else its indexed words.
fn indexed_parts(term: &Term) -> Vec<String> {
    if let Some(whole) = in_index(term) {
        return vec![whole];
    }
    let last = term.words().count() - 1;
    let words = term.words().enumerate().filter(|(_, word)| is_indexed(word));
    let end = |index| if term.is_prefix && index == last { "*" } else { "" };
    words.map(|(index, word)| format!("{word}{}", end(index))).collect()
}

fn regex(term: &Term) -> String {
    let words = term.words().collect::<Vec<_>>().join(&format!("[^{IN_WORD}]+"));
    let end = if term.is_prefix { String::new() } else { format!("(?![{IN_WORD}])") };
    format!("(?i)(?<![{IN_WORD}]){words}{end}")
}

/// One of the tests that a row must pass for an alternative.
pub(crate) enum Test {
    /// A query for the index.
    Match(String),
    /// A query for the index, which must not find the row.
    NoMatch(String),
    Regex(String),
    NoRegex(String),
}

pub(crate) fn tests(alternative: &Alternative) -> Vec<Test> {
    let Alternative { wanted, excluded } = alternative;
    let required = wanted.iter().flat_map(indexed_parts).map(|part| format!("+{part}"));
    let mut query: Vec<_> = required.collect();
    let forbidden: Vec<_> = excluded.iter().filter_map(in_index).collect();
    let mut tests = Vec::new();
    if !query.is_empty() {
        query.extend(forbidden.iter().map(|part| format!("-{part}")));
        tests.push(Test::Match(query.join(" ")));
    } else if !forbidden.is_empty() {
        tests.push(Test::NoMatch(forbidden.join(" ")));
    }
    let is_unindexed = |term: &&Term| in_index(term).is_none();
    tests.extend(wanted.iter().filter(is_unindexed).map(regex).map(Test::Regex));
    tests.extend(excluded.iter().filter(is_unindexed).map(regex).map(Test::NoRegex));
    tests
}

/// Whether the index finds every row of the alternative by [`any_wanted`].
pub(crate) fn is_found_by_index(alternative: &Alternative) -> bool {
    alternative.wanted.iter().any(|term| !indexed_parts(term).is_empty())
}

/// Whether the alternative is one term, and the index answers it.
pub(crate) fn is_one_indexed_term(alternative: &Alternative) -> bool {
    matches!(&alternative.wanted[..], [only] if in_index(only).is_some())
        && alternative.excluded.is_empty()
}

/// The query for the rows that have any of the wanted words. It is empty if none is indexed.
pub(crate) fn any_wanted(alternatives: &[Alternative]) -> String {
    let wanted = alternatives.iter().flat_map(|alternative| &alternative.wanted);
    wanted.flat_map(indexed_parts).collect::<Vec<_>>().join(" ")
}
