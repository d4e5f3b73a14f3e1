//! Paths into JSON documents, and JSON values as input.

pub(crate) mod path;
#[cfg(feature = "json")]
mod value;

#[cfg(feature = "json")]
pub use value::JsonValue;

use std::fmt::Write;

/// `text` as a JSON string, with no more escapes than JSON demands.
pub(crate) fn quoted(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => json.extend(['\\', character]),
            '\n' => json.push_str("\\n"),
            '\r' => json.push_str("\\r"),
            '\t' => json.push_str("\\t"),
            control if control < ' ' => {
                let _ = write!(json, "\\u{:04x}", u32::from(control));
            }
            other => json.push(other),
        }
    }
    json.push('"');
    json
}
