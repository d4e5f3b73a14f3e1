use crate::tree::Node;
use crate::{Filter, Model, Scope};

impl Scope {
    /// Shows only the rows of `M` that match `filter`, and any earlier filter for `M`.
    pub fn only<M: Model>(self, filter: Filter<M>) -> Self {
        self.narrowed(M::table(), filter.into_node())
    }

    /// Names `M` without narrowing it.
    pub fn all<M: Model>(self) -> Self {
        self.narrowed(M::table(), Node::EVERYTHING)
    }
}
