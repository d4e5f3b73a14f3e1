//! The operator of a search box.

use crate::Text;
pub(super) use crate::pattern::search_terms;
use crate::tree::Op;

impl Op {
    /// The operator with which a search looks for a word or a phrase: `IContainsLoosely` if it
    /// has typographic variants, and else `IContains`, which then finds the same rows.
    ///
    /// ```
    /// use alo_core::tree::Op;
    ///
    /// assert_eq!(Op::for_search("dune"), Op::IContains);
    /// assert_eq!(Op::for_search("don't"), Op::IContainsLoosely);
    /// ```
    pub fn for_search(text: &str) -> Self {
        let has_variants =
            |c| c == '…' || Text::plain_char(c).is_none() || Text::variants_of(c).is_some();
        if text.contains(has_variants) || text.contains("...") {
            Self::IContainsLoosely
        } else {
            Self::IContains
        }
    }
}
