//! Reads values as people and programs write them, and says what is wrong where it cannot.
//!
//! The readers are apart from the types that they make, because a `Problem` holds such values.

mod calendar;
mod number;
mod text;

#[cfg(feature = "chrono")]
pub(crate) use calendar::too_long;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
pub(crate) use calendar::year_out_of_range;
#[cfg(feature = "rust_decimal")]
pub(crate) use number::too_many_digits;
pub(crate) use number::{parse_bool, parse_float, parse_integer};
pub(crate) use text::clean_text;
