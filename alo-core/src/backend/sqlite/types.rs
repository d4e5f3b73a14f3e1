//! alo's own types, for sqlx to fetch and bind. Dates and times are kept as chrono's are.

use sqlx::encode::IsNull;
use sqlx::error::{BoxDynError, UnexpectedNullError};
use sqlx::sqlite::{SqliteTypeInfo, SqliteValueRef};
use sqlx::{Decode, Encode, Sqlite, Type};

use super::{Buffer, read};
use crate::backend::out_of_range;
use crate::schema::{Kind, Stored};
use crate::sql::sqlite::spelling;
use crate::{Date, DateOrDateTime, DateTime, Decimal, Duration, Scalar, Time, Value, Zone};

macro_rules! own_types {
    ($($own:ty => $sent:ty),*) => {$(
        impl Type<Sqlite> for $own {
            fn type_info() -> SqliteTypeInfo {
                <$sent as Type<Sqlite>>::type_info()
            }

            // A column's type says little about its values, so decoding judges each of them.
            fn compatible(_: &SqliteTypeInfo) -> bool {
                true
            }
        }
    )*};
}

own_types!(Decimal => str, Date => str, Time => str, DateTime => str, Duration => f64);

macro_rules! sent_as_text {
    ($($own:ty),*) => {$(
        impl Encode<'_, Sqlite> for $own {
            fn encode_by_ref(&self, buffer: &mut Buffer) -> Result<IsNull, BoxDynError> {
                let spelt = spelling::of(self.to_value(), Self::KIND, Self::ENCODING);
                Encode::<Sqlite>::encode(spelt.to_string(), buffer)
            }
        }
    )*};
}

// A `NUMERIC` column turns a decimal's text into a number.
sent_as_text!(Decimal, Date, Time, DateTime);

/// Sends a number of seconds.
impl Encode<'_, Sqlite> for Duration {
    fn encode_by_ref(&self, buffer: &mut Buffer) -> Result<IsNull, BoxDynError> {
        Encode::<Sqlite>::encode(self.micros() as f64 / 1e6, buffer)
    }
}

fn present(raw: SqliteValueRef<'_>) -> Result<Value, BoxDynError> {
    match read(raw, Kind::Opaque)? {
        Value::Null => Err(UnexpectedNullError.into()),
        value => Ok(value),
    }
}

/// Reads an integer, a text, or a float by its shortest digits.
impl Decode<'_, Sqlite> for Decimal {
    fn decode(raw: SqliteValueRef<'_>) -> Result<Self, BoxDynError> {
        match present(raw)? {
            Value::Integer(number) => Some(number.into()),
            Value::Float(number) => Self::from_f64(number),
            other => other.as_str().and_then(Self::from_database_text),
        }
        .ok_or_else(out_of_range)
    }
}

/// Reads text, an integer as seconds since 1970, or a float as a Julian day.
impl Decode<'_, Sqlite> for DateTime {
    fn decode(raw: SqliteValueRef<'_>) -> Result<Self, BoxDynError> {
        let instant = match present(raw)? {
            Value::Text(text) => match DateOrDateTime::parse(&text, &Zone::UTC)? {
                DateOrDateTime::DateTime(instant) => Some(instant.into()),
                DateOrDateTime::Date(date) => {
                    Time::new(0, 0, 0).map(|at| Self::utc(date, at).into())
                }
            },
            seconds @ Value::Integer(_) => Stored::UnixSeconds.decode(&seconds),
            other => Stored::JulianDay.decode(&other),
        };
        match instant {
            Some(Value::DateTime(instant)) => Ok(instant),
            _ => Err(out_of_range()),
        }
    }
}

/// Reads only `2024-02-29`, since a filter compares the text.
impl Decode<'_, Sqlite> for Date {
    fn decode(raw: SqliteValueRef<'_>) -> Result<Self, BoxDynError> {
        let text = present(raw)?.to_string();
        let date = text.parse().ok().filter(|date: &Self| date.to_string() == text);
        date.ok_or_else(|| format!("`{text}` is not a date as in 2024-02-29").into())
    }
}

impl Decode<'_, Sqlite> for Time {
    fn decode(raw: SqliteValueRef<'_>) -> Result<Self, BoxDynError> {
        Ok(present(raw)?.as_str().ok_or_else(out_of_range)?.parse()?)
    }
}

/// Reads a number of seconds.
impl Decode<'_, Sqlite> for Duration {
    fn decode(raw: SqliteValueRef<'_>) -> Result<Self, BoxDynError> {
        match Stored::Seconds.decode(&present(raw)?) {
            Some(Value::Duration(duration)) => Ok(duration),
            _ => Err(out_of_range()),
        }
    }
}
