//! The `<input>` for one text.

use alo_core::Value;
use alo_core::form::{FieldInfo, Shape};
use alo_core::schema::Kind;

use super::markup::Tag;

/// Adds the type and the bounds.
///
/// A browser empties a `number` or a `date` that it cannot read, so such text gets a text input.
pub(super) fn typed<'a>(tag: Tag<'a>, field: &FieldInfo, text: &str) -> Tag<'a> {
    let holds_one = match field.shape() {
        Shape::Single | Shape::Range | Shape::PerPage => true,
        Shape::List => !field.splits_on_commas(),
        _ => false,
    };
    let kind = field.kind();
    let fits = |is_native: fn(&str) -> bool| holds_one && (text.is_empty() || is_native(text));
    let is_day = kind == Kind::Date || kind.is_datetime() && field.takes_dates();
    if kind.is_number() && fits(is_number) {
        let tag =
            tag.attr("type", "number").maybe("step", (kind != Kind::Integer).then_some("any"));
        tag.maybe("min", field.min()).maybe("max", field.max())
    } else if is_day && fits(is_date) {
        // The day of an instant depends on the form's time zone.
        let day = |bound: Option<Value>| bound.filter(|bound| matches!(bound, Value::Date(_)));
        tag.attr("type", "date").maybe("min", day(field.min())).maybe("max", day(field.max()))
    } else if kind.is_datetime() && fits(is_datetime) {
        tag.attr("type", "datetime-local").attr("step", "any")
    } else if kind == Kind::Time && fits(is_time) {
        tag.attr("type", "time")
            .attr("step", "any")
            .maybe("min", field.min())
            .maybe("max", field.max())
    } else if field.shape() == Shape::Filter {
        let tag = tag.attr("type", "text").attr("spellcheck", false);
        tag.attr("autocapitalize", "off").attr("autocomplete", "off")
    } else {
        let counts_characters = field.shape() != Shape::List;
        tag.attr("type", if field.shape() == Shape::Search { "search" } else { "text" })
            .maybe("minlength", field.min_len().filter(|_| counts_characters))
            .maybe("maxlength", field.max_len().filter(|_| counts_characters))
    }
}

/// How to write a value whose form the input's type does not show.
pub(super) fn example(field: &FieldInfo) -> Option<&'static str> {
    match (field.shape(), field.is_latitude_first()) {
        (Shape::Coords | Shape::Circle, false) => Some("longitude,latitude"),
        (Shape::Coords | Shape::Circle, true) => Some("latitude,longitude"),
        (Shape::BoundingBox, false) => Some("west,south,east,north"),
        (Shape::BoundingBox, true) => Some("south,west,north,east"),
        _ => None,
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is `pattern` with a digit for each `0`.
fn is_like(text: &str, pattern: &str) -> bool {
    let fits = |(byte, wanted): (u8, u8)| {
        if wanted == b'0' { byte.is_ascii_digit() } else { byte == wanted }
    };
    text.len() == pattern.len() && text.bytes().zip(pattern.bytes()).all(fits)
}

fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    unsigned.splitn(2, '.').all(is_digits) && text.parse().is_ok_and(f64::is_finite)
}

fn is_date(text: &str) -> bool {
    is_like(text, "0000-00-00") && text.parse::<alo_core::Date>().is_ok()
}

fn is_time(text: &str) -> bool {
    let patterns = ["00:00", "00:00:00", "00:00:00.0", "00:00:00.00", "00:00:00.000"];
    patterns.iter().any(|pattern| is_like(text, pattern))
        && text.split(':').zip(["24", "60", "60"]).all(|(part, end)| part < end)
}

fn is_datetime(text: &str) -> bool {
    text.split_once('T').is_some_and(|(date, time)| is_date(date) && is_time(time))
}
