//! Conversions to and from `rust_decimal`.

use crate::parse::too_many_digits;
use crate::{Decimal, Problem};

impl From<rust_decimal::Decimal> for Decimal {
    #[inline]
    fn from(value: rust_decimal::Decimal) -> Self {
        Self::from_parts(value.mantissa(), value.scale())
    }
}

/// Never rounds: only trailing zeros are given up to make the value fit.
impl TryFrom<Decimal> for rust_decimal::Decimal {
    type Error = Problem;

    #[inline]
    fn try_from(value: Decimal) -> Result<Self, Problem> {
        let convert = |d: Decimal| Self::try_from_i128_with_scale(d.mantissa(), d.scale());
        convert(value).or_else(|_| convert(value.normalize())).map_err(|_| too_many_digits())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_parses_converts() {
        for text in ["-9.50", &"9".repeat(28), "1e-28"] {
            let ours: Decimal = text.parse().unwrap();
            let theirs = rust_decimal::Decimal::try_from(ours).unwrap();
            assert_eq!(theirs.to_string(), ours.to_string());
            assert_eq!(Decimal::from(theirs), ours);
        }
        for (mantissa, scale) in [(i128::MIN, 0), (1, 29)] {
            let ours = Decimal::new(mantissa, scale).unwrap();
            assert!(rust_decimal::Decimal::try_from(ours).is_err());
        }
    }
}
