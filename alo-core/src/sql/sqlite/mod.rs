//! SQLite, which has no types for decimals, dates or times, and lets any column hold any value.

mod calendar;
pub(super) mod guesses;
mod sorting;
#[cfg(feature = "_sqlx")]
pub(crate) mod spelling;

use std::cmp::Ordering;

use super::exprs::Site;
use super::syntax::{Basics, Comparing, Piece};
use super::{Bind, Writer};
use crate::schema::Kind;
use crate::{Decimal, Value};

pub(super) struct Sqlite;

fn number(decimal: Decimal) -> Value {
    let whole = decimal.normalize();
    match i64::try_from(whole.mantissa()) {
        Ok(integer) if whole.scale() == 0 => Value::Integer(integer),
        _ => Value::Float(decimal.to_f64()),
    }
}

impl Basics for Sqlite {
    // SQLite refuses an expression that is 1,000 deep. It counts a chain as deep as it is long,
    // and counts it again in each subquery around it.
    fn longest_chain(&self, depth: u32) -> usize {
        if depth > 0 { 2 } else { 16 }
    }

    fn turns_exists_into_joins(&self) -> bool {
        false
    }

    fn value(&self, out: &mut Writer<'_>, value: Value, _: Kind) {
        let stored = match value {
            // The cast makes a column that holds its decimals as text compare as numbers.
            Value::Decimal(decimal) => {
                out.push("CAST(");
                out.bind(Bind::Value(number(decimal)));
                return out.push(" AS NUMERIC)");
            }
            Value::Date(date) => date.to_string().into(),
            Value::Time(time) => time.micros().into(),
            Value::DateTime(instant) => instant.unix_micros().into(),
            Value::Duration(duration) => (duration.micros() as f64 / 1e6).into(),
            plain => plain,
        };
        out.bind(Bind::Value(stored));
    }

    fn template_value(&self, out: &mut Writer<'_>, value: Value) {
        let stored = match value {
            Value::Time(time) => time.to_string().into(),
            Value::DateTime(at) => format!("{} {}", at.date(), at.time()).into(),
            other => other,
        };
        self.value(out, stored, Kind::Opaque);
    }

    #[cfg(feature = "_sqlx")]
    fn new_value<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, value: Value) {
        let spelt = spelling::of(value, site.kind(), site.storage().encoding);
        guesses::unless_misread(out, site, &|out| self.value(out, spelt.clone(), Kind::Text));
    }

    fn key_as_one_value<'a>(&self, out: &mut Writer<'a>, columns: &[Piece<'_, 'a>]) {
        out.separated(columns, " || ',' || ", |out, column| {
            out.push("quote(");
            column(out);
            out.push(")");
        });
    }
}

impl Comparing for Sqlite {
    fn comparable<'a>(&self, out: &mut Writer<'a>, site: Site<'a>) {
        match site.kind() {
            _ if site.as_number().is_some() => out.expr(site),
            // The `time` transform gives microseconds already.
            Kind::Time if site.last_part().is_none() => calendar::time_micros(out, site),
            kind if kind.is_datetime() => calendar::text_micros(out, &|out| out.expr(site)),
            _ => out.expr(site),
        }
    }

    fn comparable_with<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, _: Kind) {
        match site.kind() {
            kind if kind.is_datetime() => calendar::text_micros(out, &|out| out.decoded(site)),
            Kind::Duration => out.decoded(site),
            Kind::Decimal => out.around("CAST(", site, " AS NUMERIC)"),
            _ => self.comparable(out, site),
        }
    }

    fn nearest(&self, value: &Value) -> Option<(Value, Ordering)> {
        let Value::Decimal(decimal) = *value else { return None };
        let Value::Float(float) = number(decimal) else { return None };
        let held = Decimal::from_f64(float)?;
        (held != decimal).then(|| (held.into(), decimal.cmp(&held)))
    }

    fn one_of<'a>(&self, out: &mut Writer<'a>, site: Site<'a>, values: &[Value]) {
        if site.kind() != Kind::Decimal {
            return out.in_list(site, values);
        }
        // A plain list would drop the cast that makes a text column compare as numbers.
        out.around("", site, " IN (SELECT CAST(column1 AS NUMERIC) FROM (VALUES ");
        out.separated(values, ", ", |out, value| {
            out.push("(");
            self.value(out, value.clone(), Kind::Decimal);
            out.push(")");
        });
        out.push("))");
    }

    fn refuse_guesses<'a>(&self, out: &mut Writer<'a>, column: Site<'a>) {
        if guesses::can_be_misread(out, column) {
            guesses::unless_misread(out, column, &|out| out.push("1"));
            out.push(" AND ");
        }
    }
}
