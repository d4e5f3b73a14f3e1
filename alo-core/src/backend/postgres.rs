//! PostgreSQL's binary formats, written here so that no date or decimal crate is needed.

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::postgres::types::Oid;
use sqlx::postgres::{PgArgumentBuffer, PgTypeInfo, PgValueFormat, PgValueRef};
use sqlx::{Decode, Encode, Postgres, Type, ValueRef};

use super::{Encoded, backend, out_of_range};
use crate::schema::Kind;
use crate::sql::Bind;
use crate::{Date, DateTime, Decimal, Dialect, Duration, Time, Value};

backend!(Postgres, Dialect::Postgres, read);

/// PostgreSQL counts from 2000, and we from 1970.
const EPOCH_DAYS: i64 = 10_957;
const DAY: i64 = 86_400_000_000;
const NEGATIVE: u16 = 0x4000;

mod oid {
    pub(super) const BOOL: u32 = 16;
    pub(super) const INT8: u32 = 20;
    pub(super) const INT2: u32 = 21;
    pub(super) const INT4: u32 = 23;
    pub(super) const TEXT: u32 = 25;
    pub(super) const FLOAT4: u32 = 700;
    pub(super) const FLOAT8: u32 = 701;
    pub(super) const UNKNOWN: u32 = 705;
    pub(super) const DATE: u32 = 1082;
    pub(super) const TIME: u32 = 1083;
    pub(super) const TIMESTAMP: u32 = 1114;
    pub(super) const TIMESTAMPTZ: u32 = 1184;
    pub(super) const INTERVAL: u32 = 1186;
    pub(super) const NUMERIC: u32 = 1700;
    pub(super) const UUID: u32 = 2950;
}

/// The type of a value, and of an array of such.
#[inline(always)]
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

