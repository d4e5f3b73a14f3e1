use std::marker::PhantomData;

use crate::tree::{Op, Transform};
use crate::{Dialect, Field, Filter, Scalar};

/// Your own SQL for an operator or a transform.
///
/// `{}` stands for the column and `{value}` for the bound value. Write no placeholder yourself.
/// `{{}}` stands for the two characters `{}`, and every other brace for itself.
///
/// ```
/// use alo_core::{SqlTemplate, column};
///
/// const MULTIPLE_OF: SqlTemplate = SqlTemplate::new("multiple_of", "{} % {value} = 0");
///
/// let even = column::<i32>("pages").sql_operator(&MULTIPLE_OF, &2);
/// assert_eq!(even.to_string(), "pages__multiple_of: 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SqlTemplate {
    name: &'static str,
    by_dialect: [&'static str; 3],
}

impl SqlTemplate {
    /// The same SQL on every database. `name` stands for it in parameters and JSON.
    pub const fn new(name: &'static str, sql: &'static str) -> Self {
        Self { name, by_dialect: [sql; 3] }
    }

    /// Other SQL on one database.
    #[must_use]
    pub const fn on(mut self, dialect: Dialect, sql: &'static str) -> Self {
        self.by_dialect[dialect as usize] = sql;
        self
    }

    /// Its name in parameters and JSON.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn sql(&self, dialect: Dialect) -> &'static str {
        self.by_dialect[dialect as usize]
    }
}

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
