//! PostgreSQL.
//!
//! sqlx caches statements by their text alone, so the same text with other types of values would
//! misread them. Every placeholder therefore has a cast, except that of a text which meets a column.
//! That takes the column's own type, so `citext`, `char(n)` and enums compare as they sort.

mod calendar;
pub(crate) mod far_dates;
mod sorting;

use std::cmp::Ordering;
use std::mem::discriminant;

use super::exprs::Site;
use super::syntax::{Basics, Comparing, Piece};
use super::{ArrayItem, Bind, Writer};
use crate::Value;
use crate::scalar::Encoding;
use crate::schema::{Kind, Stored};
use crate::tree::Target;

pub(super) struct Postgres;

/// An array of a type that the column decides needs PostgreSQL 14, so shorter lists do without it.
const LONGEST_TEXT_LIST: usize = 100;

fn cast(value: &Value) -> &'static str {
    match value {
        Value::Bool(_) => "::bool",
        Value::Integer(_) => "::int8",
        Value::Float(_) => "::float8",
        Value::Decimal(_) => "::numeric",
        Value::Text(_) | Value::Null => "::text",
        Value::Uuid(_) => "::uuid",
        Value::Date(_) => "::date",
        Value::Time(_) => "::time",
        Value::DateTime(_) => "::timestamptz",
        Value::Duration(_) => "::interval",
    }
}

fn is_inet(site: Site<'_>) -> bool {
    site.kind() == Kind::IpAddr && site.storage().stored.is_none()
}

/// The cast of a column that has no operators for the numbers that alo binds.
fn number_cast(site: Site<'_>) -> Option<&'static str> {
    let storage = site.storage();
    if storage.stored() == Some(Stored::Money) {
        return Some("::numeric");
    }
    // Only a model's `i8` tells the column's type. A form's may stand for any small number.
    let is_char =
        storage.encoding == Encoding::OneByte && matches!(site.expr.target, Target::Column(_));
    is_char.then_some("::int4")
}

/// A list is hashed only if its items have the column's own type, which the Rust type suggests.
fn array_item(site: Site<'_>, values: &[Value]) -> (ArrayItem, &'static str) {
    let all = |fits: fn(i64) -> bool| values.iter().all(|value| value.as_i64().is_some_and(fits));
    match site.storage().encoding {
        Encoding::TwoBytes if all(|n| i16::try_from(n).is_ok()) => (ArrayItem::Int2, "::int2"),
        Encoding::FourBytes if all(|n| i32::try_from(n).is_ok()) => (ArrayItem::Int4, "::int4"),
        _ => (ArrayItem::AsValue, cast(&values[0])),
    }
}

impl Basics for Postgres {
    fn quote(&self) -> char {
        '"'
    }

    fn numbers_placeholders(&self) -> bool {
        true
    }

    fn value(&self, out: &mut Writer<'_>, value: Value, kind: Kind) {
        if let (&Value::DateTime(instant), Kind::NaiveDateTime) = (&value, kind) {
            out.bind(Bind::Naive(instant));
            return out.push("::timestamp");
        }
        let cast = cast(&value);
        out.bind(Bind::Value(value));
        out.push(cast);
    }

    // A choice or an address takes the type of what it meets, and so does a NULL that is written out.
    fn own_value(&self, out: &mut Writer<'_>, value: Value, kind: Kind) {
        match (value, kind) {
            (Value::Null, _) => out.push("NULL"),
            (text @ Value::Text(_), Kind::Choice(_) | Kind::IpAddr) => {
                out.bind(Bind::Untyped(text))
            }
            (value, _) => self.value(out, value, kind),
        }
    }

    #[cfg(feature = "_sqlx")]
    fn new_value<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, value: Value) {
        self.operand(out, site, value);
    }

    fn key_as_one_value<'a>(&self, out: &mut Writer<'a>, columns: &[Piece<'_, 'a>]) {
        out.push("(");
        out.separated(columns, ", ", |out, column| column(out));
        out.push(")");
    }
}

impl Comparing for Postgres {
    fn comparable<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        match number_cast(site) {
            Some(cast) => out.around("", site, cast),
            // A domain over an enum has no `=`. The CASE gives the enum, and the planner drops it.
            None if site.kind().is_text_choice() => {
                out.around("CASE WHEN true THEN ", site, " END")
            }
            None => out.expr(site),
        }
    }

    fn comparable_with<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, other: Kind) {
        match (site.kind(), other) {
            _ if site.as_number().is_some() => out.decoded(site),
            // Left to itself, PostgreSQL reads a `timestamp` in the session's zone.
            (Kind::NaiveDateTime, Kind::DateTime) => out.around("(", site, " AT TIME ZONE 'UTC')"),
            _ => self.comparable(out, site),
        }
    }

    fn operand<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, value: Value) {
        match value {
            Value::Text(_) if is_inet(site) => {
                self.value(out, value, Kind::Text);
                out.push("::inet");
            }
            Value::Text(_) => out.bind(Bind::Untyped(value)),
            _ => self.value(out, value, site.kind()),
        }
    }

    fn nearest(&self, value: &Value) -> Option<(Value, Ordering)> {
        let text = value.as_str()?;
        let nul = text.bytes().position(|byte| byte == 0)?;
        Some((text[..nul].into(), Ordering::Greater))
    }

    // An array keeps lists of every length to one cached statement.
    fn one_of<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, values: &[Value]) {
        let takes_column_type = matches!(values[0], Value::Text(_)) && !is_inet(site);
        let is_mixed = values.iter().any(|value| discriminant(value) != discriminant(&values[0]));
        if is_mixed || (takes_column_type && values.len() <= LONGEST_TEXT_LIST) {
            return out.in_list(site, values);
        }
        self.comparable(out, site);
        out.push(" = ANY(");
        if takes_column_type {
            out.bind(Bind::Array(values.to_vec(), ArrayItem::Untyped));
        } else {
            let (item, cast) = array_item(site, values);
            out.bind(Bind::Array(values.to_vec(), item));
            out.push(cast);
            out.push(if is_inet(site) { "[]::inet[]" } else { "[]" });
        }
        out.push(")");
    }

    fn keeps_booleans_as_numbers(&self) -> bool {
        false
    }

    // sqlx fetches `Hyphenated` only from the other databases, so here that type implies nothing.
    fn is_uuid_text(&self, site: Site<'_>) -> bool {
        site.kind() == Kind::Uuid && site.storage().stored.is_some()
    }
}
