//! Sums, means and extremes of a column behind a to-many relation, and the case-blind text.

use crate::family::{HasExtremes, Numeric, Textual};
use crate::tree::{Aggregate, Transform};
use crate::{Field, FieldExt, Several, family};

impl<R, F> FieldExt<R, F, Several> {
    /// The sum over the related rows, which is NULL if there are none.
    ///
    /// ```
    /// use alo_core::Model;
    ///
    /// #[derive(Model)]
    /// #[alo(has_many(books: Book, key = author_id))]
    /// struct Author {
    ///     id: i64,
    /// }
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    ///     pages: i32,
    ///     author_id: i64,
    /// }
    ///
    /// let pages = Author::fields().books().pages();
    /// let query = Author::query().filter(pages.sum().gt(1000)).order_by(pages.max().desc());
    /// ```
    pub fn sum(&self) -> Field<R, F>
    where
        F: Numeric,
    {
        self.aggregate(Aggregate::Sum)
    }

    /// The mean over the related rows. That of integers and decimals has four more places.
    pub fn average(&self) -> Field<R, F::Mean>
    where
        F: Numeric,
    {
        self.aggregate(Aggregate::Average)
    }

    /// The smallest value in the related rows.
    pub fn min(&self) -> Field<R, F>
    where
        F: HasExtremes,
    {
        self.aggregate(Aggregate::Min)
    }

    /// The largest value in the related rows.
    pub fn max(&self) -> Field<R, F>
    where
        F: HasExtremes,
    {
        self.aggregate(Aggregate::Max)
    }

    fn aggregate<G>(&self, function: Aggregate) -> Field<R, G> {
        Field::new(self.expr.aggregated_unchecked(function))
    }
}

impl<R, F, Reach> FieldExt<R, F, Reach> {
    /// The text by the database's `lower()`: a sort key that ignores case, and that an index on
    /// `lower(column)` serves. SQLite lowers only ASCII letters, so to filter use `iexact`.
    pub fn lower(&self) -> Field<R, family::Text, Reach>
    where
        F: Textual,
    {
        Field::new(self.expr.clone().transform(Transform::lower()))
    }
}
