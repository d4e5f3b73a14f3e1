use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::sqlite::{SqliteTypeInfo, SqliteValueRef};
use sqlx::{Database, Decode, Encode, Sqlite, Type, TypeInfo, ValueRef};

use super::{Encoded, backend, out_of_range};
use crate::schema::Kind;
use crate::sql::Bind;
use crate::{Decimal, Dialect, Value};

type Buffer = <Sqlite as Database>::ArgumentBuffer;

backend!(Sqlite, Dialect::Sqlite, read);

impl Type<Sqlite> for Encoded<'_> {
    fn type_info() -> SqliteTypeInfo {
        <str as Type<Sqlite>>::type_info()
    }
}

// The renderer has turned every other value into one of these.
impl Encode<'_, Sqlite> for Encoded<'_> {
    fn encode_by_ref(&self, buffer: &mut Buffer) -> Result<IsNull, BoxDynError> {
        match self.0 {
            Bind::Value(Value::Bool(value)) => Encode::<Sqlite>::encode(value, buffer),
            Bind::Value(Value::Integer(value)) => Encode::<Sqlite>::encode(value, buffer),
            Bind::Value(Value::Float(value)) => Encode::<Sqlite>::encode(value, buffer),
            Bind::Value(Value::Text(text)) => Encode::<Sqlite>::encode(&**text, buffer),
            Bind::Value(Value::Uuid(bytes)) => Encode::<Sqlite>::encode(&bytes[..], buffer),
            _ => Ok(IsNull::Yes),
        }
    }
}

fn read(raw: SqliteValueRef<'_>, _: Kind) -> Result<Value, BoxDynError> {
    let storage = raw.type_info().into_owned();
    Ok(match storage.name() {
        "INTEGER" => <i64 as Decode<Sqlite>>::decode(raw)?.into(),
        "REAL" => <f64 as Decode<Sqlite>>::decode(raw)?.into(),
        "BLOB" => Value::Uuid(<&[u8] as Decode<Sqlite>>::decode(raw)?.try_into()?),
        _ => <&str as Decode<Sqlite>>::decode(raw)?.into(),
    })
}

impl Type<Sqlite> for Decimal {
    fn type_info() -> SqliteTypeInfo {
        <str as Type<Sqlite>>::type_info()
    }

    fn compatible(_: &SqliteTypeInfo) -> bool {
        true
    }
}

/// Reads an integer, a text, or a float by its shortest digits.
impl Decode<'_, Sqlite> for Decimal {
    fn decode(raw: SqliteValueRef<'_>) -> Result<Self, BoxDynError> {
        if raw.is_null() {
            return Err(sqlx::error::UnexpectedNullError.into());
        }
        match read(raw, Kind::Decimal)? {
            Value::Integer(number) => Some(number.into()),
            Value::Float(number) => Self::from_f64(number),
            other => other.as_str().and_then(Self::from_database_text),
        }
        .ok_or_else(out_of_range)
    }
}

/// Sends text, which a `NUMERIC` column stores as a number.
impl Encode<'_, Sqlite> for Decimal {
    fn encode_by_ref(&self, buffer: &mut Buffer) -> Result<IsNull, BoxDynError> {
        Encode::<Sqlite>::encode(self.to_string(), buffer)
    }
}
