//! A time of day.

use std::fmt;

use super::{DAY, HOUR, MINUTE, SECOND};

/// A time of day, to the microsecond, in no particular time zone.
///
/// It is read from `8:30`, `08:30:15.5`, `8:30 pm` and `8pm`.
///
/// ```
/// use alo_core::Time;
///
/// let time: Time = "8:30 pm".parse().unwrap();
/// assert_eq!(time.to_string(), "20:30:00");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time {
    micros: i64,
}

impl Time {
    /// The time, if it is from 00:00:00 to 23:59:59.
    pub const fn new(hour: u8, minute: u8, second: u8) -> Option<Self> {
        if hour > 23 || minute > 59 || second > 59 {
            return None;
        }
        let micros = hour as i64 * HOUR + minute as i64 * MINUTE + second as i64 * SECOND;
        Some(Self { micros })
    }

    /// The hour, 0 to 23.
    pub const fn hour(self) -> u8 {
        (self.micros / HOUR) as u8
    }

    /// The minute, 0 to 59.
    pub const fn minute(self) -> u8 {
        (self.micros / MINUTE % 60) as u8
    }

    /// The second, 0 to 59.
    pub const fn second(self) -> u8 {
        (self.micros / SECOND % 60) as u8
    }

    /// The fraction of the second, 0 to 999,999.
    pub const fn microsecond(self) -> u32 {
        (self.micros % SECOND) as u32
    }

    /// Microseconds since midnight.
    pub(crate) const fn micros(self) -> i64 {
        self.micros
    }

    pub(crate) fn from_micros(micros: i64) -> Option<Self> {
        (0..DAY).contains(&micros).then_some(Self { micros })
    }

    /// The time of day that many microseconds after, or before, any midnight.
    pub(crate) fn wrapping(micros: i64) -> Self {
        let micros = micros.rem_euclid(DAY);
        Self { micros }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour(), self.minute(), self.second())?;
        write_fraction(f, self.microsecond().into())
    }
}

/// Writes the fraction of a second without trailing zeros, and nothing for none.
pub(super) fn write_fraction(f: &mut fmt::Formatter<'_>, mut micros: u64) -> fmt::Result {
    if micros == 0 {
        return Ok(());
    }
    let mut width = 6;
    while micros.is_multiple_of(10) {
        micros /= 10;
        width -= 1;
    }
    write!(f, ".{micros:0width$}")
}
