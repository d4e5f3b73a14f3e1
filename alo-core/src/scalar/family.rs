//! The types of columns at compile time.
//!
//! `i16`, `i32` and `i64` columns are all of the family [`Integer`], so they have the same
//! operators and take the same values. An extension trait names a family to add an operator to it.
//!
//! Only alo implements the traits here, and it may add to them.

use std::marker::PhantomData;

pub use super::key_text::Composite;
use super::{InDeclaredOrder, Kind, Scalar};

/// A type of column.
pub trait Family: 'static {
    /// The kind of its columns, unless their Rust type says otherwise.
    const KIND: Kind;

    /// The field that a model form gives to a column of type `T`.
    #[doc(hidden)]
    type Input<T>;
}

macro_rules! families {
    ($($(#[$doc:meta])* $name:ident => $kind:ident, $input:ty;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub enum $name {}

        impl Family for $name {
            const KIND: Kind = Kind::$kind;
            type Input<T> = $input;
        }
    )*};
}

families! {
    /// True or false.
    Bool => Bool, T;
    /// Whole numbers.
    Integer => Integer, T;
    /// Floating-point numbers.
    Float => Float, T;
    /// Exact decimal numbers.
    Decimal => Decimal, T;
    /// Text.
    Text => Text, T;
    /// UUIDs.
    Uuid => Uuid, T;
    /// Calendar days.
    Date => Date, T;
    /// Times of day.
    Time => Time, T;
    /// Instants.
    DateTime => DateTime, crate::DateOrDateTime;
    /// Lengths of time.
    Duration => Duration, T;
    /// IP addresses.
    IpAddr => IpAddr, T;
    /// Longitude and latitude pairs, and PostGIS columns.
    Place => Point, T;
    /// Full texts, which are searched and ranked.
    FullText => Opaque, T;
    /// Columns that can only be tested for NULL.
    Opaque => Opaque, T;
}

/// The variants of the enum `E`.
#[derive(Debug)]
pub struct Choice<E>(PhantomData<E>);

impl<E: 'static> Family for Choice<E> {
    const KIND: Kind = Kind::Text;
    type Input<T> = T;
}

/// Columns of this family can be compared with values of the family `V`.
#[diagnostic::on_unimplemented(
    message = "a column of `{Self}` cannot be compared with a value of `{V}`",
    label = "this value has the wrong type for the column",
    note = "change the field's type, or add a transform such as `__year` to the lookup"
)]
pub trait Accepts<V> {}

/// Columns of this family can be compared with columns of the family `G`.
#[diagnostic::on_unimplemented(
    message = "a column of `{Self}` cannot be compared with a column of `{G}`"
)]
pub trait Comparable<G> {}

/// Families that have `gt`, `gte`, `lt`, `lte` and `range`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no order, so `gt`, `gte`, `lt`, `lte` and `range` do not apply",
    label = "use `exact`, `in` or `isnull`",
    note = "`#[alo(ordered)]` on an enum of `Choices` gives it the order of its variants"
)]
pub trait Ordered {}

/// Families that have `sum` and `average`.
#[diagnostic::on_unimplemented(
    message = "`sum` and `average` need a column of numbers, and this one is `{Self}`",
    label = "only for numbers"
)]
pub trait Numeric {
    /// The family of their mean.
    type Mean;
}

/// Families that have `min` and `max`.
#[diagnostic::on_unimplemented(
    message = "`min` and `max` do not apply to a column of `{Self}`",
    label = "only for numbers, text, dates, times and addresses"
)]
pub trait HasExtremes {}

/// Families that have the pattern operators.
#[diagnostic::on_unimplemented(
    message = "this operator needs a text column, and this one is `{Self}`",
    label = "only for text"
)]
pub trait Textual {}

/// Families that have `year`, `month` and the other parts of a date.
#[diagnostic::on_unimplemented(
    message = "this transform needs a date or datetime column, and this one is `{Self}`",
    label = "only for dates"
)]
pub trait HasDate {}

/// Families that have `hour`, `minute` and `second`.
#[diagnostic::on_unimplemented(
    message = "this transform needs a time or datetime column, and this one is `{Self}`",
    label = "only for times"
)]
pub trait HasTime {}

/// Families that have `date` and `time`.
#[diagnostic::on_unimplemented(
    message = "this transform needs a datetime column, and this one is `{Self}`",
    label = "only for datetimes"
)]
pub trait HasDateAndTime {}

macro_rules! implement {
    ($name:path: $($family:ty),*) => {$(#[diagnostic::do_not_recommend] impl $name for $family {})*};
}

implement!(Ordered: Integer, Float, Decimal, Text, Uuid, Date, Time, DateTime, Duration, IpAddr);
implement!(HasExtremes: Integer, Float, Decimal, Text, Date, Time, DateTime, Duration, IpAddr);
implement!(Textual: Text);
implement!(HasDate: Date, DateTime);
implement!(HasTime: Time, DateTime);
implement!(HasDateAndTime: DateTime);

#[diagnostic::do_not_recommend]
impl<E: InDeclaredOrder> Ordered for Choice<E> {}

#[diagnostic::do_not_recommend]
impl Numeric for Integer {
    type Mean = Decimal;
}

#[diagnostic::do_not_recommend]
impl Numeric for Float {
    type Mean = Self;
}

#[diagnostic::do_not_recommend]
impl Numeric for Decimal {
    type Mean = Self;
}

#[diagnostic::do_not_recommend]
impl<F: Family> Accepts<F> for F {}
implement!(Accepts<Integer>: Float, Decimal);
implement!(Accepts<Float>: Decimal);
implement!(Accepts<Date>: DateTime);

#[diagnostic::do_not_recommend]
impl<F: Family> Comparable<F> for F {}
implement!(Comparable<Integer>: Float, Decimal);
implement!(Comparable<Float>: Integer, Decimal);
implement!(Comparable<Decimal>: Integer, Float);

/// The family of the Rust type `T`.
pub type Of<T> = <T as Scalar>::Family;
