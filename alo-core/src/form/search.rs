/// One word or quoted phrase of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SearchTerm<'a> {
    text: &'a str,
    excluded: bool,
}

impl<'a> SearchTerm<'a> {
    /// The text, without its quotes and its `-`.
    pub(super) fn text(&self) -> &'a str {
        self.text
    }

    /// Whether a `-` stood before it.
    pub(super) fn is_excluded(&self) -> bool {
        self.excluded
    }
}

/// Phones and word processors make typographic quotes of plain ones.
const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// Takes a search apart as a `search(…)` field does.
///
/// A phrase that is never closed runs to the end. A quote inside a word, and a `-` alone, are text.
pub(super) fn search_terms(mut rest: &str) -> impl Iterator<Item = SearchTerm<'_>> {
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start();
            if rest.is_empty() {
                return None;
            }
            let negated = rest
                .strip_prefix('-')
                .filter(|after| after.starts_with(|c: char| !c.is_whitespace()));
            let term = negated.unwrap_or(rest);
            let (text, after) = match term.strip_prefix(QUOTES) {
                Some(phrase) => phrase.split_once(QUOTES).unwrap_or((phrase, "")),
                None => term.split_once(char::is_whitespace).unwrap_or((term, "")),
            };
            rest = after;
            if !text.trim().is_empty() {
                return Some(SearchTerm { text, excluded: negated.is_some() });
            }
        }
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_phrase_can_be_excluded() {
        let terms = super::search_terms(r#"love -"so cruel""#);
        let terms: Vec<_> = terms.map(|term| (term.text(), term.is_excluded())).collect();
        assert_eq!(terms, [("love", false), ("so cruel", true)]);
    }
}
