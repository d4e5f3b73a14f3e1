//! The exact decimal and its arithmetic.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// The largest power of ten in an `i128`.
pub(crate) const MAX_SCALE: u32 = 38;

/// An exact decimal number, for money and other values that a float would round.
///
/// Values compare and hash as numbers, but keep their decimal places for display. Parsing takes
/// up to 28 digits and refuses more rather than round.
///
/// ```
/// use alo_core::Decimal;
///
/// let price: Decimal = "9.50".parse().unwrap();
/// assert_eq!(price, "9.5".parse().unwrap());
/// assert_eq!(price.to_string(), "9.50");
/// ```
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    // The mantissa is kept in halves, because an `i128` would force 16-byte alignment on everything
    // that holds a decimal.
    low: u64,
    high: i64,
    scale: u8,
}

impl Decimal {
    /// The number `mantissa / 10^scale`, or `None` if `scale` is above 38.
    pub fn new(mantissa: i128, scale: u32) -> Option<Self> {
        (scale <= MAX_SCALE).then(|| Self::from_parts(mantissa, scale))
    }

    /// The caller keeps `scale` within [`MAX_SCALE`].
    #[inline]
    pub(crate) fn from_parts(mantissa: i128, scale: u32) -> Self {
        Self { low: mantissa as u64, high: (mantissa >> 64) as i64, scale: scale as u8 }
    }

    /// The digits without the point: 950 for `9.50`.
    #[inline]
    pub fn mantissa(self) -> i128 {
        (i128::from(self.high) << 64) | i128::from(self.low)
    }

    /// The number of decimal places: 2 for `9.50`.
    #[inline]
    pub fn scale(self) -> u32 {
        self.scale.into()
    }

    /// The same number without trailing zeros after the point.
    pub fn normalize(self) -> Self {
        let mut mantissa = self.mantissa();
        let mut scale = self.scale();
        while scale > 0 && mantissa % 10 == 0 {
            mantissa /= 10;
            scale -= 1;
        }
        Self::from_parts(mantissa, scale)
    }

    /// Rounds half away from zero, or pads, to exactly `scale` places; `None` if that does not fit.
    pub fn round(self, scale: u32) -> Option<Self> {
        if scale >= self.scale() {
            return Self::new(self.padded(scale)?, scale);
        }
        let mantissa = self.mantissa();
        let unit = 10i128.pow(self.scale() - scale);
        let away = (mantissa % unit).abs() >= unit / 2;
        let carry = if away { mantissa.signum() } else { 0 };
        Self::new(mantissa / unit + carry, scale)
    }

    /// The exact sum, or `None` if it does not fit.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        self.exactly(other, |a, b| a.aligned(b, i128::checked_add))
    }

    /// The exact difference, or `None` if it does not fit.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.exactly(other, |a, b| a.aligned(b, i128::checked_sub))
    }

    /// The exact product, or `None` if it does not fit.
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        self.exactly(other, |a, b| {
            let mantissa = a.mantissa().checked_mul(b.mantissa())?;
            let scale = a.scale() + b.scale();
            Self::new(mantissa, scale).or_else(|| {
                let shortest = Self::from_parts(mantissa, scale).normalize();
                Self::new(shortest.mantissa(), shortest.scale())
            })
        })
    }

    /// Runs `operation`, and if the result does not fit, runs it again without trailing zeros.
    fn exactly(self, other: Self, operation: fn(Self, Self) -> Option<Self>) -> Option<Self> {
        operation(self, other).or_else(|| operation(self.normalize(), other.normalize()))
    }

    fn aligned(self, other: Self, operation: fn(i128, i128) -> Option<i128>) -> Option<Self> {
        let scale = self.scale().max(other.scale());
        Self::new(operation(self.padded(scale)?, other.padded(scale)?)?, scale)
    }

    /// The mantissa at a scale no smaller than its own.
    fn padded(self, scale: u32) -> Option<i128> {
        let factor = 10i128.checked_pow(scale.checked_sub(self.scale())?)?;
        self.mantissa().checked_mul(factor)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.scale == other.scale || self.mantissa() == 0 || other.mantissa() == 0 {
            return self.mantissa().cmp(&other.mantissa());
        }
        let scale = self.scale().max(other.scale());
        match (self.padded(scale), other.padded(scale)) {
            (Some(a), Some(b)) => a.cmp(&b),
            // Only one side is padded, and if it overflows it is the further from zero.
            (None, _) => self.mantissa().cmp(&0),
            (_, None) => 0.cmp(&other.mantissa()),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let shortest = self.normalize();
        (shortest.mantissa(), shortest.scale).hash(state);
    }
}

impl From<i64> for Decimal {
    fn from(value: i64) -> Self {
        Self::from_parts(value.into(), 0)
    }
}

impl From<i32> for Decimal {
    fn from(value: i32) -> Self {
        Self::from_parts(value.into(), 0)
    }
}
