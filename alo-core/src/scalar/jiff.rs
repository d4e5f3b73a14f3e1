//! [`Scalar`] for jiff's types, each through the type of ours that reads it.
//!
//! `Span` is left out. Its days and months have no length until a date is chosen, so comparing a
//! column with one would be a guess.

use jiff::{SignedDuration, Timestamp, ZonedDateTime, civil};

use super::{Cleaning, Kind, Scalar, family};
use crate::Value;
use crate::{Date, DateTime, Duration, Problem, Time};

// A value past the range of ours becomes NULL, which no comparison takes, so its query is an error.

impl Scalar for civil::Date {
    type Family = family::Date;

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        text.parse::<Date>().map(Self::from)
    }

    fn to_value(&self) -> Value {
        Date::try_from(*self).map_or(Value::Null, Value::Date)
    }
}

impl Scalar for civil::Time {
    type Family = family::Time;

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        text.parse::<Time>().map(Self::from)
    }

    fn to_value(&self) -> Value {
        Value::Time((*self).into())
    }
}

/// It holds UTC, as a column without a zone is taken to.
impl Scalar for civil::DateTime {
    type Family = family::DateTime;
    const KIND: Kind = Kind::NaiveDateTime;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        DateTime::parse(text, cleaning.zone()).map(Self::from)
    }

    fn to_value(&self) -> Value {
        DateTime::try_from(*self).map_or(Value::Null, Value::DateTime)
    }
}

impl Scalar for Timestamp {
    type Family = family::DateTime;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        DateTime::parse(text, cleaning.zone())?.try_into()
    }

    fn to_value(&self) -> Value {
        DateTime::try_from(*self).map_or(Value::Null, Value::DateTime)
    }
}

/// It is read into the form's zone, whatever offset was typed.
impl Scalar for ZonedDateTime {
    type Family = family::DateTime;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        let instant = <Timestamp as Scalar>::parse(text, cleaning)?;
        Ok(instant.to_zoned_datetime(cleaning.zone().into()))
    }

    fn to_value(&self) -> Value {
        self.timestamp().to_value()
    }
}

impl Scalar for SignedDuration {
    type Family = family::Duration;

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        text.parse::<Duration>().map(Self::from)
    }

    fn to_value(&self) -> Value {
        Duration::try_from(*self).map_or(Value::Null, Value::Duration)
    }
}
