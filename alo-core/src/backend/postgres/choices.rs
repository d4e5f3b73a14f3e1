//! What sqlx sends to PostgreSQL for each variant of an enum.

use sqlx::postgres::PgArgumentBuffer;
use sqlx::{Encode, Postgres, Type, TypeInfo};

use crate::Value;
use crate::scalar::Variants;

impl<E: Type<Postgres> + for<'q> Encode<'q, Postgres>> Variants<E> {
    pub fn on_postgres(&self) -> Option<Vec<Value>> {
        self.0.iter().map(sent).collect()
    }
}

fn sent<'q, E: Type<Postgres> + Encode<'q, Postgres>>(variant: &E) -> Option<Value> {
    let mut buffer = PgArgumentBuffer::default();
    let _ = variant.encode_by_ref(&mut buffer).ok()?;
    let bytes = &buffer[..];
    let sent_as = variant.produces().unwrap_or_else(E::type_info);
    let number = match sent_as.name() {
        "\"CHAR\"" => i8::from_be_bytes(bytes.try_into().ok()?).into(),
        "INT2" => i16::from_be_bytes(bytes.try_into().ok()?).into(),
        "INT4" => i32::from_be_bytes(bytes.try_into().ok()?).into(),
        "INT8" => i64::from_be_bytes(bytes.try_into().ok()?),
        _ => return Some(str::from_utf8(bytes).ok()?.into()),
    };
    Some(Value::Integer(number))
}
