//! Binds for PostgreSQL, in its binary formats, so that no date or decimal crate is needed.

mod choices;
mod numeric;
mod read;
mod types;

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::postgres::types::Oid;
use sqlx::postgres::{PgArgumentBuffer, PgTypeInfo};
use sqlx::{Encode, Postgres, Type};

use super::{Encoded, backend};
use crate::schema::Kind;
use crate::sql::{ArrayItem, Bind};
use crate::{Dialect, Value};

backend!(Postgres, Dialect::Postgres, read::value, |_, _| false);

/// PostgreSQL counts from 2000, and we from 1970.
const EPOCH_DAYS: i64 = 10_957;
const DAY: i64 = 86_400_000_000;

mod oid {
    pub(super) const BOOL: u32 = 16;
    pub(super) const INT8: u32 = 20;
    pub(super) const INT2: u32 = 21;
    pub(super) const INT4: u32 = 23;
    pub(super) const TEXT: u32 = 25;
    pub(super) const FLOAT4: u32 = 700;
    pub(super) const FLOAT8: u32 = 701;
    pub(super) const UNKNOWN: u32 = 705;
    pub(super) const CIDR: u32 = 650;
    pub(super) const INET: u32 = 869;
    pub(super) const DATE: u32 = 1082;
    pub(super) const TIME: u32 = 1083;
    pub(super) const TIMESTAMP: u32 = 1114;
    pub(super) const TIMESTAMPTZ: u32 = 1184;
    pub(super) const INTERVAL: u32 = 1186;
    pub(super) const NUMERIC: u32 = 1700;
    pub(super) const UUID: u32 = 2950;
    /// The server ignores the type that an array claims for its items, if it is not built in.
    pub(super) const NOT_BUILT_IN: u32 = 16_384;
}

/// The type of a value, and of an array of such.
#[inline]
fn oids(value: &Value) -> (u32, u32) {
    match value {
        Value::Bool(_) => (oid::BOOL, 1000),
        Value::Integer(_) => (oid::INT8, 1016),
        Value::Float(_) => (oid::FLOAT8, 1022),
        Value::Decimal(_) => (oid::NUMERIC, 1231),
        Value::Text(_) | Value::Null => (oid::TEXT, 1009),
        Value::Uuid(_) => (oid::UUID, 2951),
        Value::Date(_) => (oid::DATE, 1182),
        Value::Time(_) => (oid::TIME, 1183),
        Value::DateTime(_) => (oid::TIMESTAMPTZ, 1185),
        Value::Duration(_) => (oid::INTERVAL, 1187),
    }
}

#[inline]
fn write(value: &Value, bytes: &mut Vec<u8>) {
    match value {
        Value::Null => {}
        Value::Bool(value) => bytes.push(u8::from(*value)),
        Value::Integer(value) => bytes.extend_from_slice(&value.to_be_bytes()),
        Value::Float(value) => bytes.extend_from_slice(&value.to_be_bytes()),
        Value::Decimal(value) => numeric::write(*value, bytes),
        Value::Text(text) => bytes.extend_from_slice(text.as_bytes()),
        Value::Uuid(value) => bytes.extend_from_slice(value),
        Value::Date(date) => {
            bytes.extend_from_slice(&((date.days() - EPOCH_DAYS) as i32).to_be_bytes())
        }
        Value::Time(time) => bytes.extend_from_slice(&time.micros().to_be_bytes()),
        Value::DateTime(at) => {
            bytes.extend_from_slice(&(at.unix_micros() - EPOCH_DAYS * DAY).to_be_bytes())
        }
        Value::Duration(duration) => {
            bytes.extend_from_slice(&duration.micros().to_be_bytes());
            bytes.extend([0; 8]);
        }
    }
}

/// The type of an array's items, and of the array.
fn array_oids(values: &[Value], item: ArrayItem) -> (u32, u32) {
    match item {
        ArrayItem::AsValue => oids(&values[0]),
        ArrayItem::Int2 => (oid::INT2, 1005),
        ArrayItem::Int4 => (oid::INT4, 1007),
        ArrayItem::Untyped => (oid::NOT_BUILT_IN, oid::UNKNOWN),
    }
}

fn write_array(values: &[Value], item: ArrayItem, bytes: &mut Vec<u8>) {
    // One dimension, no NULLs, the items' type, their number, and the first index.
    let header = [1, 0, array_oids(values, item).0, values.len() as u32, 1];
    bytes.extend_from_slice(header.map(u32::to_be_bytes).as_flattened());
    for value in values {
        let start = bytes.len() + 4;
        bytes.extend_from_slice(&[0; 4]);
        match (item, value) {
            (ArrayItem::Int2, &Value::Integer(small)) => bytes.extend((small as i16).to_be_bytes()),
            (ArrayItem::Int4, &Value::Integer(small)) => bytes.extend((small as i32).to_be_bytes()),
            _ => write(value, bytes),
        }
        let length = (bytes.len() - start) as u32;
        bytes[start - 4..start].copy_from_slice(&length.to_be_bytes());
    }
}

impl Type<Postgres> for Encoded<'_> {
    fn type_info() -> PgTypeInfo {
        <str as Type<Postgres>>::type_info()
    }
}

impl Encode<'_, Postgres> for Encoded<'_> {
    #[inline]
    fn encode_by_ref(&self, buffer: &mut PgArgumentBuffer) -> Result<IsNull, BoxDynError> {
        match self.0 {
            Bind::Value(Value::Null) => return Ok(IsNull::Yes),
            Bind::Value(value) | Bind::Untyped(value) => write(value, buffer),
            Bind::Naive(at) => write(&Value::DateTime(*at), buffer),
            Bind::Array(values, item) => write_array(values, *item, buffer),
        }
        Ok(IsNull::No)
    }

    #[inline]
    fn produces(&self) -> Option<PgTypeInfo> {
        Some(PgTypeInfo::with_oid(Oid(match self.0 {
            Bind::Value(value) => oids(value).0,
            Bind::Naive(_) => oid::TIMESTAMP,
            Bind::Untyped(_) => oid::UNKNOWN,
            Bind::Array(values, item) => array_oids(values, *item).1,
        })))
    }
}
