//! The texts of a request that a form keeps for its links.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// A field's keys and texts before and after a `clean` function that cannot read its own result.
#[derive(Clone, Debug)]
pub(crate) struct SentText {
    /// It is empty for a default, which is not sent.
    pub(crate) original: Vec<(String, String)>,
    pub(crate) cleaned: Vec<(String, String)>,
}

/// What a form needs from its request to write links, beyond the values in its struct.
///
/// The struct is the user's, so this rides in its `Paging` and its `Sort`. It is filled once all
/// fields are read. It does not change what the form means, so comparisons pass over it.
#[derive(Clone, Debug, Default)]
pub struct SentTexts(Option<Arc<OnceLock<Vec<SentText>>>>);

impl SentTexts {
    /// A value whose clones all see what is later [set](Self::set).
    pub(crate) fn shared() -> Self {
        Self(Some(Arc::default()))
    }

    pub(crate) fn set(&self, texts: Vec<SentText>) {
        if let Some(slot) = &self.0 {
            slot.get_or_init(|| texts);
        }
    }

    pub(crate) fn get(&self) -> &[SentText] {
        self.0.as_ref().and_then(|slot| slot.get()).map_or(&[], Vec::as_slice)
    }
}

impl PartialEq for SentTexts {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for SentTexts {}

impl Hash for SentTexts {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
