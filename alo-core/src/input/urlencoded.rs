//! WHATWG's `application/x-www-form-urlencoded`, except that invalid UTF-8 is not replaced.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use super::marks::Marks;
use super::{Pair, Sink, Spelling};
use crate::Problem;

/// `text` is `bytes` again, if they are known to be UTF-8.
#[inline]
pub(super) fn pairs<'a>(
    bytes: &'a [u8],
    text: Option<&'a str>,
    sink: &mut impl Sink<'a>,
) -> Result<(), Problem> {
    let piece = |range: Range<usize>, escaped: bool| match text {
        Some(text) if !escaped => Ok(Cow::Borrowed(&text[range])),
        _ => decode(&bytes[range]),
    };
    let mut start = 0;
    while start < bytes.len() {
        if let Some(text) = text {
            start = bare_pairs(text, start, sink)?;
        }
        let (key_end, key_escaped) = scan(bytes, start, b'=');
        let (value, value_escaped) = match bytes.get(key_end) {
            Some(b'=') => {
                let (end, escaped) = scan(bytes, key_end + 1, b'&');
                (key_end + 1..end, escaped)
            }
            _ => (key_end..key_end, false),
        };
        let end = value.end;
        if end > start {
            let key = piece(start..key_end, key_escaped).unwrap_or_else(Cow::Owned);
            sink.pair(match piece(value, value_escaped) {
                Ok(text) => Pair::new(key, text, Spelling::Plain),
                Err(encoded) => Pair::new(key, encoded, Spelling::Undecodable),
            })?;
        }
        start = end + 1;
    }
    Ok(())
}

/// Gives `sink` the pairs from `start` on that need no decoding, trimming or normalising, as most
/// do not. Says where the first other pair starts.
#[inline(always)]
fn bare_pairs<'a>(text: &'a str, start: usize, sink: &mut impl Sink<'a>) -> Result<usize, Problem> {
    let rest = &text[start..];
    let (mut marks, mut at) = (Marks::new(rest.as_bytes()), 0);
    while at < rest.len() {
        let (equals, end) = (marks.next(), marks.next());
        let byte = |at: usize| rest.as_bytes().get(at);
        if byte(equals) != Some(&b'=') || !matches!(byte(end), None | Some(b'&')) {
            break;
        }
        sink.bare(&rest[at..equals], &rest[equals + 1..end])?;
        at = end + 1;
    }
    Ok(text.len().min(start + at))
}

/// Where the next `&` or `stop` is, and whether something on the way needs decoding.
#[inline]
fn scan(bytes: &[u8], mut at: usize, stop: u8) -> (usize, bool) {
    let mut escaped = false;
    while let Some(&byte) = bytes.get(at) {
        if byte == b'&' || byte == stop {
            break;
        }
        escaped |= byte == b'%' || byte == b'+';
        at += 1;
    }
    (at, escaped)
}

/// What is not UTF-8 comes back encoded, so that it can be shown.
fn decode(mut rest: &[u8]) -> Result<Cow<'static, str>, String> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some(&byte) = rest.split_off_first() {
        bytes.push(match (byte, rest) {
            (b'+', _) => b' ',
            (b'%', [high, low, after @ ..]) => match digit(high).zip(digit(low)) {
                Some((high, low)) => {
                    rest = after;
                    (high * 16 + low) as u8
                }
                None => byte,
            },
            _ => byte,
        });
    }
    String::from_utf8(bytes).map(Cow::Owned).map_err(|error| {
        let mut encoded = String::new();
        push_encoded(&mut encoded, error.as_bytes());
        encoded
    })
}

fn push_encoded(out: &mut String, bytes: &[u8]) {
    for &byte in bytes {
        match byte {
            b' ' => out.push('+'),
            b'-' | b'_' | b'.' | b'*' | b',' | b':' => out.push(byte.into()),
            _ if byte.is_ascii_alphanumeric() => out.push(byte.into()),
            _ => drop(write!(out, "%{byte:02X}")),
        }
    }
}

/// Writes keys and values as a query string, without the `?`.
///
/// ```
/// assert_eq!(alo_core::form::query_string([("name", "R&B"), ("id", "1,2")]), "name=R%26B&id=1,2");
/// ```
pub fn query_string(pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> String {
    let mut out = String::new();
    for (key, value) in pairs {
        if !out.is_empty() {
            out.push('&');
        }
        push_encoded(&mut out, key.as_ref().as_bytes());
        out.push('=');
        push_encoded(&mut out, value.as_ref().as_bytes());
    }
    out
}
