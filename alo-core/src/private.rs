//! What generated code names. None of it is API: it changes with alo-derive.

pub use std::clone::Clone;
pub use std::cmp::{max, min};
pub use std::convert::{From, Into, identity};
pub use std::fmt;
pub use std::marker::PhantomData;
pub use std::ops::FnMut;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, i64, str, u32, u64, usize};
pub use std::result::Result::{self, Err, Ok};
pub use std::string::String;
pub use std::sync::OnceLock;
pub use std::vec::Vec;

pub use serde::{Deserialize, Deserializer};

use crate::family::{self, Accepts, Family};
pub use crate::form::callbacks::{FitsIn, InnerContext, SameContext, apply, cleaner};
pub use crate::form::conditions::{
    Conditions, Origin, Spelled, all_of, any_of, column_for, dated_column, search, wanted,
};
pub use crate::form::declare::Declaration;
pub use crate::form::keys::Keys;
pub use crate::form::logic::{Combine, Rule};
pub use crate::form::reader::Reader;
pub use crate::form::sort::{Arrangement, Centered};
use crate::form::values::FieldValue;
pub use crate::form::writing::Writing;
pub use crate::schema::{Column, Kind, Link, Relation, Table};
pub use crate::tree::{Expr, Op, Path};
use crate::{Coords, Date, Field, Filter, Input, Model, QueryForm, Scalar, Time, Zone};

/// `T`, unless rustc has reported an error in `Check`. Then it says nothing more about this type.
pub type Gated<T, Check> = <Check as Gate<T>>::Passed;

pub trait Gate<T> {
    type Passed;
}

impl<T, Check> Gate<T> for Check {
    type Passed = T;
}

#[diagnostic::on_unimplemented(
    message = "alo does not know the type `{Self}`",
    label = "not a value that alo can read",
    note = "for chrono, time, uuid and rust_decimal types, turn on that feature of alo-core",
    note = "derive `Choices` for an enum, or implement `alo_core::Scalar`",
    note = "another form needs `#[alo(flatten)]`, and an end user's filter `#[alo(filter = …)]`"
)]
pub trait FieldType {
    fn check() {}
}

#[diagnostic::do_not_recommend]
impl<T: FieldValue> FieldType for T {}

#[diagnostic::on_unimplemented(
    message = "alo does not know the type `{Self}`",
    label = "not a column that alo can compare",
    note = "for chrono, time, uuid and rust_decimal types, turn on that feature of alo-core",
    note = "derive `Choices` for an enum, or implement `alo_core::Scalar`",
    note = "`#[alo(opaque)]` fetches a column without filtering on it, and `#[alo(skip)]` leaves it out"
)]
pub trait ColumnType {
    fn check() {}
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> ColumnType for T {}

#[diagnostic::on_unimplemented(
    message = "a `with` function must return a `Filter<{M}>`",
    label = "this returns `{Self}`",
    note = "it cannot fail: refuse values in `clean` or `validate`"
)]
pub trait Condition<M> {
    fn filter(self) -> Filter<M>;
}

#[diagnostic::do_not_recommend]
impl<M> Condition<M> for Filter<M> {
    #[inline]
    fn filter(self) -> Self {
        self
    }
}

pub trait Pair {
    type First;
    type Second;
}

impl<A, B> Pair for (A, B) {
    type First = A;
    type Second = B;
}

/// A model's column or relation at the type level, found by a hash of its name.
pub trait Member<const NAME: u64> {
    /// The related model, or for a column [`Transforms`].
    type Target;
    /// The column's type, or the related model's key.
    type Value;
}

/// A [`Member`], without the list of all others that rustc would print for a missing one.
#[diagnostic::on_unimplemented(
    message = "a model form cannot tell the type of this lookup",
    label = "write the field out: `#[alo(lookup = …)] name: Option<Type>`"
)]
pub trait Named<const NAME: u64> {
    type Target;
    type Value;
}

#[diagnostic::do_not_recommend]
impl<T: Member<NAME>, const NAME: u64> Named<NAME> for T {
    type Target = T::Target;
    type Value = T::Value;
}

/// What can follow a column in a lookup.
#[derive(Debug)]
pub enum Transforms {}

/// The hash that alo-derive gives a name.
const fn member_id(name: &str) -> u64 {
    let (mut hash, mut rest) = (0xcbf2_9ce4_8422_2325_u64, name.as_bytes());
    while let [byte, after @ ..] = rest {
        (hash, rest) = ((hash ^ *byte as u64).wrapping_mul(0x0100_0000_01b3), after);
    }
    hash
}

macro_rules! transforms {
    ($($value:ty: $($name:literal)*;)*) => {$($(
        impl Member<{ member_id($name) }> for Transforms {
            type Target = Self;
            type Value = $value;
        }
    )*)*};
}

