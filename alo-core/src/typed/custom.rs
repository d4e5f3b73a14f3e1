use std::marker::PhantomData;

use crate::tree::{Op, Transform};
use crate::{Field, Filter, Scalar, SqlTemplate};

/// Your own function of a column, with a result of type `T`.
///
/// ```
/// use alo_core::{Dialect, SqlTemplate, SqlTransform, column};
///
/// const LENGTH: SqlTransform<i64> = SqlTransform::new(
///     SqlTemplate::new("length", "length({})").on(Dialect::MySql, "char_length({})"),
/// );
///
/// let short = column::<String>("title").sql_transform(&LENGTH).lt(5);
/// assert_eq!(short.to_string(), "title__length__lt: 5");
/// ```
#[derive(Debug)]
pub struct SqlTransform<T> {
    transform: Transform,
    result: PhantomData<fn() -> T>,
}

impl<T: Scalar> SqlTransform<T> {
    /// A transform that is written as `template`.
    pub const fn new(template: SqlTemplate) -> Self {
        Self { transform: Transform::custom(template, T::KIND), result: PhantomData }
    }
}

impl<R, F, Reach> Field<R, F, Reach> {
    /// The rows for which your own SQL is true.
    pub fn sql_operator(self, template: &'static SqlTemplate, value: &impl Scalar) -> Filter<R> {
        Filter::test(self.into_expr(), Op::Custom(template), value.to_value())
    }

    /// The result of your own SQL on this column.
    pub fn sql_transform<T: Scalar>(
        self,
        transform: &'static SqlTransform<T>,
    ) -> Field<R, T::Family, Reach> {
        Field::new(self.into_expr().transform(&transform.transform))
    }
}
