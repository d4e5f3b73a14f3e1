use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::mysql::types::MySqlTime;
use sqlx::mysql::{MySqlTypeInfo, MySqlValueRef};
use sqlx::{Decode, Encode, MySql, Type, TypeInfo, ValueRef};

use super::{Encoded, backend, out_of_range};
use crate::schema::Kind;
use crate::sql::Bind;
use crate::{Date, DateTime, Decimal, Dialect, Duration, Time, Value};

backend!(MySql, Dialect::MySql, read);

impl Type<MySql> for Encoded<'_> {
    fn type_info() -> MySqlTypeInfo {
        <str as Type<MySql>>::type_info()
    }
}

// The renderer has turned every other value into text.
impl Encode<'_, MySql> for Encoded<'_> {
    fn encode_by_ref(&self, buffer: &mut Vec<u8>) -> Result<IsNull, BoxDynError> {
        match self.0 {
            Bind::Value(Value::Bool(value)) => Encode::<MySql>::encode(i64::from(*value), buffer),
            Bind::Value(Value::Integer(value)) => Encode::<MySql>::encode(value, buffer),
            Bind::Value(Value::Float(value)) => Encode::<MySql>::encode(value, buffer),
            Bind::Value(Value::Text(text)) => Encode::<MySql>::encode(&**text, buffer),
            Bind::Value(Value::Uuid(bytes)) => Encode::<MySql>::encode(&bytes[..], buffer),
            _ => Ok(IsNull::Yes),
        }
    }

    fn produces(&self) -> Option<MySqlTypeInfo> {
        match self.0 {
            Bind::Value(Value::Bool(_) | Value::Integer(_)) => {
                Some(<i64 as Type<MySql>>::type_info())
            }
            Bind::Value(Value::Float(_)) => Some(<f64 as Type<MySql>>::type_info()),
            Bind::Value(Value::Uuid(_)) => Some(<[u8] as Type<MySql>>::type_info()),
            _ => None,
        }
    }
}

fn decode<'r, T: Decode<'r, MySql>>(raw: MySqlValueRef<'r>) -> Result<T, BoxDynError> {
    T::decode(raw)
}

/// The binary protocol's form: a length, and then only the parts that are not zero.
fn datetime(bytes: &[u8]) -> Option<DateTime> {
    let mut parts = [0; 11];
    let given = bytes.get(1..)?;
    parts.get_mut(..given.len())?.copy_from_slice(given);
    let [year_low, year_high, month, day, hour, minute, second, micros @ ..] = parts;
    let date = Date::new(u16::from_le_bytes([year_low, year_high]).into(), month, day)?;
    let whole = DateTime::utc(date, Time::new(hour, minute, second)?);
    DateTime::from_unix_micros(whole.unix_micros() + i64::from(u32::from_le_bytes(micros)))
}

fn micros(time: MySqlTime) -> i64 {
    let minutes = i64::from(time.hours()) * 60 + i64::from(time.minutes());
    let micros =
        (minutes * 60 + i64::from(time.seconds())) * 1_000_000 + i64::from(time.microseconds());
    if time.sign().is_negative() { -micros } else { micros }
}

fn read(raw: MySqlValueRef<'_>, kind: Kind) -> Result<Value, BoxDynError> {
    let stored = raw.type_info().into_owned();
    Ok(match (stored.name(), kind) {
        (_, Kind::Bool) => decode::<bool>(raw)?.into(),
        ("FLOAT", _) => f64::from(decode::<f32>(raw)?).into(),
        ("DOUBLE", _) => decode::<f64>(raw)?.into(),
        ("DECIMAL", _) => decode::<Decimal>(raw)?.into(),
        ("DATE", _) => datetime(decode(raw)?).ok_or_else(out_of_range)?.date().into(),
        ("DATETIME" | "TIMESTAMP", _) => datetime(decode(raw)?).ok_or_else(out_of_range)?.into(),
        ("TIME", Kind::Time) => {
            Time::from_micros(micros(decode(raw)?)).ok_or_else(out_of_range)?.into()
        }
        ("TIME", _) => Duration::from_micros(micros(decode(raw)?)).into(),
        (_, Kind::Uuid) => match decode::<&[u8]>(raw)? {
            bytes if bytes.len() == 16 => Value::Uuid(bytes.try_into()?),
            text => Value::Uuid(crate::value::uuid_text::parse(str::from_utf8(text)?)?),
        },
        (name, _) if name.ends_with("UNSIGNED") || name == "YEAR" => {
            i64::try_from(decode::<u64>(raw)?)?.into()
        }
        (name, _) if name.ends_with("INT") || name == "BOOLEAN" => decode::<i64>(raw)?.into(),
        _ => decode::<&str>(raw)?.into(),
    })
}

impl Type<MySql> for Decimal {
    fn type_info() -> MySqlTypeInfo {
        <str as Type<MySql>>::type_info()
    }

    fn compatible(stored: &MySqlTypeInfo) -> bool {
        stored.name() == "DECIMAL"
    }
}

impl Decode<'_, MySql> for Decimal {
    fn decode(raw: MySqlValueRef<'_>) -> Result<Self, BoxDynError> {
        Self::from_database_text(decode(raw)?).ok_or_else(out_of_range)
    }
}

/// Sends text, which a `DECIMAL` column stores exactly.
impl Encode<'_, MySql> for Decimal {
    fn encode_by_ref(&self, buffer: &mut Vec<u8>) -> Result<IsNull, BoxDynError> {
        Encode::<MySql>::encode(self.to_string(), buffer)
    }
}
