//! The spellings of dates, times, durations, periods and time zones.

mod date;
mod datetime;
mod duration;
mod offset;
mod period;
mod scanner;
mod time;
mod zone;

use crate::Problem;
use crate::calendar::DAY;

/// `form` says what was expected, as in "a date, such as 2024-02-29".
fn must_be(form: &str) -> Problem {
    Problem::new("invalid", format!("Must be {form}."))
}

pub(crate) fn year_out_of_range() -> Problem {
    Problem::new("out_of_range", "Must be within the years 1 to 9999.")
}

pub(crate) fn too_long() -> Problem {
    let message = format!("Must be at most {} days long.", i64::MAX / DAY);
    Problem::new("out_of_range", message)
}
