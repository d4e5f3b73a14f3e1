//! The browser's own boxes for dates and times, which [`Widget::Picker`](crate::Widget) asks for.

use alo_core::form::FieldInfo;
use alo_core::schema::Kind;
use alo_core::{Date, Value};

use super::input;
use crate::markup::Tag;

#[derive(Clone, Copy)]
pub(super) enum Picker {
    Date,
    DateTime,
    Time,
}

impl Picker {
    /// The picker that can show `text`, if there is one. A browser would empty any other.
    pub(super) fn showing(field: &FieldInfo, text: &str) -> Option<Self> {
        if input::takes_commas(field) || input::takes_words(field) {
            return None;
        }
        let kind = field.kind();
        let takes_days = kind == Kind::Date || kind.is_datetime() && field.takes_dates();
        if takes_days && (text.is_empty() || is_date(text)) {
            Some(Self::Date)
        } else if kind.is_datetime() && (text.is_empty() || is_datetime(text)) {
            Some(Self::DateTime)
        } else if kind == Kind::Time && (text.is_empty() || is_time(text)) {
            Some(Self::Time)
        } else {
            None
        }
    }

    /// Adds the type of the box and its bounds.
    pub(super) fn describe<'a>(self, tag: Tag<'a>, field: &FieldInfo) -> Tag<'a> {
        match self {
            Self::Date => {
                // A bound that is an instant is left out, since its day depends on the time zone.
                let is_day = |bound: &Value| matches!(bound, Value::Date(_));
                tag.attr("type", "date")
                    .maybe("min", field.min().filter(is_day))
                    .maybe("max", field.max().filter(is_day))
            }
            Self::DateTime => tag.attr("type", "datetime-local").attr("step", "any"),
            Self::Time => tag
                .attr("type", "time")
                .attr("step", "any")
                .maybe("min", field.min())
                .maybe("max", field.max()),
        }
    }
}

/// Whether `text` is `pattern` with a digit for each `0`.
fn is_like(text: &str, pattern: &str) -> bool {
    let fits = |(byte, wanted): (u8, u8)| {
        if wanted == b'0' { byte.is_ascii_digit() } else { byte == wanted }
    };
    text.len() == pattern.len() && text.bytes().zip(pattern.bytes()).all(fits)
}

fn is_date(text: &str) -> bool {
    is_like(text, "0000-00-00") && text.parse::<Date>().is_ok()
}

/// A browser's times end at the millisecond.
fn is_time(text: &str) -> bool {
    let patterns = ["00:00", "00:00:00", "00:00:00.0", "00:00:00.00", "00:00:00.000"];
    patterns.iter().any(|pattern| is_like(text, pattern))
        && text.split(':').zip(["24", "60", "60"]).all(|(part, end)| part < end)
}

fn is_datetime(text: &str) -> bool {
    text.split_once('T').is_some_and(|(date, time)| is_date(date) && is_time(time))
}
