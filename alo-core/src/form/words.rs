//! Values as the description of a filter names them.

use crate::schema::Kind;
use crate::{Message, Scalar};

/// A choice has a label to translate, and a number a decimal mark. Any other value is
/// the same in every language.
pub(super) fn in_words<T: Scalar>(value: &T) -> Message {
    let text = value.describe();
    match (T::KIND, text.as_str()) {
        (Kind::Bool, "yes") => Message::new("value-yes", "yes"),
        (Kind::Bool, "no") => Message::new("value-no", "no"),
        (Kind::Bool | Kind::Choice(_), _) => Message::label(text),
        _ if T::KIND.is_number() => Message::number(text),
        _ => Message::verbatim(text),
    }
}

pub(super) fn range_in_words(
    min: Option<Message>,
    max: Option<Message>,
    includes_empty: bool,
) -> Message {
    let ends = match (min, max) {
        (Some(min), Some(max)) if min == max => min,
        (Some(min), Some(max)) => {
            Message::new("range-between", "{min} to {max}").with("min", min).with("max", max)
        }
        (Some(min), None) => Message::new("range-from", "from {min}").with("min", min),
        (None, Some(max)) => Message::new("range-up-to", "up to {max}").with("max", max),
        (None, None) => Message::new("range-any", "any"),
    };
    if includes_empty {
        Message::new("range-or-empty", "{range} (or empty)").with("range", ends)
    } else {
        ends
    }
}
