//! A run of whole days.

use std::fmt;

use super::Date;

/// A run of whole days, with both ends included.
///
/// ```
/// use alo_core::{Date, Period};
///
/// let today = Date::new(2024, 3, 15).unwrap();
/// let period = Period::parse("last month", today).unwrap();
/// assert_eq!(period.to_string(), "2024-02-01..2024-02-29");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Period {
    first: Date,
    last: Date,
}

impl Period {
    /// The days from `first` to `last`, or `None` if `first` is the later.
    pub fn new(first: Date, last: Date) -> Option<Self> {
        (first <= last).then_some(Self { first, last })
    }

    pub(crate) fn single_day(date: Date) -> Self {
        Self { first: date, last: date }
    }

    /// The first day.
    pub const fn first(self) -> Date {
        self.first
    }

    /// The last day, which is part of the period.
    pub const fn last(self) -> Date {
        self.last
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last {
            self.first.fmt(f)
        } else {
            write!(f, "{}..{}", self.first, self.last)
        }
    }
}
