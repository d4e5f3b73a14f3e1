//! Conversions to and from other crates' dates and decimals. Digits beyond the microsecond are cut off.
//!
//! Where a conversion out of our types cannot fail, the other type's range holds all of ours, so
//! its fallback is never reached.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
mod std_duration;
#[cfg(feature = "time")]
mod time;
