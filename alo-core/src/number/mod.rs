//! Numbers and booleans, read as people type them.

mod decimal;
mod decimal_text;
#[cfg(feature = "rust_decimal")]
mod interop;
mod numeral;
mod primitive;

pub use decimal::Decimal;
pub(crate) use numeral::to_ascii;
pub(crate) use primitive::{parse_bool, parse_float, parse_integer};
