use std::fmt;
use std::sync::Arc;

use alo_core::{Argument, Errors, Message, Translate, Value};
use fluent_bundle::{FluentArgs, FluentValue};

use crate::Locale;
use crate::catalog::Texts;

/// Fluent keeps numbers as floats, which hold every integer up to this one.
const EXACT_INTEGERS: u64 = 1 << 53;

/// The language of one visitor, from [`Languages::negotiate`](crate::Languages::negotiate). It is
/// cheap to clone. What it lacks, it says in English.
///
/// ```
/// use alo_i18n::Languages;
///
/// let catalog = "
/// found = { $count ->
///     [one] Ein Buch
///    *[other] { $count } Bücher
/// }";
/// let german = Languages::new().with(&[("de", catalog)])?.negotiate("de");
/// assert_eq!(german.text_with("found", [("count", 3.into())]), "3 Bücher");
/// # Ok::<(), alo_i18n::CatalogError>(())
/// ```
#[derive(Clone)]
pub struct Language {
    own: Arc<Texts>,
    english: Arc<Texts>,
    locale: Locale,
}

impl Language {
    pub(crate) fn new(own: Arc<Texts>, english: Arc<Texts>, locale: Locale) -> Self {
        Self { own, english, locale }
    }

    /// The tag of its catalogs, for `<html lang>` and `Content-Language`.
    pub fn tag(&self) -> &str {
        &self.own.name
    }

    /// How the visitor writes numbers and dates, for `#[alo(locale = …)]`.
    pub fn locale(&self) -> Locale {
        self.locale
    }

    /// The message in this language.
    pub fn translate(&self, message: &Message) -> String {
        let Some(id) = message.id() else { return self.label(&message.to_string()) };
        if id == "number" {
            return self.locale.with_decimal_mark(&message.to_string());
        }
        let arguments = self.arguments(message.arguments());
        let show = |argument: &Argument| self.show(argument);
        self.format(id, &arguments).unwrap_or_else(|| message.fill(&show))
    }

    /// Translates each problem. The codes and the details stay.
    pub fn errors(&self, errors: &mut Errors) {
        errors.translate_into(self);
    }

    /// A label, a help text or another plain text of the app's, found by its words.
    ///
    /// "Unit price" has the id `label-unit-price`. Without such an entry the text comes back.
    pub fn label(&self, text: &str) -> String {
        self.format(&Self::label_id(text), &FluentArgs::new()).unwrap_or_else(|| text.to_owned())
    }

    /// The id under which [`label`](Self::label) looks for a text.
    ///
    /// ```
    /// use alo_i18n::Language;
    ///
    /// assert_eq!(Language::label_id("Price (net)."), "label-price-net");
    /// // Fluent's ids are ASCII, so other letters stand as their code points.
    /// assert_eq!(Language::label_id("Café"), "label-cafu00e9");
    /// ```
    pub fn label_id(text: &str) -> String {
        let mut id = "label".to_owned();
        let text = text.to_lowercase();
        let words = text.split(|letter: char| !letter.is_alphanumeric());
        for word in words.filter(|word| !word.is_empty()) {
            id.push('-');
            for letter in word.chars() {
                if letter.is_ascii() {
                    id.push(letter);
                } else {
                    id.push_str(&format!("u{:04x}", u32::from(letter)));
                }
            }
        }
        id
    }

    /// Whether this language's catalogs or the English ones have the id.
    pub fn has(&self, id: &str) -> bool {
        self.own.has(id) || self.english.has(id)
    }

    /// The text with this id, or the id itself if no catalog has it.
    pub fn text(&self, id: &str) -> String {
        self.text_with(id, [])
    }

    /// As [`text`](Self::text), with arguments.
    pub fn text_with<'a>(
        &self,
        id: &str,
        arguments: impl IntoIterator<Item = (&'a str, Argument)>,
    ) -> String {
        let given: Vec<_> = arguments.into_iter().collect();
        let arguments = self.arguments(given.iter().map(|(name, argument)| (*name, argument)));
        self.format(id, &arguments).unwrap_or_else(|| id.to_owned())
    }

    fn format(&self, id: &str, arguments: &FluentArgs<'_>) -> Option<String> {
        self.own.format(id, arguments).or_else(|| self.english.format(id, arguments))
    }

    fn arguments<'n, 'a>(
        &self,
        given: impl Iterator<Item = (&'n str, &'a Argument)>,
    ) -> FluentArgs<'n> {
        let value = |argument: &Argument| match argument {
            Argument::Value(Value::Integer(number)) if number.unsigned_abs() <= EXACT_INTEGERS => {
                FluentValue::from(*number)
            }
            other => FluentValue::from(self.show(other)),
        };
        given.map(|(name, argument)| (name, value(argument))).collect()
    }

    /// Values keep the neutral spelling, which can be typed back into any form.
    fn show(&self, argument: &Argument) -> String {
        match argument {
            Argument::Message(part) => self.translate(part),
            other => other.to_string(),
        }
    }
}

impl Translate for Language {
    fn translate(&self, message: &Message) -> String {
        Self::translate(self, message)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").field("tag", &self.tag()).field("locale", &self.locale).finish()
    }
}
