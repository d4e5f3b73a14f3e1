//! Checks that the two sides of a relation fit, and gives their columns.

use std::marker::PhantomData;

use crate::family::{Composite, Of};
use crate::schema::Column;
use crate::tree::Target;
use crate::{Field, Model};

/// A field, or a tuple of fields, that one side of a relation names.
#[diagnostic::on_unimplemented(
    message = "a relation's key is made of columns",
    label = "expected a field that is a column"
)]
pub trait KeyColumns {
    /// Two sides fit if they have the same family.
    type Family;

    fn columns(self) -> Vec<&'static Column>;
}

#[diagnostic::do_not_recommend]
impl<R, F> KeyColumns for Field<R, F> {
    type Family = F;

    fn columns(self) -> Vec<&'static Column> {
        match self.into_expr().target() {
            Target::Column(column) => vec![column],
            _ => Vec::new(),
        }
    }
}

macro_rules! tuples {
    ($($($part:ident $index:tt),+;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($part: KeyColumns),+> KeyColumns for ($($part,)+) {
            type Family = Composite<($($part::Family,)+)>;

            fn columns(self) -> Vec<&'static Column> {
                [$(self.$index.columns()),+].concat()
            }
        }
    )*};
}

tuples! {
    A 0, B 1;
    A 0, B 1, C 2;
    A 0, B 1, C 2, D 3;
    A 0, B 1, C 2, D 3, E 4;
    A 0, B 1, C 2, D 3, E 4, F 5;
}

/// The primary key of `M`, which a relation points to unless it has `references`.
#[derive(Debug)]
pub struct PrimaryKey<M>(pub PhantomData<M>);

#[diagnostic::do_not_recommend]
impl<M: Model> KeyColumns for PrimaryKey<M> {
    type Family = Of<M::Key>;

    fn columns(self) -> Vec<&'static Column> {
        M::table().key_columns().collect()
    }
}

#[diagnostic::on_unimplemented(
    message = "this key cannot hold the key that it points to, which is `{Key}`",
    label = "expected a field of that type, or for a composite key `(a, b)` in the same order"
)]
pub trait Holds<Key> {
    fn held(self) -> Vec<&'static Column>;
}

#[diagnostic::do_not_recommend]
impl<Key, C: KeyColumns<Family = Key>> Holds<Key> for C {
    fn held(self) -> Vec<&'static Column> {
        self.columns()
    }
}

/// The columns of a foreign key, and those that it points to.
pub fn foreign_key<Pointee: KeyColumns>(
    pointee: Pointee,
    key: impl Holds<Pointee::Family>,
) -> (Vec<&'static Column>, Vec<&'static Column>) {
    (key.held(), pointee.columns())
}
