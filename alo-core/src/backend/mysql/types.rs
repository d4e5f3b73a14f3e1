//! alo's own types, for sqlx to fetch and bind. They are sent as text, which the column converts.

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::mysql::types::{MySqlTime, MySqlTimeSign};
use sqlx::mysql::{MySqlTypeInfo, MySqlValueRef};
use sqlx::{Decode, Encode, MySql, Type, TypeInfo, ValueRef};

use super::read::{datetime, decode, micros};
use crate::backend::out_of_range;
use crate::{Date, DateTime, Decimal, Duration, Time, Value};

macro_rules! sent_as_text {
    ($($own:ty: $columns:pat, $text:expr;)*) => {$(
        impl Type<MySql> for $own {
            fn type_info() -> MySqlTypeInfo {
                <str as Type<MySql>>::type_info()
            }

            fn compatible(stored: &MySqlTypeInfo) -> bool {
                matches!(stored.name(), $columns)
            }
        }

        impl Encode<'_, MySql> for $own {
            fn encode_by_ref(&self, buffer: &mut Vec<u8>) -> Result<IsNull, BoxDynError> {
                Encode::<MySql>::encode(($text)(self), buffer)
            }
        }
    )*};
}

sent_as_text! {
    Decimal: "DECIMAL", Decimal::to_string;
    Date: "DATE", Date::to_string;
    Time: "TIME", Time::to_string;
    DateTime: "DATETIME" | "TIMESTAMP", |at: &DateTime| format!("{} {}", at.date(), at.time());
}

impl Decode<'_, MySql> for Decimal {
    fn decode(raw: MySqlValueRef<'_>) -> Result<Self, BoxDynError> {
        Self::from_database_text(decode(raw)?).ok_or_else(out_of_range)
    }
}

impl Decode<'_, MySql> for DateTime {
    fn decode(raw: MySqlValueRef<'_>) -> Result<Self, BoxDynError> {
        let is_date = raw.type_info().name() == "DATE";
        let bytes: &[u8] = decode(raw)?;
        // A statement that was not prepared gets text. The binary form starts with a small length.
        if bytes.first().is_some_and(u8::is_ascii_digit) {
            let midnight = if is_date { " 00:00:00" } else { "" };
            return Ok(format!("{}{midnight}Z", str::from_utf8(bytes)?).parse()?);
        }
        match datetime(bytes, true) {
            Some(Value::DateTime(instant)) => Ok(instant),
            _ => Err(out_of_range()),
        }
    }
}

impl Decode<'_, MySql> for Date {
    fn decode(raw: MySqlValueRef<'_>) -> Result<Self, BoxDynError> {
        decode(raw).map(DateTime::date)
    }
}

impl Decode<'_, MySql> for Time {
    fn decode(raw: MySqlValueRef<'_>) -> Result<Self, BoxDynError> {
        Self::from_micros(micros(decode(raw)?)).ok_or_else(out_of_range)
    }
}

impl Type<MySql> for Duration {
    fn type_info() -> MySqlTypeInfo {
        MySqlTime::type_info()
    }
}

impl Decode<'_, MySql> for Duration {
    fn decode(raw: MySqlValueRef<'_>) -> Result<Self, BoxDynError> {
        Ok(Self::from_micros(micros(decode(raw)?)))
    }
}

/// A duration that a `TIME` cannot hold is an error.
impl Encode<'_, MySql> for Duration {
    fn encode_by_ref(&self, buffer: &mut Vec<u8>) -> Result<IsNull, BoxDynError> {
        let length = std::time::Duration::from_micros(self.micros().unsigned_abs());
        let sign =
            if self.micros() < 0 { MySqlTimeSign::Negative } else { MySqlTimeSign::Positive };
        MySqlTime::try_from(length)?.with_sign(sign).encode_by_ref(buffer)
    }
}
