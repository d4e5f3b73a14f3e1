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
    Custom(SqlTemplate),
}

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
    pub(crate) const fn custom(template: SqlTemplate, kind: Kind) -> Self {
        Self { name: template.name(), kind, function: Function::Custom(template) }
    }

    /// The transforms that come with alo.
    pub fn built_in() -> &'static [Self] {
        BUILT_IN
    }

    /// Its name in a lookup.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The type of its result.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether it can take values of this kind. One of the user's own takes any.
    pub fn applies_to(&self, kind: Kind) -> bool {
        match self.part() {
            None => true,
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
            Function::Custom(_) => None,
        }
    }
}
