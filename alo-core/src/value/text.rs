use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;

use smol_str::SmolStr;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::Problem;

/// The text in a [`Value`](crate::Value). Short text is kept without an allocation.
///
/// ```
/// let text = alo_core::Text::from("dune");
/// assert_eq!(&*text, "dune");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Text(pub(crate) SmolStr);

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Self {
        Self(SmolStr::new(text))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(SmolStr::from(text))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Refuses NUL, which PostgreSQL cannot store, and composes the text (NFC) unless it is `raw`.
#[inline]
pub(crate) fn clean_text(text: &str, raw: bool) -> Result<Cow<'_, str>, Problem> {
    if text.bytes().all(|byte| (1..0x80).contains(&byte)) {
        return Ok(Cow::Borrowed(text));
    }
    if text.contains('\0') {
        return Err(Problem::new("encoding", "Must be UTF-8 text without the NUL character."));
    }
    if raw || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        Ok(Cow::Borrowed(text))
    } else {
        Ok(Cow::Owned(text.nfc().collect()))
    }
}
