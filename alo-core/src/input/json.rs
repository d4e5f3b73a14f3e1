//! JSON bodies. Values stay raw, so that no number is rounded on its way.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{BYTE_ORDER_MARK, Pair, SentAs};
use crate::{Message, Problem};

/// An object's members in order, repeated keys among them.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

pub(super) fn pairs<'a>(
    body: &'a [u8],
    mut take: impl FnMut(Pair<'a>) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let Ok(text) = str::from_utf8(body) else {
        return Err(Problem::of(
            "encoding",
            Message::new("body-not-utf8", "The body must be UTF-8."),
        ));
    };
    let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
    if text.trim().is_empty() {
        return Ok(());
    }
    let refuse = |error: serde_json::Error| {
        Problem::of(
            "json",
            Message::new("body-not-json", "The body must be a JSON object: {error}.")
                .with("error", error.to_string()),
        )
    };
    let Members(members) = serde_json::from_str(text).map_err(refuse)?;
    for (key, value) in members {
        let raw = value.get();
        let items = match raw.as_bytes().first() {
            Some(b'[') => serde_json::from_str(raw).map_err(refuse)?,
            Some(b'{') => vec![value],
            _ => {
                take(match single(raw) {
                    Some(pair) => Pair { key: key.into(), ..pair },
                    None => Pair::new(key, raw, SentAs::Undecodable),
                })?;
                continue;
            }
        };
        let mut parts = Vec::new();
        for item in items.into_iter().map(RawValue::get) {
            parts.push(match item.starts_with(['[', '{']) {
                true => Some(Pair::part("", SentAs::Nested)),
                false => single(item).map(|pair| Pair { sent_as: SentAs::Item, ..pair }),
            });
        }
        match parts.into_iter().collect::<Option<Vec<_>>>() {
            Some(parts) => {
                take(Pair::new(key, raw, SentAs::Whole))?;
                parts.into_iter().try_for_each(&mut take)?;
            }
            None => take(Pair::new(key, raw, SentAs::Undecodable))?,
        }
    }
    Ok(())
}

/// A string, a number, a truth value or `null`, still without its key. It is `None` for a string
/// with half of a surrogate pair.
fn single(raw: &str) -> Option<Pair<'_>> {
    if raw.starts_with('"') {
        let text: String = serde_json::from_str(raw).ok()?;
        return Some(Pair::part(text, SentAs::Plain));
    }
    let text = if raw == "null" { "" } else { raw };
    let is_json_number = raw.ends_with(|last: char| last.is_ascii_digit());
    Some(Pair { is_json_number, ..Pair::part(text, SentAs::Plain) })
}
