use super::{is_address, uuid_text};
use crate::parse::{clean_text, parse_bool, parse_float, parse_integer};
use crate::{Choice, Cleaning, DateOrDateTime, Decimal, Message, Problem, Scalar, Value};

/// The type of a column or of a field, known at run time.
///
/// ```
/// use alo_core::{Cleaning, Value, schema::Kind};
///
/// assert_eq!(Kind::Integer.parse("+007", &Cleaning::new())?, Value::Integer(7));
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// True or false.
    Bool,
    /// A whole number.
    Integer,
    /// A double-precision number.
    Float,
    /// A single-precision number.
    Float32,
    /// An exact decimal number.
    Decimal,
    /// Text.
    Text,
    /// A UUID.
    Uuid,
    /// A calendar day.
    Date,
    /// A time of day.
    Time,
    /// An instant: PostgreSQL's `timestamptz`.
    DateTime,
    /// An instant stored in UTC without a zone: PostgreSQL's `timestamp`.
    NaiveDateTime,
    /// A length of time.
    Duration,
    /// One of an enum's variants.
    Choice(&'static [Choice]),
    /// A longitude and a latitude.
    Point,
    /// A PostGIS geometry in SRID 4326.
    Geometry,
    /// A PostGIS geography.
    Geography,
    /// A column that is fetched, and can only be tested for NULL.
    Opaque,
    /// An IP address. Its values are text.
    IpAddr,
}

impl Kind {
    /// Whether values are instants, with or without a zone.
    pub fn is_datetime(self) -> bool {
        matches!(self, Self::DateTime | Self::NaiveDateTime)
    }

    /// Whether values are numbers.
    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Float | Self::Float32 | Self::Decimal)
    }

    /// Whether values are places.
    pub fn is_place(self) -> bool {
        matches!(self, Self::Point | Self::Geometry | Self::Geography)
    }

    /// Whether `gt`, `lt` and `range` apply.
    pub fn is_ordered(self) -> bool {
        self.is_number()
            || self.is_datetime()
            || matches!(self, Self::Date | Self::Time | Self::Duration)
            || matches!(self, Self::Text | Self::Uuid | Self::IpAddr)
            || self.ordered_choices().is_some()
    }

    /// The variants, if they sort and compare in their declared order.
    pub(crate) fn ordered_choices(self) -> Option<&'static [Choice]> {
        match self {
            Self::Choice(choices @ [first, ..]) if first.is_ordered => Some(choices),
            _ => None,
        }
    }

    /// Reads a value to compare with a column of this kind, as a form's field would.
    ///
    /// Text is normalised but not trimmed. For an instant a date is taken too, as the whole day.
    pub fn parse(self, text: &str, cleaning: &Cleaning) -> Result<Value, Problem> {
        let cleaned = clean_text(text, false)?;
        let text = cleaned.trim();
        Ok(match self {
            Self::Text => Value::from(&*cleaned),
            Self::Bool => parse_bool(text)?.into(),
            Self::Integer => parse_integer(text, i64::MIN, i64::MAX)?.into(),
            Self::Float => parse_float(text)?.into(),
            Self::Float32 => f64::from(f32::parse(text, cleaning)?).into(),
            Self::Decimal => Value::Decimal(text.parse()?),
            Self::Uuid => Value::Uuid(uuid_text::parse(text)?),
            Self::Date => Value::Date(text.parse()?),
            Self::Time => Value::Time(text.parse()?),
            Self::DateTime | Self::NaiveDateTime => {
                DateOrDateTime::parse(text, cleaning.zone())?.to_value()
            }
            Self::Duration => Value::Duration(text.parse()?),
            Self::IpAddr => std::net::IpAddr::parse(text, cleaning)?.to_value(),
            Self::Choice(choices) => choices[Choice::position(choices, text)?].value(),
            Self::Point | Self::Geometry | Self::Geography | Self::Opaque => {
                return Err(Problem::of(
                    "invalid",
                    Message::new("not-comparable", "Cannot be compared with a value."),
                ));
            }
        })
    }

    /// Turns a number into this kind's own sort of number, so that equal filters are equal trees.
    pub(crate) fn coerce(self, value: &mut Value) {
        *value = match (self, &*value) {
            (Self::Float, &Value::Integer(number)) => Value::Float(number as f64),
            (Self::Float32, &Value::Integer(number)) => Value::Float(f64::from(number as f32)),
            (Self::Float32, &Value::Float(number)) if (number as f32).is_finite() => {
                Value::Float(f64::from(number as f32))
            }
            (Self::Decimal, &Value::Integer(number)) => Value::Decimal(number.into()),
            (Self::Decimal, &Value::Float(number)) => match Decimal::from_f64(number) {
                Some(decimal) => Value::Decimal(decimal),
                None => return,
            },
            _ => return,
        };
    }

    /// Whether a column of this kind can hold `value`.
    #[inline]
    pub(crate) fn holds(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Float | Self::Float32, Value::Float(number)) => number.is_finite(),
            (Self::Choice(choices), _) => is_among(choices, value),
            (Self::IpAddr, Value::Text(text)) => is_address(text),
            // An unsigned integer past `i64` is carried as a decimal.
            (Self::Integer, Value::Decimal(number)) => {
                number.scale() == 0 && u64::try_from(number.mantissa()).is_ok()
            }
            (Self::Bool, Value::Bool(_))
            | (Self::Integer, Value::Integer(_))
            | (Self::Decimal, Value::Decimal(_))
            | (Self::Text, Value::Text(_))
            | (Self::Uuid, Value::Uuid(_))
            | (Self::Date, Value::Date(_))
            | (Self::Time, Value::Time(_))
            | (Self::DateTime | Self::NaiveDateTime, Value::DateTime(_))
            | (Self::Duration, Value::Duration(_)) => true,
            _ => false,
        }
    }

    pub(crate) fn is_text_choice(self) -> bool {
        matches!(self, Self::Choice([first, ..]) if first.is_stored_as_text())
    }
}

fn is_among(choices: &[Choice], value: &Value) -> bool {
    choices.iter().any(|choice| choice.value() == *value)
}
