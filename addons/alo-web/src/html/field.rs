//! What a view knows about one of its fields.

use alo_core::form::{FieldInfo, Shape};
use alo_core::schema::Kind;
use alo_core::{Cleaning, Errors, Problem, Value};

use super::{FormView, Widget};
use crate::choices::ChoiceList;

#[derive(Clone, Copy)]
pub(super) struct FieldView<'a> {
    pub(super) form: &'a FormView,
    pub(super) info: &'static FieldInfo,
}

impl<'a> FieldView<'a> {
    pub(super) fn label(self) -> &'a str {
        self.form.word(self.info.label())
    }

    /// The id of the control for one of the field's keys.
    pub(super) fn id(self, key: &str) -> String {
        format!("{}-{}", self.form.id_prefix, key.replace(char::is_whitespace, "_"))
    }

    /// The id of one of several controls for the same key. The first has the key's own id, which
    /// errors link to.
    pub(super) fn nth_id(self, index: usize) -> String {
        let id = self.id(self.info.key());
        if index == 0 { id } else { format!("{id}--{index}") }
    }

    pub(super) fn widget(self) -> Option<Widget> {
        self.form.widgets.get(self.info.key()).copied()
    }

    pub(super) fn suggestions(self) -> Option<&'a ChoiceList> {
        self.form.suggestions.iter().find(|list| list.key() == self.info.key())
    }

    /// The problems that stand under any of the field's keys.
    pub(super) fn problems_in(self, problems: &'a Errors) -> impl Iterator<Item = &'a Problem> {
        self.info.keys().flat_map(|key| problems.get(&key))
    }

    pub(super) fn has_errors(self) -> bool {
        self.problems_in(&self.form.errors).next().is_some()
    }

    pub(super) fn is_visible(self) -> bool {
        match self.info.shape() {
            shape if shape.is_position() => false,
            Shape::Confirmation => !self.form.warnings.is_empty() || self.has_errors(),
            // An error that cannot be seen could never be mended.
            _ => self.widget() != Some(Widget::Hidden) || self.has_errors(),
        }
    }

    /// What one control shows of all that was typed for `key`.
    pub(super) fn typed(self, key: &str) -> String {
        let pairs = self.form.address.typed_of(self.info).filter(|(own, _)| own == key);
        let mut texts: Vec<&str> = pairs.map(|(_, text)| text.as_str()).collect();
        if self.info.splits_on_commas() {
            // Without the space, the items `1` and `200` would look like one number.
            texts.join(", ")
        } else {
            texts.pop().unwrap_or_default().into()
        }
    }

    /// The default for `key` as it would be typed, if it is a constant that applies.
    pub(super) fn default_text(self, key: &str) -> Option<&'static str> {
        if !self.info.has_default() && !matches!(self.info.shape(), Shape::Sort | Shape::PerPage) {
            return None;
        }
        self.info.initial().iter().find(|(own, _)| own == key).map(|(_, text)| text.as_str())
    }

    /// Whether a bounding box was sent as two corners, and not as four numbers in one key.
    pub(super) fn has_corners(self) -> bool {
        self.form.address.pairs_of(self.info).any(|(key, _)| key != self.info.key())
    }

    pub(super) fn is_on(self, key: &str) -> bool {
        Kind::Bool.parse(&self.typed(key), &Cleaning::new()) == Ok(Value::Bool(true))
    }

    /// Whether one checkbox can show the field. An unticked box sends nothing, so an absent value
    /// must be allowed and must not mean "on".
    pub(super) fn fits_a_checkbox(self) -> bool {
        let info = self.info;
        let key = info.key();
        let is_a_bool = info.shape() == Shape::Single && info.kind() == Kind::Bool;
        let default_is_off = !info.has_default() || self.default_text(key) == Some("false");
        let is_on_or_absent = self.is_on(key) || self.typed(key).is_empty();
        is_a_bool && !info.is_required() && default_is_off && is_on_or_absent
    }
}
