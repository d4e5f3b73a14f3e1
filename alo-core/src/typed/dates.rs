//! The transforms that only dates and times have.

use crate::Field;
use crate::family::{self, HasDate, HasDateAndTime, HasTime};
use crate::tree::DatePart;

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

impl<R, F, Reach> Field<R, F, Reach> {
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
