//! WHATWG's `application/x-www-form-urlencoded`, except that invalid UTF-8 is not replaced.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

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
        if let Some((key, value)) = text.and_then(|text| bare_pair(text, start)) {
            sink.bare(key, value)?;
            start += key.len() + value.len() + 2;
            continue;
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

/// The pair at `start`, if it needs no decoding, trimming or normalising, as most do not.
#[inline(always)]
fn bare_pair(text: &str, start: usize) -> Option<(&str, &str)> {
    let bytes = text.as_bytes();
    let equals = bare_end(bytes, start);
    if bytes.get(equals) != Some(&b'=') {
        return None;
    }
    let end = bare_end(bytes, equals + 1);
    if !matches!(bytes.get(end), None | Some(b'&')) {
        return None;
    }
    Some((text.get(start..equals)?, text.get(equals + 1..end)?))
}

/// The first byte from `at` that is `=`, is not ASCII, or comes before the comma, as white space,
/// `"`, `%`, `&` and `+` do. It looks at eight bytes at once.
#[inline(always)]
fn bare_end(bytes: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        // The top bit of each such byte. A borrow can mark a byte wrongly, but only after one.
        let word = u64::from_le_bytes(*chunk);
        let low = word.wrapping_sub(ONES * u64::from(b','));
        let equals = (word ^ (ONES * u64::from(b'='))).wrapping_sub(ONES);
        let marks = (word | low | equals) & (ONES * 0x80);
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while bytes.get(at).is_some_and(|&byte| (b','..0x80).contains(&byte) && byte != b'=') {
        at += 1;
    }
    at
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
