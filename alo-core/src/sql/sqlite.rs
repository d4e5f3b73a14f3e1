//! SQLite, which has no types for decimals, dates or times.

use std::cmp::Ordering;

use super::exprs::Site;
use super::syntax::{Instants, Syntax};
use super::{Bind, Writer};
use crate::schema::Kind;
use crate::tree::Part;
use crate::{DateTime, Decimal, Value};

#[derive(Clone, Copy)]
pub(super) struct Sqlite;

const SECOND: i64 = 1_000_000;
/// SQLite reads offsets up to 14:59, so a stored wall time is this near to UTC.
const WIDEST_OFFSET: i64 = 15 * 3600 * SECOND;

fn number(decimal: Decimal) -> Value {
    let whole = decimal.normalize();
    match i64::try_from(whole.mantissa()) {
        Ok(integer) if whole.scale() == 0 => Value::Integer(integer),
        _ => Value::Float(decimal.to_f64()),
    }
}

/// The microseconds after the point, which stands at `position` if the text has one.
/// SQLite's own functions stop at milliseconds.
fn fraction<'a>(out: &mut Writer<'a>, of: Site<'a>, position: &str) {
    out.around("CASE substr(", of, ", ");
    out.push(position);
    out.around(", 1) WHEN '.' THEN CAST(CAST(substr(", of, ", ");
    out.push(position);
    out.push(", 7) AS REAL) * 1000000 + 0.5 AS INTEGER) ELSE 0 END");
}

fn local_seconds<'a>(out: &mut Writer<'a>, of: Site<'a>) {
    Sqlite.unix_seconds(out, of);
    if of.is_shifted() {
        out.push(" + ");
        out.zone_offset(of);
    }
}

/// The date that is `days` after that of `at + shift`, unless there is none so late or early.
fn date_text(at: DateTime, shift: i64, days: i64) -> Option<Value> {
    let date = DateTime::from_unix_micros(at.unix_micros() + shift)?.date().add_days(days)?;
    Some(date.to_string().into())
}

/// One end of a span. The text's date decides all rows but those near the end, and an index on
/// the column serves it; the instant that the text means decides the rest.
fn bound<'a>(out: &mut Writer<'a>, site: Site<'a>, at: DateTime, is_start: bool, brief: bool) {
    let operator = if is_start { " >= " } else { " < " };
    let (early, late) = (date_text(at, -WIDEST_OFFSET, 0), date_text(at, WIDEST_OFFSET, 1));
    let (needed, enough) = match (brief, is_start) {
        (true, _) => (None, None),
        (false, true) => (early, late),
        (false, false) => (late, early),
    };
    if let Some(date) = needed {
        out.around("", site, operator);
        out.bind(Bind::Value(date));
        out.push(" AND ");
    }
    out.push("(");
    if let Some(date) = enough {
        out.around("", site, operator);
        out.bind(Bind::Value(date));
        out.push(" OR ");
    }
    let micros = at.unix_micros();
    let whole_seconds = micros % SECOND == 0;
    if whole_seconds {
        Sqlite.unix_seconds(out, site)
    } else {
        Sqlite.comparable(out, site)
    }
    out.push(operator);
    out.bind(Bind::Value(Value::Integer(if whole_seconds { micros / SECOND } else { micros })));
    out.push(")");
}

impl Syntax for Sqlite {
    fn value(self, out: &mut Writer<'_>, value: Value, _: Kind) {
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

    fn stored_value(self, out: &mut Writer<'_>, value: Value) {
        let stored = match value {
            Value::Time(time) => time.to_string().into(),
            Value::DateTime(at) => format!("{} {}", at.date(), at.time()).into(),
            other => other,
        };
        self.value(out, stored, Kind::Opaque);
    }

    fn comparable<'a>(self, out: &mut Writer<'a>, site: Site<'a>) {
        match site.kind() {
            // The `time` transform gives microseconds already.
            Kind::Time if site.last_part().is_none() => {
                out.around("(unixepoch('1970-01-01 ' || ", site, ") * 1000000 + ");
                fraction(out, site, "9");
                out.push(")");
            }
            Kind::DateTime | Kind::NaiveDateTime => {
                out.around("(unixepoch(", site, ") * 1000000 + ");
                fraction(out, site, "20");
                out.push(")");
            }
            _ => out.expr(site),
        }
    }

    fn nearest(self, value: &Value) -> Option<(Value, Ordering)> {
        let Value::Decimal(decimal) = *value else { return None };
        let Value::Float(float) = number(decimal) else { return None };
        let held = Decimal::from_f64(float)?;
        (held != decimal).then(|| (held.into(), decimal.cmp(&held)))
    }

    fn one_of<'a>(self, out: &mut Writer<'a>, site: Site<'a>, values: &'a [Value]) {
        if site.kind() == Kind::Decimal {
            out.around("CAST(", site, " AS NUMERIC)");
        } else {
            self.comparable(out, site);
        }
        out.in_list(values, site.kind());
    }

    fn instants<'a>(self, out: &mut Writer<'a>, site: Site<'a>, span: Instants) {
        if let Some(start) = span.start {
            bound(out, site, start, true, span.among_many);
        }
        if span.start.is_some() && span.end.is_some() {
            out.push(" AND ");
        }
        if let Some(end) = span.end {
            bound(out, site, end, false, span.among_many);
        }
    }

    fn part<'a>(self, out: &mut Writer<'a>, part: Part, of: Site<'a>) {
        let (before, after) = match part {
            Part::Time => {
                out.push("(((");
                local_seconds(out, of);
                out.push(") % 86400 + 86400) % 86400 * 1000000 + ");
                fraction(out, of, "20");
                return out.push(")");
            }
            Part::Date => ("date(", ")"),
            Part::Year => ("CAST(strftime('%Y', ", ") AS INTEGER)"),
            Part::IsoYear => ("CAST(strftime('%G', ", ") AS INTEGER)"),
            Part::Quarter => ("((strftime('%m', ", ") + 2) / 3)"),
            Part::Month => ("CAST(strftime('%m', ", ") AS INTEGER)"),
            Part::Week => ("CAST(strftime('%V', ", ") AS INTEGER)"),
            Part::Day => ("CAST(strftime('%d', ", ") AS INTEGER)"),
            Part::WeekDay => ("(strftime('%w', ", ") + 1)"),
            Part::IsoWeekDay => ("CAST(strftime('%u', ", ") AS INTEGER)"),
            Part::Hour => ("CAST(strftime('%H', ", ") AS INTEGER)"),
            Part::Minute => ("CAST(strftime('%M', ", ") AS INTEGER)"),
            Part::Second => ("CAST(strftime('%S', ", ") AS INTEGER)"),
        };
        out.push(before);
        if of.is_shifted() {
            local_seconds(out, of);
            out.push(", 'unixepoch'");
        } else {
            out.expr(of);
        }
        out.push(after);
    }

    fn unix_seconds<'a>(self, out: &mut Writer<'a>, of: Site<'a>) {
        out.around("unixepoch(", of, ")");
    }

    fn around_text(self) -> (&'static str, &'static str) {
        ("", "")
    }
}
