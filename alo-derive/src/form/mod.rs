//! `#[derive(QueryForm)]`: the struct's settings and its fields are read, checked against each
//! other, and written out.

mod alternatives;
mod arrange;
pub mod calls;
mod check;
mod check_field;
mod comparison;
mod emit;
mod field;
pub mod lookup;
mod lookup_options;
mod nothing;
mod operator;
mod option_names;
mod rules;
mod settings;

use proc_macro2::{Ident, TokenStream};
use syn::DeriveInput;

use crate::mistakes::Mistakes;
use crate::types::named_fields;
use field::Field;
use settings::Settings;

/// A checked form.
struct Form<'a> {
    name: &'a Ident,
    settings: Settings,
    fields: Vec<Field<'a>>,
}

impl Form<'_> {
    fn position(&self, name: &Ident) -> Option<usize> {
        let name = crate::names::plain(name);
        self.fields.iter().position(|field| field.name == name)
    }
}

pub fn expand(input: &DeriveInput, mistakes: &Mistakes) -> TokenStream {
    let Some(fields) = named_fields(input, "QueryForm", mistakes) else {
        return emit::placeholder(input);
    };
    let settings = Settings::read(&input.attrs, mistakes);
    let fields = fields
        .into_iter()
        .map(|(name, field)| Field::read(name, field, &settings, mistakes))
        .collect();
    let mut form = Form { name: &input.ident, settings, fields };
    check::form(&mut form, mistakes);
    form.fields.iter_mut().enumerate().for_each(|(position, field)| field.gate(position));
    emit::form(&form)
}
