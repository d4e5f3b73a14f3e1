//! The choices that a `<select>` or a group of boxes offers.

use alo_core::form::Shape;
use alo_core::schema::Kind;

use super::field::FieldView;
use crate::choices::{ChoiceItem, Chosen, Meaning};

/// The field's choices, and after them whatever else was typed. `None` if it takes free text.
pub(super) fn choices(field: FieldView<'_>) -> Option<Vec<ChoiceItem>> {
    let info = field.info;
    let given = field.form.choices.iter().find(|list| list.key() == info.key());
    let mut items = match (info.shape(), given) {
        (Shape::Range | Shape::Confirmation, _) => return None,
        (_, Some(list)) => list.items().to_vec(),
        (Shape::Sort, None) => info.sort_keys().iter().flat_map(|key| orders(field, key)).collect(),
        (_, None) => ChoiceItem::of_kind(info.kind())?,
    };
    let chosen = if info.shape() == Shape::Sort {
        // Several sort keys are one order, and so one choice.
        let order = field.typed(info.key());
        Chosen::new(info, (!order.is_empty()).then_some(order))
    } else {
        Chosen::new(info, field.form.address.items_of(info))
    };
    for item in &mut items {
        item.is_selected = chosen.contains(&Meaning::of(info, item.value()));
    }
    for text in chosen.missing_from(info, items.iter().map(ChoiceItem::value)) {
        items.push(ChoiceItem::new(text, text).selected(true));
    }
    Some(items)
}

/// The ascending and the descending order of one sort key.
fn orders(field: FieldView<'_>, key: &str) -> [ChoiceItem; 2] {
    let mut name = key.replace('_', " ");
    if let Some(first) = name.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    let name = field.form.word(&name);
    let reversed = format!("{name} ({})", field.form.word("descending"));
    [ChoiceItem::new(key, name), ChoiceItem::new(format!("-{key}"), reversed)]
}

/// The choice that sends nothing. Without it, a `<select>` would send its first choice unasked.
pub(super) fn blank(field: FieldView<'_>, items: &[ChoiceItem]) -> ChoiceItem {
    let info = field.info;
    let form = field.form;
    let label = match field.default_text(info.key()) {
        Some(text) => {
            let default = Meaning::of(info, text);
            let known = items.iter().find(|item| Meaning::of(info, item.value()) == default);
            let name = known.map_or(text, |item| form.word(item.label()));
            format!("{} ({name})", form.word("Default"))
        }
        None if info.is_required() => form.word("Choose").to_owned(),
        None if info.has_default() || !info.filters() => form.word("Default").to_owned(),
        None => form.word("Any").to_owned(),
    };
    ChoiceItem::new("", label).selected(!items.iter().any(ChoiceItem::is_selected))
}

/// The text that selects a choice.
pub(super) fn sent_text(field: FieldView<'_>, item: &ChoiceItem) -> String {
    if field.info.shape() == Shape::List {
        field.info.quote(item.value())
    } else {
        item.value().into()
    }
}

/// Only the labels of a type's own choices are reworded. The others come from the database.
pub(super) fn label<'a>(field: FieldView<'a>, item: &'a ChoiceItem) -> &'a str {
    let is_own = matches!(field.info.kind(), Kind::Bool | Kind::Choice(_));
    if is_own { field.form.word(item.label()) } else { item.label() }
}
