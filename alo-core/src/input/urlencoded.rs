//! WHATWG's `application/x-www-form-urlencoded`, except that invalid UTF-8 is not replaced.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, percent_encode};

use super::{Pair, SentAs, TakesPairs};
use crate::Problem;

/// The bytes that are written as `%XX`. Commas and colons are not, so lists and times stay legible.
const ENCODED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'*').remove(b',').remove(b':');

/// Gives each pair of `text` to `taker`, and stops at its first error.
pub(super) fn pairs<'a>(text: &'a str, taker: &mut impl TakesPairs<'a>) -> Result<(), Problem> {
    let mut rest = text;
    while !rest.is_empty() {
        rest = bare_pairs(rest, taker)?;
        let (pair, after) = rest.split_once('&').unwrap_or((rest, ""));
        rest = after;
        if !pair.is_empty() {
            taker.take(decode_pair(pair))?;
        }
    }
    Ok(())
}

/// Gives `taker` the [bare](TakesPairs::take_bare) pairs that `text` starts with, and returns the rest.
#[inline]
fn bare_pairs<'a>(text: &'a str, taker: &mut impl TakesPairs<'a>) -> Result<&'a str, Problem> {
    let bytes = text.as_bytes();
    let mut start = 0;
    while start < text.len() {
        let equals = end_of_bare(bytes, start);
        if bytes.get(equals) != Some(&b'=') {
            return Ok(&text[start..]);
        }
        let end = end_of_bare(bytes, equals + 1);
        if !matches!(bytes.get(end), None | Some(b'&')) {
            return Ok(&text[start..]);
        }
        taker.take_bare(&text[start..equals], &text[equals + 1..end])?;
        start = end + 1;
    }
    Ok("")
}

/// The position of the first byte from `start` on that cannot be in a bare key or value.
#[inline]
fn end_of_bare(bytes: &[u8], start: usize) -> usize {
    // White space, NUL, `"`, `%`, `&` and `+` all come before the comma in ASCII.
    let is_bare = |byte: &u8| (b','..=0x7f).contains(byte) && *byte != b'=';
    bytes[start..].iter().position(|byte| !is_bare(byte)).map_or(bytes.len(), |at| start + at)
}

fn decode_pair(pair: &str) -> Pair<'_> {
    let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
    let key = decode(key).unwrap_or_else(Cow::Owned);
    match decode(value) {
        Ok(text) => Pair::new(key, text, SentAs::Plain),
        Err(encoded) => Pair::new(key, encoded, SentAs::Undecodable),
    }
}

/// The same for a body, which may not be UTF-8 as a whole.
pub(super) fn pairs_of_bytes<'a>(
    body: &'a [u8],
    taker: &mut impl TakesPairs<'a>,
) -> Result<(), Problem> {
    if let Ok(text) = str::from_utf8(body) {
        return pairs(text, taker);
    }
    for pair in body.split(|&byte| byte == b'&').filter(|pair| !pair.is_empty()) {
        // Encoding the bytes beyond ASCII makes text of it, and does not change what it decodes to.
        let encoded = percent_encode(pair, &AsciiSet::EMPTY).to_string();
        let Pair { key, text, sent_as, .. } = decode_pair(&encoded);
        taker.take(Pair::new(key.into_owned(), text.into_owned(), sent_as))?;
    }
    Ok(())
}

/// A text that does not decode to UTF-8 comes back as the error, encoded so that it can be shown.
fn decode(text: &str) -> Result<Cow<'_, str>, String> {
    if !text.bytes().any(|byte| byte == b'%' || byte == b'+') {
        return Ok(Cow::Borrowed(text));
    }
    let bytes = percent_decode(text.replace('+', " ").as_bytes()).collect();
    String::from_utf8(bytes).map(Cow::Owned).map_err(|error| encode(error.as_bytes()).collect())
}

fn encode(bytes: &[u8]) -> impl Iterator<Item = &str> {
    percent_encode(bytes, ENCODED).map(|piece| if piece == "%20" { "+" } else { piece })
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
        out.extend(encode(key.as_ref().as_bytes()));
        out.push('=');
        out.extend(encode(value.as_ref().as_bytes()));
    }
    out
}