#[inline(always)]
fn write(value: &Value, bytes: &mut Vec<u8>) {
    match value {
        Value::Null => {}
        Value::Bool(value) => bytes.push(u8::from(*value)),
        Value::Integer(value) => bytes.extend_from_slice(&value.to_be_bytes()),
        Value::Float(value) => bytes.extend_from_slice(&value.to_be_bytes()),
        Value::Decimal(value) => write_numeric(*value, bytes),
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

/// A count of base-10000 digits, the weight of the first, a sign, a scale, and the digits.
fn write_numeric(number: Decimal, bytes: &mut Vec<u8>) {
    let fraction_digits = number.scale().div_ceil(4);
    // The last digit is filled with zeros to four places.
    let padding = [1, 1000, 100, 10][number.scale() as usize % 4];
    let mut digits = [0; 12];
    let (mut rest, last) = divide(number.mantissa().unsigned_abs(), 10_000 / padding);
    digits[0] = last * padding;
    let mut count = 1;
    while rest > 0 {
        (rest, digits[count]) = divide(rest, 10_000);
        count += 1;
    }
    let weight = count as i16 - fraction_digits as i16 - 1;
    let sign = if number.mantissa() < 0 { NEGATIVE } else { 0 };
    let header = [count as u16, weight as u16, sign, number.scale() as u16];
    bytes.extend_from_slice(header.map(u16::to_be_bytes).as_flattened());
    for digit in digits[..count].iter().rev() {
        bytes.extend_from_slice(&digit.to_be_bytes());
    }
}

/// The quotient and the remainder. Most numbers fit 64 bits, where that is far quicker.
#[inline(always)]
fn divide(number: u128, by: u16) -> (u128, u16) {
    match u64::try_from(number) {
        Ok(small) => ((small / u64::from(by)).into(), (small % u64::from(by)) as u16),
        Err(_) => (number / u128::from(by), (number % u128::from(by)) as u16),
    }
}

fn read_numeric(bytes: &[u8]) -> Option<Decimal> {
    let words: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    let [_, weight, sign @ (0 | NEGATIVE), scale, ref digits @ ..] = words[..] else { return None };
    let weight = i32::from(weight as i16);
    let digit = |power: i32| {
        let held = usize::try_from(weight - power).ok().and_then(|index| digits.get(index));
        format!("{:04}", held.unwrap_or(&0))
    };
    let whole: String = (0..=weight.max(0)).rev().map(digit).collect();
    let fraction: String = (1..=i32::from(scale.div_ceil(4))).map(|place| digit(-place)).collect();
    let sign = if sign == NEGATIVE { "-" } else { "" };
    let point = if scale > 0 { "." } else { "" };
    Decimal::from_database_text(&format!("{sign}{whole}{point}{}", &fraction[..scale.into()]))
}

impl Type<Postgres> for Encoded<'_> {
    fn type_info() -> PgTypeInfo {
        <str as Type<Postgres>>::type_info()
    }
}

impl Encode<'_, Postgres> for Encoded<'_> {
    #[inline(always)]
    fn encode_by_ref(&self, buffer: &mut PgArgumentBuffer) -> Result<IsNull, BoxDynError> {
        match self.0 {
            Bind::Value(Value::Null) => return Ok(IsNull::Yes),
            Bind::Value(value) | Bind::Label(value) => write(value, buffer),
            Bind::Naive(at) => write(&Value::DateTime(*at), buffer),
            Bind::Array(values) => {
                // One dimension, no NULLs, the items' type, their number, and the first index.
                let header = [1, 0, oids(&values[0]).0, values.len() as u32, 1];
                buffer.extend_from_slice(header.map(u32::to_be_bytes).as_flattened());
                for value in *values {
                    let start = buffer.len() + 4;
                    buffer.extend_from_slice(&[0; 4]);
                    write(value, buffer);
                    let length = (buffer.len() - start) as u32;
                    buffer[start - 4..start].copy_from_slice(&length.to_be_bytes());
                }
            }
        }
        Ok(IsNull::No)
    }

    #[inline(always)]
    fn produces(&self) -> Option<PgTypeInfo> {
        Some(PgTypeInfo::with_oid(Oid(match self.0 {
            Bind::Value(value) => oids(value).0,
            Bind::Naive(_) => oid::TIMESTAMP,
            Bind::Label(_) => oid::UNKNOWN,
            Bind::Array(values) => oids(&values[0]).1,
        })))
    }
}

fn read(raw: PgValueRef<'_>, _: Kind) -> Result<Value, BoxDynError> {
    let bytes = raw.as_bytes()?;
    let four = || bytes.try_into().map(i32::from_be_bytes).map(i64::from);
    let eight = || bytes.try_into().map(i64::from_be_bytes);
    let value = match raw.type_info().oid().map_or(oid::TEXT, |oid| oid.0) {
        oid::BOOL => Some((bytes == [1]).into()),
        oid::INT2 => Some(i64::from(i16::from_be_bytes(bytes.try_into()?)).into()),
        oid::INT4 => Some(four()?.into()),
        oid::INT8 => Some(eight()?.into()),
        oid::FLOAT4 => Some(f64::from(f32::from_be_bytes(bytes.try_into()?)).into()),
        oid::FLOAT8 => Some(f64::from_be_bytes(bytes.try_into()?).into()),
        oid::NUMERIC => read_numeric(bytes).map(Value::from),
        oid::UUID => Some(Value::Uuid(bytes.try_into()?)),
        oid::DATE => Date::from_days(four()? + EPOCH_DAYS).map(Value::from),
        oid::TIME => Time::from_micros(eight()?).map(Value::from),
        oid::TIMESTAMP | oid::TIMESTAMPTZ => {
            DateTime::from_unix_micros(eight()?.saturating_add(EPOCH_DAYS * DAY)).map(Value::from)
        }
        oid::INTERVAL => {
            // A month is 30 days, as when PostgreSQL compares intervals.
            let interval = <sqlx::postgres::types::PgInterval as Decode<Postgres>>::decode(raw)?;
            let days = i64::from(interval.months) * 30 + i64::from(interval.days);
            let micros =
                days.checked_mul(DAY).and_then(|days| days.checked_add(interval.microseconds));
            micros.map(|micros| Duration::from_micros(micros).into())
        }
        _ => Some(raw.as_str()?.into()),
    };
    value.ok_or_else(out_of_range)
}

impl Type<Postgres> for Decimal {
    fn type_info() -> PgTypeInfo {
        PgTypeInfo::with_oid(Oid(oid::NUMERIC))
    }

    fn compatible(stored: &PgTypeInfo) -> bool {
        stored.oid() == Some(Oid(oid::NUMERIC))
    }
}

impl Decode<'_, Postgres> for Decimal {
    fn decode(raw: PgValueRef<'_>) -> Result<Self, BoxDynError> {
        match raw.format() {
            PgValueFormat::Binary => read_numeric(raw.as_bytes()?),
            PgValueFormat::Text => Self::from_database_text(raw.as_str()?),
        }
        .ok_or_else(out_of_range)
    }
}

impl Encode<'_, Postgres> for Decimal {
    fn encode_by_ref(&self, buffer: &mut PgArgumentBuffer) -> Result<IsNull, BoxDynError> {
        write_numeric(*self, buffer);
        Ok(IsNull::No)
    }
}
