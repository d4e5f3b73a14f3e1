//! Numbers and booleans, read as people type them.

mod decimal;
mod numeral;
mod primitive;

#[cfg(feature = "rust_decimal")]
pub(crate) use decimal::too_many_digits;
pub(super) use numeral::to_ascii;
pub(crate) use primitive::{parse_bool, parse_float, parse_integer};
