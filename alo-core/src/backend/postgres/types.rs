//! alo's own types for sqlx to fetch and bind, and sqlx's own types for alo to compare.

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::postgres::types::{Oid, PgCiText, PgInterval, PgMoney};
use sqlx::postgres::{PgArgumentBuffer, PgTypeInfo, PgValueFormat, PgValueRef};
use sqlx::{Decode, Encode, Postgres, Type};

use super::{oid, read, write};
use crate::backend::out_of_range;
use crate::scalar::Encoding;
use crate::schema::Kind;
use crate::sql::postgres::far_dates::{INFINITY, MINUS_INFINITY};
use crate::{
    Cleaning, Date, DateTime, Decimal, Duration, Message, Problem, Scalar, Time, Value, family,
};

macro_rules! own_types {
    ($($own:ident: $sent:path $(| $also:path)?;)*) => {$(
        impl Type<Postgres> for $own {
            fn type_info() -> PgTypeInfo {
                PgTypeInfo::with_oid(Oid($sent))
            }

            fn compatible(stored: &PgTypeInfo) -> bool {
                matches!(stored.oid(), Some(Oid($sent $(| $also)?)))
            }
        }

        impl Encode<'_, Postgres> for $own {
            fn encode_by_ref(&self, buffer: &mut PgArgumentBuffer) -> Result<IsNull, BoxDynError> {
                write(&Value::$own(*self), buffer);
                Ok(IsNull::No)
            }
        }
    )*};
}

own_types! {
    Decimal: oid::NUMERIC;
    Date: oid::DATE;
    Time: oid::TIME;
    DateTime: oid::TIMESTAMPTZ | oid::TIMESTAMP;
    Duration: oid::INTERVAL;
}

/// A statement that was not prepared gets text.
fn fetched(raw: PgValueRef<'_>) -> Result<Value, BoxDynError> {
    match raw.format() {
        PgValueFormat::Binary => read::value(raw, Kind::Opaque),
        PgValueFormat::Text => Ok(raw.as_str()?.into()),
    }
}

impl Decode<'_, Postgres> for Decimal {
    fn decode(raw: PgValueRef<'_>) -> Result<Self, BoxDynError> {
        match fetched(raw)? {
            Value::Decimal(number) => Some(number),
            other => other.as_str().and_then(Self::from_database_text),
        }
        .ok_or_else(out_of_range)
    }
}

macro_rules! decode_with_infinities {
    ($($own:ident),*) => {$(
        /// `infinity` is fetched as `MAX`, and `-infinity` as `MIN`.
        impl Decode<'_, Postgres> for $own {
            fn decode(raw: PgValueRef<'_>) -> Result<Self, BoxDynError> {
                let value = fetched(raw)?;
                match (&value, value.as_str()) {
                    (Value::$own(own), _) => Ok(*own),
                    (_, Some(INFINITY)) => Ok(Self::MAX),
                    (_, Some(MINUS_INFINITY)) => Ok(Self::MIN),
                    (_, Some(text)) if !text.ends_with("BC") => Ok(text.parse()?),
                    _ => Err(out_of_range()),
                }
            }
        }
    )*};
}

decode_with_infinities!(Date, DateTime);

impl Decode<'_, Postgres> for Time {
    fn decode(raw: PgValueRef<'_>) -> Result<Self, BoxDynError> {
        match fetched(raw)? {
            Value::Time(time) => Ok(time),
            other => Ok(other.as_str().ok_or_else(out_of_range)?.parse()?),
        }
    }
}

impl Decode<'_, Postgres> for Duration {
    fn decode(raw: PgValueRef<'_>) -> Result<Self, BoxDynError> {
        read::duration(PgInterval::decode(raw)?).ok_or_else(out_of_range)
    }
}

impl Scalar for PgInterval {
    type Family = family::Duration;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        let microseconds = <Duration as Scalar>::parse(text, cleaning)?.micros();
        Ok(Self { months: 0, days: 0, microseconds })
    }

    fn to_value(&self) -> Value {
        read::duration(*self).map_or(Value::Null, Value::Duration)
    }
}

impl Scalar for PgCiText {
    type Family = family::Text;

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        Ok(Self(text.to_owned()))
    }

    fn to_value(&self) -> Value {
        self.0.as_str().into()
    }
}

/// An amount with two digits after the point, as most settings of `lc_monetary` have it.
impl Scalar for PgMoney {
    type Family = family::Decimal;
    const ENCODING: Encoding = Encoding::Money;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        let amount = <Decimal as Scalar>::parse(text, cleaning)?;
        let in_cents = amount.round(2).filter(|rounded| *rounded == amount);
        let cents = in_cents.and_then(|amount| amount.mantissa().try_into().ok());
        let message = Message::new(
            "money",
            "Must be an amount of money, with at most 2 digits after the point.",
        );
        cents.map(Self).ok_or_else(|| Problem::of("invalid", message))
    }

    fn to_value(&self) -> Value {
        Decimal::new(self.0.into(), 2).map_or(Value::Null, Value::Decimal)
    }
}
