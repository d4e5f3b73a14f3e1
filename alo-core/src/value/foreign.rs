//! [`Scalar`] for the types of other crates, each through the type of ours that reads it.

use crate::schema::Kind;
use crate::{Cleaning, Problem, Scalar, Value, family};

/// A value past the range of ours becomes NULL, which no comparison takes, so its query is an error.
macro_rules! through {
    ($($foreign:ty => $ours:ident as $kind:ident,)*) => {$(
        #[allow(clippy::unnecessary_fallible_conversions, clippy::needless_question_mark, reason = "only some are infallible")]
        impl Scalar for $foreign {
            type Family = family::$ours;
            const KIND: Kind = Kind::$kind;

            #[inline]
            fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
                Ok(<crate::$ours as Scalar>::parse(text, cleaning)?.try_into()?)
            }

            #[inline]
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
    time::Time => Time as Time,
    time::PrimitiveDateTime => DateTime as NaiveDateTime,
    time::OffsetDateTime => DateTime as DateTime,
    time::UtcDateTime => DateTime as DateTime,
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
