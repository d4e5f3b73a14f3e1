//! Forms that read a locale's spellings.
//!
//! What was typed is respelled before any field reads it. So the readers of values know only the
//! neutral spelling, and a form without a locale does no extra work.

use std::fmt::Debug;

use super::entries::Entry;
use super::gather::Gathered;
use super::logic::State;
use super::{FieldInfo, FormInfo, Shape, check_commas};
use crate::Problem;
use crate::parse::clean_text;
use crate::schema::Kind;

/// A locale's way to write numbers, dates and periods, for `#[alo(locale = …)]`. alo-i18n's
/// `Locale` is one, and `None` is the neutral one.
///
/// Each method gives the neutral spelling of what was typed, or refuses a text that has two
/// readings. Text that it does not recognise comes back unchanged, for the field to judge.
pub trait Spelling: Debug + Send + Sync {
    /// Respells one value.
    fn neutral(&self, text: &str, kind: Kind) -> Result<String, Problem>;

    /// Respells values that commas separate.
    fn neutral_list(&self, text: &str, kind: Kind) -> Result<String, Problem>;

    /// Respells a [`Period`](crate::Period). One that is relative to today stays so.
    fn neutral_period(&self, text: &str) -> Result<String, Problem>;
}

impl<S: Spelling> Spelling for Option<S> {
    fn neutral(&self, text: &str, kind: Kind) -> Result<String, Problem> {
        self.as_ref().map_or_else(|| Ok(text.into()), |own| own.neutral(text, kind))
    }

    fn neutral_list(&self, text: &str, kind: Kind) -> Result<String, Problem> {
        self.as_ref().map_or_else(|| Ok(text.into()), |own| own.neutral_list(text, kind))
    }

    fn neutral_period(&self, text: &str) -> Result<String, Problem> {
        self.as_ref().map_or_else(|| Ok(text.into()), |own| own.neutral_period(text))
    }
}

/// Writes a neutral value or list so that no locale has a second reading for it.
///
/// ```
/// use alo_core::{form::for_any_locale, schema::Kind};
///
/// // In German, 1.125 could be a thousand and more, and 1,5 could be one number.
/// assert_eq!(for_any_locale("1.125", Kind::Decimal), "1.1250");
/// assert_eq!(for_any_locale("1,5", Kind::Decimal), "1, 5");
/// ```
pub fn for_any_locale(text: &str, kind: Kind) -> String {
    if !matches!(kind, Kind::Float | Kind::Float32 | Kind::Decimal | Kind::Duration) {
        return text.to_owned();
    }
    let is_in_number = |letter: char| letter.is_ascii_digit() || letter == '.';
    let mut written = String::new();
    for piece in text.split_inclusive(|letter| !is_in_number(letter)) {
        let number = piece.trim_end_matches(|letter| !is_in_number(letter));
        let looks_grouped = number.split_once('.').is_some_and(|(whole, fraction)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3
        });
        if written.ends_with(',') && !piece.starts_with(' ') {
            written.push(' ');
        }
        written.push_str(number);
        written.extend(looks_grouped.then_some('0'));
        written.push_str(&piece[number.len()..]);
    }
    written
}

impl FormInfo {
    /// The neutral `text` of a key as a link or a choice should hold it. If the form has a locale,
    /// that is [`for_any_locale`].
    pub fn link_text(&self, key: &str, text: &str) -> String {
        match self.field(key).filter(|_| self.has_locale) {
            Some(field) => for_any_locale(text, field.kind),
            None => text.to_owned(),
        }
    }
}

/// The locale of a request, and the texts that it has changed.
#[derive(Debug)]
pub(super) struct Respeller {
    pub(super) spelling: Box<dyn Spelling>,
    changes: Vec<Change>,
}

#[derive(Debug)]
struct Change {
    field: usize,
    typed: String,
    neutral: String,
}

impl Respeller {
    /// Respells every entry of the request.
    pub(super) fn run(spelling: Box<dyn Spelling>, request: &mut Gathered<'_>) -> Box<Self> {
        let mut respeller = Self { spelling, changes: Vec::new() };
        for entry in request.entries.all_mut() {
            let field = &request.info.fields[entry.field];
            match respeller.neutral(field, entry) {
                Ok(neutral) => {
                    respeller.note(field, &entry.text, &neutral);
                    entry.text = neutral.into();
                }
                Err(problem) => {
                    request.errors.on_part(field, entry.part, problem);
                    // The field must not go on to pick one of the two readings.
                    request.states[field.index] = State::LeftOut;
                }
            }
        }
        Box::new(respeller)
    }

    fn neutral(&self, field: &FieldInfo, entry: &Entry<'_>) -> Result<String, Problem> {
        let neutral = match field.shape {
            Shape::Period => self.spelling.neutral_period(&entry.text)?,
            _ if entry.part.is_modifier() => entry.text.to_string(),
            Shape::CsvRange => return self.neutral_ends(&entry.text, field.kind),
            _ if entry.splits => self.neutral_list(&entry.text, field.kind)?,
            _ => self.spelling.neutral(&entry.text, field.kind)?,
        };
        Ok(if entry.splits || !neutral.contains(',') {
            for_any_locale(&neutral, field.kind)
        } else {
            neutral
        })
    }

    fn neutral_list(&self, text: &str, kind: Kind) -> Result<String, Problem> {
        let neutral = self.spelling.neutral_list(text, kind)?;
        // The spaces that `for_any_locale` adds would hide `1,000` from the field.
        check_commas(&neutral, kind).map(|()| neutral)
    }

    /// Respells a range in one text, and keeps the comma that stands for an open end.
    fn neutral_ends(&self, text: &str, kind: Kind) -> Result<String, Problem> {
        let neutral = match (text.strip_prefix(','), text.strip_suffix(',')) {
            (Some(max), _) => format!(",{}", self.spelling.neutral(max.trim(), kind)?),
            (_, Some(min)) => format!("{},", self.spelling.neutral(min.trim(), kind)?),
            _ => self.neutral_list(text, kind)?,
        };
        Ok(for_any_locale(&neutral, kind))
    }

    pub(super) fn note(&mut self, field: &FieldInfo, typed: &str, neutral: &str) {
        if typed != neutral {
            let typed = typed.trim().to_owned();
            self.changes.push(Change { field: field.index, typed, neutral: neutral.to_owned() });
        }
    }

    /// The typed pairs in the neutral spelling.
    pub(super) fn apply(
        &self,
        info: &FormInfo,
        typed: &[(String, String)],
    ) -> Vec<(String, String)> {
        let changed = |key: &str, text: &str| {
            let field = info.field(key)?;
            let text = clean_text(text.trim(), field.raw).ok()?;
            let mut changes = self.changes.iter().filter(|change| change.field == field.index);
            let change = changes.find(|change| change.typed == text)?;
            Some(change.neutral.clone())
        };
        let pair = |(key, text): &(String, String)| {
            (key.clone(), changed(key, text).unwrap_or_else(|| text.clone()))
        };
        typed.iter().map(pair).collect()
    }
}
