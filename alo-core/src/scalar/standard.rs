//! [`Scalar`] for the types of the standard library, and for alo's own.

use std::num::NonZero;
use std::sync::Arc;

use super::{Cleaning, Encoding, Kind, Scalar, family};
use crate::Value;
use crate::parse::{parse_bool, parse_float, parse_integer};
use crate::{Date, DateOrDateTime, DateTime, Decimal, Duration, Message, Problem, Time};

macro_rules! integers {
    ($($integer:ty => $encoding:ident),*) => {$(
        impl Scalar for $integer {
            type Family = family::Integer;
            const ENCODING: Encoding = Encoding::$encoding;
            const INTEGERS: Option<(i64, i64)> = Some((
                Self::MIN as i64,
                if Self::MAX as u64 > i64::MAX as u64 { i64::MAX } else { Self::MAX as i64 },
            ));

            #[inline]
            fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
                let (min, max) = Self::INTEGERS.unwrap_or_default();
                // Only MySQL has integers past `i64`. They are read as plain digits alone.
                parse_integer(text, min, max)
                    .map(|number| number as Self)
                    .or_else(|problem| text.parse().map_err(|_| problem))
            }

            #[inline]
            fn to_value(&self) -> Value {
                let wide = *self as i128;
                match i64::try_from(wide) {
                    Ok(number) => Value::Integer(number),
                    Err(_) => Decimal::new(wide, 0).map_or(Value::Null, Value::Decimal),
                }
            }
        }

        impl Scalar for NonZero<$integer> {
            type Family = family::Integer;
            const ENCODING: Encoding = Encoding::$encoding;
            const INTEGERS: Option<(i64, i64)> = <$integer>::INTEGERS;

            #[inline]
            fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
                let number = Self::new(<$integer as Scalar>::parse(text, cleaning)?);
                number.ok_or_else(|| Problem::of("out_of_range", Message::new("zero", "Must not be 0.")))
            }

            #[inline]
            fn to_value(&self) -> Value {
                self.get().to_value()
            }
        }
    )*};
}

integers! {
    i8 => OneByte, i16 => TwoBytes, i32 => FourBytes, i64 => Usual, isize => Usual,
    u8 => Usual, u16 => Usual, u32 => Usual, u64 => Usual, usize => Usual
}

macro_rules! parsed_from_str {
    ($($name:ident),*) => {$(
        impl Scalar for $name {
            type Family = family::$name;

            #[inline]
            fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
                text.parse()
            }

            #[inline]
            fn to_value(&self) -> Value {
                Value::$name(*self)
            }
        }
    )*};
}

parsed_from_str!(Decimal, Date, Time, Duration);

macro_rules! texts {
    ($($text:ty),*) => {$(
        impl Scalar for $text {
            type Family = family::Text;

            #[inline]
            fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
                Ok(text.into())
            }

            #[inline]
            fn to_value(&self) -> Value {
                self[..].into()
            }
        }
    )*};
}

texts!(String, Box<str>, Arc<str>);

impl Scalar for bool {
    type Family = family::Bool;

    #[inline]
    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        parse_bool(text)
    }

    #[inline]
    fn to_value(&self) -> Value {
        Value::Bool(*self)
    }

    fn describe(&self) -> String {
        if *self { "yes" } else { "no" }.to_owned()
    }
}

impl Scalar for f64 {
    type Family = family::Float;
    const ENCODING: Encoding = Encoding::Fractional;

    #[inline]
    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        parse_float(text)
    }

    #[inline]
    fn to_value(&self) -> Value {
        Value::Float(*self)
    }
}

impl Scalar for f32 {
    type Family = family::Float;
    const KIND: Kind = Kind::Float32;
    const ENCODING: Encoding = Encoding::Fractional;

    #[inline]
    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        let wide = parse_float(text)?;
        let narrow = wide as Self;
        if narrow.is_finite() && (narrow != 0.0 || wide == 0.0) {
            Ok(narrow)
        } else {
            Err(Problem::of(
                "out_of_range",
                Message::new("single-precision", "Must be 0, or between 1e-45 and 3.4e38 in size."),
            ))
        }
    }

    // By its digits, so that 0.1 is the 0.1 of a wider column too. A single-precision column
    // rounds it back.
    #[inline]
    fn to_value(&self) -> Value {
        Value::Float(self.to_string().parse().unwrap_or(f64::from(*self)))
    }
}

impl Scalar for DateTime {
    type Family = family::DateTime;

    #[inline]
    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        Self::parse(text, cleaning.zone())
    }

    #[inline]
    fn to_value(&self) -> Value {
        Value::DateTime(*self)
    }
}

impl Scalar for DateOrDateTime {
    type Family = family::DateTime;
    const TAKES_DATES: bool = true;

    #[inline]
    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        Self::parse(text, cleaning.zone())
    }

    #[inline]
    fn to_value(&self) -> Value {
        match *self {
            Self::Date(date) => Value::Date(date),
            Self::DateTime(instant) => Value::DateTime(instant),
        }
    }
}
