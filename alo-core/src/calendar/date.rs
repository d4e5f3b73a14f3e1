//! A day of the calendar.

use std::fmt;

use super::civil;

/// A day of the Gregorian calendar, in the years 1 to 9999.
///
/// It is read from `2024-02-29`, `2024-2-9`, `20240229`, `2024/02/29`, `29 Feb 2024`,
/// `Thursday, February 29, 2024` and `2024年2月29日`. `29.02.2024` and `02/29/2024` are read when
/// only one reading exists.
///
/// ```
/// use alo_core::Date;
///
/// let date: Date = "29 Feb 2024".parse().unwrap();
/// assert_eq!(date.to_string(), "2024-02-29");
/// assert!("03/04/2024".parse::<Date>().is_err());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    days: i32,
}

impl Date {
    /// 0001-01-01.
    pub const MIN: Self = Self { days: civil::to_days(1, 1, 1) as i32 };

    /// 9999-12-31.
    pub const MAX: Self = Self { days: civil::to_days(9999, 12, 31) as i32 };

    /// The date, if it exists and its year is 1 to 9999.
    pub const fn new(year: i32, month: u8, day: u8) -> Option<Self> {
        if !matches!((year, month, day), (1..=9999, 1..=12, 1..))
            || day > civil::days_in_month(year, month)
        {
            return None;
        }
        Some(Self { days: civil::to_days(year, month, day) as i32 })
    }

    /// The year, 1 to 9999.
    pub const fn year(self) -> i32 {
        civil::from_days(self.days).0
    }

    /// The month, 1 to 12.
    pub const fn month(self) -> u8 {
        civil::from_days(self.days).1
    }

    /// The day of the month, 1 to 31.
    pub const fn day(self) -> u8 {
        civil::from_days(self.days).2
    }

    /// The date that many days later, or earlier if negative; `None` outside the years 1 to 9999.
    pub fn add_days(self, days: i64) -> Option<Self> {
        Self::from_days(self.days().checked_add(days)?)
    }

    /// Days since 1970-01-01.
    #[inline]
    pub(crate) const fn days(self) -> i64 {
        self.days as i64
    }

    #[inline]
    pub(crate) fn from_days(days: i64) -> Option<Self> {
        (Self::MIN.days()..=Self::MAX.days()).contains(&days).then_some(Self { days: days as i32 })
    }

    pub(crate) fn to_jiff(self) -> jiff::civil::Date {
        let (year, month, day) = civil::from_days(self.days);
        // jiff's years hold all of ours, so this cannot panic.
        jiff::civil::date(year as i16, month as i8, day as i8)
    }

    pub(crate) fn from_jiff(date: jiff::civil::Date) -> Option<Self> {
        Self::new(date.year().into(), date.month() as u8, date.day() as u8)
    }

    pub(super) fn from_days_clamped(days: i64) -> Self {
        Self::from_days(days).unwrap_or(if days < 0 { Self::MIN } else { Self::MAX })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = civil::from_days(self.days);
        write!(f, "{year:04}-{month:02}-{day:02}")
    }
}
