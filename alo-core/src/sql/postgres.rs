//! PostgreSQL.
//!
//! Every placeholder has a cast. sqlx caches statements by their text alone, so the same text
//! with other types of values would misread them.

use std::cmp::Ordering;

use super::exprs::Site;
use super::syntax::Syntax;
use super::{Bind, Writer};
use crate::Value;
use crate::in_place::push_in_place;
use crate::schema::Kind;
use crate::tree::Part;

#[derive(Clone, Copy)]
pub(super) struct Postgres;

#[inline(always)]
fn cast(out: &mut Writer<'_>, value: &Value) {
    match value {
        Value::Bool(_) => out.push("::bool"),
        Value::Integer(_) => out.push("::int8"),
        Value::Float(_) => out.push("::float8"),
        Value::Decimal(_) => out.push("::numeric"),
        Value::Text(_) | Value::Null => out.push("::text"),
        Value::Uuid(_) => out.push("::uuid"),
        Value::Date(_) => out.push("::date"),
        Value::Time(_) => out.push("::time"),
        Value::DateTime(_) => out.push("::timestamptz"),
        Value::Duration(_) => out.push("::interval"),
    }
}

/// The wall time in the site's zone, whatever the session's zone is.
fn wall_time<'a>(out: &mut Writer<'a>, of: Site<'a>) {
    out.push("(");
    out.expr(of);
    if of.kind() == Kind::DateTime {
        out.push(" AT TIME ZONE 'UTC'");
    }
    if of.is_shifted() {
        out.push(" + ");
        out.zone_offset(of);
        out.push(" * INTERVAL '1 second'");
    }
    out.push(")");
}

impl Syntax for Postgres {
    #[inline(always)]
    fn value(self, out: &mut Writer<'_>, value: Value, kind: Kind) {
        match (&value, kind) {
            (&Value::DateTime(instant), Kind::NaiveDateTime) => {
                out.bind(Bind::Naive(instant));
                out.push("::timestamp");
            }
            (Value::Text(_), Kind::Choice(_)) => out.bind(Bind::Label(value)),
            _ => {
                out.placeholder();
                cast(out, &value);
                push_in_place(&mut out.binds, Bind::Value(value));
            }
        }
    }

    // Left to itself, PostgreSQL reads a `timestamp` in the session's zone.
    fn comparable_with<'a>(self, out: &mut Writer<'a>, site: Site<'a>, other: Kind) {
        match (site.kind(), other) {
            (Kind::NaiveDateTime, Kind::DateTime) => out.around("(", site, " AT TIME ZONE 'UTC')"),
            _ => out.expr(site),
        }
    }

    #[inline(always)]
    fn nearest(self, value: &Value) -> Option<(Value, Ordering)> {
        let text = value.as_str()?;
        let nul = text.bytes().position(|byte| byte == 0)?;
        Some((text[..nul].into(), Ordering::Greater))
    }

    // An array keeps lists of every length to one cached statement.
    fn one_of<'a>(self, out: &mut Writer<'a>, site: Site<'a>, values: &'a [Value]) {
        out.expr(site);
        match values {
            [first, ..]
                if !site.kind().is_text_choice()
                    && values.iter().all(|value| out.can_hold(value)) =>
            {
                out.push(" = ANY(");
                out.bind(Bind::Array(values));
                cast(out, first);
                out.push("[])");
            }
            _ => out.in_list(values, site.kind()),
        }
    }

    fn part<'a>(self, out: &mut Writer<'a>, part: Part, of: Site<'a>) {
        let (before, after) = match part {
            Part::Date => ("", "::date"),
            Part::Time => ("", "::time"),
            Part::Year => ("date_part('year', ", ")::int8"),
            Part::IsoYear => ("date_part('isoyear', ", ")::int8"),
            Part::Quarter => ("date_part('quarter', ", ")::int8"),
            Part::Month => ("date_part('month', ", ")::int8"),
            Part::Week => ("date_part('week', ", ")::int8"),
            Part::Day => ("date_part('day', ", ")::int8"),
            Part::WeekDay => ("(date_part('dow', ", ")::int8 + 1)"),
            Part::IsoWeekDay => ("date_part('isodow', ", ")::int8"),
            Part::Hour => ("date_part('hour', ", ")::int8"),
            Part::Minute => ("date_part('minute', ", ")::int8"),
            Part::Second => ("floor(date_part('second', ", "))::int8"),
        };
        out.push(before);
        wall_time(out, of);
        out.push(after);
    }

    fn unix_seconds<'a>(self, out: &mut Writer<'a>, of: Site<'a>) {
        out.around("date_part('epoch', ", of, ")");
    }

    fn around_text(self) -> (&'static str, &'static str) {
        ("(", ")::text")
    }
}
