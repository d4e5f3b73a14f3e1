//! Takes JSON apart one level at a time.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::reader::without_byte_order_mark;

/// Valid JSON without its white space.
pub(crate) fn compact(json: &str) -> String {
    let mut in_string = false;
    let mut escaped = false;
    let keeps = |&letter: &char| {
        in_string ^= letter == '"' && !escaped;
        escaped = letter == '\\' && !escaped;
        in_string || !letter.is_whitespace()
    };
    without_byte_order_mark(json).chars().filter(keeps).collect()
}

/// Reads an object's members into a list. A map would lose their order and hide a repeated key.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(&'de RawValue, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// An object's keys and values.
pub(super) fn members(raw: &RawValue) -> Option<Vec<(&RawValue, &RawValue)>> {
    raw.get().starts_with('{').then(|| raw.deserialize_map(Members).ok())?
}

pub(super) fn only_member(raw: &RawValue) -> Option<(String, &RawValue)> {
    let [(key, value)] = members(raw)?[..] else { return None };
    Some((serde_json::from_str(key.get()).ok()?, value))
}

pub(super) fn items(raw: &RawValue) -> Option<Vec<&RawValue>> {
    raw.get().starts_with('[').then(|| serde_json::from_str(raw.get()).ok())?
}
