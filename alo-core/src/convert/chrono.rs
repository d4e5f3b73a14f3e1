//! Conversions to and from `chrono`.

use chrono::{
    Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, TimeZone, Timelike, Utc,
};

use crate::Problem;
use crate::calendar::{Date, DateTime, Duration, SECOND, Time};
use crate::parse::{too_long, year_out_of_range};

impl TryFrom<NaiveDate> for Date {
    type Error = Problem;

    fn try_from(date: NaiveDate) -> Result<Self, Problem> {
        Self::new(date.year(), date.month() as u8, date.day() as u8).ok_or_else(year_out_of_range)
    }
}

impl From<Date> for NaiveDate {
    fn from(date: Date) -> Self {
        Self::from_ymd_opt(date.year(), date.month().into(), date.day().into()).unwrap_or_default()
    }
}

/// A leap second becomes the last microsecond before it.
impl From<NaiveTime> for Time {
    fn from(time: NaiveTime) -> Self {
        let fraction = i64::from(time.nanosecond() / 1000).min(SECOND - 1);
        Self::wrapping(i64::from(time.num_seconds_from_midnight()) * SECOND + fraction)
    }
}

impl From<Time> for NaiveTime {
    fn from(time: Time) -> Self {
        Self::MIN + TimeDelta::microseconds(time.micros())
    }
}

/// Taken as UTC.
impl TryFrom<NaiveDateTime> for DateTime {
    type Error = Problem;

    fn try_from(utc: NaiveDateTime) -> Result<Self, Problem> {
        Ok(Self::utc(utc.date().try_into()?, utc.time().into()))
    }
}

/// In UTC.
impl From<DateTime> for NaiveDateTime {
    fn from(instant: DateTime) -> Self {
        Self::new(instant.date().into(), instant.time().into())
    }
}

impl<Tz: TimeZone> TryFrom<chrono::DateTime<Tz>> for DateTime {
    type Error = Problem;

    fn try_from(instant: chrono::DateTime<Tz>) -> Result<Self, Problem> {
        instant.naive_utc().try_into()
    }
}

impl From<DateTime> for chrono::DateTime<Utc> {
    fn from(instant: DateTime) -> Self {
        NaiveDateTime::from(instant).and_utc()
    }
}

/// With an offset of zero.
impl From<DateTime> for chrono::DateTime<FixedOffset> {
    fn from(instant: DateTime) -> Self {
        NaiveDateTime::from(instant).and_utc().fixed_offset()
    }
}

impl TryFrom<TimeDelta> for Duration {
    type Error = Problem;

    fn try_from(delta: TimeDelta) -> Result<Self, Problem> {
        let micros = delta.num_microseconds().ok_or_else(too_long)?;
        Ok(Self::from_micros(micros))
    }
}

impl From<Duration> for TimeDelta {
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
            let theirs = chrono::DateTime::<FixedOffset>::from(ours);
            assert_eq!(theirs.timestamp_micros(), ours.unix_micros());
            assert_eq!(DateTime::try_from(theirs).unwrap(), ours);
        }
        for ours in [i64::MIN, i64::MAX].map(Duration::from_micros) {
            assert_eq!(Duration::try_from(TimeDelta::from(ours)).unwrap(), ours);
        }
        assert!(Date::try_from(NaiveDate::MAX).is_err());
        assert!(Duration::try_from(TimeDelta::MAX).is_err());
        let leap = NaiveTime::from_hms_milli_opt(23, 59, 59, 1500).unwrap();
        assert_eq!(Time::from(leap), DateTime::MAX.time());
    }
}
