//! [`Scalar`] for the types of other crates, each through the type of ours that reads it.

use super::Kind;
use crate::{Cleaning, Problem, Scalar, Value, family};

/// A value past the range of ours becomes NULL, which no comparison takes, so its query is an error.
macro_rules! through {
    ($($foreign:ty => $ours:ident as $kind:ident $(in $encoding:ident)?,)*) => {$(
        #[allow(clippy::unnecessary_fallible_conversions, clippy::needless_question_mark, reason = "only some are infallible")]
        impl Scalar for $foreign {
            type Family = family::$ours;
            const KIND: Kind = Kind::$kind;
            $(const ENCODING: super::Encoding = super::Encoding::$encoding;)?

            fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
                Ok(<crate::$ours as Scalar>::parse(text, cleaning)?.try_into()?)
            }

            fn to_value(&self) -> Value {
                crate::$ours::try_from(*self).map_or(Value::Null, Value::$ours)
            }
        }
    )*};
}

#[doc(hidden)]
impl From<std::convert::Infallible> for Problem {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

through! {
    std::time::Duration => Duration as Duration,
}

#[cfg(feature = "rust_decimal")]
through! {
    rust_decimal::Decimal => Decimal as Decimal,
}

#[cfg(feature = "chrono")]
through! {
    chrono::NaiveDate => Date as Date,
    chrono::NaiveTime => Time as Time,
    chrono::NaiveDateTime => DateTime as NaiveDateTime,
    chrono::DateTime<chrono::Utc> => DateTime as DateTime,
    chrono::DateTime<chrono::FixedOffset> => DateTime as DateTime,
    chrono::TimeDelta => Duration as Duration,
}

#[cfg(feature = "time")]
through! {
    time::Date => Date as Date,
    time::Time => Time as Time in TimeCrate,
    time::PrimitiveDateTime => DateTime as NaiveDateTime in TimeCrate,
    time::OffsetDateTime => DateTime as DateTime in TimeCrate,
    time::UtcDateTime => DateTime as DateTime in TimeCrate,
    time::Duration => Duration as Duration,
}

#[cfg(feature = "uuid")]
impl Scalar for uuid::Uuid {
    type Family = family::Uuid;

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        super::uuid_text::parse(text).map(Self::from_bytes)
    }

    fn to_value(&self) -> Value {
        Value::Uuid(self.into_bytes())
    }
}

#[cfg(feature = "uuid")]
macro_rules! uuids_as_text {
    ($($spelling:ident => $encoding:ident),*) => {$(
        impl Scalar for uuid::fmt::$spelling {
            type Family = family::Uuid;
            const ENCODING: super::Encoding = super::Encoding::$encoding;

            fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
                <uuid::Uuid as Scalar>::parse(text, cleaning).map(Self::from_uuid)
            }

            fn to_value(&self) -> Value {
                self.as_uuid().to_value()
            }
        }
    )*};
}

#[cfg(feature = "uuid")]
uuids_as_text!(Hyphenated => HyphenatedUuid, Simple => SimpleUuid);

#[cfg(feature = "chrono")]
impl Scalar for chrono::DateTime<chrono::Local> {
    type Family = family::DateTime;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        <chrono::DateTime<chrono::Utc> as Scalar>::parse(text, cleaning).map(Self::from)
    }

    fn to_value(&self) -> Value {
        self.to_utc().to_value()
    }
}
