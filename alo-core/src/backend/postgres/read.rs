//! PostgreSQL's binary formats, read into values. What alo has no type for is read as text.

use std::net::IpAddr;

use sqlx::error::BoxDynError;
use sqlx::postgres::PgValueRef;
use sqlx::postgres::types::PgInterval;
use sqlx::{Decode, Postgres, ValueRef};

use super::{DAY, EPOCH_DAYS, numeric, oid};
use crate::backend::out_of_range;
use crate::schema::Kind;
use crate::sql::postgres::far_dates;
use crate::{Date, DateTime, Duration, Time, Value};

pub(super) fn value(raw: PgValueRef<'_>, _: Kind) -> Result<Value, BoxDynError> {
    if raw.is_null() {
        return Ok(Value::Null);
    }
    let bytes = raw.as_bytes()?;
    let four = || bytes.try_into().map(i32::from_be_bytes);
    let eight = || bytes.try_into().map(i64::from_be_bytes);
    let value = match raw.type_info().oid().map_or(oid::TEXT, |oid| oid.0) {
        oid::BOOL => Some((bytes == [1]).into()),
        oid::INT2 => Some(i64::from(i16::from_be_bytes(bytes.try_into()?)).into()),
        oid::INT4 => Some(four()?.into()),
        oid::INT8 => Some(eight()?.into()),
        oid::FLOAT4 => Some(f64::from(f32::from_be_bytes(bytes.try_into()?)).into()),
        oid::FLOAT8 => Some(f64::from_be_bytes(bytes.try_into()?).into()),
        oid::NUMERIC => numeric::read(bytes),
        oid::UUID => Some(Value::Uuid(bytes.try_into()?)),
        oid::INET | oid::CIDR => address(bytes),
        oid::DATE => date(four()?),
        oid::TIME => {
            Some(Time::from_micros(eight()?).map_or(far_dates::END_OF_DAY.into(), Value::Time))
        }
        oid::TIMESTAMP | oid::TIMESTAMPTZ => instant(eight()?),
        oid::INTERVAL => duration(Decode::<Postgres>::decode(raw)?).map(Value::Duration),
        _ => Some(raw.as_str()?.into()),
    };
    value.ok_or_else(out_of_range)
}

fn date(days_since_2000: i32) -> Option<Value> {
    let days = i64::from(days_since_2000) + EPOCH_DAYS;
    Some(match (days_since_2000, Date::from_days(days)) {
        (_, Some(date)) => date.into(),
        (i32::MAX, _) => far_dates::INFINITY.into(),
        (i32::MIN, _) => far_dates::MINUS_INFINITY.into(),
        _ => far_dates::text(days, None)?.into(),
    })
}

fn instant(micros_since_2000: i64) -> Option<Value> {
    let held = DateTime::from_unix_micros(micros_since_2000.saturating_add(EPOCH_DAYS * DAY));
    Some(match (micros_since_2000, held) {
        (_, Some(instant)) => instant.into(),
        (i64::MAX, _) => far_dates::INFINITY.into(),
        (i64::MIN, _) => far_dates::MINUS_INFINITY.into(),
        (micros, None) => {
            let time = Time::from_micros(micros.rem_euclid(DAY));
            far_dates::text(micros.div_euclid(DAY) + EPOCH_DAYS, time)?.into()
        }
    })
}

/// A month is 30 days, as when PostgreSQL compares intervals.
pub(super) fn duration(interval: PgInterval) -> Option<Duration> {
    let days = i64::from(interval.months) * 30 + i64::from(interval.days);
    Some(Duration::from_micros(days.checked_mul(DAY)?.checked_add(interval.microseconds)?))
}

/// The bytes are the family, the length of the prefix, a flag, a length, and the address.
fn address(bytes: &[u8]) -> Option<Value> {
    let [_, prefix, _, _, octets @ ..] = bytes else { return None };
    let address = match <[u8; 4]>::try_from(octets) {
        Ok(four) => IpAddr::from(four),
        Err(_) => IpAddr::from(<[u8; 16]>::try_from(octets).ok()?),
    };
    let is_host = usize::from(*prefix) == 8 * octets.len();
    Some(if is_host { address.to_string() } else { format!("{address}/{prefix}") }.into())
}
