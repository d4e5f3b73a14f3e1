//! `null = "none"` and `empty = "blank"`: words for the values that a request cannot spell.

use super::field_input::{FieldInput, Refused};
use super::keys::KeyPart;
use super::values::{FieldValue, OneKey, canonical, check_one, made_of};
use super::{FieldInfo, Shape};
use crate::errors::Message;
use crate::schema::Kind;
use crate::{Cleaning, Filter, Problem, Scalar};

pub(super) fn null_in_words() -> Message {
    Message::new("choice-null", "None")
}

pub(super) fn empty_in_words() -> Message {
    Message::new("choice-empty", "Blank")
}

impl FieldInfo {
    /// The text that the field reads as NULL, if it has one.
    pub fn null_word(&self) -> Option<&'static str> {
        self.null_word
    }

    /// The text that the field reads as the empty string, if it has one.
    pub fn empty_word(&self) -> Option<&'static str> {
        self.empty_word
    }

    /// The field's words for NULL and for the empty string, each with its name for people.
    pub fn words_for_nothing(&self) -> impl Iterator<Item = (&'static str, Message)> {
        let null = self.null_word.map(|word| (word, null_in_words()));
        let empty = self.empty_word.map(|word| (word, empty_in_words()));
        null.into_iter().chain(empty)
    }

    pub(super) fn parse_nullable<T: Scalar>(
        &self,
        text: &str,
        cleaning: &Cleaning,
    ) -> Result<Option<T>, Problem> {
        if self.null_word == Some(text) { Ok(None) } else { self.parse(text, cleaning).map(Some) }
    }

    /// The text that reads back as this value, or as NULL for `None`.
    pub(super) fn text_of(&self, value: Option<&impl Scalar>) -> String {
        match value.map(canonical) {
            None => self.null_word.unwrap_or_default().to_owned(),
            Some(text) if text.is_empty() => self.empty_word.unwrap_or_default().to_owned(),
            Some(text) => text,
        }
    }
}

/// The inner `Option` of a field with `null`.
impl<T: Scalar> FieldValue for Option<T> {
    made_of!(T as Single in OneKey);

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        let field = input.field;
        let cleaning = input.cleaning;
        let parse = |text: &str| field.parse_nullable(text, cleaning);
        let agree = |a: &Self, b: &Self| a.as_ref().map(T::to_value) == b.as_ref().map(T::to_value);
        input.one(KeyPart::Whole, parse, agree)?.ok_or(Refused)
    }

    fn check(&self, input: &mut FieldInput<'_>) -> Result<(), Refused> {
        self.as_ref().map_or(Ok(()), |value| check_one(value, KeyPart::Whole, input))
    }
}

/// The condition of a list that can hold NULL: `among` its values, or else `is_null`.
pub fn among_or_null<T, M>(
    items: &[Option<T>],
    among: impl FnOnce(Vec<&T>) -> Filter<M>,
    is_null: Filter<M>,
) -> Filter<M> {
    let values: Vec<&T> = items.iter().flatten().collect();
    let is_null = (values.len() < items.len()).then_some(is_null);
    let among = (!values.is_empty()).then(|| among(values));
    Filter::any(among.into_iter().chain(is_null))
}
