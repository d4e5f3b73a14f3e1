//! The operators that match text against a pattern.

use super::{AsValue, FieldExt};
use crate::family::{self, Textual};
use crate::tree::{Op, Transform};
use crate::{Field, Filter};

macro_rules! patterns {
    ($($(#[$doc:meta])* $method:ident $op:ident,)*) => {$(
        $(#[$doc])*
        pub fn $method<How>(self, text: impl AsValue<family::Text, How>) -> Filter<R>
        where
            F: Textual,
        {
            Filter::test(self.into_expr(), Op::$op, text.into_value())
        }
    )*};
}

/// What `contains` takes on a column of the family `F`: text for text, and a point for a place.
#[diagnostic::on_unimplemented(
    message = "a column of `{F}` cannot contain `{Self}`",
    label = "the column or the value has the wrong type",
    note = "`contains` takes text on a text column, and `Coords` on a place"
)]
pub trait Content<F, How> {
    #[doc(hidden)]
    fn into_operand(self) -> crate::tree::Operand;
}

#[diagnostic::do_not_recommend]
impl<How, T: AsValue<family::Text, How>> Content<family::Text, How> for T {
    fn into_operand(self) -> crate::tree::Operand {
        self.into_value().into()
    }
}

impl<R, F, Reach> Field<R, F, Reach> {
    /// Has this text in it, in the same letter case. A PostGIS area covers this point.
    pub fn contains<How>(self, content: impl Content<F, How>) -> Filter<R> {
        Filter::test(self.into_expr(), Op::Contains, content.into_operand())
    }

    patterns! {
        /// The same text in any letter case.
        iexact IExact,
        /// Has this text in it, in any letter case.
        icontains IContains,
        /// Starts with this text.
        startswith StartsWith,
        /// Starts with this text, in any letter case.
        istartswith IStartsWith,
        /// Ends with this text.
        endswith EndsWith,
        /// Ends with this text, in any letter case.
        iendswith IEndsWith,
        /// Matches a regular expression in the syntax that the three databases share.
        regex Regex,
        /// Matches a regular expression, in any letter case.
        iregex IRegex,
    }
}

impl<R, F: Textual, Reach> FieldExt<R, F, Reach> {
    /// The text without its accents. What it is compared with loses them too.
    ///
    /// ```
    /// // It finds Łódź and LODZ.
    /// let filter = alo_core::column::<String>("city").unaccent().iexact("lodź");
    /// assert_eq!(filter.to_string(), r#"city__unaccent__iexact: "lodź""#);
    /// ```
    pub fn unaccent(&self) -> Field<R, family::Text, Reach> {
        Field::new(self.expr.clone().transform(Transform::unaccent()))
    }
}
