//! What `#[derive(QueryForm)]` generates calls of.

use serde::{Deserialize, Deserializer};

pub use crate::form::callbacks::{FitsIn, InnerContext, SameContext, apply, cleaner};
pub use crate::form::comparison::compared;
pub use crate::form::conditions::{
    Conditions, Origin, Spelled, all_of, any_of, column_for, dated_column, search, unaccented,
    wanted,
};
pub use crate::form::declare::Declaration;
pub use crate::form::endings::{JsonEndings, SearchEnding, ended};
pub use crate::form::keys::Keys;
pub use crate::form::logic::{Combine, Rule};
pub use crate::form::nothing::among_or_null;
pub use crate::form::quantifiers::{QuantifierWords, quantified, step};
pub use crate::form::reader::Reader;
pub use crate::form::sort::{Arrangement, Centered, RankedText, SortMarks, sorted_column};
use crate::form::values::FieldValue;
pub use crate::form::writing::Writing;
use crate::tree::Expr;
use crate::{Field, Filter, Input, QueryForm, Scalar, Zone, family};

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

/// Stands for a request's point in the description of a sort by distance.
pub fn origin() -> crate::Coords {
    crate::Coords::new(0.0, 0.0).expect("0,0 is a place")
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

/// Nothing implements it: it words the error for the methods of [`NotAColumn`].
#[diagnostic::on_unimplemented(
    message = "the model has no column or relation of this name",
    label = "a field filters by the column of its own name, unless an option says otherwise",
    note = "name a column with `#[alo(lookup = …)]`, or add `#[alo(ignore)]` if it is no filter",
    note = "a `Paging` field reads the page and its size, and a `Sort` field the order"
)]
pub trait ModelColumn {
    type Field;

    fn field() -> Self::Field;
}

macro_rules! not_a_column {
    ($($word:ident)*) => {
        /// Words that requests use for other things than filters, and that traits such as `Iterator`
        /// and `BufMut` have as methods. For a model without such a column, rustc would suggest
        /// implementing that trait.
        ///
        /// A column of the name wins, since its method takes `&self` and so is found first.
        pub trait NotAColumn {
            $(fn $word(&mut self) -> <Self as ModelColumn>::Field where Self: ModelColumn {
                Self::field()
            })*
        }
    };
}

not_a_column!(limit offset take skip first last size order filter format min max);

impl<T> NotAColumn for T {}
