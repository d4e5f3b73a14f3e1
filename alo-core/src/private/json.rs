//! What `json(…)` on a model and `path = "…"` on a form's field generate calls of.

use crate::form::values::FieldValue;
use crate::typed::{HoldsJson, InJson};
use crate::{Field, JsonPath, Scalar};

/// What a form's field of the type `V` compares a column with.
pub type ItemOf<V> = <V as FieldValue>::Item;

#[diagnostic::on_unimplemented(
    message = "alo does not read `{Self}` from JSON",
    label = "not the type of one value in a document",
    note = "it reads text, numbers, booleans, choices, UUIDs and dates"
)]
pub trait JsonType {
    fn check() {}
}

#[diagnostic::do_not_recommend]
impl<T: Scalar<Family: InJson>> JsonType for T {}

pub fn holds_json<R>(_: Field<R, impl HoldsJson>) {}

/// A method of the user's own cannot take the place of this function.
pub fn at_path<R, F: HoldsJson, Reach, T: Scalar>(
    column: Field<R, F, Reach>,
    path: &'static JsonPath<T>,
) -> Field<R, T::Family, Reach> {
    column.at_path(path)
}
