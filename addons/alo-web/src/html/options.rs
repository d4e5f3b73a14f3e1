//! The choices that a `<select>` or a group of boxes offers.

use alo_core::form::Shape;
use alo_core::schema::Kind;

use super::field::FieldView;
use crate::choices::{ChoiceItem, ChoiceList, Chosen, Meaning};

/// The field's choices, and after them whatever else was typed. `None` if it takes free text.
pub(super) fn choices(field: FieldView<'_>) -> Option<Vec<ChoiceItem>> {
    let info = field.info;
    let given = field.form.choices.iter().find(|list| list.key() == info.key());
    let mut items = match (info.shape(), given) {
        (Shape::Range | Shape::CsvRange | Shape::Confirmation, _) => return None,
        (_, Some(list)) => list.items().to_vec(),
        (Shape::Sort, None) => {
            // A direction that has a control of its own is not offered here again.
            let has_direction = field.form.address.field_of_shape(Shape::Direction).is_some();
            let ways = if has_direction { 1 } else { 2 };
            let keys = info.sort_keys().iter();
            keys.flat_map(|key| orders(field, key).into_iter().take(ways)).collect()
        }
        (_, None) => ChoiceItem::of_kind(info.kind())?,
    };
    for nothing in ChoiceItem::of_nothing(info) {
        if items.iter().all(|item| item.value() != nothing.value()) {
            items.push(nothing);
        }
    }
    let chosen = if matches!(info.shape(), Shape::Sort | Shape::Comparison) {
        // Several sort keys are one order, and so one choice. An operator is no choice of value.
        let text = field.typed(info.key());
        Chosen::new(info, (!text.is_empty()).then_some(text))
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

/// The operators that can be picked, and after them whatever else was typed for `key`.
///
/// The default sends nothing, so that a form that is left alone has no operator in its links.
pub(super) fn operators(field: FieldView<'_>, key: &str) -> Vec<ChoiceItem> {
    let typed = field.typed(key);
    let operators = field.info.operators().iter().enumerate().map(|(index, op)| {
        let name = op.in_words(field.info.kind()).to_string();
        let value = if index == 0 { "" } else { op.name() };
        let is_typed = typed.trim().eq_ignore_ascii_case(op.name()) || typed == value;
        ChoiceItem::new(value, field.form.word(&name)).selected(is_typed)
    });
    let mut items: Vec<ChoiceItem> = operators.collect();
    if !items.iter().any(ChoiceItem::is_selected) {
        items.push(ChoiceItem::new(&typed, &typed).selected(true));
    }
    items
}

/// What a text box suggests: the view's suggestions, and the field's words for nothing.
pub(super) fn suggestions(field: FieldView<'_>) -> Vec<ChoiceItem> {
    let given = field.suggestions().map(ChoiceList::items).unwrap_or_default();
    [given, &ChoiceItem::of_nothing(field.info)].concat()
}

/// The ascending and the descending order of one sort key.
fn orders(field: FieldView<'_>, key: &str) -> [ChoiceItem; 2] {
    let name = super::words::sort_label(key);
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
    let text = field.form.address.info.link_text(field.info.key(), item.value());
    if field.info.shape() == Shape::List { field.info.quote(&text) } else { text }
}

/// Only the labels of a field's own choices are reworded. The others come from the database.
pub(super) fn label<'a>(field: FieldView<'a>, item: &'a ChoiceItem) -> &'a str {
    let is_nothing = matches!(Meaning::of(field.info, item.value()), Meaning::Nothing(_));
    let is_own = is_nothing || matches!(field.info.kind(), Kind::Bool | Kind::Choice(_));
    if is_own { field.form.word(item.label()) } else { item.label() }
}
