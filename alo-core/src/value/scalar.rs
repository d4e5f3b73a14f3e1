use crate::family::{self, Family};
use crate::number::{parse_bool, parse_float, parse_integer};
use crate::schema::Kind;
use crate::{
    Date, DateOrDateTime, DateTime, Decimal, Duration, Limits, Problem, Time, Value, Zone,
};

/// A type that one input is read into, and that a column can have.
///
/// Implement it to use a type of your own in forms and models.
///
/// ```
/// use alo_core::{Cleaning, Problem, QueryForm, Scalar, Value, family};
///
/// #[derive(Debug, PartialEq)]
/// struct Isbn(String);
///
/// impl Scalar for Isbn {
///     type Family = family::Text;
///
///     fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
///         let digits = text.replace('-', "");
///         if digits.len() == 13 && digits.bytes().all(|byte| byte.is_ascii_digit()) {
///             Ok(Self(digits))
///         } else {
///             Err(Problem::new("isbn", "Must have 13 digits."))
///         }
///     }
///
///     fn to_value(&self) -> Value {
///         self.0.as_str().into()
///     }
/// }
///
/// #[derive(QueryForm)]
/// struct Form {
///     isbn: Isbn,
/// }
///
/// assert_eq!(Form::parse("isbn=978-0441172719")?.isbn, Isbn("9780441172719".into()));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "alo does not know the type `{Self}`",
    label = "not a value that alo can read or compare",
    note = "for chrono, time, uuid and rust_decimal types, turn on that feature of alo-core",
    note = "derive `Choices` for an enum, or implement `alo_core::Scalar`",
    note = "in a model, `#[alo(opaque)]` fetches a column without filtering on it"
)]
pub trait Scalar: Sized {
    /// The columns that it can be compared with.
    type Family: Family;

    /// The kind of a column of this type.
    const KIND: Kind = <Self::Family as Family>::KIND;

    /// The smallest and largest value of an integer type.
    #[doc(hidden)]
    const INTEGERS: Option<(i64, i64)> = None;

    /// Whether a date alone is read too, where `KIND` is an instant.
    #[doc(hidden)]
    const TAKES_DATES: bool = false;

    /// Reads an input, which is already trimmed, normalised and not blank.
    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem>;

    /// The value that is sent to the database.
    fn to_value(&self) -> Value;

    /// Text that [`parse`](Self::parse) reads back as an equal value.
    fn to_text(&self) -> String {
        self.to_value().to_string()
    }

    /// The value as people read it.
    fn describe(&self) -> String {
        self.to_text()
    }
}

/// What reading a value can depend on: the form's time zone, its clock and its limits.
///
/// ```
/// use alo_core::{Cleaning, DateTime};
///
/// let now: DateTime = "2024-02-29T23:30:00Z".parse()?;
/// let cleaning = Cleaning::new().with_now(now).with_zone("Asia/Tokyo".parse()?);
/// assert_eq!(cleaning.today().to_string(), "2024-03-01");
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cleaning {
    pub(crate) zone: Zone,
    pub(crate) now: Option<DateTime>,
    pub(crate) limits: Limits,
}

impl Cleaning {
    /// UTC, the system's clock and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads wall times in this zone.
    #[must_use]
    pub fn with_zone(self, zone: Zone) -> Self {
        Self { zone, ..self }
    }

    /// Stops the clock at this instant.
    #[must_use]
    pub fn with_now(self, now: DateTime) -> Self {
        Self { now: Some(now), ..self }
    }

    /// Uses other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The zone of wall times and whole days.
    pub fn zone(&self) -> &Zone {
        &self.zone
    }

    /// The present instant.
    pub fn now(&self) -> DateTime {
        self.now.unwrap_or_else(DateTime::now)
    }

    /// The present day in the zone.
    pub fn today(&self) -> Date {
        self.now().date_in(&self.zone)
    }

    /// How large input may be.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Scalar for $integer {
            type Family = family::Integer;
            // No database has integers past `i64` in all of its dialects.
            const INTEGERS: Option<(i64, i64)> = Some((
                Self::MIN as i64,
                if Self::MAX as u64 > i64::MAX as u64 { i64::MAX } else { Self::MAX as i64 },
            ));

            #[inline]
            fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
                let (min, max) = Self::INTEGERS.unwrap_or_default();
                parse_integer(text, min, max).map(|number| number as Self)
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
    )*};
}

integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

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

impl Scalar for String {
    type Family = family::Text;

    #[inline]
    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        Ok(text.to_owned())
    }

    #[inline]
    fn to_value(&self) -> Value {
        self.as_str().into()
    }
}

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

    fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
        let wide = parse_float(text)?;
        let narrow = wide as Self;
        if narrow.is_finite() && (narrow != 0.0 || wide == 0.0) {
            Ok(narrow)
        } else {
            Err(Problem::new("out_of_range", "Must be 0, or between 1e-45 and 3.4e38 in size."))
        }
    }

    // By its digits, so that 0.1 is the 0.1 of a wider column too. A single-precision column
    // rounds it back.
    fn to_value(&self) -> Value {
        Value::Float(self.to_string().parse().unwrap_or(f64::from(*self)))
    }
}

impl Scalar for DateTime {
    type Family = family::DateTime;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        Self::parse(text, cleaning.zone())
    }

    fn to_value(&self) -> Value {
        Value::DateTime(*self)
    }
}

impl Scalar for DateOrDateTime {
    type Family = family::DateTime;
    const TAKES_DATES: bool = true;

    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem> {
        Self::parse(text, cleaning.zone())
    }

    fn to_value(&self) -> Value {
        match *self {
            Self::Date(date) => Value::Date(date),
            Self::DateTime(instant) => Value::DateTime(instant),
        }
    }
}
