//! Checks that `stored = …` fits a field's type.

use crate::family::{self, Family};
use crate::schema::Stored;
use crate::typed::InJson;
use crate::{Field, Items, NoModel, Scalar, Single};

/// The groups of [`Stored`], each of which fits the same types.
pub mod kept {
    #[derive(Debug)]
    pub enum InstantAsNumber {}
    #[derive(Debug)]
    pub enum InstantAsText {}
    #[derive(Debug)]
    pub enum DurationAsNumber {}
    #[derive(Debug)]
    pub enum AsText {}
    #[derive(Debug)]
    pub enum AsMoney {}
    #[derive(Debug)]
    pub enum InArray {}
    #[derive(Debug)]
    pub enum InJsonArray {}
    #[derive(Debug)]
    pub enum InSet {}
}

#[diagnostic::on_unimplemented(
    message = "this `stored` does not fit a field of `{Self}`",
    label = "not a way to keep this type",
    note = "`unix_…` and `julian_day` take instants and numbers, and `sortable_text` instants",
    note = "`seconds`, `millis`, `micros` and `nanos` take durations and numbers",
    note = "`text` takes UUIDs, IP addresses and decimals, and `money` decimals",
    note = "`json` takes text, numbers, booleans, choices, UUIDs and dates, and `set` text and choices"
)]
pub trait CanBeKept<How> {
    /// The family of the column.
    type Family: Family;
    /// What the column is compared with, if the field has the type `T`.
    type Value<T: Scalar>: Scalar;
    /// Whether a row has one value or a list.
    type Reach;

    fn check() {}
}

macro_rules! can_be_kept {
    ($($how:ident: $($field:ident),+ => $column:ident as $value:ty;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl CanBeKept<kept::$how> for family::$field {
            type Family = family::$column;
            type Value<T: Scalar> = $value;
            type Reach = Single;
        }
    )+)*};
}

can_be_kept! {
    InstantAsNumber: DateTime => DateTime as T;
    InstantAsNumber: Integer, Float, Decimal, Date => DateTime as crate::DateTime;
    InstantAsText: DateTime, Date => DateTime as T;
    DurationAsNumber: Duration => Duration as T;
    DurationAsNumber: Integer, Float, Decimal => Duration as crate::Duration;
    AsText: Uuid => Uuid as T;
    AsText: IpAddr => IpAddr as T;
    AsText: Decimal => Decimal as T;
    AsMoney: Decimal => Decimal as T;
}

#[cfg(feature = "uuid")]
can_be_kept! {
    AsText: Text => Uuid as uuid::Uuid;
}

macro_rules! can_be_items {
    ($($how:ident: [$($generics:tt)*] $family:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> CanBeKept<kept::$how> for $family {
            type Family = Self;
            type Value<T: Scalar> = T;
            type Reach = Items;
        }
    )*};
}

can_be_items! {
    InArray: [F: Family] F;
    InJsonArray: [F: Family + InJson] F;
    InSet: [] family::Text;
    InSet: [E: 'static] family::Choice<E>;
}

/// A column of the user's own SQL, with what a form's field declares of it.
pub fn stored_column<How, F: CanBeKept<How>>(
    column: Field<NoModel, F>,
    stored: Stored,
) -> Field<NoModel, F::Family, F::Reach> {
    Field::new(column.into_expr().kept_as(stored))
}
