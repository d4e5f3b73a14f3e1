//! Conversions to and from `jiff`.

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp, ZonedDateTime, civil};

use crate::calendar::{Date, DateTime, Duration, Time, Zone};
use crate::parse::year_out_of_range;
use crate::{Message, Problem};

impl TryFrom<civil::Date> for Date {
    type Error = Problem;

    fn try_from(date: civil::Date) -> Result<Self, Problem> {
        Self::from_jiff(date).ok_or_else(year_out_of_range)
    }
}

impl From<Date> for civil::Date {
    fn from(date: Date) -> Self {
        date.to_jiff()
    }
}

impl From<civil::Time> for Time {
    fn from(time: civil::Time) -> Self {
        Self::wrapping(time.duration_since(civil::Time::MIN).as_micros() as i64)
    }
}

impl From<Time> for civil::Time {
    fn from(time: Time) -> Self {
        Self::MIN.wrapping_add(SignedDuration::from_micros(time.micros()))
    }
}

/// Taken as UTC.
impl TryFrom<civil::DateTime> for DateTime {
    type Error = Problem;

    fn try_from(utc: civil::DateTime) -> Result<Self, Problem> {
        Ok(Self::utc(utc.date().try_into()?, utc.time().into()))
    }
}

/// In UTC.
impl From<DateTime> for civil::DateTime {
    fn from(instant: DateTime) -> Self {
        Self::from_parts(instant.date().into(), instant.time().into())
    }
}

impl TryFrom<Timestamp> for DateTime {
    type Error = Problem;

    fn try_from(instant: Timestamp) -> Result<Self, Problem> {
        TimeZone::UTC.to_datetime(instant).try_into()
    }
}

/// jiff's instants end 26 hours before the year 9999 does.
impl TryFrom<DateTime> for Timestamp {
    type Error = Problem;

    fn try_from(instant: DateTime) -> Result<Self, Problem> {
        Self::from_microsecond(instant.unix_micros()).map_err(|_| {
            Problem::of(
                "out_of_range",
                Message::new("max-moment", "Must be {max} or earlier.")
                    .with("max", format!("{:.0}", Self::MAX)),
            )
        })
    }
}

impl TryFrom<&ZonedDateTime> for DateTime {
    type Error = Problem;

    fn try_from(instant: &ZonedDateTime) -> Result<Self, Problem> {
        instant.timestamp().try_into()
    }
}

impl From<&Zone> for TimeZone {
    fn from(zone: &Zone) -> Self {
        zone.rules().cloned().unwrap_or(Self::UTC)
    }
}

impl TryFrom<SignedDuration> for Duration {
    type Error = Problem;

    fn try_from(duration: SignedDuration) -> Result<Self, Problem> {
        Self::from_wide_micros(duration.as_micros())
    }
}

impl From<Duration> for SignedDuration {
    fn from(duration: Duration) -> Self {
        Self::from_micros(duration.micros())
    }
}
