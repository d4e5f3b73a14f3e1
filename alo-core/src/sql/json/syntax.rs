//! What each database has to say about JSON, and the terms in which it is asked.

use crate::Value;
use crate::schema::Kind;
use crate::sql::{Alias, Piece, Writer};
use crate::tree::Op;

/// A day of the calendar from the year 1 on, as `2024-02-29`, for PostgreSQL's and MySQL's regexes.
macro_rules! date_regex {
    () => {
        "'^(?!0000)([0-9]{4}-((0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)\
         |(0[13578]|1[02])-31)\
         |([0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)$'"
    };
}

macro_rules! uuid_regex {
    () => {
        "'^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'"
    };
}

pub(super) use {date_regex, uuid_regex};

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "json"), expect(dead_code, reason = "only containment asks for some"))]
pub(super) enum JsonType {
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,
}

/// What a JSON value is read as.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Bool,
    Integer,
    Float,
    Decimal,
    Text,
    Uuid,
    Date,
}

impl Reading {
    pub(super) fn of(kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Bool => Self::Bool,
            Kind::Choice(_) if kind.is_text_choice() => Self::Text,
            Kind::Integer | Kind::Choice(_) => Self::Integer,
            Kind::Float | Kind::Float32 => Self::Float,
            Kind::Decimal => Self::Decimal,
            Kind::Text => Self::Text,
            Kind::Uuid => Self::Uuid,
            Kind::Date => Self::Date,
            _ => return None,
        })
    }

    pub(super) fn json_type(self) -> JsonType {
        match self {
            Self::Bool => JsonType::Boolean,
            Self::Integer | Self::Float | Self::Decimal => JsonType::Number,
            Self::Text | Self::Uuid | Self::Date => JsonType::String,
        }
    }
}

/// Where the keys of a [`Spot`] start.
#[derive(Clone, Copy)]
pub(in crate::sql) enum Start<'p, 'a> {
    /// A column, which on SQLite and MariaDB may hold text that is not JSON.
    Document(Piece<'p, 'a>),
    /// The item of an array that [`JsonSyntax::items`] gave this alias.
    Item(Alias<'a>),
}

/// A place in a JSON document.
#[derive(Clone, Copy)]
pub(in crate::sql) struct Spot<'p, 'a> {
    pub(super) start: Start<'p, 'a>,
    pub(super) keys: &'p [&'p str],
    /// The program's own keys are written into the SQL, so that an index on the expression serves
    /// it. A user's keys are bound.
    pub(super) are_keys_bound: bool,
}

impl<'p, 'a> Spot<'p, 'a> {
    pub(in crate::sql) fn at(start: Start<'p, 'a>) -> Self {
        Self { start, keys: &[], are_keys_bound: false }
    }

    /// Calls `then` with the place under a user's `key`.
    pub(super) fn under(self, key: &str, then: impl FnOnce(Spot<'_, 'a>)) {
        let keys = [self.keys, &[key]].concat();
        then(Spot { start: self.start, keys: &keys, are_keys_bound: true });
    }
}

/// What the databases write differently. In a template, `{}` stands for the value.
pub(super) trait JsonSyntax {
    /// The name of the value's type, or NULL if there is no value.
    fn type_of<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>);

    /// The names that [`type_of`](Self::type_of) has for a type, as a list in SQL.
    fn type_names(&self, json_type: JsonType) -> &'static str;

    /// The content of a string, a number or a boolean. It is only read once its type is known.
    fn content<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>);

    /// The template that converts such content, and gives NULL where it does not fit.
    fn conversion(&self, reading: Reading) -> &'static str;

    /// A table of the items of an array, which is empty for any other value.
    fn items<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>, alias: Alias<'a>);

    /// The length of what is known to be an array.
    fn length<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>);

    /// The template that makes a JSON array of text with commas between its items.
    fn set_as_array(&self) -> &'static str;

    /// The value is an object with this key.
    fn has_key<'a>(&self, out: &mut Writer<'a>, spot: Spot<'_, 'a>, key: &str) {
        spot.under(key, |member| {
            self.narrow_by_key(out, member);
            self.type_of(out, member);
        });
        out.push(" IS NOT NULL");
    }

    /// May write a quick condition and ` AND `, which keeps each row that has a value here.
    fn narrow_by_key<'a>(&self, _: &mut Writer<'a>, _: Spot<'_, 'a>) {}

    /// The same, for the rows whose value passes a comparison.
    fn narrow_by_value<'a>(&self, _: &mut Writer<'a>, _: Spot<'_, 'a>, _: Op, _: &[Value]) {}

    /// Writes the database's own test that the value contains one of `wanted`, which an index
    /// serves, and says whether that settles it. Otherwise the exact test must follow.
    fn contains_one_of<'a>(&self, _: &mut Writer<'a>, _: Spot<'_, 'a>, _wanted: &[String]) -> bool {
        false
    }
}
