//! A range whose ends stand in one text: `2,3`, `2,` or `,3`.

use super::check_commas;
use super::field_input::{FieldInput, Refused};
use super::keys::KeyPart;
use super::values::canonical;
use crate::errors::Message;
use crate::input::items;
use crate::{Problem, Range, Scalar};

pub(super) fn read<T: Scalar>(input: &mut FieldInput<'_>) -> Result<Range<T>, Refused> {
    let field = input.field;
    let cleaning = input.cleaning;
    let parse_end =
        |end: Option<&str>| end.map(|text| field.parse::<T>(text, cleaning)).transpose();
    let parse = |text: &str| {
        check_commas(text, field.kind)?;
        let items = items::split(text).take(3).collect::<Result<Vec<_>, _>>()?;
        let (min, max) = match (text.starts_with(','), &items[..], text.ends_with(',')) {
            (false, [min, max], false) => (Some(&**min), Some(&**max)),
            (false, [min], true) => (Some(&**min), None),
            (true, [max], false) => (None, Some(&**max)),
            _ => return Err(not_two_ends()),
        };
        Ok(Range::new(parse_end(min)?, parse_end(max)?))
    };
    input.one(KeyPart::Whole, parse, |a, b| text(a) == text(b))?.ok_or(Refused)
}

fn not_two_ends() -> Problem {
    Message::new(
        "range-two-ends",
        "Must be the lowest and the highest value, with a comma between them. One can be left out.",
    )
    .into()
}

pub(super) fn in_wrong_order() -> Problem {
    Problem::of("min_above_max", Message::new("range-order", "The lowest value must come first."))
}

/// The text that reads back as this range, unless it has no end.
pub(super) fn text<T: Scalar>(range: &Range<T>) -> Option<String> {
    range.min().or(range.max())?;
    let ends = [range.min(), range.max()].map(|end| end.map(canonical).unwrap_or_default());
    let [min, max] = ends.map(|end| items::join([end].into_iter()));
    Some(format!("{min},{max}"))
}
