use std::ops::RangeInclusive;

use crate::schema::Kind;
use crate::{Problem, SqlTemplate, Value};

/// A function of a column, such as `year`.
#[derive(Debug, PartialEq, Eq)]
pub struct Transform {
    name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) written: Written,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Written {
    Part(Part),
    Custom(SqlTemplate),
}

macro_rules! parts {
    ($($part:ident $name:literal $kind:ident,)*) => {
        /// A part of a date or a time.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Part {
            $($part),*
        }

        static BUILT_IN: &[Transform] = &[
            $(Transform { name: $name, kind: Kind::$kind, written: Written::Part(Part::$part) }),*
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

impl Part {
    #[inline]
    pub(crate) fn transform(self) -> &'static Transform {
        &BUILT_IN[self as usize]
    }
}

impl Transform {
    pub(crate) const fn custom(template: SqlTemplate, kind: Kind) -> Self {
        Self { name: template.name(), kind, written: Written::Custom(template) }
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
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether it can take values of this kind. One of the user's own takes any.
    #[inline]
    pub fn applies_to(&self, kind: Kind) -> bool {
        match self.part() {
            None => true,
            Some(_) if kind.is_datetime() => true,
            Some(Part::Date | Part::Time) => false,
            Some(Part::Hour | Part::Minute | Part::Second) => kind == Kind::Time,
            Some(_) => kind == Kind::Date,
        }
    }

    /// The numbers that it can give, such as 1 to 12 for `month`.
    pub fn range(&self) -> Option<RangeInclusive<i64>> {
        Some(match self.part()? {
            Part::Date | Part::Time => return None,
            Part::Year | Part::IsoYear => 1..=9999,
            Part::Quarter => 1..=4,
            Part::Month => 1..=12,
            Part::Week => 1..=53,
            Part::Day => 1..=31,
            Part::WeekDay | Part::IsoWeekDay => 1..=7,
            Part::Hour => 0..=23,
            Part::Minute | Part::Second => 0..=59,
        })
    }

    /// Refuses a number outside [`range`](Self::range).
    pub fn check(&self, value: &Value) -> Result<(), Problem> {
        match (self.range(), value) {
            (Some(range), Value::Integer(number)) if !range.contains(number) => {
                let (min, max) = range.into_inner();
                let message = format!("Must be from {min} to {max}.");
                Err(Problem::new("out_of_range", message).with("min", min).with("max", max))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn part(&self) -> Option<Part> {
        match self.written {
            Written::Part(part) => Some(part),
            Written::Custom(_) => None,
        }
    }
}
