use alo_core::form::{FieldInfo, FormInfo, Shape};
use alo_core::schema::Kind;

/// Where a key is sent.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Location {
    Query,
    Body,
}

/// One key of a form. A range and a bounding box have three each.
pub(super) struct FormKey {
    pub(super) form: &'static FormInfo,
    pub(super) field: &'static FieldInfo,
    pub(super) name: String,
    /// Its position among the field's keys. A range has `_min`, `_max` and `_empty` in this order.
    pub(super) index: usize,
    pub(super) location: Location,
}

impl FormKey {
    pub(super) fn all(form: &'static FormInfo, location: Location) -> impl Iterator<Item = Self> {
        form.fields().iter().flat_map(move |field| {
            let key = move |(index, name)| Self { form, field, name, index, location };
            field.keys().enumerate().map(key)
        })
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.field.shape(), Shape::List | Shape::Sort)
    }

    /// Whether an item's own comma needs quotes. The items of a JSON array are never split.
    pub(super) fn needs_quotes(&self) -> bool {
        let is_text_list = self.field.shape() == Shape::List && self.field.kind() == Kind::Text;
        self.location == Location::Query && is_text_list && self.field.splits_on_commas()
    }

    /// Whether it only says how another key's value is meant: `x_empty` or `x_op`.
    pub(super) fn is_modifier(&self) -> bool {
        matches!(
            (self.field.shape(), self.index),
            (Shape::Range, 2) | (Shape::CsvRange | Shape::Comparison, 1)
        )
    }

    pub(super) fn is_operator(&self) -> bool {
        self.field.shape() == Shape::Comparison && self.is_modifier()
    }

    /// Where a field has several keys for its value, none is needed by itself.
    pub(super) fn is_required(&self) -> bool {
        let has_several = matches!(self.field.shape(), Shape::Range | Shape::BoundingBox);
        let is_alone = !has_several && !self.is_modifier();
        self.field.is_required() && !self.field.has_default() && is_alone
    }

    pub(super) fn kind(&self) -> Kind {
        match self.field.shape() {
            _ if self.is_operator() => Kind::Text,
            _ if self.is_modifier() => Kind::Bool,
            Shape::CsvRange => Kind::Text,
            _ => self.field.kind(),
        }
    }
}
