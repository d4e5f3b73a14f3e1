//! `path = "size.width"`: a lookup of one value in a JSON column.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote_spanned};

use super::lookup::in_gated_model;
use crate::form::calls::Calls;
use crate::form::field::{Field, Role};
use crate::form::lookup::Lookup;
use crate::mistakes::pointing_at;

/// The constant that holds the field's path. There is one for all uses, so that a wrong path is
/// reported once.
pub(super) fn constant(field: &Field<'_>) -> Option<TokenStream> {
    let Role::Lookup(lookup, _) = &field.role else { return None };
    let path = lookup.json_path.as_ref()?;
    let span = pointing_at(path.span());
    let start = start_of_transforms(lookup);
    let ty = match &lookup.column_type {
        Some(ty) => ty.clone(),
        None if lookup.is_date_part(start) => quote_spanned!(span=> __alo::Date),
        None if start < lookup.methods.len() => quote_spanned!(span=> __p::String),
        None => {
            let ty = field.value_type();
            quote_spanned!(span=> __p::ItemOf<#ty>)
        }
    };
    let name = constant_name(field);
    Some(quote_spanned! {span=>
        #[allow(dead_code, non_upper_case_globals)]
        const #name: __alo::JsonPath<#ty> = __alo::JsonPath::new(#path);
    })
}

/// The value at the path. The lookup's transforms are of that value.
pub(super) fn subject(lookup: &Lookup, field: &Field<'_>) -> TokenStream {
    let span = pointing_at(lookup.span);
    let calls = lookup.calls();
    let (way, transforms) = calls.names.split_at(start_of_transforms(lookup));
    let document = match &lookup.column {
        Some(name) => quote_spanned!(span=> __alo::column::<__p::String>(#name)),
        None => in_gated_model(Calls { names: way, ..calls }, field),
    };
    let path = constant_name(field);
    Calls { names: transforms, ..calls }.on(quote_spanned!(span=> __p::at_path(#document, &#path)))
}

fn constant_name(field: &Field<'_>) -> Ident {
    format_ident!("__path_of_{}", field.name)
}

/// Where the methods start that apply to the value at the path. Without a model, all do.
fn start_of_transforms(lookup: &Lookup) -> usize {
    match lookup.column {
        Some(_) => 0,
        None if lookup.ends_in_json_test() => lookup.methods.len() - 1,
        None => lookup.start_of_transforms(),
    }
}
