//! Sums, means and extremes of a column behind a to-many relation, and the case-blind text.

use crate::family::{HasExtremes, Numeric, Textual};
use crate::tree::{Aggregate, Transform};
use crate::{Field, FieldExt, Several, family};

/// Without this bound, rustc would say that the column is not an iterator.
#[diagnostic::on_unimplemented(
    message = "`sum`, `average`, `min` and `max` need a column behind a to-many relation",
    label = "no related rows here"
)]
pub trait BehindToMany {}

#[diagnostic::do_not_recommend]
impl BehindToMany for Several {}

impl<R, F, Reach> FieldExt<R, F, Reach> {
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
        Reach: BehindToMany,
    {
        self.aggregate(Aggregate::Sum)
    }

    /// The mean over the related rows. That of integers and decimals has four more places.
    pub fn average(&self) -> Field<R, F::Mean>
    where
        F: Numeric,
        Reach: BehindToMany,
    {
        self.aggregate(Aggregate::Average)
    }

    /// The smallest value in the related rows.
    pub fn min(&self) -> Field<R, F>
    where
        F: HasExtremes,
        Reach: BehindToMany,
    {
        self.aggregate(Aggregate::Min)
    }

    /// The largest value in the related rows.
    pub fn max(&self) -> Field<R, F>
    where
        F: HasExtremes,
        Reach: BehindToMany,
    {
        self.aggregate(Aggregate::Max)
    }

    fn aggregate<G>(&self, function: Aggregate) -> Field<R, G> {
        Field::new(self.expr.aggregated_unchecked(function))
    }

    /// The text by the database's `lower()`: a sort key that ignores case, and that an index on
    /// `lower(column)` serves. SQLite lowers only ASCII letters, so to filter use `iexact`.
    pub fn lower(&self) -> Field<R, family::Text, Reach>
    where
        F: Textual,
    {
        Field::new(self.expr.clone().transform(Transform::lower()))
    }
}
