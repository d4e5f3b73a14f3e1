//! The spellings of dates, times, durations, periods and time zones.

mod date;
mod datetime;
mod duration;
mod offset;
mod period;
mod scanner;
mod time;
mod zone;

use crate::calendar::DAY;
use crate::{Message, Problem};

/// `form` says what was expected, as in "a date, such as 2024-02-29".
fn must_be(form: &Message) -> Problem {
    Problem::of("invalid", Message::new("must-be", "Must be {form}.").with("form", form.clone()))
}

pub(crate) fn year_out_of_range() -> Problem {
    Problem::of(
        "out_of_range",
        Message::new("year-out-of-range", "Must be within the years 1 to 9999."),
    )
}

pub(crate) fn too_long() -> Problem {
    let message = Message::new("duration-too-long", "Must be at most {max} days long.")
        .with("max", i64::MAX / DAY);
    Problem::of("out_of_range", message)
}
