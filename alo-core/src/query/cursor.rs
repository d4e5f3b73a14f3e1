//! Cursors, format version 1.
//!
//! The text is unpadded URL-safe base64 of: the version byte, a big-endian `u32` that stands for
//! the order, and the last row's sort keys. Each key is a tag byte, a LEB128 length and its text.
//! A text of exactly 256 characters may be the start of a longer one.

use std::fmt;
use std::str::FromStr;

use crate::hash::Fnv;
use crate::schema::Kind;
use crate::tree::Expr;
use crate::{Cleaning, Decimal, Duration, Problem, Value};

const VERSION: u8 = 1;
const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// A position in a sorted list, from [`Page::next`](crate::Page::next).
///
/// It prints as text that is safe in a URL. It is not secret: it holds the sort keys of a row.
///
/// ```
/// assert!("garbage".parse::<alo_core::Cursor>().is_err());
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Cursor {
    pub(crate) order: u32,
    pub(crate) values: Box<[Value]>,
}

impl Cursor {
    /// The characters that a cursor keeps of a text, so that it fits in a URL.
    pub(crate) const LONGEST_TEXT: usize = 256;

    /// The position at a row with these sort keys, the last of which is its primary key.
    #[cfg(feature = "_sqlx")]
    pub(crate) fn at(order: u32, mut values: Box<[Value]>) -> Self {
        for value in values.iter_mut().rev().skip(1) {
            if let Some(text) = value.as_str()
                && let Some((end, _)) = text.char_indices().nth(Self::LONGEST_TEXT)
            {
                *value = text[..end].into();
            }
        }
        Self { order, values }
    }

    pub(crate) fn may_be_cut(text: &str) -> bool {
        text.chars().count() == Self::LONGEST_TEXT
    }

    pub(crate) fn fingerprint<'a>(keys: impl Iterator<Item = (&'a Expr, bool)>) -> u32 {
        let mut hash = Fnv::new();
        for (expr, descending) in keys {
            hash.add(format_args!("{}{expr},", if descending { "-" } else { "" }));
        }
        hash.finish() as u32
    }

    fn decode(text: &str) -> Option<Self> {
        let bytes = from_base64(text)?;
        let (order, mut rest) = bytes.strip_prefix(&[VERSION])?.split_first_chunk()?;
        let mut values = Vec::new();
        while let Some(&tag) = rest.split_off_first() {
            let length = take_length(&mut rest)?;
            values.push(read_value(tag, str::from_utf8(rest.split_off(..length)?).ok()?)?);
        }
        (!values.is_empty())
            .then(|| Self { order: u32::from_be_bytes(*order), values: values.into() })
    }
}

fn tag(value: &Value) -> u8 {
    match value {
        Value::Null => b'n',
        Value::Bool(_) => b'b',
        Value::Integer(_) => b'i',
        Value::Float(_) => b'f',
        Value::Decimal(_) => b'e',
        Value::Text(_) => b's',
        Value::Uuid(_) => b'u',
        Value::Date(_) => b'd',
        Value::Time(_) => b't',
        Value::DateTime(_) => b'm',
        Value::Duration(_) => b'p',
    }
}

fn read_value(tag: u8, text: &str) -> Option<Value> {
    let parse = |kind: Kind| kind.parse(text, &Cleaning::new()).ok();
    match tag {
        b'n' => Some(Value::Null),
        b'b' => parse(Kind::Bool),
        b'i' => parse(Kind::Integer),
        // What a column holds is wider than what a form takes.
        b'f' => text.parse().ok().map(Value::Float),
        b'e' => Decimal::from_database_text(text).map(Value::Decimal),
        b's' => Some(text.into()),
        b'u' => parse(Kind::Uuid),
        b'd' => parse(Kind::Date),
        b't' => parse(Kind::Time),
        b'm' => text.parse().ok().map(Value::DateTime),
        b'p' => text.parse::<Duration>().ok().map(Value::Duration),
        _ => None,
    }
}

fn push_length(bytes: &mut Vec<u8>, mut length: usize) {
    while length >= 0x80 {
        bytes.push(length as u8 | 0x80);
        length >>= 7;
    }
    bytes.push(length as u8);
}

fn take_length(bytes: &mut &[u8]) -> Option<usize> {
    let mut length = 0;
    for shift in [0, 7, 14, 21] {
        let byte = *bytes.split_off_first()?;
        length |= usize::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(length);
        }
    }
    None
}

fn from_base64(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len());
    for chunk in text.as_bytes().chunks(4) {
        let mut bits = 0;
        for (index, letter) in chunk.iter().enumerate() {
            bits |= (ALPHABET.iter().position(|own| own == letter)? as u32) << (18 - 6 * index);
        }
        bytes.extend(&bits.to_be_bytes()[1..chunk.len()]);
    }
    Some(bytes)
}

impl fmt::Display for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = vec![VERSION];
        bytes.extend(self.order.to_be_bytes());
        for value in &self.values {
            let text = if *value == Value::Null { String::new() } else { value.to_string() };
            bytes.push(tag(value));
            push_length(&mut bytes, text.len());
            bytes.extend(text.bytes());
        }
        for chunk in bytes.chunks(3) {
            let mut word = [0; 4];
            word[1..=chunk.len()].copy_from_slice(chunk);
            for index in 0..=chunk.len() {
                let letter = ALPHABET[(u32::from_be_bytes(word) >> (18 - 6 * index)) as usize & 63];
                fmt::Write::write_char(f, letter.into())?;
            }
        }
        Ok(())
    }
}

impl FromStr for Cursor {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        Self::decode(text).ok_or_else(|| {
            Problem::new("cursor", "Must be a cursor from a link to the next page, unchanged.")
        })
    }
}
