//! The one pass over the input, which sorts its texts by field.

use std::borrow::Cow;

use super::entries::{Entries, Room};
use super::findings::Findings;
use super::keys::{Key, Part};
use super::logic::State;
use super::{FieldInfo, FormInfo, Shape, search_terms};
use crate::input::{Pair, Sink, Spelling, items};
use crate::number::parse_bool;
use crate::schema::Kind;
use crate::value::clean_text;
use crate::{Input, Problem, nearest};

/// A request, sorted by field.
#[derive(Debug)]
pub(super) struct Gathered<'a> {
    pub(super) info: &'static FormInfo,
    pub(super) entries: Entries<'a>,
    pub(super) states: &'a mut [State],
    pub(super) errors: Findings,
    pub(super) warnings: Findings,
    /// The input as typed, if the caller wants it.
    pub(super) typed: Option<Vec<(String, String)>>,
    pairs: usize,
    /// What the last key stands for, which the parts of a JSON value share.
    found: Option<(usize, Part)>,
    /// Whether the last key was written `a[]` or `a[0]`.
    is_indexed: bool,
}

impl<'a> Gathered<'a> {
    #[inline(always)]
    pub(super) fn new(info: &'static FormInfo, room: &'a mut Room, keeps_typed: bool) -> Self {
        let (entries, states) = room.for_fields(info.fields.len());
        Self {
            info,
            entries,
            states,
            errors: Findings::default(),
            warnings: Findings::default(),
            typed: keeps_typed.then(Vec::new),
            pairs: 0,
            found: None,
            is_indexed: false,
        }
    }

    pub(super) fn gather(&mut self, input: Input<'a>) -> Result<(), Problem> {
        input.each_pair(&self.info.limits, self)
    }

    #[inline]
    fn count_pair(&mut self) -> Result<(), Problem> {
        let max = self.info.limits.pairs();
        self.pairs += 1;
        if self.pairs > max {
            Err(Problem::limit("pairs", max, "keys with their values"))
        } else {
            Ok(())
        }
    }

    fn known(&mut self, field: &FieldInfo, part: Part, mut pair: Pair<'a>) {
        let takes_json = field.shape == Shape::JsonFilter;
        match pair.spelling {
            Spelling::Whole if !takes_json => return,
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
        if let Some(typed) = &mut self.typed {
            // Shown again, an item of a JSON list must not fall apart at its commas.
            let is_item = matches!(pair.spelling, Spelling::Item | Spelling::ItemOrRepeat);
            let text = if is_item { field.quote(&pair.text) } else { pair.text.to_string() };
            typed.push((field.key_of(part), text));
        }
        let splits = field.splits && pair.spelling == Spelling::Plain;
        let is_listed = pair.spelling == Spelling::Item || self.is_indexed;
        match cleaned(pair, field.raw) {
            Ok(text) if is_blank(field, &text, splits) => return,
            // Alone it leaves the range absent, so nothing would refuse it later.
            Ok(text) if part == Part::Empty => match parse_bool(&text) {
                Ok(_) => self.entries.push(field.index, text, part, splits, is_listed),
                Err(problem) => self.errors.on_part(field, part, problem),
            },
            Ok(text) => self.entries.push(field.index, text, part, splits, is_listed),
            Err(problem) => self.errors.on_part(field, part, problem),
        }
        // Without an end, "or empty" widens nothing.
        if part != Part::Empty {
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
        let range = info.field(key).map(FieldInfo::first_key);
        let problem = match range.as_deref().or_else(|| nearest(key, info.keys.all())) {
            Some(near) => Problem::new("unknown", format!("Unknown key. Did you mean {near}?"))
                .with("nearest", near),
            None => Problem::new("unknown", "Unknown key."),
        };
        if info.denies_unknown { &mut self.errors } else { &mut self.warnings }
            .on_other(key, problem);
    }
}

impl<'a> Sink<'a> for Gathered<'a> {
    #[inline(never)]
    fn pair(&mut self, pair: Pair<'a>) -> Result<(), Problem> {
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

    #[inline(always)]
    fn bare(&mut self, key: &'a str, text: &'a str) -> Result<(), Problem> {
        let usual = self.info.keys.get(key).filter(|key| key.part != Part::Empty);
        let Some(&Key { field, part, splits, .. }) = usual.filter(|_| self.typed.is_none()) else {
            return self.pair(Pair::new(key, text, Spelling::Plain));
        };
        self.count_pair()?;
        if !is_blank(&self.info.fields[field], text, splits) {
            self.entries.push(field, text.into(), part, splits, false);
            self.states[field] = State::Given;
        }
        Ok(())
    }
}

#[inline]
fn cleaned(pair: Pair<'_>, raw: bool) -> Result<Cow<'_, str>, Problem> {
    match pair.spelling {
        Spelling::Undecodable => return Err(Problem::new("encoding", "Must be UTF-8 text.")),
        Spelling::Nested => {
            return Err(Problem::new("invalid", "Must be a value or a list of values."));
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

#[inline(always)]
fn is_blank(field: &FieldInfo, text: &str, splits: bool) -> bool {
    match text.as_bytes() {
        [] => true,
        [.., b'0'..=b'z'] => false,
        _ => is_only_separators(field, text, splits),
    }
}

fn is_only_separators(field: &FieldInfo, text: &str, splits: bool) -> bool {
    match field.shape {
        _ if splits => items::split(text).next().is_none(),
        Shape::Search => search_terms(text).next().is_none(),
        Shape::Filter | Shape::JsonFilter => text.trim().is_empty(),
        _ => false,
    }
}
