//! Instants, and the choice between an instant and a whole day.

use std::fmt;
use std::time::{SystemTime, UNIX_EPOCH};

use super::{DAY, Date, SECOND, Time, Zone};

/// An instant, to the microsecond, in the UTC years 1 to 9999.
///
/// It keeps no offset: two spellings of one instant are equal, and both display in UTC.
///
/// ```
/// use alo_core::DateTime;
///
/// let noon: DateTime = "2024-02-29 17:30+05:30".parse().unwrap();
/// assert_eq!(noon.to_string(), "2024-02-29T12:00:00Z");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DateTime {
    micros: i64,
}

impl DateTime {
    /// 0001-01-01T00:00:00Z.
    pub const MIN: Self = Self { micros: Date::MIN.days() * DAY };

    /// 9999-12-31T23:59:59.999999Z.
    pub const MAX: Self = Self { micros: (Date::MAX.days() + 1) * DAY - 1 };

    /// The present, by the system clock.
    pub fn now() -> Self {
        SystemTime::now().into()
    }

    /// The instant at which UTC has this date and time.
    pub const fn utc(date: Date, time: Time) -> Self {
        let micros = date.days() * DAY + time.micros();
        Self { micros }
    }

    /// Microseconds since 1970-01-01T00:00:00Z.
    pub const fn unix_micros(self) -> i64 {
        self.micros
    }

    /// The instant that many microseconds after 1970 began; `None` outside the years 1 to 9999.
    pub fn from_unix_micros(micros: i64) -> Option<Self> {
        let range = Self::MIN.micros..=Self::MAX.micros;
        range.contains(&micros).then_some(Self { micros })
    }

    /// The date in UTC.
    pub fn date(self) -> Date {
        Date::from_days_clamped(self.micros.div_euclid(DAY))
    }

    /// The time of day in UTC.
    pub fn time(self) -> Time {
        Time::wrapping(self.micros)
    }

    /// The date in `zone`, kept within [`Date::MIN`] and [`Date::MAX`].
    pub fn date_in(self, zone: &Zone) -> Date {
        let offset = zone.offset_at(self.micros.div_euclid(SECOND));
        Date::from_days_clamped((self.micros + i64::from(offset) * SECOND).div_euclid(DAY))
    }
}

/// Kept within [`DateTime::MIN`] and [`DateTime::MAX`].
impl From<SystemTime> for DateTime {
    fn from(time: SystemTime) -> Self {
        let micros = match time.duration_since(UNIX_EPOCH) {
            Ok(after) => i64::try_from(after.as_micros()).unwrap_or(i64::MAX),
            // Cutting digits off a clock reading moves it back, before 1970 too.
            Err(before) => i64::try_from(before.duration().as_nanos().div_ceil(1000))
                .map_or(i64::MIN, |micros| -micros),
        };
        Self { micros }.clamp(Self::MIN, Self::MAX)
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}Z", self.date(), self.time())
    }
}

/// A whole day or one instant, whichever was typed.
///
/// ```
/// use alo_core::{DateOrDateTime, Zone};
///
/// let day = DateOrDateTime::parse("2024-02-29", &Zone::UTC).unwrap();
/// assert!(matches!(day, DateOrDateTime::Date(_)));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateOrDateTime {
    /// A date without a time, which stands for all of that day.
    Date(Date),
    /// One instant.
    DateTime(DateTime),
}

impl From<Date> for DateOrDateTime {
    fn from(date: Date) -> Self {
        Self::Date(date)
    }
}

impl From<DateTime> for DateOrDateTime {
    fn from(instant: DateTime) -> Self {
        Self::DateTime(instant)
    }
}

impl fmt::Display for DateOrDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Date(date) => date.fmt(f),
            Self::DateTime(instant) => instant.fmt(f),
        }
    }
}
