//! A search as the argument of `to_tsquery`.

use super::{Alternative, FullText, Term};

/// The query for alternatives that each want a term.
pub(crate) fn query(alternatives: &[Alternative]) -> String {
    let all = |alternative: &Alternative| {
        let wanted = alternative.wanted.iter().map(term);
        let excluded = alternative.excluded.iter().map(|excluded| format!("!{}", term(excluded)));
        wanted.chain(excluded).collect::<Vec<_>>().join(" & ")
    };
    alternatives.iter().map(all).collect::<Vec<_>>().join(" | ")
}

/// PostgreSQL keeps `example.com` and `3.14` as one word, where the other engines see two. So a
/// term with punctuation is looked for both as it was typed and word by word.
fn term(term: &Term) -> String {
    let end = if term.is_prefix { ":*" } else { "" };
    let quoted = |text: &str| format!("'{}'{end}", text.replace('\\', " ").replace('\'', "''"));
    let phrase = term.phrase();
    if phrase == term.text {
        quoted(&phrase)
    } else {
        format!("({} | {})", quoted(&term.text), quoted(&phrase))
    }
}

/// The vector of the columns, given as SQL. Users make indexes on this expression, so a change to
/// it would leave those unused.
pub(crate) fn vector(full_text: &FullText, columns: &[String]) -> String {
    let texts: Vec<_> = columns.iter().map(|column| format!("coalesce({column}, '')")).collect();
    format!("to_tsvector('{}', {})", full_text.language, texts.join(" || ' ' || "))
}
