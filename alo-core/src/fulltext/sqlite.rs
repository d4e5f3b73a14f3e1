//! A search in the query syntax of FTS5.

use super::{Alternative, FullText, Term, last_part};

/// The query for alternatives that each want a term.
pub(crate) fn query(full_text: &FullText, alternatives: &[Alternative]) -> String {
    let all = |alternative: &Alternative| {
        let wanted = joined(&alternative.wanted, " AND ");
        match &alternative.excluded[..] {
            [] => wanted,
            excluded => format!("({wanted}) NOT ({})", joined(excluded, " OR ")),
        }
    };
    let any: Vec<_> = alternatives.iter().map(all).collect();
    // The FTS5 table may have further columns, which must not be searched.
    let columns = full_text.columns.iter().map(|column| format!("\"{}\"", last_part(column)));
    format!("{{{}}} : ({})", columns.collect::<Vec<_>>().join(" "), any.join(" OR "))
}

fn joined(terms: &[Term], operator: &str) -> String {
    let quoted =
        |term: &Term| format!("\"{}\"{}", term.phrase(), if term.is_prefix { "*" } else { "" });
    terms.iter().map(quoted).collect::<Vec<_>>().join(operator)
}
