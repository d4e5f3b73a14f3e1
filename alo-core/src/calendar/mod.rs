//! Dates, times, durations and time zones, to the microsecond.
//!
//! The types are our own so that the public API depends on no date crate.

mod civil;
mod date;
mod date_text;
mod datetime;
mod datetime_text;
mod duration;
mod duration_text;
mod interop;
mod offset;
mod period;
mod scanner;
mod time;
mod zone;
mod zone_name;

pub use self::time::Time;
pub(crate) use civil::{first_day_of_iso_year, first_day_of_year};
pub use date::Date;
pub use datetime::{DateOrDateTime, DateTime};
pub use duration::Duration;
pub use period::Period;
pub use zone::Zone;

// These lengths are in microseconds.
const SECOND: i64 = 1_000_000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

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
