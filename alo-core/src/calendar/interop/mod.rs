//! Conversions to and from other date crates. Digits beyond the microsecond are cut off.
//!
//! Their ranges hold all of ours, so the fallbacks on the way out are never reached.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "time")]
mod time;
