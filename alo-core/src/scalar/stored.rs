//! How a column keeps its values, where its kind does not tell.

use std::fmt;

use super::Kind;

/// How a column keeps its values: what `#[alo(stored = …)]` declares.
///
/// ```
/// use alo_core::Model;
/// use alo_core::schema::{Kind, Stored};
///
/// #[derive(Model)]
/// struct Event {
///     id: i64,
///     #[alo(stored = unix_millis)]
///     at: i64,
/// }
///
/// let at = Event::table().column("at").unwrap();
/// assert_eq!((at.kind(), at.stored()), (Kind::DateTime, Some(Stored::UnixMillis)));
/// assert_eq!(Event::fields().at().year().exact(2024).to_string(), "at__year__exact: 2024");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stored {
    /// An instant, as seconds since 1970.
    UnixSeconds,
    /// An instant, as milliseconds since 1970.
    UnixMillis,
    /// An instant, as microseconds since 1970.
    UnixMicros,
    /// An instant, as nanoseconds since 1970.
    UnixNanos,
    /// An instant, as what SQLite's `julianday` gives. It is read to the millisecond.
    JulianDay,
    /// An instant on SQLite, as text that sorts in the order of time: in UTC, and in one spelling
    /// throughout. An index on the column then serves sorting.
    SortableText,
    /// A duration, as a number of seconds.
    Seconds,
    /// A duration, as a number of milliseconds.
    Millis,
    /// A duration, as a number of microseconds.
    Micros,
    /// A duration, as a number of nanoseconds.
    Nanos,
    /// A UUID or an IP address in a text column, or on SQLite a decimal in one.
    Text,
    /// A decimal in PostgreSQL's `money`.
    Money,
    /// A list in a PostgreSQL array.
    Array,
    /// A list in a JSON array.
    Json,
    /// A list in a MySQL `SET`, or in any text with commas between its items.
    Set,
}

impl Stored {
    /// Whether it says how a list is kept. The column's kind is then that of the items.
    pub const fn is_list(self) -> bool {
        matches!(self, Self::Array | Self::Json | Self::Set)
    }

    /// Whether it says how an instant is kept as a number.
    pub(crate) const fn is_numeric_instant(self) -> bool {
        matches!(
            self,
            Self::UnixSeconds
                | Self::UnixMillis
                | Self::UnixMicros
                | Self::UnixNanos
                | Self::JulianDay
        )
    }

    /// Whether it says how a duration is kept as a number.
    pub(crate) const fn is_numeric_duration(self) -> bool {
        matches!(self, Self::Seconds | Self::Millis | Self::Micros | Self::Nanos)
    }

    /// The kind of a column that is kept so, and whose Rust type has the kind `fetched`.
    pub(crate) const fn kind_for(self, fetched: Kind) -> Kind {
        match fetched {
            _ if self.is_numeric_instant() => Kind::DateTime,
            _ if self.is_numeric_duration() => Kind::Duration,
            Kind::Date if matches!(self, Self::SortableText) => Kind::NaiveDateTime,
            // JSON has no instants, so a form's date can only stand for a date.
            Kind::NaiveDateTime if matches!(self, Self::Json) => Kind::Date,
            Kind::Text if matches!(self, Self::Text) => Kind::Uuid,
            _ => fetched,
        }
    }
}

/// It prints as the attribute spells it: `unix_seconds`.
impl fmt::Display for Stored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnixSeconds => "unix_seconds",
            Self::UnixMillis => "unix_millis",
            Self::UnixMicros => "unix_micros",
            Self::UnixNanos => "unix_nanos",
            Self::JulianDay => "julian_day",
            Self::SortableText => "sortable_text",
            Self::Seconds => "seconds",
            Self::Millis => "millis",
            Self::Micros => "micros",
            Self::Nanos => "nanos",
            Self::Text => "text",
            Self::Money => "money",
            Self::Array => "array",
            Self::Json => "json",
            Self::Set => "set",
        })
    }
}

/// What sets a Rust type apart from the others of its kind when sqlx reads or writes it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Usual,
    /// `i8`, which is PostgreSQL's `"char"`.
    OneByte,
    /// `i16`, which is PostgreSQL's `int2`.
    TwoBytes,
    /// `i32`, which is PostgreSQL's `int4`.
    FourBytes,
    /// A number that can have a fraction.
    Fractional,
    /// A type of the time crate, which SQLite gets in another spelling than chrono's.
    TimeCrate,
    HyphenatedUuid,
    SimpleUuid,
    Money,
}

/// All that is known of how a column keeps its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Storage {
    /// What the user declared.
    pub(crate) stored: Option<Stored>,
    pub(crate) encoding: Encoding,
}

impl Storage {
    pub(crate) const USUAL: Self = Self { stored: None, encoding: Encoding::Usual };

    /// What the user declared, or else what the Rust type implies.
    pub(crate) fn stored(self) -> Option<Stored> {
        self.stored.or(match self.encoding {
            Encoding::HyphenatedUuid | Encoding::SimpleUuid => Some(Stored::Text),
            Encoding::Money => Some(Stored::Money),
            _ => None,
        })
    }

    #[inline]
    pub(crate) fn is_list(self) -> bool {
        self.stored.is_some_and(Stored::is_list)
    }

    /// How the items of a list are kept. Those that are read from JSON come in the usual way.
    pub(crate) fn of_items(self) -> Self {
        match self.stored {
            Some(Stored::Array) => Self { stored: None, ..self },
            _ => Self::USUAL,
        }
    }

    /// The declaration, if it says that instants or durations are kept as numbers.
    pub(crate) fn as_number(self) -> Option<Stored> {
        self.stored.filter(|stored| stored.is_numeric_instant() || stored.is_numeric_duration())
    }
}
