//! The searches that differ from the present one only in a facet's field.

use alo_core::form::{FieldInfo, Shape};
use alo_core::tree::Node;

use crate::address::Address;
use crate::choices::{Chosen, Meaning};

/// What the form makes of a search.
pub(super) enum Outcome {
    Filter(Node),
    /// The field does not take this value.
    Refused,
    /// Something else is wrong, so there is no list to count.
    NoList,
}

/// Reads a search with the form and its context.
pub(super) type ReadForm<'a> = &'a (dyn Fn(&Address) -> Outcome + Sync);

pub(super) struct Searches<'a> {
    field: &'static FieldInfo,
    pub(super) chosen: Chosen,
    /// The present search without the field.
    rest: Address,
    read_form: ReadForm<'a>,
}

impl<'a> Searches<'a> {
    pub(super) fn new(
        field: &'static FieldInfo,
        search: &Address,
        read_form: ReadForm<'a>,
    ) -> Self {
        let chosen = Chosen::new(field, search.items_of(field));
        Self { field, chosen, rest: search.without(field), read_form }
    }

    /// Whether one more item makes the list of rows shorter. Otherwise it makes it longer, or
    /// takes the place of the value before it.
    pub(super) fn narrows(&self) -> bool {
        self.field.shape() == Shape::List && (self.field.matches_all() || self.field.excludes())
    }

    pub(super) fn is_selected(&self, value: &str) -> bool {
        self.chosen.contains(&Meaning::of(self.field, value))
    }

    pub(super) fn present(&self) -> Outcome {
        (self.read_form)(&self.choosing(self.chosen.iter().map(|(text, _)| text)))
    }

    /// The search whose rows are the count of `value`. A choice that narrows the list is counted
    /// together with the selected ones, and any other choice alone.
    pub(super) fn with_choice(&self, value: &str) -> Outcome {
        let mut texts = if self.narrows() { self.chosen_but(value) } else { Vec::new() };
        texts.push(value);
        (self.read_form)(&self.choosing(texts))
    }

    /// The link that turns `value` on, or off if it is selected.
    pub(super) fn toggle_link(&self, value: &str) -> String {
        let is_list = self.field.shape() == Shape::List;
        let mut texts = if is_list { self.chosen_but(value) } else { Vec::new() };
        if !self.is_selected(value) {
            texts.push(value);
        }
        self.choosing(texts).link()
    }

    fn chosen_but(&self, value: &str) -> Vec<&str> {
        let left_out = Meaning::of(self.field, value);
        self.chosen
            .iter()
            .filter(|(_, meaning)| **meaning != left_out)
            .map(|(text, _)| text)
            .collect()
    }

    fn choosing<'t>(&self, texts: impl IntoIterator<Item = &'t str>) -> Address {
        let add = |search: Address, text| search.and(self.field.key(), self.field.quote(text));
        texts.into_iter().fold(self.rest.clone(), add)
    }
}
