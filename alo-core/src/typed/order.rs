use std::fmt;
use std::marker::PhantomData;

use crate::query::SortKey;
use crate::tree::Expr;
use crate::{Cursor, Problem, Query};

/// A column of the model `M` to sort by, and a direction: what [`Field::asc`](crate::Field::asc)
/// and [`Field::desc`](crate::Field::desc) give to [`Query::order_by`](crate::Query::order_by).
#[must_use]
pub struct Order<M> {
    pub(crate) key: SortKey,
    model: PhantomData<fn() -> M>,
}

impl<M> Order<M> {
    pub(crate) fn new(expr: Expr, descending: bool) -> Self {
        let key = SortKey { expr: expr.for_sorting(), direction: descending.into() };
        Self { key, model: PhantomData }
    }

    /// Puts the rows without a value before all others, in either direction.
    ///
    /// ```
    /// use alo_core::{Dialect, Model};
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    ///     pages: Option<i32>,
    /// }
    ///
    /// let query = Book::query().order_by(Book::fields().pages().desc().nulls_first());
    /// assert!(query.statement(Dialect::Postgres)?.sql().contains("DESC NULLS FIRST"));
    /// # Ok::<(), alo_core::Error>(())
    /// ```
    pub fn nulls_first(mut self) -> Self {
        self.key.direction.nulls_first = true;
        self
    }
}

impl<M> Query<M> {
    /// Lets the count of a fetched page stop at `bound`, which then means "more than so many".
    ///
    /// [`Page::is_count_exact`](crate::Page::is_count_exact) says whether it stopped. The pages
    /// beyond the bound can still be fetched, and the method `count` still counts every row.
    pub fn count_up_to(mut self, bound: u64) -> Self {
        self.select.count_bound = Some(bound);
        self
    }

    /// Makes a fetched page keep [a cursor for each row](crate::Page::row_cursors).
    pub fn with_row_cursors(mut self) -> Self {
        self.select.keeps_row_cursors = true;
        self
    }

    /// Refuses a cursor that was made for another order, which the query would take for its start.
    pub fn check_cursor(&self, cursor: &Cursor) -> Result<(), Problem> {
        if cursor.fits(self.select.fingerprint()) { Ok(()) } else { Err(Cursor::of_other_sort()) }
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
