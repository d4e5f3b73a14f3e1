//! The one pass over the input, which sorts its texts by field.

use std::borrow::Cow;

use super::entries::{Entries, Entry};
use super::findings::Findings;
use super::keys::KeyPart;
use super::logic::State;
use super::{FieldInfo, FormInfo, Shape, search_terms};
use crate::input::{Pair, SentAs, TakesPairs, items};
use crate::parse::{clean_text, parse_bool};
use crate::schema::Kind;
use crate::{Input, Message, Problem, nearest};

/// A request, sorted by field.
#[derive(Debug)]
pub(super) struct Gathered<'a> {
    pub(super) info: &'static FormInfo,
    pub(super) entries: Entries<'a>,
    /// The state of each field.
    pub(super) states: Vec<State>,
    pub(super) errors: Findings,
    pub(super) warnings: Findings,
    /// The input as typed, if the caller wants it.
    pub(super) typed: Option<Vec<(String, String)>>,
    pairs: usize,
    /// The field that the last key belongs to. The parts of a JSON value have no keys of their own.
    found: Option<(usize, KeyPart)>,
    /// Whether the last key was written `a[]` or `a[0]`.
    is_indexed: bool,
}

impl<'a> Gathered<'a> {
    #[inline]
    pub(super) fn new(info: &'static FormInfo, keeps_typed: bool) -> Self {
        Self {
            info,
            entries: Entries::new(info.fields.len()),
            states: vec![State::Absent; info.fields.len()],
            errors: Findings::default(),
            warnings: Findings::default(),
            typed: keeps_typed.then(Vec::new),
            pairs: 0,
            found: None,
            is_indexed: false,
        }
    }

    /// Sorts the input. An error here refuses the request as a whole.
    pub(super) fn gather(&mut self, input: Input<'a>) -> Result<(), Problem> {
        input.each_pair(&self.info.limits, self)
    }

    #[inline]
    fn count_pair(&mut self) -> Result<(), Problem> {
        let max = self.info.limits.pairs();
        self.pairs += 1;
        if self.pairs > max {
            let what = Message::new("unit-pairs", "keys with their values");
            Err(Problem::limit_of("pairs", max, what))
        } else {
            Ok(())
        }
    }

    fn known(&mut self, field: &FieldInfo, part: KeyPart, mut pair: Pair<'a>) {
        let takes_json = field.shape == Shape::JsonFilter;
        match pair.sent_as {
            SentAs::Whole if !takes_json => return,
            _ if takes_json && !pair.was_sent() => return,
            _ => {}
        }
        // Typed by a person, `500.000` has two readings, and an integer would refuse it.
        if pair.is_json_number
            && field.kind == Kind::Integer
            && let Some(whole) = pair.text.strip_suffix(".000")
        {
            pair.text = whole.to_owned().into();
        }
        // A JSON number is neutral, whatever the locale.
        if pair.is_json_number && self.info.has_locale {
            pair.text = super::for_any_locale(&pair.text, field.kind).into();
        }
        if let Some(typed) = &mut self.typed {
            // An item of a JSON list is quoted, so that its commas do not split it if it is sent again.
            let is_item = matches!(pair.sent_as, SentAs::Item | SentAs::ItemOrRepeat);
            let text = if is_item { field.quote(&pair.text) } else { pair.text.to_string() };
            typed.push((field.key_of(part), text));
        }
        let splits = field.splits && pair.sent_as == SentAs::Plain;
        let is_listed = pair.sent_as == SentAs::Item || self.is_indexed;
        let text = match cleaned(pair, field.raw) {
            Ok(text) if is_blank(field, &text, splits) => return,
            // A field with only such a key is never read, so a bad value has to be refused here.
            Ok(text) if part == KeyPart::Empty => parse_bool(&text).map(|_| text),
            Ok(text) if part == KeyPart::Operator => field.parse_operator(&text).map(|_| text),
            other => other,
        };
        match text {
            Ok(text) => {
                self.entries.push(Entry { field: field.index, text, part, splits, is_listed })
            }
            Err(problem) => self.errors.on_part(field, part, problem),
        }
        if !part.is_modifier() {
            self.states[field.index] = State::Given;
        }
    }

