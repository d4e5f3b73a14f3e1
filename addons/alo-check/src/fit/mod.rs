//! Whether a column, with the values that were sampled from it, fits a field. Nothing here runs SQL.

mod choices;
mod lists;
mod spelling;
mod storage;
mod types;
mod values;

use alo_core::Dialect;
use alo_core::schema::{Column, Kind, Stored};

use crate::catalog::DbColumn;
use crate::findings::Mismatch;
use crate::sample::Sampled;

pub(crate) use values::holds_dates;

/// What the program takes a column for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expected {
    pub(crate) kind: Kind,
    pub(crate) stored: Option<Stored>,
    pub(crate) user: User,
}

/// What uses a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum User {
    /// A model's field, which sqlx fetches into this Rust type. That is stricter than comparing.
    Model(&'static str),
    /// A field of a form without a model, which only compares.
    Form,
    /// A many-to-many relation, which compares a join table's column with a key.
    JoinTable,
}

impl Expected {
    pub(crate) fn of(column: &Column) -> Self {
        Self { kind: column.kind(), stored: column.stored(), user: User::Model(column.rust_type()) }
    }

    fn is_model(&self) -> bool {
        matches!(self.user, User::Model(_))
    }

    /// The last name in a model field's type, such as `DateTime` in `chrono::DateTime<Utc>`.
    /// It is empty for what is not fetched.
    fn rust_name(&self) -> &'static str {
        let User::Model(written) = self.user else { return "" };
        let path = written.split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().trim()
    }
}

#[derive(Debug)]
pub(crate) enum Verdict {
    Fault(Mismatch),
    Doubt(Mismatch),
}

/// A column beside the field that stands for it.
#[derive(Debug)]
pub(crate) struct Pairing<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) expected: Expected,
    /// What a finding calls the column: `book.title`.
    pub(crate) label: &'a str,
    pub(crate) column: &'a DbColumn,
    pub(crate) values: &'a [Sampled],
}

impl Pairing<'_> {
    /// The first thing that is wrong. The later ones would mostly follow from it.
    pub(crate) fn judge(&self) -> Option<Verdict> {
        if let Some(stored) = self.expected.stored.filter(|stored| stored.is_list()) {
            return lists::mismatch(self, stored).map(Verdict::Fault);
        }
        let fault = storage::mismatch(self)
            .or_else(|| types::mismatch(self))
            .or_else(|| values::mismatch(self));
        let verdict = fault.map(Verdict::Fault).or_else(|| choices::judge(self));
        verdict.or_else(|| storage::doubt(self).map(Verdict::Doubt))
    }

    /// Whether these are instants as text on SQLite, all in UTC and in one spelling.
    pub(crate) fn could_be_sortable_text(&self) -> bool {
        let is_plain_instant = self.expected.kind.is_datetime() && self.expected.stored.is_none();
        self.dialect == Dialect::Sqlite
            && is_plain_instant
            && storage::unsortable_text(self).is_none()
    }

    /// The sampled values that are not NULL.
    fn filled(&self) -> impl Iterator<Item = &Sampled> {
        self.values.iter().filter(|value| **value != Sampled::Null)
    }

    /// "`book.pages` is of the type `integer`".
    fn is_of_type(&self) -> String {
        format!("`{}` is of the type `{}`", self.label, self.column.declared)
    }

    /// "`book.pages` holds the integer 7".
    fn holds(&self, value: &Sampled) -> String {
        format!("`{}` holds {value}", self.label)
    }

    /// [`holds`](Self::holds) if there is a value to show, and else [`is_of_type`](Self::is_of_type).
    fn has(&self, value: Option<&Sampled>) -> String {
        value.map_or_else(|| self.is_of_type(), |value| self.holds(value))
    }

    /// "the field is `i64`", or for a form "the field compares it with text".
    fn field_is(&self) -> String {
        let values = match self.expected.kind {
            Kind::Bool => "a boolean",
            Kind::Integer => "an integer",
            Kind::Float | Kind::Float32 | Kind::Decimal => "a number",
            Kind::Text => "text",
            Kind::Uuid => "a UUID",
            Kind::Date => "a date",
            Kind::Time => "a time of day",
            Kind::DateTime | Kind::NaiveDateTime => "a date or an instant",
            Kind::Duration => "a duration",
            Kind::Choice(_) => "a choice",
            Kind::IpAddr => "an IP address",
            Kind::Geometry => "a PostGIS geometry",
            Kind::Geography => "a PostGIS geography",
            _ => "another type",
        };
        match self.expected.user {
            User::Model("") => format!("the model takes it for {values}"),
            User::Model(written) => format!("the field is `{}`", written.replace(' ', "")),
            User::Form => format!("the field compares it with {values}"),
            User::JoinTable => format!("the key that it points to is {values}"),
        }
    }

    /// The remedy of giving the field another type.
    fn retype(&self, rust_type: Option<&str>) -> String {
        match (self.expected.user, rust_type) {
            (User::JoinTable, _) => {
                "Name the columns that hold the keys in `from` and `to`.".to_owned()
            }
            (_, Some(rust_type)) => format!("Give the field the type `{rust_type}`."),
            (User::Model(_), None) => {
                "Give the field a type that sqlx reads from it, and `#[alo(opaque)]`.".to_owned()
            }
            (User::Form, None) => "Write the condition yourself, in `#[alo(with = …)]`.".to_owned(),
        }
    }
}

/// The remedy for a form's date on a column of instants.
const WHOLE_DAYS: &str =
    "Write `#[alo(column_type = DateTime)]`, so that a date means its whole day.";
