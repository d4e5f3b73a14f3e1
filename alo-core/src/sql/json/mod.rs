//! Values inside JSON documents.
//!
//! Each value is read under a test of its JSON type, so a document of any other shape gives NULL
//! and never an error. That is what makes the three databases agree.

#[cfg(feature = "json")]
mod containment;
mod mysql;
mod postgres;
mod sqlite;

use super::exprs::Site;
use super::syntax::Piece;
use super::{Alias, Writer};
use crate::Dialect;
use crate::json::path;
use crate::schema::{Column, Kind};
use crate::tree::{Function, Op, Target};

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

use {date_regex, uuid_regex};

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
enum Reading {
    Bool,
    Integer,
    Float,
    Decimal,
    Text,
    Uuid,
    Date,
}

impl Reading {
    fn of(kind: Kind) -> Option<Self> {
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

    fn json_type(self) -> JsonType {
        match self {
            Self::Bool => JsonType::Boolean,
            Self::Integer | Self::Float | Self::Decimal => JsonType::Number,
            Self::Text | Self::Uuid | Self::Date => JsonType::String,
        }
    }
}

/// Where the keys of a [`Spot`] start.
#[derive(Clone, Copy)]
pub(super) enum Start<'p, 'a> {
    /// A column, which on SQLite and MariaDB may hold text that is not JSON.
    Document(Piece<'p, 'a>),
    /// The item of an array that [`JsonSyntax::items`] gave this alias.
    Item(Alias<'a>),
}

/// A place in a JSON document.
#[derive(Clone, Copy)]
pub(super) struct Spot<'p, 'a> {
    start: Start<'p, 'a>,
    keys: &'p [&'p str],
    /// The program's own keys are written into the SQL, so that an index on the expression serves
    /// it. A user's keys are bound.
    are_keys_bound: bool,
}

impl<'p, 'a> Spot<'p, 'a> {
    pub(super) fn at(start: Start<'p, 'a>) -> Self {
        Self { start, keys: &[], are_keys_bound: false }
    }

    /// Calls `then` with the place under a user's `key`.
    fn under(self, key: &str, then: impl FnOnce(Spot<'_, 'a>)) {
        let keys = [self.keys, &[key]].concat();
        then(Spot { start: self.start, keys: &keys, are_keys_bound: true });
    }
}

/// What the databases write differently. In a template, `{}` stands for the value.
trait JsonSyntax {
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
        spot.under(key, |member| self.type_of(out, member));
        out.push(" IS NOT NULL");
    }

    /// Writes the database's own test that the value contains one of `wanted`, which an index
    /// serves, and says whether that settles it. Otherwise the exact test must follow.
    fn contains_one_of<'a>(&self, _: &mut Writer<'a>, _: Spot<'_, 'a>, _wanted: &[String]) -> bool {
        false
    }
}

