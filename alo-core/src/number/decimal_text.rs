//! Writes decimals as text, as floats and for serde.

use std::fmt;

use serde::{Serialize, Serializer};

use super::Decimal;

impl Decimal {
    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        let mantissa = self.mantissa();
        let scale = self.scale();
        if mantissa.unsigned_abs() <= 1 << 53 && scale <= 22 {
            // Both operands are exact, so the division is the only rounding.
            return mantissa as f64 / 10i128.pow(scale) as f64;
        }
        format!("{mantissa}e-{scale}").parse().unwrap_or_default()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scale = self.scale() as usize;
        let mut digits = format!("{:0width$}", self.mantissa().unsigned_abs(), width = scale + 1);
        if scale > 0 {
            digits.insert(digits.len() - scale, '.');
        }
        f.pad_integral(self.mantissa() >= 0, "", &digits)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// It is written as a string, because most readers of a JSON number would round it.
impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
