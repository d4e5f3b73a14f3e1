//! Lists in one text: `a, b, "c, d"`.

use std::borrow::Cow;

use crate::{Message, Problem};

/// The items between commas, trimmed, without the blank ones. Quotes around a whole item protect
/// its commas, and in them `""` is a quote.
pub(crate) fn split(mut rest: &str) -> impl Iterator<Item = Result<Cow<'_, str>, Problem>> {
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            match next_item(&mut rest) {
                Ok(item) if item.is_empty() => {}
                other => return Some(other),
            }
        }
        None
    })
}

#[inline]
fn next_item<'a>(rest: &mut &'a str) -> Result<Cow<'a, str>, Problem> {
    let text = std::mem::take(rest).trim_start();
    if let Some(inside) = text.strip_prefix('"') {
        let Some(end) = closing_quote(inside) else {
            return Err(Problem::of(
                "invalid",
                Message::new("open-quote", "A quote is opened and never closed."),
            ));
        };
        let after = inside[end + 1..].trim_start();
        // Otherwise the quotes are a part of the item, as in `"Heroes" (live)`.
        if let Some(after) = after.strip_prefix(',').or(after.is_empty().then_some("")) {
            *rest = after;
            return Ok(inside[..end].trim().replace("\"\"", "\"").into());
        }
    }
    let comma = text.bytes().position(|byte| byte == b',');
    *rest = comma.map_or("", |comma| &text[comma + 1..]);
    Ok(text[..comma.unwrap_or(text.len())].trim_end().into())
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}

/// The text that [`split`] takes apart into `items`.
pub(crate) fn join(items: impl Iterator<Item = String>) -> String {
    let protected = |item: String| match item.contains(',') || item.starts_with('"') {
        true => format!("\"{}\"", item.replace('"', "\"\"")),
        false => item,
    };
    items.map(protected).collect::<Vec<_>>().join(",")
}
