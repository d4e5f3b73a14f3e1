//! What can go wrong: with a request ([`Errors`]) and with a query ([`Error`]).

mod by_key;
mod message;
mod problem;
mod query;

pub use by_key::Errors;
pub use message::{Argument, Message, Translate};
pub use problem::{Detail, Problem};
pub use query::Error;

/// The candidate that `word` is most likely a misspelling of.
///
/// ```
/// assert_eq!(alo_core::nearest("nmae", ["title", "name"]), Some("name"));
/// assert_eq!(alo_core::nearest("colour", ["title", "name"]), None);
/// ```
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing is quadratic, and no name is this long.
    if word.len() > 100 {
        return None;
    }
    let word = word.to_lowercase();
    let allowed = word.chars().count().div_ceil(3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 2 * allowed)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
