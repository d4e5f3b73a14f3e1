//! What generated code names. None of it is API: it changes with alo-derive.

pub use std::convert::{From, Into};
pub use std::default::Default;
pub use std::fmt;
pub use std::marker::PhantomData;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, i64, str, u64, usize};
pub use std::result::Result::{self, Err, Ok};
pub use std::string::String;
pub use std::vec::Vec;

pub use crate::schema::{Column, Kind, Link, Relation, Table};
pub use crate::tree::{Expr, Path};
use crate::{Field, Model, family};

/// A model's column or relation at the type level, found by a hash of its name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no column or relation of this name",
    label = "not in `{Self}`"
)]
pub trait Member<const NAME: u64> {
    /// The related model.
    type Target;
    /// What a model form reads for it: the column's type, or the related model's key.
    type Value;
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
