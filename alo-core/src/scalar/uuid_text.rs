//! UUIDs as text. Filters hold them whether or not the `uuid` feature is on.

use crate::value::UUID_HYPHENS_BEFORE;
use crate::{Message, Problem};

pub(crate) fn parse(text: &str) -> Result<[u8; 16], Problem> {
    let bare = text
        .strip_prefix("urn:uuid:")
        .or_else(|| text.strip_prefix('{')?.strip_suffix('}'))
        .unwrap_or(text);
    digits(bare).ok_or_else(|| {
        Problem::of(
            "invalid",
            Message::new("uuid", "Must be a UUID, such as 67e55044-10b1-426f-9247-bb680e5fe0c8."),
        )
    })
}

fn digits(text: &str) -> Option<[u8; 16]> {
    let hyphenated = text.len() == 36;
    let mut characters = text.chars();
    let mut bytes = [0; 16];
    for (index, byte) in bytes.iter_mut().enumerate() {
        if hyphenated && UUID_HYPHENS_BEFORE.contains(&index) && characters.next()? != '-' {
            return None;
        }
        let high = characters.next()?.to_digit(16)?;
        let low = characters.next()?.to_digit(16)?;
        *byte = (high * 16 + low) as u8;
    }
    characters.next().is_none().then_some(bytes)
}