impl<'a> Writer<'a> {
    fn json(&self) -> &'static dyn JsonSyntax {
        match self.dialect {
            Dialect::Sqlite => &sqlite::Sqlite,
            Dialect::Postgres => &postgres::Postgres,
            Dialect::MySql => &mysql::MySql,
        }
    }

    /// Writes `template` with `piece` at each `{}`.
    fn fill(&mut self, template: &str, piece: Piece<'_, 'a>) {
        for (index, text) in template.split("{}").enumerate() {
            if index > 0 {
                piece(self);
            }
            self.push(text);
        }
    }

    /// A text of the program's own as a literal. It has no backslash.
    fn literal(&mut self, text: &str) {
        self.push("'");
        self.push(&text.replace('\'', "''"));
        self.push("'");
    }

    /// A column that a model declares with `json(…)`.
    pub(super) fn json_column(&mut self, alias: Alias<'_>, source: &Column, path: &str, kind: Kind) {
        let document = |out: &mut Self| out.model_column(alias, source);
        let spot = Spot::at(Start::Document(&document));
        self.json_value(Spot { keys: &path::keys(path), ..spot }, kind);
    }

    /// The value at `path` in the document at `site`.
    pub(super) fn json_transform(&mut self, site: Site<'a>, path: &str, kind: Kind) {
        self.with_spot(site, |out, spot| {
            let keys = [spot.keys, &path::keys(path)].concat();
            out.json_value(Spot { keys: &keys, ..spot }, kind);
        });
    }

    /// Calls `then` with the JSON at `site`. That of a path is the JSON there, of whichever type.
    fn with_spot(&mut self, site: Site<'a>, then: impl FnOnce(&mut Self, Spot<'_, 'a>)) {
        let last = site.expr.transforms[..site.applied].last().map(|last| &last.function);
        let declared = match site.expr.target {
            Target::Column(column) if last.is_none() && site.rest.is_empty() => column.json_path(),
            _ => None,
        };
        let (document, keys): (Piece<'_, 'a>, _) = match (last, declared) {
            (Some(Function::Json(path)), _) => (&|out| out.expr(site.inner()), path::keys(path)),
            (_, Some((source, path))) => {
                (&move |out| out.model_column(site.alias, source), path::keys(path))
            }
            _ => (&|out| out.expr(site), Vec::new()),
        };
        then(self, Spot { keys: &keys, ..Spot::at(Start::Document(document)) });
    }

    fn is_of_type(&mut self, spot: Spot<'_, 'a>, json_type: JsonType) {
        let syntax = self.json();
        syntax.type_of(self, spot);
        self.push(" IN (");
        self.push(syntax.type_names(json_type));
        self.push(")");
    }

    /// `(CASE WHEN … THEN … END)`: what `then` writes if the value has this type, or else NULL.
    fn if_of_type(&mut self, spot: Spot<'_, 'a>, json_type: JsonType, then: Piece<'_, 'a>) {
        self.push("(CASE WHEN ");
        self.is_of_type(spot, json_type);
        self.push(" THEN ");
        then(self);
        self.push(" END)");
    }

    /// The value at `spot` as one of `kind`, or NULL.
    pub(super) fn json_value(&mut self, spot: Spot<'_, 'a>, kind: Kind) {
        let Some(reading) = Reading::of(kind) else {
            return self.invalid(format!("JSON has no values of the kind {kind:?}"));
        };
        let syntax = self.json();
        self.if_of_type(spot, reading.json_type(), &|out| {
            out.fill(syntax.conversion(reading), &|out| syntax.content(out, spot));
        });
    }

    /// The table of the items at `spot`.
    pub(super) fn json_items(&mut self, spot: Spot<'_, 'a>, alias: Alias<'a>) {
        self.json().items(self, spot, alias);
    }

    /// The length of the array at `spot`, or NULL for any other value.
    pub(super) fn json_length(&mut self, spot: Spot<'_, 'a>) {
        self.if_of_type(spot, JsonType::Array, &|out| out.json().length(out, spot));
    }

    /// The JSON array of the items of a set.
    pub(super) fn set_as_json(&mut self, set: Piece<'_, 'a>) {
        self.fill(self.json().set_as_array(), set);
    }

    /// See [`JsonSyntax::contains_one_of`].
    pub(super) fn json_contains_one_of(&mut self, spot: Spot<'_, 'a>, wanted: &[String]) -> bool {
        self.json().contains_one_of(self, spot, wanted)
    }

    /// One of [`Op::ON_JSON`].
    pub(super) fn json_test(&mut self, site: Site<'a>, op: Op, text: &str) {
        self.with_spot(site, |out, spot| match op {
            // PostgreSQL would refuse the value, and no key there can have it.
            Op::HasKey if text.contains('\0') => out.constant(false),
            Op::HasKey => out.json().has_key(out, spot, text),
            #[cfg(feature = "json")]
            _ => match text.parse() {
                Ok(wanted) => out.containment(spot, &wanted),
                Err(problem) => out.invalid(format!("`{}`: {problem}", site.expr)),
            },
            #[cfg(not(feature = "json"))]
            _ => out.invalid("`json_contains` needs alo-core's feature `json`".to_owned()),
        });
    }
}

/// The path in the syntax of SQLite and MySQL: `$."size"."width"`.
fn dollar_path(keys: &[&str]) -> String {
    keys.iter().fold(String::from("$"), |path, key| path + "." + &crate::json::quoted(key))
}
