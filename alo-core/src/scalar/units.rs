//! Between instants or durations and the numbers that a [`Stored`] column holds for them.

use super::Stored;
use crate::Decimal;
use crate::Value;
#[cfg(feature = "_sqlx")]
use crate::{DateTime, Duration};

/// The Julian day on which 1970 begins.
pub(crate) const JULIAN_DAY_OF_1970: f64 = 2_440_587.5;
const MILLIS_IN_A_DAY: f64 = 86_400_000.0;

impl Stored {
    /// The places by which a count of nanoseconds is shifted to give this unit.
    fn places(self) -> u32 {
        match self {
            Self::UnixSeconds | Self::Seconds => 9,
            Self::UnixMillis | Self::Millis | Self::JulianDay => 6,
            Self::UnixMicros | Self::Micros => 3,
            _ => 0,
        }
    }

    /// The microseconds in one unit. A nanosecond has none.
    pub(crate) fn micros_in_a_unit(self) -> i64 {
        10_i64.pow(self.places()) / 1000
    }

    /// So many microseconds in this unit, exactly: an integer, or else a decimal.
    pub(crate) fn exactly(self, micros: i64) -> Value {
        if self == Self::JulianDay {
            return Value::Float(micros as f64 / 1000.0 / MILLIS_IN_A_DAY + JULIAN_DAY_OF_1970);
        }
        let nanos = i128::from(micros) * 1000;
        let unit = 10_i128.pow(self.places());
        match i64::try_from(nanos / unit) {
            Ok(whole) if nanos % unit == 0 => Value::Integer(whole),
            _ => Decimal::new(nanos, self.places())
                .map_or(Value::Null, |number| number.normalize().into()),
        }
    }

    /// The same, rounded down to a whole unit.
    pub(crate) fn rounded_down(self, micros: i64) -> Value {
        let unit = self.micros_in_a_unit().max(1);
        self.exactly(micros.saturating_sub(micros.rem_euclid(unit)))
    }

    /// The same, rounded up to a whole unit.
    pub(crate) fn rounded_up(self, micros: i64) -> Value {
        self.rounded_down(micros.saturating_add(self.micros_in_a_unit().max(1) - 1))
    }

    /// The instant or the duration that a stored number stands for, if alo can hold it.
    #[cfg(feature = "_sqlx")]
    pub(crate) fn decode(self, number: &Value) -> Option<Value> {
        let number = match *number {
            Value::Integer(whole) => Decimal::from(whole),
            Value::Float(float) => Decimal::from_f64(float)?,
            Value::Decimal(decimal) => decimal,
            _ => Decimal::from_database_text(number.as_str()?)?,
        };
        let micros = if self == Self::JulianDay {
            let millis = ((number.to_f64() - JULIAN_DAY_OF_1970) * MILLIS_IN_A_DAY).round();
            (millis as i64).checked_mul(1000)?
        } else {
            let nanos = number.round(self.places())?.mantissa();
            nanos.div_euclid(1000).try_into().ok()?
        };
        if self.is_numeric_instant() {
            DateTime::from_unix_micros(micros).map(Value::DateTime)
        } else {
            Some(Duration::from_micros(micros).into())
        }
    }
}
