//! What generated code names. None of it is API: it changes with alo-derive.

pub use std::clone::Clone;
pub use std::convert::{From, Into};
pub use std::default::Default;
pub use std::fmt;
pub use std::marker::PhantomData;
pub use std::ops::FnMut;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, i64, str, u64, usize};
pub use std::result::Result::{self, Err, Ok};
pub use std::string::String;
pub use std::sync::OnceLock;
pub use std::vec::Vec;

pub use serde::{Deserialize, Deserializer};

use crate::family::{self, Family};
pub use crate::form::callbacks::{FitsIn, InnerContext, SameContext, apply};
pub use crate::form::conditions::{
    Conditions, Origin, Spelled, all_of, any_of, column_for, dated_column, search, searched, wanted,
};
pub use crate::form::declare::Declaration;
pub use crate::form::keys::Keys;
pub use crate::form::logic::{Combine, Rule};
pub use crate::form::reader::Reader;
pub use crate::form::sort::{Arrangement, Centered};
pub use crate::form::writing::Writing;
pub use crate::schema::{Column, Kind, Link, Relation, Table};
pub use crate::tree::{Expr, Op, Path};
use crate::{Coords, Date, Field, Input, Model, QueryForm, Scalar, Time, Zone};

/// A model's column or relation at the type level, found by a hash of its name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no column or relation of this name",
    label = "not in `{Self}`"
)]
pub trait Member<const NAME: u64> {
    /// The related model, or for a column [`Transforms`].
    type Target;
    /// The column's type, or the related model's key.
    type Value;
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
        #[diagnostic::do_not_recommend]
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
pub trait ColumnInput {
    type Input;
}

impl<T: Scalar> ColumnInput for T {
    type Input = <T::Family as Family>::Input<T>;
}

impl ColumnInput for Coords {
    type Input = Self;
}

/// The column that a relation's `key` names, which must be able to hold `M`'s primary key.
pub fn foreign_key<M: Model, R, F>(key: Field<R, F>) -> &'static Column
where
    F: Holds<family::Of<M::Key>>,
{
    match key.into_expr().target() {
        crate::tree::Target::Column(column) => column,
        _ => M::table().primary_key(),
    }
}

#[diagnostic::on_unimplemented(
    message = "this key is `{Self}`, and the primary key that it points to is `{Key}`",
    label = "give the two fields the same type"
)]
pub trait Holds<Key> {}

#[diagnostic::do_not_recommend]
impl<F> Holds<F> for F {}

pub fn fits_in<Inner: QueryForm<Model: FitsIn<Outer, How>>, Outer, How>() {}

/// Lets generated code move the place that an error about a type points at.
pub type Same<T> = T;

#[inline]
pub fn filled<T>(list: &Vec<T>) -> Option<&Vec<T>> {
    (!list.is_empty()).then_some(list)
}

#[diagnostic::on_unimplemented(message = "`isnull` needs a field of `bool`, and this is `{Self}`")]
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
pub trait Computed {
    fn text(&self) -> String;
}

impl<T: Scalar> Computed for T {
    fn text(&self) -> String {
        self.to_text()
    }
}

impl Computed for Zone {
    fn text(&self) -> String {
        self.to_string()
    }
}

impl<T: Computed> Computed for Option<T> {
    fn text(&self) -> String {
        self.as_ref().map_or_else(String::new, |value| format!("={}", value.text()))
    }
}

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
