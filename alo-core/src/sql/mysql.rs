//! MySQL and MariaDB. Instants are read as UTC, which is the session's zone under sqlx.

use std::cmp::Ordering;

use super::exprs::Site;
use super::syntax::Syntax;
use super::{Bind, Writer};
use crate::schema::Kind;
use crate::tree::Part;
use crate::{Duration, Value};

#[derive(Clone, Copy)]
pub(super) struct MySql;

/// 838:59:59, the longest `TIME`, which is how durations are stored.
const LONGEST_TIME: i64 = (839 * 3600 - 1) * 1_000_000;
/// The most digits after the point in a `DECIMAL`.
const LARGEST_SCALE: u32 = 30;

fn clock(duration: Duration) -> String {
    let sign = if duration.micros() < 0 { "-" } else { "" };
    let micros = duration.micros().unsigned_abs();
    let (seconds, fraction) = (micros / 1_000_000, micros % 1_000_000);
    format!("{sign}{}:{:02}:{:02}.{fraction:06}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

impl Syntax for MySql {
    fn value(self, out: &mut Writer<'_>, value: Value, _: Kind) {
        let (text, cast) = match value {
            // Compared as text, a decimal would go through a float.
            Value::Decimal(number) => (number.to_string(), " AS DECIMAL(65, 30))"),
            Value::Date(date) => (date.to_string(), " AS DATE)"),
            Value::Time(time) => (time.to_string(), " AS TIME(6))"),
            Value::DateTime(at) => (format!("{} {}", at.date(), at.time()), " AS DATETIME(6))"),
            Value::Duration(duration) => (clock(duration), " AS TIME(6))"),
            plain => return out.bind(Bind::Value(plain)),
        };
        out.push("CAST(");
        out.bind(Bind::Value(text.into()));
        out.push(cast);
    }

    fn nearest(self, value: &Value) -> Option<(Value, Ordering)> {
        let (held, side) = match value {
            Value::Duration(duration) => {
                let held = duration.micros().clamp(-LONGEST_TIME, LONGEST_TIME);
                (Duration::from_micros(held).into(), duration.micros().cmp(&held))
            }
            Value::Decimal(number) if number.scale() > LARGEST_SCALE => {
                let held = number.round(LARGEST_SCALE)?;
                (held.into(), number.cmp(&held))
            }
            _ => return None,
        };
        side.is_ne().then_some((held, side))
    }

    fn part<'a>(self, out: &mut Writer<'a>, part: Part, of: Site<'a>) {
        let (before, after) = match part {
            Part::Date => ("DATE(", ")"),
            Part::Time => ("TIME(", ")"),
            Part::Year => ("YEAR(", ")"),
            Part::IsoYear => ("(YEARWEEK(", ", 3) DIV 100)"),
            Part::Quarter => ("QUARTER(", ")"),
            Part::Month => ("MONTH(", ")"),
            Part::Week => ("WEEK(", ", 3)"),
            Part::Day => ("DAYOFMONTH(", ")"),
            Part::WeekDay => ("DAYOFWEEK(", ")"),
            Part::IsoWeekDay => ("(WEEKDAY(", ") + 1)"),
            Part::Hour => ("HOUR(", ")"),
            Part::Minute => ("MINUTE(", ")"),
            Part::Second => ("SECOND(", ")"),
        };
        out.push(before);
        out.expr(of);
        if of.is_shifted() {
            out.push(" + INTERVAL ");
            out.zone_offset(of);
            out.push(" SECOND");
        }
        out.push(after);
    }

    fn unix_seconds<'a>(self, out: &mut Writer<'a>, of: Site<'a>) {
        // 62167219200 is `TO_SECONDS('1970-01-01')`. `UNIX_TIMESTAMP` ends in 2038.
        out.around("(TO_SECONDS(", of, ") - 62167219200)");
    }

    fn around_text(self) -> (&'static str, &'static str) {
        ("CONCAT(", ")")
    }
}
