//! MySQL's binary formats, read here so that no date or decimal crate is needed.

use sqlx::error::BoxDynError;
use sqlx::mysql::MySqlValueRef;
use sqlx::mysql::types::MySqlTime;
use sqlx::{Decode, MySql, TypeInfo, ValueRef};

use crate::backend::{decimal_or_text, out_of_range};
use crate::schema::Kind;
use crate::{Date, DateTime, Decimal, Duration, Time, Value};

pub(super) fn decode<'r, T: Decode<'r, MySql>>(raw: MySqlValueRef<'r>) -> Result<T, BoxDynError> {
    T::decode(raw)
}

/// An instant, or for a date that names no day, the number that `column + 0` gives.
pub(super) fn datetime(bytes: &[u8], has_time: bool) -> Option<Value> {
    // The bytes are a length, and then only the parts that are not zero.
    let mut parts = [0; 11];
    let given = bytes.get(1..)?;
    parts.get_mut(..given.len())?.copy_from_slice(given);
    let [year_low, year_high, month, day, hour, minute, second, micros @ ..] = parts;
    let year = u16::from_le_bytes([year_low, year_high]);
    let micros = u32::from_le_bytes(micros);
    let Some(date) = Date::new(year.into(), month, day) else {
        let time = format!("{hour:02}{minute:02}{second:02}.{micros:06}");
        let digits = format!("{year}{month:02}{day:02}{}", if has_time { &time } else { "" });
        return Decimal::from_database_text(&digits).map(Value::Decimal);
    };
    if !has_time {
        return Some(date.into());
    }
    let whole = DateTime::utc(date, Time::new(hour, minute, second)?);
    DateTime::from_unix_micros(whole.unix_micros() + i64::from(micros)).map(Value::DateTime)
}

pub(super) fn micros(time: MySqlTime) -> i64 {
    let minutes = i64::from(time.hours()) * 60 + i64::from(time.minutes());
    let micros =
        (minutes * 60 + i64::from(time.seconds())) * 1_000_000 + i64::from(time.microseconds());
    if time.sign().is_negative() { -micros } else { micros }
}

pub(super) fn value(raw: MySqlValueRef<'_>, kind: Kind) -> Result<Value, BoxDynError> {
    // sqlx calls a zero date NULL too, but only a real NULL has no bytes.
    let Ok(bytes) = decode::<&[u8]>(raw.clone()) else { return Ok(Value::Null) };
    let stored = raw.type_info().into_owned();
    let value = match stored.name() {
        "FLOAT" => f64::from(decode::<f32>(raw)?).into(),
        "DOUBLE" => decode::<f64>(raw)?.into(),
        "DECIMAL" => decimal_or_text(decode(raw)?),
        "DATE" => datetime(bytes, false).ok_or_else(out_of_range)?,
        "DATETIME" | "TIMESTAMP" => datetime(bytes, true).ok_or_else(out_of_range)?,
        "TIME" => {
            let micros = micros(decode(raw)?);
            let time = Time::from_micros(micros).filter(|_| kind == Kind::Time);
            time.map_or(Duration::from_micros(micros).into(), Value::Time)
        }
        // sqlx calls every TINYINT(1) a boolean, whether it is signed or not.
        "BOOLEAN" if <u8 as sqlx::Type<MySql>>::compatible(&stored) => unsigned(decode(raw)?),
        "BIT" | "YEAR" => unsigned(decode(raw)?),
        name if name.ends_with("UNSIGNED") => unsigned(decode(raw)?),
        name if name.ends_with("INT") || name == "BOOLEAN" => decode::<i64>(raw)?.into(),
        _ if kind == Kind::Uuid && bytes.len() == 16 => Value::Uuid(bytes.try_into()?),
        _ => str::from_utf8(bytes)?.into(),
    };
    // Any other number stays as it is, since that is what the column sorts by.
    Ok(match (kind, &value) {
        (Kind::Bool, &Value::Integer(number @ (0 | 1))) => Value::Bool(number == 1),
        _ => value,
    })
}

fn unsigned(number: u64) -> Value {
    crate::Scalar::to_value(&number)
}

/// sqlx has no name for a `SET`, nor for an `ENUM` in a binary collation, so the flags are read
/// from how it prints the type.
pub(super) fn is_enum_or_set(raw: &MySqlValueRef<'_>, kind: Kind) -> bool {
    let stored = raw.type_info();
    let has_flag = || {
        let printed = format!("{stored:?}");
        printed.split(|c: char| !c.is_alphanumeric()).any(|word| matches!(word, "ENUM" | "SET"))
    };
    kind == Kind::Text && matches!(stored.name(), "ENUM" | "SET" | "CHAR" | "BINARY") && has_flag()
}
