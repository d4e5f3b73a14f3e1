//! Reads decimals from text, floats and serde.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, de};

use super::numeral::Numeral;
use super::primitive::malformed;
use crate::number::MAX_SCALE;
use crate::{Decimal, Message, Problem};

/// This many digits always fit `rust_decimal`, so converting input to it cannot fail.
const INPUT_DIGITS: i64 = 28;

impl Decimal {
    /// The shortest decimal that reads back as `value`: `0.1`, not `0.1000000000000000055…`.
    ///
    /// `None` for NaN, infinity, and values that need more than 38 digits.
    pub fn from_f64(value: f64) -> Option<Self> {
        let text = format!("{value:e}");
        Self::exact(&Numeral::scan(&text)?, MAX_SCALE.into())
    }

    /// Reads a stored value of up to 38 digits. Places beyond that are rounded, since a row
    /// cannot be sent back for correction.
    pub(crate) fn from_database_text(text: &str) -> Option<Self> {
        Self::rounded(&Numeral::scan(text)?, MAX_SCALE.into())
    }

    fn exact(numeral: &Numeral<'_>, digits: i64) -> Option<Self> {
        if numeral.whole_digits() + numeral.needed_scale() > digits {
            return None;
        }
        Self::rounded(numeral, digits)
    }

    fn rounded(numeral: &Numeral<'_>, digits: i64) -> Option<Self> {
        let scale = numeral.written_scale().min(digits - numeral.whole_digits());
        Self::new(numeral.mantissa(scale)?, scale.try_into().ok()?)
    }
}

/// Reads the common case in one pass: a few ASCII digits with at most one point.
fn parse_plain(text: &str) -> Option<Decimal> {
    if text.len() > 18 {
        return None;
    }
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let mut mantissa = 0i64;
    for byte in whole.bytes().chain(fraction.bytes()) {
        mantissa = mantissa * 10 + i64::from(char::from(byte).to_digit(10)?);
    }
    (!whole.is_empty()).then(|| Decimal::from_parts(mantissa.into(), fraction.len() as u32))
}

impl FromStr for Decimal {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        if let Some(plain) = parse_plain(text) {
            return Ok(plain);
        }
        let numeral = Numeral::scan(text)
            .ok_or_else(|| malformed(text, Message::new("a-decimal", "a number, such as 9.99")))?;
        Self::exact(&numeral, INPUT_DIGITS).ok_or_else(too_many_digits)
    }
}

pub(crate) fn too_many_digits() -> Problem {
    let message =
        Message::new("too-many-digits", "Must have at most {max} digits, counting decimal places.")
            .with("max", INPUT_DIGITS);
    Problem::of("out_of_range", message).with("max_digits", INPUT_DIGITS)
}

/// It is read from a string or a number, with the limits of [`FromStr`].
impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(DecimalVisitor)
        } else {
            // Binary formats often cannot say what comes next.
            deserializer.deserialize_str(DecimalVisitor)
        }
    }
}

struct DecimalVisitor;

impl de::Visitor<'_> for DecimalVisitor {
    type Value = Decimal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a decimal number, or a string that holds one")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Decimal, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Decimal, E> {
        Ok(value.into())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Decimal, E> {
        Ok(Decimal::from_parts(value.into(), 0))
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Decimal, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Decimal, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_f32<E: de::Error>(self, value: f32) -> Result<Decimal, E> {
        self.visit_str(&format!("{value:e}"))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Decimal, E> {
        self.visit_str(&format!("{value:e}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_values_round_only_excess_places() {
        let read = |text: &str| Decimal::from_database_text(text).map(|value| value.to_string());
        assert_eq!(read("-12.50").unwrap(), "-12.50");
        assert_eq!(read("1.0e+20").unwrap(), format!("1{}", "0".repeat(20)));
        assert_eq!(read(&"9".repeat(38)).unwrap(), "9".repeat(38));
        let thirds = format!("-1.{}", "6".repeat(60));
        assert_eq!(read(&thirds).unwrap(), format!("-1.{}7", "6".repeat(36)));
        assert_eq!(read("9e-99").unwrap(), format!("0.{}", "0".repeat(38)));
        for text in ["", "NaN", "1e38"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
