//! The exact decimal number. `parse` reads it.

mod decimal;
mod decimal_text;

pub use decimal::Decimal;
pub(crate) use decimal::MAX_SCALE;
