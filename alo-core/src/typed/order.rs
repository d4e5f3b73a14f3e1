use std::fmt;
use std::marker::PhantomData;

use crate::query::SortKey;
use crate::tree::Expr;

/// A column of the model `M` to sort by, and a direction: what [`Field::asc`](crate::Field::asc)
/// and [`Field::desc`](crate::Field::desc) give to [`Query::order_by`](crate::Query::order_by).
#[must_use]
pub struct Order<M> {
    pub(crate) key: SortKey,
    model: PhantomData<fn() -> M>,
}

impl<M> Order<M> {
    pub(crate) fn new(expr: Expr, descending: bool) -> Self {
        Self { key: SortKey { expr, descending }, model: PhantomData }
    }
}

impl<M> Clone for Order<M> {
    fn clone(&self) -> Self {
        Self { key: self.key.clone(), model: PhantomData }
    }
}

impl<M> fmt::Debug for Order<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Order").field(&self.key).finish()
    }
}
