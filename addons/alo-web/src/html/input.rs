//! The attributes of a text box.
//!
//! The browser must send what was typed, so that alo can read it or refuse it. A `number` box
//! drops the comma of `1,49`, and `maxlength` cuts off a long text, so neither is used.

use alo_core::form::{FieldInfo, Shape};
use alo_core::schema::Kind;
use alo_core::tree::{Op, Target};

use crate::markup::Tag;

/// Adds the type of the box, and the hints for a phone's keyboard.
pub(super) fn text_box<'a>(tag: Tag<'a>, field: &FieldInfo) -> Tag<'a> {
    let is_search = field.shape() == Shape::Search || field.op() == Some(Op::Search);
    let tag = tag.attr("type", if is_search { "search" } else { "text" });
    if field.kind().is_number() {
        return tag.attr("inputmode", keypad(field));
    }
    if field.shape() == Shape::Filter {
        let tag = tag.attr("spellcheck", false);
        return tag.attr("autocapitalize", "off").attr("autocomplete", "off");
    }
    // For a list, `min_len` counts items and not characters.
    let counts_characters = field.shape() != Shape::List && !takes_words(field);
    tag.maybe("minlength", field.min_len().filter(|_| counts_characters))
}

/// Whether a word for NULL or the empty string can be typed, whatever the field's type.
pub(super) fn takes_words(field: &FieldInfo) -> bool {
    field.words_for_nothing().next().is_some()
}

pub(super) fn takes_commas(field: &FieldInfo) -> bool {
    field.splits_on_commas() || field.shape() == Shape::CsvRange
}

/// The number pads of some phones have neither a minus sign nor a comma. A field that can need
/// one of them keeps the whole keyboard.
fn keypad(field: &FieldInfo) -> &'static str {
    if takes_commas(field) || takes_words(field) || can_be_negative(field) {
        "text"
    } else if field.kind() == Kind::Integer {
        "numeric"
    } else {
        "decimal"
    }
}

fn can_be_negative(field: &FieldInfo) -> bool {
    match field.min() {
        Some(min) => min.to_string().starts_with('-'),
        None => !field.subject().is_some_and(|subject| *subject.target() == Target::Count),
    }
}

/// How to write a value, for the placeholder of an empty box.
pub(super) fn spelling(field: &FieldInfo) -> Option<&'static str> {
    let latitude_first = field.is_latitude_first();
    match (field.shape(), field.kind()) {
        (Shape::Coords | Shape::Circle, _) if latitude_first => Some("latitude,longitude"),
        (Shape::Coords | Shape::Circle, _) => Some("longitude,latitude"),
        (Shape::BoundingBox, _) if latitude_first => Some("south,west,north,east"),
        (Shape::BoundingBox, _) => Some("west,south,east,north"),
        (Shape::CsvRange, _) => None,
        (_, Kind::Date) => Some("YYYY-MM-DD"),
        (_, Kind::Time) => Some("HH:MM"),
        (_, kind) if kind.is_datetime() && field.takes_dates() => Some("YYYY-MM-DD"),
        (_, kind) if kind.is_datetime() => Some("YYYY-MM-DD HH:MM"),
        _ => None,
    }
}
