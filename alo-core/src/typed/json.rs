//! Paths into a JSON column, and the tests on a whole document.

use std::marker::PhantomData;

use super::{AsValue, FieldExt};
use crate::json::path;
use crate::tree::{Op, Transform};
use crate::{Field, Filter, Scalar, family};

/// Families whose values can be read from JSON.
#[diagnostic::on_unimplemented(
    message = "JSON has no values of `{Self}`",
    label = "not a type that alo reads from JSON",
    note = "it reads text, numbers, booleans, choices, UUIDs and dates"
)]
pub trait InJson {}

/// Families whose columns can hold a JSON document.
#[diagnostic::on_unimplemented(
    message = "a column of `{Self}` holds no JSON",
    label = "this needs an `opaque` column, or a text column"
)]
pub trait HoldsJson {}

macro_rules! implement {
    ($name:ident: $($family:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl $name for family::$family {}
    )*};
}

implement!(InJson: Bool, Integer, Float, Decimal, Text, Uuid, Date);
implement!(HoldsJson: Opaque, Text);

#[diagnostic::do_not_recommend]
impl<E> InJson for family::Choice<E> {}

/// The place of a value of type `T` in a JSON document.
///
/// A value of another JSON type counts as NULL, as do JSON's `null` and a missing key.
///
/// ```
/// use alo_core::{JsonPath, column};
///
/// const WIDTH: JsonPath<i64> = JsonPath::new("size.width");
///
/// let wide = column::<String>("attrs").at_path(&WIDTH).gte(100);
/// assert_eq!(wide.to_string(), "attrs__size.width__gte: 100");
/// ```
#[derive(Debug)]
pub struct JsonPath<T> {
    transform: Transform,
    value: PhantomData<fn() -> T>,
}

impl<T: Scalar<Family: InJson>> JsonPath<T> {
    /// Keys with dots between them. A key with a dot in it stands in quotes: `labels."app.name"`.
    ///
    /// # Panics
    ///
    /// If `path` is not of this form. In a constant, that is a compile error.
    #[track_caller]
    pub const fn new(path: &'static str) -> Self {
        if let Some(fault) = path::fault(path) {
            panic!("{}", fault);
        }
        Self { transform: Transform::json(path, T::KIND), value: PhantomData }
    }

    /// The path as it was given.
    pub const fn as_str(&self) -> &'static str {
        self.transform.name()
    }
}

impl<R, F, Reach> FieldExt<R, F, Reach> {
    /// The value at `path` in this JSON document.
    pub fn at_path<T: Scalar>(&self, path: &'static JsonPath<T>) -> Field<R, T::Family, Reach>
    where
        F: HoldsJson,
    {
        Field::new(self.expr.clone().transform(&path.transform))
    }

    /// This JSON is an object with the key, even if its value is `null`. A dot is part of the key.
    pub fn has_key<How>(&self, key: impl AsValue<family::Text, How>) -> Filter<R>
    where
        F: HoldsJson,
    {
        Filter::test(self.expr.clone(), Op::HasKey, key.into_value())
    }

    /// This JSON contains `value`, as PostgreSQL's `@>` means it. It needs the feature `json`.
    ///
    /// An object contains one with fewer keys, and an array one with fewer items, in any order.
    #[cfg(feature = "json")]
    pub fn json_contains(&self, value: &crate::JsonValue) -> Filter<R>
    where
        F: HoldsJson,
    {
        Filter::test(self.expr.clone(), Op::JsonContains, value.to_value())
    }
}
