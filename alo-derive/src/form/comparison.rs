//! `operators(exact, lt, gt)`: a field whose operator the user picks.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::field::{Field, Role};
use super::lookup::Operator;
use super::option_names::FieldOption;
use crate::mistakes::{Mistakes, remedy};
use crate::options::{Options, comma_list};
use crate::types::{inside, is_named, is_primitive};

/// The operators that can be picked.
pub fn read(options: &mut Options<'_>) -> Vec<Operator> {
    let mistakes = options.mistakes;
    let Some(list) = options.list(FieldOption::Operators, "exact, lt, gt") else {
        return Vec::new();
    };
    let mut operators = Vec::new();
    for word in comma_list(list.value, Ident::parse_any, mistakes) {
        let name = word.to_string();
        match Operator::named(&name) {
            Some(operator) if operators.contains(&operator) => {
                mistakes.on(word, format!("`{name}` is listed twice; remove one"));
            }
            Some(operator) if takes_one_value(operator) => operators.push(operator),
            Some(_) => {
                let message =
                    format!("`{name}` takes another kind of value; give it its own field");
                mistakes.on(word, message);
            }
            None => {
                let remedy = remedy(&name, Operator::NAMES);
                mistakes.on(word, format!("unknown operator `{name}`; {remedy}"));
            }
        }
    }
    operators
}

fn takes_one_value(operator: Operator) -> bool {
    let takes_another = matches!(operator, Operator::In | Operator::Range | Operator::IsNull);
    !takes_another && !operator.takes_only_places()
}

pub fn check(field: &mut Field<'_>, mistakes: &Mistakes) {
    let Some(key) = field.option(FieldOption::Operators) else { return };
    let holds_number = inside("Comparison", field.ty).is_some_and(is_primitive);
    let has_pattern = field.operators.iter().any(|operator| operator.takes_only_text());
    let message = match &field.role {
        _ if !is_named("Comparison", field.ty) => {
            "a field with `operators` has the type `Option<alo_core::form::Comparison<T>>`"
        }
        Role::Lookup(lookup, own) if own.is_some() || lookup.operator.is_some() => {
            "the user picks the operator, so the lookup cannot name one"
        }
        _ if holds_number && has_pattern => "a pattern operator takes text; remove it here",
        _ => return,
    };
    mistakes.on(key, message);
    field.role = Role::Broken;
}
