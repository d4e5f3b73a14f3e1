//! Dates, times, durations and time zones, to the microsecond.
//!
//! The types are our own so that the public API depends on no date crate. `parse` reads them.

mod civil;
mod date;
mod datetime;
mod duration;
mod period;
mod time;
mod zone;

pub use self::time::Time;
pub(crate) use civil::{days_in_month, first_day_of_iso_year, first_day_of_year};
pub use date::Date;
pub use datetime::{DateOrDateTime, DateTime};
pub use duration::Duration;
pub use period::Period;
pub(crate) use zone::WallTime;
pub use zone::Zone;

// These lengths are in microseconds.
pub(crate) const SECOND: i64 = 1_000_000;
pub(crate) const MINUTE: i64 = 60 * SECOND;
pub(crate) const HOUR: i64 = 60 * MINUTE;
pub(crate) const DAY: i64 = 24 * HOUR;

/// Makes `Debug` and serde give what `Display` does, so that each value has one spelling.
macro_rules! spelled_as_displayed {
    ($($name:ty),*) => {$(
        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

spelled_as_displayed!(Date, Time, DateTime, DateOrDateTime, Duration, Period, Zone);
