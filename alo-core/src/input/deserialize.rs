//! Input from any format that serde reads.

use std::fmt::{self, Display, Write};

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{Data, Input, Pair, SentAs};

/// This limit only guards the stack, so it is well above the default depth of a filter.
const MAX_DEPTH: usize = 100;

/// One value, and the same as JSON for a field that holds a filter.
struct Member {
    json: String,
    content: Content,
}

enum Content {
    Text(String),
    Parts(Vec<Pair<'static>>),
}

impl Member {
    fn bare(value: impl Display) -> Self {
        Self { json: value.to_string(), content: Content::Text(value.to_string()) }
    }
}

fn quoted(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => json.extend(['\\', character]),
            ..' ' => drop(write!(json, "\\u{:04x}", u32::from(character))),
            _ => json.push(character),
        }
    }
    json + "\""
}

#[derive(Clone, Copy)]
struct AtDepth(usize);

impl<'de> DeserializeSeed<'de> for AtDepth {
    type Value = Member;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Member, D::Error> {
        if self.0 > MAX_DEPTH {
            return Err(de::Error::custom(format_args!("nested more than {MAX_DEPTH} deep")));
        }
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_bare {
    ($($method:ident $ty:ty),*) => {$(
        fn $method<E>(self, value: $ty) -> Result<Member, E> {
            Ok(Member::bare(value))
        }
    )*};
}

impl<'de> Visitor<'de> for AtDepth {
    type Value = Member;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or a list of values")
    }

    visit_bare!(visit_bool bool, visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128);
    visit_bare!(visit_f32 f32, visit_f64 f64);

    fn visit_str<E>(self, text: &str) -> Result<Member, E> {
        Ok(Member { json: quoted(text), content: Content::Text(text.to_owned()) })
    }

    fn visit_unit<E>(self) -> Result<Member, E> {
        Ok(Member { json: "null".to_owned(), content: Content::Text(String::new()) })
    }

    fn visit_none<E: de::Error>(self) -> Result<Member, E> {
        self.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Member, D::Error> {
        Self(self.0 + 1).deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Member, A::Error> {
        let mut items = Vec::new();
        let mut parts = Vec::new();
        while let Some(Member { json, content }) = list.next_element_seed(Self(self.0 + 1))? {
            let is_string = json.starts_with('"');
            items.push(json);
            parts.push(match content {
                Content::Text(text) if is_string => Pair::part(text, SentAs::ItemOrRepeat),
                Content::Text(text) => Pair::part(text, SentAs::Item),
                Content::Parts(_) => Pair::part("", SentAs::Nested),
            });
        }
        Ok(Member { json: format!("[{}]", items.join(",")), content: Content::Parts(parts) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Member, A::Error> {
        let mut members = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            let value = map.next_value_seed(Self(self.0 + 1))?;
            members.push(format!("{}:{}", quoted(&key), value.json));
        }
        let content = Content::Parts(vec![Pair::part("", SentAs::Nested)]);
        Ok(Member { json: format!("{{{}}}", members.join(",")), content })
    }
}

struct Pairs;

impl<'de> Visitor<'de> for Pairs {
    type Value = Vec<Pair<'static>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map of keys to values")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut pairs = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            let Member { json, content } = map.next_value_seed(AtDepth(0))?;
            match content {
                Content::Text(text) => pairs.push(Pair::new(key, text, SentAs::Plain)),
                Content::Parts(parts) => {
                    pairs.push(Pair::new(key, json, SentAs::Whole));
                    pairs.extend(parts);
                }
            }
        }
        Ok(pairs)
    }
}

impl<'de> Deserialize<'de> for Input<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Pairs).map(|pairs| Self(Data::Pairs(pairs)))
    }
}
