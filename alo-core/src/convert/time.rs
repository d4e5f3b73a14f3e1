//! Conversions to and from `time`.

use time::{Month, OffsetDateTime, PrimitiveDateTime, UtcDateTime};

use crate::Problem;
use crate::calendar::{Date, DateTime, Duration, HOUR, MINUTE, SECOND, Time};
use crate::parse::year_out_of_range;

impl TryFrom<time::Date> for Date {
    type Error = Problem;

    fn try_from(date: time::Date) -> Result<Self, Problem> {
        let (year, month, day) = date.to_calendar_date();
        Self::new(year, month.into(), day).ok_or_else(year_out_of_range)
    }
}

impl From<Date> for time::Date {
    fn from(date: Date) -> Self {
        Month::try_from(date.month())
            .and_then(|month| Self::from_calendar_date(date.year(), month, date.day()))
            .unwrap_or(Self::MIN)
    }
}

impl From<time::Time> for Time {
    fn from(time: time::Time) -> Self {
        let (hour, minute, second, micros) = time.as_hms_micro();
        let minutes = i64::from(hour) * HOUR + i64::from(minute) * MINUTE;
        Self::wrapping(minutes + i64::from(second) * SECOND + i64::from(micros))
    }
}

impl From<Time> for time::Time {
    fn from(time: Time) -> Self {
        Self::MIDNIGHT + time::Duration::microseconds(time.micros())
    }
}

/// Taken as UTC.
impl TryFrom<PrimitiveDateTime> for DateTime {
    type Error = Problem;

    fn try_from(utc: PrimitiveDateTime) -> Result<Self, Problem> {
        Ok(Self::utc(utc.date().try_into()?, utc.time().into()))
    }
}

/// In UTC.
impl From<DateTime> for PrimitiveDateTime {
    fn from(instant: DateTime) -> Self {
        Self::new(instant.date().into(), instant.time().into())
    }
}

impl TryFrom<OffsetDateTime> for DateTime {
    type Error = Problem;

    fn try_from(instant: OffsetDateTime) -> Result<Self, Problem> {
        i64::try_from(instant.unix_timestamp_nanos().div_euclid(1000))
            .ok()
            .and_then(Self::from_unix_micros)
            .ok_or_else(year_out_of_range)
    }
}

/// With an offset of zero.
impl From<DateTime> for OffsetDateTime {
    fn from(instant: DateTime) -> Self {
        PrimitiveDateTime::from(instant).assume_utc()
    }
}

impl TryFrom<UtcDateTime> for DateTime {
    type Error = Problem;

    fn try_from(utc: UtcDateTime) -> Result<Self, Problem> {
        Ok(Self::utc(utc.date().try_into()?, utc.time().into()))
    }
}

impl From<DateTime> for UtcDateTime {
    fn from(instant: DateTime) -> Self {
        Self::new(instant.date().into(), instant.time().into())
    }
}

impl TryFrom<time::Duration> for Duration {
    type Error = Problem;

    fn try_from(duration: time::Duration) -> Result<Self, Problem> {
        Self::from_wide_micros(duration.whole_microseconds())
    }
}

impl From<Duration> for time::Duration {
    fn from(duration: Duration) -> Self {
        Self::microseconds(duration.micros())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_extremes_convert_both_ways() {
        for ours in [DateTime::MIN, DateTime::MAX] {
            let offset = OffsetDateTime::from(ours);
            let utc = UtcDateTime::from(ours);
            assert_eq!(DateTime::try_from(offset).unwrap(), ours);
            assert_eq!(DateTime::try_from(utc).unwrap(), ours);
        }
        for ours in [i64::MIN, i64::MAX].map(Duration::from_micros) {
            let theirs = time::Duration::from(ours);
            assert_eq!(Duration::try_from(theirs).unwrap(), ours);
        }
        assert!(Date::try_from(time::Date::MIN).is_err());
        assert!(Duration::try_from(time::Duration::MAX).is_err());
    }
}
