//! JSON bodies. Values stay raw, so that no number is rounded on its way.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Pair, Spelling};
use crate::Problem;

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
        return Err(Problem::new("encoding", "The body must be UTF-8."));
    };
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if text.trim().is_empty() {
        return Ok(());
    }
    let refuse = |error| Problem::new("json", format!("The body must be a JSON object: {error}."));
    let Members(members) = serde_json::from_str(text).map_err(refuse)?;
    for (key, value) in members {
        let raw = value.get();
        let items = match raw.as_bytes().first() {
            Some(b'[') => serde_json::from_str(raw).map_err(refuse)?,
            Some(b'{') => vec![value],
            _ => {
                take(match single(raw) {
                    Some(text) => Pair::new(key, text, Spelling::Plain),
                    None => Pair::new(key, raw, Spelling::Undecodable),
                })?;
                continue;
            }
        };
        let mut parts = Vec::new();
        for item in items.into_iter().map(RawValue::get) {
            parts.push(match item.starts_with(['[', '{']) {
                true => Some(Pair::part("", Spelling::Nested)),
                false => single(item).map(|text| Pair::part(text, Spelling::Item)),
            });
        }
        match parts.into_iter().collect::<Option<Vec<_>>>() {
            Some(parts) => {
                take(Pair::new(key, raw, Spelling::Whole))?;
                parts.into_iter().try_for_each(&mut take)?;
            }
            None => take(Pair::new(key, raw, Spelling::Undecodable))?,
        }
    }
    Ok(())
}

/// The text of a string, a number, a truth value or `null`. `None` for half a surrogate pair.
fn single(raw: &str) -> Option<Cow<'_, str>> {
    match raw {
        "null" => Some("".into()),
        _ if raw.starts_with('"') => serde_json::from_str::<String>(raw).ok().map(Cow::Owned),
        _ => Some(raw.into()),
    }
}
