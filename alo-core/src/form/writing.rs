//! From a form back to keys and texts.

use super::logic::RuleOutcome;
use super::values::{Pairs, ToPairs};
use super::{FieldInfo, FilterField, FormInfo, QueryForm, Shape};
use crate::Message;
use crate::input::{SentText, SentTexts};
use crate::tree::Node;

/// Each default under a rule can be sent or left out. All the combinations of this many are tried.
const MAX_OPEN_DEFAULTS: usize = 12;

/// Each field's pairs and description, in the order of the form's `FieldInfo`s.
#[derive(Debug)]
pub struct Writing {
    pub(super) info: &'static FormInfo,
    pub(super) pairs: Vec<Pairs>,
    /// Made only for `describe`.
    pub(super) descriptions: Option<Vec<Message>>,
    /// The conditions of the end user's filters. They are kept only for `cache_key`.
    pub(super) filters: Option<Vec<Node>>,
    sent: Vec<SentText>,
}

impl Writing {
    pub(super) fn of<F: QueryForm>(form: &F) -> Self {
        Self::empty(F::info()).filled(form)
    }

    pub(super) fn described<F: QueryForm>(form: &F) -> Self {
        Self { descriptions: Some(Vec::new()), ..Self::empty(F::info()) }.filled(form)
    }

    pub(super) fn with_filters<F: QueryForm>(form: &F) -> Self {
        Self { filters: Some(Vec::new()), ..Self::empty(F::info()) }.filled(form)
    }

    fn empty(info: &'static FormInfo) -> Self {
        Self { info, pairs: Vec::new(), descriptions: None, filters: None, sent: Vec::new() }
    }

    fn filled<F: QueryForm>(mut self, form: &F) -> Self {
        form.__write(&mut self);
        if self.info.confirms {
            self.add(&self.info.warns.then_some(true));
        }
        self
    }

    /// Adds the value of the next field.
    pub fn add(&mut self, value: &dyn ToPairs) {
        let field = &self.info.fields[self.pairs.len()];
        self.pairs.push(value.to_pairs(field));
        self.keep_sent(value.sent_texts());
        if let Some(descriptions) = &mut self.descriptions {
            descriptions.push(value.message(field));
        }
    }

    /// Adds a field that can be absent, and whose own `None` means NULL.
    pub fn nullable(&mut self, value: Option<&impl ToPairs>) {
        match value {
            Some(value) => self.add(value),
            None => self.add(&Vec::<bool>::new()),
        }
    }

    pub fn filter<M, V: FilterField<M>>(&mut self, value: Option<&V>) {
        self.add(&value.map(V::to_text));
        if let Some(filters) = &mut self.filters {
            filters.extend(value.map(|value| value.filter().into_node()));
        }
    }

    pub(super) fn keep_sent(&mut self, sent: Option<&SentTexts>) {
        self.sent.extend(sent.into_iter().flat_map(SentTexts::get).cloned());
    }

    pub(super) fn is_at_default(&self, field: &FieldInfo) -> bool {
        let applies = field.has_default
            || matches!(field.shape, Shape::Sort | Shape::Page | Shape::Offset | Shape::PerPage);
        applies && field.initial.as_ref() == Some(&self.pairs[field.index])
    }

    /// The fields to send so that the same form comes back, with as few defaults as can be.
    pub(super) fn given(&self) -> Vec<bool> {
        let fields = &self.info.fields;
        let present: Vec<bool> = self.pairs.iter().map(|pairs| !pairs.is_empty()).collect();
        let shortest: Vec<bool> =
            fields.iter().map(|field| present[field.index] && !self.is_at_default(field)).collect();
        // A rule can need a constant default to be sent, and can forbid sending a computed one. So
        // the choices for such fields are tried, with those that differ least from `shortest` first.
        let is_computed =
            |field: &FieldInfo| field.initial.is_none() || field.shape == Shape::Period;
        let named = &self.info.logic.named;
        let open = fields.iter().filter(|field| {
            let may_be_default =
                self.is_at_default(field) || (field.has_default && is_computed(field));
            present[field.index] && may_be_default && named.contains(&field.index)
        });
        let open: Vec<usize> = open.map(|field| field.index).take(MAX_OPEN_DEFAULTS).collect();
        if open.is_empty() {
            return shortest;
        }
        let mut choices: Vec<u32> = (0..1 << open.len()).collect();
        choices.sort_by_key(|flipped| flipped.count_ones());
        let flip = |flipped: u32| {
            let mut given = shortest.clone();
            for (bit, &index) in open.iter().enumerate() {
                if flipped & (1 << bit) != 0 {
                    given[index] = !given[index];
                }
            }
            given
        };
        let comes_back = |given: &Vec<bool>| {
            let outcome = RuleOutcome::new(self.info, given);
            outcome.is_valid && named.iter().all(|&index| outcome.present[index] == present[index])
        };
        choices.into_iter().map(flip).find(comes_back).unwrap_or(present)
    }

    pub(super) fn pairs_of(&self, given: &[bool]) -> Pairs {
        let sent = self.pairs.iter().zip(given).filter(|(_, given)| **given);
        let pairs = sent.flat_map(|(pairs, _)| self.readable(pairs));
        pairs.map(|(key, text)| (key.clone(), self.info.link_text(key, text))).collect()
    }

    /// A field's pairs, or what was sent for them if its `clean` function would not read them back.
    fn readable<'w>(&'w self, pairs: &'w Pairs) -> &'w Pairs {
        let sent = self.sent.iter().find(|sent| sent.cleaned == *pairs);
        sent.map_or(pairs, |sent| &sent.original)
    }

    pub(super) fn canonical(&self) -> Pairs {
        self.pairs_of(&self.given())
    }
}
