//! Which options fit which types of fields. rustc words a wrong one from these traits.

use super::values::FieldValue;
use crate::family::{self, Of};
use crate::operand::AsValue;
use crate::{Scalar, Several, Value};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the `min` or `max` of `{T}`",
    label = "does not fit the field",
    note = "they bound numbers, dates, times and durations, by a value of the field's type",
    note = "for the length of text or of a list, use `min_len` and `max_len`"
)]
pub trait BoundOf<T, How> {
    fn into_value(self) -> Value;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar<Family: Bounded>, How, B: AsValue<Of<T>, How>> BoundOf<T, How> for B {
    fn into_value(self) -> Value {
        AsValue::into_value(self)
    }
}

pub trait Bounded {}

impl Bounded for family::Integer {}
impl Bounded for family::Float {}
impl Bounded for family::Decimal {}
impl Bounded for family::Date {}
impl Bounded for family::Time {}
impl Bounded for family::DateTime {}
impl Bounded for family::Duration {}

macro_rules! marker {
    ($name:ident, $message:literal, $note:literal: $([$($generics:tt)*] $ty:ty),*) => {
        #[diagnostic::on_unimplemented(message = $message, label = "does not apply here", note = $note)]
        pub trait $name {}
        $(#[diagnostic::do_not_recommend] impl<$($generics)*> $name for $ty {})*
    };
}

marker!(Measured, "`min_len` and `max_len` need text or a list, and this is `{Self}`",
    "for numbers and dates, use `min` and `max`":
    [T: Scalar<Family = family::Text>] T, [T: Scalar<Family = family::Text>] Option<T>,
    [T: Scalar<Family = family::Text>] super::Comparison<T>, [T] Vec<T>);
marker!(OfText, "`empty` needs text or a list of texts, and this is `{Self}`",
    "only text can be empty; for NULL, use `null`":
    [V: FieldValue<Item: Scalar<Family = family::Text>>] V);
marker!(Located, "`latitude_first` needs a place, and this is `{Self}`",
    "use `Coords`, `Circle` or `BoundingBox`":
    [] crate::Coords, [] crate::Circle, [] crate::BoundingBox);
marker!(Round, "`radius` needs a `Circle`, and this is `{Self}`", "make the field a `Circle`":
    [] crate::Circle);
marker!(BehindToMany, "`match_all` needs a lookup through a to-many relation, or a list column",
    "one row has one value, so it cannot have them all; remove `match_all`":
    [] Several, [Reach] crate::Items<Reach>);
