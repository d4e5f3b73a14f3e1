//! Binds and values for SQLite.

mod choices;
mod types;

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::sqlite::{SqliteTypeInfo, SqliteValueRef};
use sqlx::{Database, Decode, Encode, Sqlite, Type, TypeInfo, ValueRef};

use super::{Encoded, backend};
use crate::schema::Kind;
use crate::sql::Bind;
use crate::{Dialect, Value};

type Buffer = <Sqlite as Database>::ArgumentBuffer;

backend!(Sqlite, Dialect::Sqlite, read, is_decimal_text);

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
    if raw.is_null() {
        return Ok(Value::Null);
    }
    let storage = raw.type_info().into_owned();
    Ok(match storage.name() {
        "INTEGER" => <i64 as Decode<Sqlite>>::decode(raw)?.into(),
        "REAL" => <f64 as Decode<Sqlite>>::decode(raw)?.into(),
        "BLOB" => Value::Uuid(<&[u8] as Decode<Sqlite>>::decode(raw)?.try_into()?),
        _ => <&str as Decode<Sqlite>>::decode(raw)?.into(),
    })
}

fn is_decimal_text(raw: &SqliteValueRef<'_>, kind: Kind) -> bool {
    kind == Kind::Decimal && !raw.is_null() && raw.type_info().name() == "TEXT"
}
