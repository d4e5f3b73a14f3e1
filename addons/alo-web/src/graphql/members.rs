//! The fields of a form's input object: one for each key that the form reads.

use alo_core::form::{FieldInfo, FormInfo, Shape};
use alo_core::schema::Kind;

use super::names::{camel_case, unused, upper_case};

pub(super) struct Member {
    pub(super) field: &'static FieldInfo,
    /// The key that the form reads.
    pub(super) key: String,
    /// Its name in GraphQL.
    pub(super) name: String,
    pub(super) item: ItemType,
}

/// The type of a single value, or of a list's items.
pub(super) enum ItemType {
    Scalar(&'static str),
    Enum(Vec<EnumValue>),
}

pub(super) struct EnumValue {
    /// Its name in GraphQL.
    pub(super) name: String,
    /// What the form reads for it.
    pub(super) text: String,
    pub(super) label: Option<&'static str>,
}

impl Member {
    pub(super) fn all(form: &'static FormInfo) -> Vec<Self> {
        let mut members: Vec<Self> = Vec::new();
        for field in form.fields().iter().filter(|field| is_member(form, field)) {
            for key in field.keys() {
                let is_taken = |name: &str| members.iter().any(|member| member.name == name);
                let name = unused(camel_case(&key), is_taken);
                members.push(Self { field, item: item_type(field, &key), key, name });
            }
        }
        members
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.field.shape(), Shape::List | Shape::Sort)
    }

    /// Where a field has several keys, none is needed by itself.
    pub(super) fn is_required(&self) -> bool {
        self.field.is_required() && !self.field.has_default() && self.field.keys().count() == 1
    }

    /// The field's help, or else its label, and then its bounds and its default.
    pub(super) fn description(&self) -> String {
        let field = self.field;
        let help = Some(field.help()).filter(|help| !help.is_empty());
        let mut sentences = vec![help.map_or_else(|| format!("{}.", field.label()), Into::into)];
        if !matches!(self.item, ItemType::Scalar("Boolean") | ItemType::Enum(_)) {
            sentences.extend(field.min().map(|min| format!("At least {min}.")));
            sentences.extend(field.max().map(|max| format!("At most {max}.")));
        }
        let defaults = field.initial().iter().filter(|(key, _)| *key == self.key);
        let defaults = defaults.flat_map(|(_, text)| field.items(text));
        let defaults: Vec<String> = defaults.map(|text| self.spelling_of(text)).collect();
        if !defaults.is_empty() && (field.has_default() || !field.filters()) {
            sentences.push(format!("The default is {}.", defaults.join(", ")));
        }
        sentences.join(" ")
    }

    pub(super) fn enum_values(&self) -> &[EnumValue] {
        match &self.item {
            ItemType::Enum(values) => values,
            ItemType::Scalar(_) => &[],
        }
    }

    fn spelling_of(&self, text: String) -> String {
        let value = self.enum_values().iter().find(|value| value.text == text);
        value.map_or(text, |value| value.name.clone())
    }
}

/// A sort's values have their directions, and a model's page is asked for as a connection's is.
fn is_member(form: &FormInfo, field: &FieldInfo) -> bool {
    match field.shape() {
        Shape::Direction => false,
        shape if shape.is_position() || shape == Shape::PerPage => form.table().is_none(),
        _ => true,
    }
}

fn item_type(field: &FieldInfo, key: &str) -> ItemType {
    let words = || field.words_for_nothing().map(|(word, _)| word);
    match (field.shape(), &key[field.key().len()..], field.kind()) {
        (_, "_empty", _) => ItemType::Scalar("Boolean"),
        (_, "_op", _) => enum_of(field.operators().iter().map(|op| word(op.name(), None))),
        (Shape::Sort, ..) => enum_of(field.sort_keys().iter().flat_map(|key| orders(key))),
        (Shape::JsonFilter, ..) => ItemType::Scalar("JSON"),
        (Shape::CsvRange, ..) => ItemType::Scalar("String"),
        (_, _, Kind::Choice(choices)) => {
            let choices = choices.iter().map(|choice| word(choice.name(), Some(choice.label())));
            enum_of(choices.chain(words().map(|text| word(text, None))))
        }
        // Only a string holds both a value and the word for none.
        _ if words().next().is_some() => ItemType::Scalar("String"),
        (_, _, kind) => ItemType::Scalar(scalar_name(kind)),
    }
}

fn scalar_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Bool => "Boolean",
        Kind::Integer => "Int",
        Kind::Float | Kind::Float32 => "Float",
        Kind::Decimal => "Decimal",
        Kind::Date => "Date",
        Kind::Time => "Time",
        Kind::DateTime | Kind::NaiveDateTime => "DateTime",
        Kind::Duration => "Duration",
        Kind::Uuid => "UUID",
        _ => "String",
    }
}

/// A value that is named after the text that the form reads for it.
fn word(text: &str, label: Option<&'static str>) -> EnumValue {
    EnumValue { name: upper_case(text), text: text.to_owned(), label }
}

/// One sort key in both directions.
fn orders(key: &str) -> [EnumValue; 2] {
    let name = upper_case(key);
    [
        EnumValue { name: format!("{name}_ASC"), text: key.to_owned(), label: None },
        EnumValue { name: format!("{name}_DESC"), text: format!("-{key}"), label: None },
    ]
}

fn enum_of(values: impl Iterator<Item = EnumValue>) -> ItemType {
    let mut distinct: Vec<EnumValue> = Vec::new();
    for value in values {
        let name = unused(value.name, |name| distinct.iter().any(|own| own.name == name));
        distinct.push(EnumValue { name, ..value });
    }
    ItemType::Enum(distinct)
}
