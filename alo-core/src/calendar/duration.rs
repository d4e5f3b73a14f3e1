//! A length of time.

use std::fmt;

use super::time::write_fraction;
use super::{DAY, HOUR, MINUTE, SECOND};
use crate::Problem;

/// A signed length of time, to the microsecond. A day is 24 hours.
///
/// It is read from `90` (seconds), `1:30:00`, `2 01:30:00`, `1h 30m`, `2 days` and ISO 8601's
/// `PT1H30M`. Months and years are refused, since their length varies.
///
/// ```
/// use alo_core::Duration;
///
/// let length: Duration = "1h 30m".parse().unwrap();
/// assert_eq!(length.to_string(), "PT1H30M");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    micros: i64,
}

impl Duration {
    /// That many microseconds.
    pub const fn from_micros(micros: i64) -> Self {
        Self { micros }
    }

    /// The whole length in microseconds.
    pub const fn micros(self) -> i64 {
        self.micros
    }

    pub(super) fn from_wide_micros(micros: i128) -> Result<Self, Problem> {
        i64::try_from(micros).map(Self::from_micros).map_err(|_| too_long())
    }
}

pub(super) fn too_long() -> Problem {
    let message = format!("Must be at most {} days long.", i64::MAX / DAY);
    Problem::new("out_of_range", message)
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.micros == 0 {
            return f.write_str("PT0S");
        }
        let part = |within: i64, unit: i64| (self.micros % within / unit).unsigned_abs();
        f.write_str(if self.micros < 0 { "-P" } else { "P" })?;
        if let days @ 1.. = (self.micros / DAY).unsigned_abs() {
            write!(f, "{days}D")?;
        }
        if self.micros % DAY != 0 {
            f.write_str("T")?;
        }
        if let hours @ 1.. = part(DAY, HOUR) {
            write!(f, "{hours}H")?;
        }
        if let minutes @ 1.. = part(HOUR, MINUTE) {
            write!(f, "{minutes}M")?;
        }
        if self.micros % MINUTE != 0 {
            write!(f, "{}", part(MINUTE, SECOND))?;
            write_fraction(f, part(SECOND, 1))?;
            f.write_str("S")?;
        }
        Ok(())
    }
}

impl TryFrom<std::time::Duration> for Duration {
    type Error = Problem;

    fn try_from(duration: std::time::Duration) -> Result<Self, Problem> {
        Self::from_wide_micros(duration.as_micros().try_into().unwrap_or(i128::MAX))
    }
}

impl TryFrom<Duration> for std::time::Duration {
    type Error = Problem;

    fn try_from(duration: Duration) -> Result<Self, Problem> {
        u64::try_from(duration.micros)
            .map(Self::from_micros)
            .map_err(|_| Problem::new("out_of_range", "Must not be negative."))
    }
}
