//! Cursors, format version 1.
//!
//! The text is unpadded URL-safe base64 of: the version byte, a big-endian `u32` that stands for
//! the order, and the last row's sort keys. Each key is a tag byte, a LEB128 length and its text.
//! A text of exactly 256 characters may be the start of a longer one.
//!
//! A cursor to the page before has the first row's keys, and one more entry that says so.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};

use crate::hash::Fnv;
use crate::schema::Kind;
use crate::sql::Direction;
use crate::tree::Expr;
use crate::{Cleaning, Decimal, Duration, Message, Problem, Value};

const VERSION: u8 = 1;
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));
/// The tag of the entry that holds [`Cursor::form_order`].
const FORM_ORDER: u8 = b'o';
/// The tag of the empty entry that stands for [`Cursor::leads_back`].
const LEADS_BACK: u8 = b'r';

/// A position in a sorted list, from [`Page::next`](crate::Page::next) or
/// [`Page::previous`](crate::Page::previous). It knows on which side of that its page lies.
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
    /// The order of the form's `Sort`, if the query had further keys. The form knows its cursors
    /// by it.
    pub(crate) form_order: Option<u32>,
    /// Whether its page has the rows before it.
    pub(crate) leads_back: bool,
}

impl Cursor {
    /// The position after the last row, in any order.
    pub(super) fn end() -> Self {
        Self { order: 0, values: Box::default(), form_order: None, leads_back: true }
    }

    /// Whether it is a position in the order with this fingerprint.
    pub(crate) fn fits(&self, order: u32) -> bool {
        self.order == order || self.values.is_empty()
    }

    /// The problem with a cursor that does not [fit](Self::fits).
    pub(crate) fn of_other_sort() -> Problem {
        let message = Message::new(
            "cursor-of-other-sort",
            "Was made for another sort. Leave it out to start from the first page.",
        );
        Problem::of("cursor", message)
    }

    pub(crate) fn fingerprint<'a>(keys: impl Iterator<Item = (&'a Expr, Direction)>) -> u32 {
        let mut hash = Fnv::new();
        for (expr, direction) in keys {
            let minus = if direction.descending { "-" } else { "" };
            let nulls = if direction.nulls_first { "^" } else { "" };
            hash.add(format_args!("{nulls}{minus}{expr},"));
        }
        hash.finish() as u32
    }

    fn decode(text: &str) -> Option<Self> {
        let bytes = BASE64.decode(text).ok()?;
        let (order, mut rest) = bytes.strip_prefix(&[VERSION])?.split_first_chunk()?;
        let mut values = Vec::new();
        let mut form_order = None;
        let mut leads_back = false;
        while let Some(&tag) = rest.split_off_first() {
            let length = take_length(&mut rest)?;
            let text = str::from_utf8(rest.split_off(..length)?).ok()?;
            match tag {
                FORM_ORDER => form_order = Some(text.parse().ok()?),
                LEADS_BACK if text.is_empty() => leads_back = true,
                _ => values.push(read_value(tag, text)?),
            }
        }
        let order = u32::from_be_bytes(*order);
        let is_position = !values.is_empty() || leads_back;
        is_position.then(|| Self { order, values: values.into(), form_order, leads_back })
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

fn push_entry(bytes: &mut Vec<u8>, tag: u8, text: &str) {
    bytes.push(tag);
    let mut length = text.len();
    while length >= 0x80 {
        bytes.push(length as u8 | 0x80);
        length >>= 7;
    }
    bytes.push(length as u8);
    bytes.extend(text.bytes());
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

impl fmt::Display for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = vec![VERSION];
        bytes.extend(self.order.to_be_bytes());
        for value in &self.values {
            let text = if *value == Value::Null { String::new() } else { value.to_string() };
            push_entry(&mut bytes, tag(value), &text);
        }
        if let Some(order) = self.form_order {
            push_entry(&mut bytes, FORM_ORDER, &order.to_string());
        }
        if self.leads_back {
            push_entry(&mut bytes, LEADS_BACK, "");
        }
        f.write_str(&BASE64.encode(bytes))
    }
}

impl FromStr for Cursor {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        Self::decode(text).ok_or_else(|| {
            let message =
                Message::new("cursor", "Must be a cursor from a link to the next page, unchanged.");
            Problem::of("cursor", message)
        })
    }
}
