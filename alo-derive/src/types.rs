//! What the macros can tell from a type's spelling.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Fields, GenericArgument, PathArguments, Type};

use crate::mistakes::Mistakes;

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match ty {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(inner) => last_segment(&inner.elem),
        _ => None,
    }
}

/// The `T` of `wrapper<T>`.
pub fn inside<'a>(wrapper: &str, ty: &'a Type) -> Option<&'a Type> {
    let segment = last_segment(ty)?;
    match &segment.arguments {
        PathArguments::AngleBracketed(list) if segment.ident == wrapper => {
            match list.args.first()? {
                GenericArgument::Type(inner) => Some(inner),
                _ => None,
            }
        }
        _ => None,
    }
}

pub fn is_named(name: &str, ty: &Type) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

/// The fields of a struct that `derive` can take.
pub fn named_fields<'a>(
    input: &'a DeriveInput,
    derive: &str,
    mistakes: &Mistakes,
) -> Option<Vec<(&'a syn::Ident, &'a syn::Field)>> {
    if !input.generics.params.is_empty() {
        mistakes.on(
            &input.generics,
            format!("a `{derive}` cannot be generic; use owned, concrete types"),
        );
        return None;
    }
    match &input.data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => Some(
            data.fields.iter().filter_map(|field| Some((field.ident.as_ref()?, field))).collect(),
        ),
        _ => {
            mistakes.on(&input.ident, format!("`{derive}` needs a struct with named fields"));
            None
        }
    }
}

/// Keeps generated items out of the user's namespace, with alo-core as `__alo` and its hidden
/// module as `__p`.
pub fn enclosed(core: &TokenStream, items: TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #core::{self as __alo, __private as __p};
            #items
        };
    }
}
