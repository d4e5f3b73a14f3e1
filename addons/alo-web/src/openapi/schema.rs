//! The JSON Schemas of a form's keys, and of the answer to bad input.

use alo_core::form::{FieldInfo, Shape};
use alo_core::schema::Kind;
use alo_core::tree::Op;
use alo_core::{Cleaning, Value};
use serde_json::Value as Json;
use utoipa::Number;
use utoipa::openapi::schema::{AnyOfBuilder, ArrayBuilder, Schema};
use utoipa::openapi::{KnownFormat, ObjectBuilder, RefOr, SchemaFormat, Type};

use super::description;
use super::key::{FormKey, Location};

/// An item that commas do not split: it has none, or it stands in quotes.
const ONE_ITEM: &str = r#"^(?:[^,"][^,]*|"(?:[^"]|"")*")$"#;

pub(super) fn of_key(key: &FormKey) -> Schema {
    // A parameter has its description beside its schema.
    let description = (key.location == Location::Body).then(|| description::of_key(key));
    if !key.is_list() {
        return one_value(key, default(key), description);
    }
    let most_items = key.form.limits().list_items();
    let list = ArrayBuilder::new()
        .items(RefOr::T(one_value(key, None, None)))
        .min_items(key.field.min_len().or(key.is_required().then_some(1)))
        .max_items(Some(key.field.max_len().unwrap_or(most_items).min(most_items)))
        .default(default(key))
        .description(description);
    Schema::Array(list.build())
}

/// One value, or one of the field's words for nothing where its type does not take them anyway.
fn one_value(key: &FormKey, default: Option<Json>, description: Option<String>) -> Schema {
    let words: Vec<&str> = key.field.words_for_nothing().map(|(word, _)| word).collect();
    let has_length = !key.is_list() && key.field.min_len().or(key.field.max_len()).is_some();
    if words.is_empty() || (key.kind() == Kind::Text && !has_length) {
        return typed_value(key, default, description);
    }
    let either = AnyOfBuilder::new()
        .item(RefOr::T(typed_value(key, None, None)))
        .item(of_type(Type::String).enum_values(Some(words)));
    Schema::AnyOf(either.default(default).description(description).build())
}

fn typed_value(key: &FormKey, default: Option<Json>, description: Option<String>) -> Schema {
    let kind = key.kind();
    let object = match kind {
        Kind::Bool => of_type(Type::Boolean),
        Kind::Integer => integer(key.field),
        _ if kind.is_number() => fraction(key.field),
        _ if kind.is_datetime() && key.field.takes_dates() => {
            let either = AnyOfBuilder::new()
                .item(string_in_known(KnownFormat::DateTime))
                .item(string_in_known(KnownFormat::Date));
            return Schema::AnyOf(either.default(default).description(description).build());
        }
        _ if kind.is_datetime() => string_in_known(KnownFormat::DateTime),
        Kind::IpAddr => {
            let either = AnyOfBuilder::new().item(string_in("ipv4")).item(string_in("ipv6"));
            return Schema::AnyOf(either.default(default).description(description).build());
        }
        Kind::Date => string_in_known(KnownFormat::Date),
        Kind::Duration => string_in_known(KnownFormat::Duration),
        // The format `time` would need an offset.
        Kind::Time => string_in("time-local"),
        Kind::Uuid => string_in("uuid"),
        Kind::Choice(all) => {
            of_type(Type::String).enum_values(Some(all.iter().map(|one| one.name())))
        }
        _ => text(key),
    };
    Schema::Object(object.default(default).description(description).build())
}

/// Its format is the narrowest that holds every value of the field's type.
fn integer(field: &FieldInfo) -> ObjectBuilder {
    let fits_32_bits = |(min, max)| i32::try_from(min).is_ok() && i32::try_from(max).is_ok();
    let range = field.integer_range();
    let format =
        if range.is_some_and(fits_32_bits) { KnownFormat::Int32 } else { KnownFormat::Int64 };
    of_type(Type::Integer)
        .format(Some(SchemaFormat::KnownFormat(format)))
        .minimum(field.min().and_then(to_number).or(range.map(|(min, _)| min.into())))
        .maximum(field.max().and_then(to_number).or(range.map(|(_, max)| max.into())))
}

