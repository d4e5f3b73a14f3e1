//! The text that sqlx stores on SQLite for a value, which depends on the Rust type.
//!
//! Each type must be able to fetch again what an UPDATE wrote, and plain SQL compares the texts.

use crate::scalar::Encoding;
use crate::schema::Kind;
use crate::{Time, Value};

pub(crate) fn of(value: Value, kind: Kind, encoding: Encoding) -> Value {
    let is_time_crate = encoding == Encoding::TimeCrate;
    let clock = |time| if is_time_crate { time_crate_clock(time) } else { chrono_clock(time) };
    let text = match value {
        Value::DateTime(at) if kind == Kind::NaiveDateTime => {
            format!("{} {}", at.date(), clock(at.time()))
        }
        Value::DateTime(at) if is_time_crate => {
            let clock = clock(at.time());
            format!("{}T{}Z", at.date(), clock.strip_suffix(".0").unwrap_or(&clock))
        }
        Value::DateTime(at) => format!("{}T{}+00:00", at.date(), clock(at.time())),
        Value::Time(time) => clock(time),
        Value::Decimal(number) => number.to_string(),
        other => return other,
    };
    text.into()
}

fn whole_seconds(time: Time) -> String {
    format!("{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second())
}

/// The fraction has 0, 3 or 6 digits.
fn chrono_clock(time: Time) -> String {
    match time.microsecond() {
        0 => whole_seconds(time),
        micros if micros % 1000 == 0 => format!("{}.{:03}", whole_seconds(time), micros / 1000),
        micros => format!("{}.{micros:06}", whole_seconds(time)),
    }
}

/// The fraction has as few digits as it can, but at least one.
fn time_crate_clock(time: Time) -> String {
    let digits = format!("{:06}", time.microsecond());
    format!("{}.{:0<1}", whole_seconds(time), digits.trim_end_matches('0'))
}