    #[cold]
    fn unknown(&mut self, key: &str) {
        let info = self.info;
        let is_wanted = info.denies_unknown || info.confirms || self.typed.is_some();
        if !is_wanted || info.allows(key) {
            return;
        }
        // The name of a range is not one of its keys, and is a likely mistake for `name_min`.
        let range = info.field(key).map(FieldInfo::first_key);
        let message = Message::new("unknown-key", "Unknown key.");
        let problem = match range.as_deref().or_else(|| nearest(key, info.keys.all())) {
            Some(near) => Problem::of("unknown", message.suggesting(near)).with("nearest", near),
            None => Problem::of("unknown", message),
        };
        let findings = if info.denies_unknown { &mut self.errors } else { &mut self.warnings };
        findings.on_other(key, problem);
    }
}

impl<'a> TakesPairs<'a> for Gathered<'a> {
    fn take(&mut self, pair: Pair<'a>) -> Result<(), Problem> {
        let info = self.info;
        if pair.was_sent() {
            self.count_pair()?;
            let exact = info.keys.find(&pair.key);
            self.is_indexed = exact.is_none();
            self.found = exact.or_else(|| info.keys.find_indexed(&pair.key));
        }
        match self.found {
            Some((field, part)) => self.known(&info.fields[field], part, pair),
            None if pair.was_sent() => self.unknown(&pair.key),
            None => {}
        }
        Ok(())
    }

    #[inline]
    fn take_bare(&mut self, key: &'a str, text: &'a str) -> Result<(), Problem> {
        let found = self.info.keys.find(key);
        let usual = found.filter(|&(_, part)| !part.is_modifier() && self.typed.is_none());
        let Some((index, part)) = usual else {
            return self.take(Pair::new(key, text, SentAs::Plain));
        };
        self.count_pair()?;
        let field = &self.info.fields[index];
        let splits = field.splits;
        if !is_blank(field, text, splits) {
            let text = text.into();
            self.entries.push(Entry { field: index, text, part, splits, is_listed: false });
            self.states[index] = State::Given;
        }
        Ok(())
    }
}

/// The pair's text, trimmed and normalised unless the field is `raw`.
fn cleaned(pair: Pair<'_>, raw: bool) -> Result<Cow<'_, str>, Problem> {
    match pair.sent_as {
        SentAs::Undecodable => {
            return Err(Problem::of("encoding", Message::new("not-utf8", "Must be UTF-8 text.")));
        }
        SentAs::Nested => {
            return Err(Problem::of(
                "invalid",
                Message::new("nested", "Must be a value or a list of values."),
            ));
        }
        _ => {}
    }
    let is_visible = |byte: u8| byte.is_ascii_graphic();
    if pair.text.bytes().all(is_visible) {
        return Ok(pair.text);
    }
    Ok(match clean_text(if raw { &pair.text } else { pair.text.trim() }, raw)? {
        Cow::Borrowed(same) if same.len() == pair.text.len() => pair.text,
        changed => Cow::Owned(changed.into_owned()),
    })
}

/// Whether the text is empty, or has nothing but what separates the field's items or words.
#[inline]
fn is_blank(field: &FieldInfo, text: &str, splits: bool) -> bool {
    let ends_in_a_word = text.as_bytes().last().is_some_and(u8::is_ascii_alphanumeric);
    !ends_in_a_word && has_only_separators(field, text, splits)
}

fn has_only_separators(field: &FieldInfo, text: &str, splits: bool) -> bool {
    match field.shape {
        _ if splits => items::split(text).next().is_none(),
        Shape::CsvRange => matches!(text, "" | ","),
        Shape::Search => search_terms(text).next().is_none(),
        Shape::Filter | Shape::JsonFilter => text.trim().is_empty(),
        _ => text.is_empty(),
    }
}
