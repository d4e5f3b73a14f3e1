//! Text as a form takes it.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::{Message, Problem};

/// Refuses NUL, which PostgreSQL cannot store, and composes the text (NFC) unless it is `raw`.
pub(crate) fn clean_text(text: &str, raw: bool) -> Result<Cow<'_, str>, Problem> {
    if text.bytes().all(|byte| (1..0x80).contains(&byte)) {
        return Ok(Cow::Borrowed(text));
    }
    if text.contains('\0') {
        return Err(Problem::of(
            "encoding",
            Message::new("nul", "Must be UTF-8 text without the NUL character."),
        ));
    }
    if raw || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        Ok(Cow::Borrowed(text))
    } else {
        Ok(Cow::Owned(text.nfc().collect()))
    }
}
