//! Binds for MySQL and MariaDB.

mod choices;
mod read;
mod types;

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::mysql::MySqlTypeInfo;
use sqlx::{Encode, MySql, Type};

use super::{Encoded, backend};
use crate::schema::Kind;
use crate::sql::Bind;
use crate::{Dialect, Value};

backend!(MySql, Dialect::MySql, read::value, read::is_enum_or_set);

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
