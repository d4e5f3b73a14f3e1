//! Conversions to and from the standard library's duration.

use crate::{Duration, Message, Problem};

impl TryFrom<std::time::Duration> for Duration {
    type Error = Problem;

    fn try_from(duration: std::time::Duration) -> Result<Self, Problem> {
        Self::from_wide_micros(duration.as_micros().try_into().unwrap_or(i128::MAX))
    }
}

impl TryFrom<Duration> for std::time::Duration {
    type Error = Problem;

    fn try_from(duration: Duration) -> Result<Self, Problem> {
        u64::try_from(duration.micros()).map(Self::from_micros).map_err(|_| {
            Problem::of("out_of_range", Message::new("negative", "Must not be negative."))
        })
    }
}
