//! A length of time.

use std::fmt;

use super::time::write_fraction;
use super::{DAY, HOUR, MINUTE, SECOND};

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
