//! Expressions that read a list.

use super::{Expr, Transform};

impl Expr {
    /// Whether it reads the items of a list column, and so has several values in a row.
    ///
    /// Its [`kind`](Self::kind) is that of the items, and a test on it asks whether some item
    /// passes. Rows cannot be sorted by it, but they can be grouped by it.
    #[inline]
    pub fn is_list(&self) -> bool {
        self.storage().is_list() && self.transforms.first() != Some(&Transform::ITEM_COUNT)
    }

    /// The number of items, if this is a list. It prints as `tags__count`.
    pub fn item_count(&self) -> Option<Self> {
        let is_whole_list = self.is_list() && self.transforms.is_empty();
        is_whole_list.then(|| self.clone().transform(Transform::ITEM_COUNT))
    }
}
