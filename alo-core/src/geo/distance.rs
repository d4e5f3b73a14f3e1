//! A length, whatever unit it was given in.

use std::cmp::Ordering;
use std::fmt;

const METERS_PER_MILE: f64 = 1609.344;

/// A length along the ground. Distances compare by length, whatever their units.
///
/// ```
/// use alo_core::Distance;
///
/// assert_eq!(Distance::kilometers(5.0), Distance::meters(5000.0));
/// assert_eq!(Distance::meters(5000.0).to_string(), "5 km");
/// assert_eq!(Distance::miles(3.0).to_string(), "3 mi");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Distance {
    meters: f64,
    // People should read back the unit that the form declares.
    in_miles: bool,
}

impl Distance {
    /// A distance in meters.
    pub const fn meters(meters: f64) -> Self {
        Self { meters, in_miles: false }
    }

    /// A distance in kilometers.
    pub const fn kilometers(kilometers: f64) -> Self {
        Self::meters(kilometers * 1000.0)
    }

    /// A distance in international miles, of 1609.344 meters.
    pub const fn miles(miles: f64) -> Self {
        Self { meters: miles * METERS_PER_MILE, in_miles: true }
    }

    /// The length in meters.
    pub const fn as_meters(self) -> f64 {
        self.meters
    }
}

impl PartialEq for Distance {
    fn eq(&self, other: &Self) -> bool {
        self.meters == other.meters
    }
}

impl PartialOrd for Distance {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.meters.partial_cmp(&other.meters)
    }
}

/// Writes `250 m`, `5 km` or `3 mi`, with at most three decimals.
impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (amount, unit) = if self.in_miles {
            (self.meters / METERS_PER_MILE, "mi")
        } else if self.meters.abs() >= 1000.0 {
            (self.meters / 1000.0, "km")
        } else {
            (self.meters, "m")
        };
        let digits = format!("{amount:.3}");
        let digits = digits.trim_end_matches('0').trim_end_matches('.');
        write!(f, "{digits} {unit}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn displays_without_noise() {
        assert_eq!(Distance::meters(0.0).to_string(), "0 m");
        assert_eq!(Distance::kilometers(0.25).to_string(), "250 m");
        assert_eq!(Distance::kilometers(100.0).to_string(), "100 km");
        assert_eq!(Distance::meters(1234.5678).to_string(), "1.235 km");
        assert_eq!(Distance::miles(0.1).to_string(), "0.1 mi");
    }
}
