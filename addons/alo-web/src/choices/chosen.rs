//! Compares choices by what they mean, and not by how they are spelled.
//!
//! A request can select a thousand values. Each is read once and then looked up by its hash, so
//! that the work stays linear.

use std::collections::HashSet;

use alo_core::form::FieldInfo;
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Node, Target};
use alo_core::{Cleaning, Value};

/// What a field reads in a text. `007` and `7` have one meaning, and so have `on` and `true`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Meaning {
    /// The value, in its one canonical spelling.
    Value(String),
    /// The field's word for NULL or for the empty string.
    Nothing(&'static str),
    /// A text that is no value of the field's type.
    Unreadable(String),
}

impl Meaning {
    pub(crate) fn of(field: &FieldInfo, text: &str) -> Self {
        let mut words = field.null_word().into_iter().chain(field.empty_word());
        if let Some(word) = words.find(|word| *word == text) {
            return Self::Nothing(word);
        }
        if let Some(table) = composite_key_of(field) {
            // The filter has each part of the key in its canonical spelling.
            return match Node::with_keys(table, &[text.into()]) {
                Node::Or(none) if none.is_empty() => Self::Unreadable(text.to_owned()),
                filter => Self::Value(filter.to_string()),
            };
        }
        match field.kind().parse(text, &Cleaning::new()) {
            Ok(Value::Decimal(number)) => Self::Value(number.normalize().to_string()),
            Ok(value) => Self::Value(value.to_string()),
            Err(_) => Self::Unreadable(text.to_owned()),
        }
    }
}

/// The related model, if the field takes its composite keys.
fn composite_key_of(field: &FieldInfo) -> Option<&'static Table> {
    let subject = field.subject().filter(|subject| *subject.target() == Target::Rows)?;
    subject.path().target().filter(|_| field.kind() == Kind::Text)
}

/// The values that a search has for one field, each once, in the order in which they were typed.
pub(crate) struct Chosen {
    texts: Vec<(String, Meaning)>,
    meanings: HashSet<Meaning>,
}

impl Chosen {
    pub(crate) fn new(field: &FieldInfo, typed: impl IntoIterator<Item = String>) -> Self {
        let mut texts = Vec::new();
        let mut meanings = HashSet::new();
        for text in typed {
            let meaning = Meaning::of(field, &text);
            if meanings.insert(meaning.clone()) {
                texts.push((text, meaning));
            }
        }
        Self { texts, meanings }
    }

    pub(crate) fn contains(&self, meaning: &Meaning) -> bool {
        self.meanings.contains(meaning)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &Meaning)> {
        self.texts.iter().map(|(text, meaning)| (text.as_str(), meaning))
    }

    /// The chosen texts that mean none of `values`.
    pub(crate) fn missing_from<'v>(
        &self,
        field: &FieldInfo,
        values: impl Iterator<Item = &'v str>,
    ) -> Vec<&str> {
        let listed: HashSet<Meaning> = values.map(|value| Meaning::of(field, value)).collect();
        self.iter().filter(|(_, meaning)| !listed.contains(meaning)).map(|(text, _)| text).collect()
    }
}