transforms! {
    Date: "date";
    Time: "time";
    i32: "year" "iso_year" "quarter" "month" "week" "day" "week_day" "iso_week_day";
    i32: "hour" "minute" "second";
}

/// What a model form reads for a column of this type.
#[diagnostic::on_unimplemented(
    message = "an `opaque` column cannot be compared",
    label = "only `isnull` applies"
)]
pub trait ColumnInput {
    type Input;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> ColumnInput for T {
    type Input = <T::Family as Family>::Input<T>;
}

#[diagnostic::do_not_recommend]
impl ColumnInput for Coords {
    type Input = Self;
}

/// The column that a relation's `key` names, which must be able to hold `M`'s primary key.
pub fn foreign_key<M: Model>(key: impl Holds<family::Of<M::Key>>) -> &'static Column {
    match key.into_expr().target() {
        crate::tree::Target::Column(column) => column,
        _ => M::table().primary_key(),
    }
}

#[diagnostic::on_unimplemented(
    message = "this key cannot hold the primary key that it points to, which is `{Key}`",
    label = "expected a field of that type"
)]
pub trait Holds<Key> {
    fn into_expr(self) -> Expr;
}

#[diagnostic::do_not_recommend]
impl<R, F> Holds<F> for Field<R, F> {
    fn into_expr(self) -> Expr {
        Field::into_expr(self)
    }
}

#[diagnostic::on_unimplemented(
    message = "a longitude or a latitude is a number, and this is `{Self}`",
    label = "expected a field of `f64`"
)]
pub trait Coordinate {}

#[diagnostic::do_not_recommend]
impl<F: Accepts<family::Integer>> Coordinate for F {}

pub fn coordinate<R>(_: Field<R, impl Coordinate>) {}

/// Nothing implements it: it words the error for a `count` that is neither ours nor a column.
#[diagnostic::on_unimplemented(
    message = "`count` needs a to-many relation, or a column of that name",
    label = "nothing to count here"
)]
pub trait Counted: Sized {
    fn count<R>() -> Field<R, family::Integer, Self>;
}

#[diagnostic::on_unimplemented(
    message = "`search` needs text columns",
    label = "not a text column",
    note = "after a relation, name one of its columns, as in `author__name`"
)]
pub trait Searched {
    fn expr(self) -> Expr;
}

#[diagnostic::do_not_recommend]
impl<R, Reach> Searched for Field<R, family::Text, Reach> {
    #[inline]
    fn expr(self) -> Expr {
        self.into_expr()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `Default`",
    label = "write `default = …` with a value, or implement `Default`"
)]
pub trait HasDefault {
    fn get() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> HasDefault for T {
    #[inline]
    fn get() -> Self {
        Self::default()
    }
}

pub fn fits_in<Inner: QueryForm<Model: FitsIn<Outer, How>>, Outer, How>() {}

/// Lets generated code move the place that an error about a type points at.
pub type Same<T> = T;

#[inline]
pub fn filled<T>(list: &Vec<T>) -> Option<&Vec<T>> {
    (!list.is_empty()).then_some(list)
}

#[diagnostic::on_unimplemented(
    message = "`isnull` needs a field of `bool`, and this is `{Self}`",
    label = "make the field an `Option<bool>`"
)]
pub trait Truth {
    fn truth(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Truth for bool {
    fn truth(&self) -> bool {
        *self
    }
}

pub fn is_null(value: &impl Truth) -> bool {
    value.truth()
}

pub fn constant_zone(name: &'static str) -> Zone {
    Zone::constant(name)
}

/// A value from the context, which has no key and is only written into a cache key.
#[diagnostic::on_unimplemented(
    message = "alo does not know the type `{Self}`",
    label = "a `value` is one value or a list",
    note = "derive `Choices` for an enum, or implement `alo_core::Scalar`"
)]
pub trait Computed {
    fn text(&self) -> String;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> Computed for T {
    fn text(&self) -> String {
        self.to_text()
    }
}

#[diagnostic::do_not_recommend]
impl Computed for Zone {
    fn text(&self) -> String {
        self.to_string()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Computed> Computed for Option<T> {
    fn text(&self) -> String {
        self.as_ref().map_or_else(String::new, |value| format!("={}", value.text()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Computed> Computed for Vec<T> {
    fn text(&self) -> String {
        crate::form::query_string(self.iter().map(|item| ("", item.text())))
    }
}

pub fn deserialize<'de, F, D>(deserializer: D) -> Result<F, D::Error>
where
    F: QueryForm<Context = ()>,
    D: Deserializer<'de>,
{
    F::parse(Input::deserialize(deserializer)?).map_err(serde::de::Error::custom)
}
