//! What `#[derive(Model)]` and `model_form!` generate calls of.

use crate::family::{self, Accepts, Family};
pub use crate::scalar::{Encoding, InDeclaredOrder, Variants, WithoutSqlx};
pub use crate::schema::{Bind, Formula, OwnSql, SqlPart};
pub use crate::schema::{Column, JoinTable, Kind, Link, Relation, Stored, Table};
pub use crate::tree::{Expr, Op, Path};
use crate::{Coords, Date, Field, Scalar, Time};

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
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    let mut rest = name.as_bytes();
    while let [byte, after @ ..] = rest {
        hash = (hash ^ *byte as u64).wrapping_mul(0x0100_0000_01b3);
        rest = after;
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
    String: "lower" "unaccent" "search" "has_key";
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
