//! Adds a form's types to a schema.
//!
//! async-graphql's descriptions of types gain members between its releases. So each one here starts
//! as a copy of what its own derives make of a blank type.

use alo_core::form::FormInfo;
use async_graphql::registry::{MetaInputValue, MetaType, Registry};
use async_graphql::{Enum, InputObject, InputType};

use super::members::{EnumValue, ItemType, Member};
use super::names::{pascal_case, unused};

#[derive(InputObject)]
struct BlankObject {
    field: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Enum)]
enum BlankEnum {
    Value,
}

fn blank<T: InputType>() -> MetaType {
    Registry::default().create_fake_input_type::<T>()
}

pub(super) fn object_name(form: &FormInfo) -> String {
    format!("{}Input", form.name())
}

/// The input object of `form`. `rust_name` lets async-graphql notice two types of one name.
pub(super) fn object(
    registry: &mut Registry,
    form: &'static FormInfo,
    rust_name: &'static str,
) -> MetaType {
    let mut object = blank::<BlankObject>();
    if let MetaType::InputObject { name, input_fields, rust_typename, .. } = &mut object
        && let Some((_, blank_field)) = input_fields.pop()
    {
        *name = object_name(form);
        *rust_typename = Some(rust_name);
        for member in Member::all(form) {
            let field = MetaInputValue {
                name: member.name.clone(),
                description: Some(member.description()),
                ty: type_of(registry, form, &member),
                ..blank_field.clone()
            };
            input_fields.insert(member.name, field);
        }
    }
    object
}

/// Adds the member's type, and gives it as a schema writes it.
fn type_of(registry: &mut Registry, form: &FormInfo, member: &Member) -> String {
    let item = match &member.item {
        ItemType::Scalar(name) => add_scalar(registry, name),
        ItemType::Enum(values) => {
            let name = format!("{}{}", form.name(), pascal_case(&member.name));
            add_enum(registry, name, values)
        }
    };
    let required = if member.is_required() { "!" } else { "" };
    if member.is_list() { format!("[{item}!]{required}") } else { format!("{item}{required}") }
}

/// The schema's own scalar of this name stays. A new one takes any value, since the form checks it.
fn add_scalar(registry: &mut Registry, own_name: &str) -> String {
    let mut scalar = blank::<String>();
    if let MetaType::Scalar { name, description, is_valid, .. } = &mut scalar {
        own_name.clone_into(name);
        *description = None;
        *is_valid = None;
    }
    match registry.types.entry(own_name.to_owned()).or_insert(scalar) {
        MetaType::Scalar { .. } => own_name.to_owned(),
        _ => "String".to_owned(),
    }
}

fn add_enum(registry: &mut Registry, wanted_name: String, values: &[EnumValue]) -> String {
    let own_name = unused(wanted_name, |name| registry.types.contains_key(name));
    let mut enumeration = blank::<BlankEnum>();
    if let MetaType::Enum { name, enum_values, .. } = &mut enumeration
        && let Some((_, blank_value)) = enum_values.pop()
    {
        name.clone_from(&own_name);
        for value in values {
            let mut described = blank_value.clone();
            described.name.clone_from(&value.name);
            described.description = value.label.map(str::to_owned);
            enum_values.insert(value.name.clone(), described);
        }
    }
    registry.types.insert(own_name.clone(), enumeration);
    own_name
}
