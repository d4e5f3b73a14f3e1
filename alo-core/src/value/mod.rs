//! A value in a filter or a row.

mod text;

use std::fmt;

use serde::{Serialize, Serializer};

pub use text::Text;

use crate::{Date, DateTime, Decimal, Duration, Time};

/// The bytes of a UUID before which its text has a hyphen.
pub(crate) const UUID_HYPHENS_BEFORE: [usize; 4] = [4, 6, 8, 10];

/// A value in a filter or a row, whatever Rust type it came from.
///
/// It prints as text that a form reads back. In JSON, decimals and dates are strings.
///
/// ```
/// use alo_core::Value;
///
/// assert_eq!(Value::from("dune").to_string(), "dune");
/// assert_eq!(serde_json::to_string(&Value::from(1985)).unwrap(), "1985");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
// The release declared this layout, and removing it counts as a break.
#[repr(u64)]
pub enum Value {
    /// SQL's NULL.
    Null,
    /// True or false.
    Bool(bool),
    /// A whole number.
    Integer(i64),
    /// A binary floating-point number.
    Float(f64),
    /// An exact decimal number.
    Decimal(Decimal),
    /// Text.
    Text(Text),
    /// The 16 bytes of a UUID.
    Uuid([u8; 16]),
    /// A calendar day.
    Date(Date),
    /// A time of day.
    Time(Time),
    /// An instant.
    DateTime(DateTime),
    /// A length of time.
    Duration(Duration),
}

impl Value {
    /// The text, if this is text.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Float(_) | Self::Decimal(_))
    }

    /// The number, if this is a whole number.
    pub fn as_i64(&self) -> Option<i64> {
        match *self {
            Self::Integer(number) => Some(number),
            _ => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => value.fmt(f),
            Self::Integer(value) => value.fmt(f),
            Self::Float(value) if *value == 0.0 || (1e-7..1e21).contains(&value.abs()) => {
                value.fmt(f)
            }
            Self::Float(value) => write!(f, "{value:e}"),
            Self::Decimal(value) => value.fmt(f),
            Self::Text(value) => value.fmt(f),
            Self::Uuid(bytes) => write_uuid(bytes, f),
            Self::Date(value) => value.fmt(f),
            Self::Time(value) => value.fmt(f),
            Self::DateTime(value) => value.fmt(f),
            Self::Duration(value) => value.fmt(f),
        }
    }
}

fn write_uuid(bytes: &[u8; 16], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for (index, byte) in bytes.iter().enumerate() {
        if UUID_HYPHENS_BEFORE.contains(&index) {
            f.write_str("-")?;
        }
        write!(f, "{byte:02x}")?;
    }
    Ok(())
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Integer(value) => serializer.serialize_i64(*value),
            Self::Float(value) if value.is_finite() => serializer.serialize_f64(*value),
            Self::Text(value) => serializer.serialize_str(value),
            other => serializer.collect_str(other),
        }
    }
}

macro_rules! value_from {
    ($($source:ty => $variant:ident),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

value_from! {
    bool => Bool, i32 => Integer, i64 => Integer, u32 => Integer, f64 => Float, Decimal => Decimal,
    &str => Text, String => Text, Text => Text, Date => Date, Time => Time, DateTime => DateTime,
    Duration => Duration,
}
