//! The operators and transforms that only text, dates or places have.

use std::borrow::Borrow;

use super::AsValue;
use crate::family::{self, HasDate, HasDateAndTime, HasTime, Textual};
use crate::tree::{DatePart, Expr, Op, Target};
use crate::{BoundingBox, Circle, Coords, Field, Filter, Value};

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

macro_rules! parts {
    ($($(#[$doc:meta])* $method:ident $part:ident -> $family:ident if $bound:ident,)*) => {$(
        $(#[$doc])*
        pub fn $method(self) -> Field<R, family::$family, Reach>
        where
            F: $bound,
        {
            Field::new(self.into_expr().transform(DatePart::$part.transform()))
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

#[diagnostic::do_not_recommend]
impl<T: Borrow<Coords>> Content<family::Place, ()> for T {
    fn into_operand(self) -> crate::tree::Operand {
        numbers([self.borrow().longitude(), self.borrow().latitude()]).into()
    }
}

fn numbers<const N: usize>(numbers: [f64; N]) -> Vec<Value> {
    numbers.map(Value::Float).into()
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

    parts! {
        /// The day of an instant.
        date Date -> Date if HasDateAndTime,
        /// The time of day of an instant.
        time Time -> Time if HasDateAndTime,
        /// The year.
        year Year -> Integer if HasDate,
        /// The year that the ISO 8601 week belongs to.
        iso_year IsoYear -> Integer if HasDate,
        /// The quarter, from 1 to 4.
        quarter Quarter -> Integer if HasDate,
        /// The month, from 1 to 12.
        month Month -> Integer if HasDate,
        /// The ISO 8601 week, from 1 to 53.
        week Week -> Integer if HasDate,
        /// The day of the month.
        day Day -> Integer if HasDate,
        /// From 1 for Sunday to 7 for Saturday.
        week_day WeekDay -> Integer if HasDate,
        /// From 1 for Monday to 7 for Sunday.
        iso_week_day IsoWeekDay -> Integer if HasDate,
        /// The hour, from 0 to 23.
        hour Hour -> Integer if HasTime,
        /// The minute, from 0 to 59.
        minute Minute -> Integer if HasTime,
        /// The whole second, from 0 to 59.
        second Second -> Integer if HasTime,
    }
}

impl<R, Reach> Field<R, family::Place, Reach> {
    /// Inside the circle or on its edge, by great-circle distance.
    pub fn distance_lte(self, circle: impl Borrow<Circle>) -> Filter<R> {
        self.against_circle(Op::DistanceLte, circle.borrow())
    }

    /// Outside the circle or on its edge.
    pub fn distance_gte(self, circle: impl Borrow<Circle>) -> Filter<R> {
        self.against_circle(Op::DistanceGte, circle.borrow())
    }

    fn against_circle(self, op: Op, circle: &Circle) -> Filter<R> {
        let (center, meters) = (circle.center(), circle.radius().as_meters());
        Filter::test(self.into_expr(), op, numbers([center.longitude(), center.latitude(), meters]))
    }

    /// Inside the box or on its edge.
    pub fn contained(self, area: impl Borrow<BoundingBox>) -> Filter<R> {
        let area = area.borrow();
        let edges = numbers([area.west(), area.south(), area.east(), area.north()]);
        Filter::test(self.into_expr(), Op::Contained, edges)
    }

    /// Something to sort by, nearest first with `asc`. It is not a length, and takes no operator.
    pub fn distance_to(self, point: impl Borrow<Coords>) -> Field<R, family::Opaque, Reach> {
        let expr = self.into_expr();
        Field::new(match expr.target {
            Target::Column(place) => Expr::new(expr.path, Target::Distance(place, *point.borrow())),
            _ => expr,
        })
    }
}
