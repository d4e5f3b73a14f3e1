//! What sqlx sends to SQLite for each variant of an enum.

use sqlx::{Encode, Sqlite};

use super::Buffer;
use crate::Value;
use crate::scalar::Variants;

impl<E: for<'q> Encode<'q, Sqlite>> Variants<E> {
    pub fn on_sqlite(&self) -> Option<Vec<Value>> {
        self.0.iter().map(sent).collect()
    }
}

/// sqlx shows what it has encoded only by printing it, as `Buffer([Text("Free")])`.
fn sent<'q, E: Encode<'q, Sqlite>>(variant: &E) -> Option<Value> {
    let mut buffer = Buffer::default();
    let _ = variant.encode_by_ref(&mut buffer).ok()?;
    let printed = format!("{buffer:?}");
    let (_, argument) = printed.strip_suffix(")])")?.split_once("([")?;
    match argument.split_once('(')? {
        ("Int" | "Int64", number) => number.parse().ok().map(Value::Integer),
        (_, quoted) => unescaped(quoted.strip_prefix('"')?.strip_suffix('"')?).map(Value::from),
    }
}

/// The text that Rust prints so between quotes.
fn unescaped(printed: &str) -> Option<String> {
    let mut text = String::new();
    let mut characters = printed.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        text.push(match characters.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            'u' => {
                let digits: String =
                    characters.by_ref().skip(1).take_while(|&c| c != '}').collect();
                char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
            }
            other => other,
        });
    }
    Some(text)
}
