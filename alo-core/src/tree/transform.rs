use std::ops::RangeInclusive;

use crate::schema::Kind;
use crate::{Message, Problem, SqlTemplate, Value};

/// A function of a column, such as `year`.
#[derive(Debug, PartialEq, Eq)]
pub struct Transform {
    name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) function: Function,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Part(DatePart),
    Lower,
    Unaccent,
    /// Of a choice among those of an ordered enum.
    Position,
    /// The number of items in a list.
    ItemCount,
    /// The value at this path in a JSON document.
    Json(&'static str),
    Custom(SqlTemplate),
}

static LOWER: Transform = Transform { name: "lower", kind: Kind::Text, function: Function::Lower };
static UNACCENT: Transform =
    Transform { name: "unaccent", kind: Kind::Text, function: Function::Unaccent };
static POSITION: Transform =
    Transform { name: "position", kind: Kind::Integer, function: Function::Position };

macro_rules! parts {
    ($($part:ident $name:literal $kind:ident,)*) => {
        /// A part of a date or a time.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum DatePart {
            $($part),*
        }

        static BUILT_IN: &[Transform] = &[
            $(Transform { name: $name, kind: Kind::$kind, function: Function::Part(DatePart::$part) }),*
        ];
    };
}

parts! {
    Date "date" Date,
    Time "time" Time,
    Year "year" Integer,
    IsoYear "iso_year" Integer,
    Quarter "quarter" Integer,
    Month "month" Integer,
    Week "week" Integer,
    Day "day" Integer,
    WeekDay "week_day" Integer,
    IsoWeekDay "iso_week_day" Integer,
    Hour "hour" Integer,
    Minute "minute" Integer,
    Second "second" Integer,
}

impl DatePart {
    pub(crate) fn transform(self) -> &'static Transform {
        &BUILT_IN[self as usize]
    }
}

impl Transform {
    pub(crate) const ITEM_COUNT: &'static Self =
        &Self { name: "count", kind: Kind::Integer, function: Function::ItemCount };

    pub(crate) const fn json(path: &'static str, kind: Kind) -> Self {
        Self { name: path, kind, function: Function::Json(path) }
    }

    pub(crate) const fn custom(template: SqlTemplate, kind: Kind) -> Self {
        Self { name: template.name(), kind, function: Function::Custom(template) }
    }

    /// The parts of dates and times. [`lower`](Self::lower) and [`unaccent`](Self::unaccent) are
    /// not among them, so that an exposure opens those only where it names them.
    pub fn built_in() -> &'static [Self] {
        BUILT_IN
    }

    /// A text in lower case.
    pub fn lower() -> &'static Self {
        &LOWER
    }

    /// A text without its accents. A value that it is compared with loses them too.
    pub fn unaccent() -> &'static Self {
        &UNACCENT
    }

    pub(crate) fn position() -> &'static Self {
        &POSITION
    }

    /// Whether it is the user's own SQL.
    pub fn is_custom(&self) -> bool {
        matches!(self.function, Function::Custom(_))
    }

    /// Its name in a lookup.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The type of its result.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether it can take values of this kind. One of the user's own takes any.
    pub fn applies_to(&self, kind: Kind) -> bool {
        match self.part() {
            None if self.function == Function::Position => kind.ordered_choices().is_some(),
            None if matches!(self.function, Function::ItemCount | Function::Json(_)) => true,
            None => self.is_custom() || kind == Kind::Text,
            Some(_) if kind.is_datetime() => true,
            Some(DatePart::Date | DatePart::Time) => false,
            Some(DatePart::Hour | DatePart::Minute | DatePart::Second) => kind == Kind::Time,
            Some(_) => kind == Kind::Date,
        }
    }

    /// The numbers that it can give, such as 1 to 12 for `month`.
    pub fn range(&self) -> Option<RangeInclusive<i64>> {
        Some(match self.part()? {
            DatePart::Date | DatePart::Time => return None,
            DatePart::Year | DatePart::IsoYear => 1..=9999,
            DatePart::Quarter => 1..=4,
            DatePart::Month => 1..=12,
            DatePart::Week => 1..=53,
            DatePart::Day => 1..=31,
            DatePart::WeekDay | DatePart::IsoWeekDay => 1..=7,
            DatePart::Hour => 0..=23,
            DatePart::Minute | DatePart::Second => 0..=59,
        })
    }

    /// Refuses a number outside [`range`](Self::range).
    pub fn check(&self, value: &Value) -> Result<(), Problem> {
        match (self.range(), value) {
            (Some(range), Value::Integer(number)) if !range.contains(number) => {
                let (min, max) = range.into_inner();
                let message = Message::new("from-to", "Must be from {min} to {max}.")
                    .with("min", min)
                    .with("max", max);
                Err(Problem::of("out_of_range", message).with("min", min).with("max", max))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn part(&self) -> Option<DatePart> {
        match self.function {
            Function::Part(part) => Some(part),
            _ => None,
        }
    }
}