fn fraction(field: &FieldInfo) -> ObjectBuilder {
    let format = match field.kind() {
        Kind::Float32 => Some(KnownFormat::Float),
        Kind::Float => Some(KnownFormat::Double),
        // A client would round a decimal to either of those.
        _ => None,
    };
    of_type(Type::Number)
        .format(format.map(SchemaFormat::KnownFormat))
        .minimum(field.min().and_then(to_number))
        .maximum(field.max().and_then(to_number))
}

fn text(key: &FormKey) -> ObjectBuilder {
    let field = key.field;
    let text = of_type(Type::String);
    let is_limited = |op: Op| op.is_pattern() || op == Op::Search || Op::ON_JSON.contains(&op);
    let pattern_chars =
        field.op().is_some_and(is_limited).then_some(key.form.limits().pattern_chars());
    match field.shape() {
        Shape::Sort => {
            let both_ways = |name: &&str| [(*name).to_owned(), format!("-{name}")];
            text.enum_values(Some(field.sort_keys().iter().flat_map(both_ways)))
        }
        _ if key.is_operator() => {
            text.enum_values(Some(field.operators().iter().map(|op| op.name())))
        }
        Shape::Single if field.op() == Some(Op::JsonContains) => {
            text.content_media_type("application/json").max_length(pattern_chars)
        }
        Shape::CsvRange => text.pattern(Some(",")),
        Shape::JsonFilter => text.content_media_type("application/json"),
        Shape::List => {
            text.max_length(pattern_chars).pattern(key.needs_quotes().then_some(ONE_ITEM))
        }
        _ => text
            .min_length(field.min_len())
            .max_length(field.max_len().into_iter().chain(pattern_chars).min()),
    }
}

fn default(key: &FormKey) -> Option<Json> {
    let texts = key.field.initial().iter().filter(|(name, _)| *name == key.name);
    let items = texts.flat_map(|(_, text)| key.field.items(text));
    let items: Vec<Json> = items.map(|item| to_json(key.kind(), item)).collect();
    if key.is_operator() && items.is_empty() {
        return key.field.operators().first().map(|op| op.name().into());
    }
    if key.is_list() && !items.is_empty() { Some(items.into()) } else { items.into_iter().next() }
}

fn to_json(kind: Kind, text: String) -> Json {
    match kind.parse(&text, &Cleaning::new()) {
        Ok(Value::Bool(flag)) => flag.into(),
        Ok(value) if kind.is_number() => value.to_string().parse().unwrap_or(Json::Null),
        _ => text.into(),
    }
}

fn to_number(value: Value) -> Option<Number> {
    match value {
        Value::Integer(whole) => Some(whole.into()),
        other => other.to_string().parse::<f64>().ok().map(Number::from),
    }
}

fn of_type(name: Type) -> ObjectBuilder {
    ObjectBuilder::new().schema_type(name)
}

fn string_in_known(format: KnownFormat) -> ObjectBuilder {
    of_type(Type::String).format(Some(SchemaFormat::KnownFormat(format)))
}

fn string_in(format: &str) -> ObjectBuilder {
    of_type(Type::String).format(Some(SchemaFormat::Custom(format.to_owned())))
}

pub(super) fn of_rejection() -> ObjectBuilder {
    let text = || of_type(Type::String);
    let problem = object_with([("code", text()), ("message", text())]);
    let problems = Schema::Array(ArrayBuilder::new().items(problem).build());
    let errors = ObjectBuilder::new()
        .description(Some(
            "The problems under each key. Those of the whole request are under `__all__`.",
        ))
        .additional_properties(Some(RefOr::T(problems)));
    object_with([
        ("type", text()),
        ("title", text()),
        ("status", of_type(Type::Integer)),
        ("detail", text()),
        ("errors", errors),
    ])
}

/// An object in which all of these members are required.
fn object_with<const N: usize>(members: [(&str, ObjectBuilder); N]) -> ObjectBuilder {
    let mut object = ObjectBuilder::new();
    for (name, schema) in members {
        object = object.property(name, schema).required(name);
    }
    object
}
