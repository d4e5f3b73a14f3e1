//! What the macros can tell from a type's spelling.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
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

/// Whether it is spelled as a number or a `bool`.
pub fn is_primitive(ty: &Type) -> bool {
    const NAMES: [&str; 13] = [
        "bool", "i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64", "usize", "f32",
        "f64",
    ];
    matches!(ty, Type::Path(path) if NAMES.iter().any(|name| path.path.is_ident(name)))
}

/// Whether it is spelled as a type that alo knows. Those need no gate, which costs compile time.
pub fn is_familiar(ty: &Type) -> bool {
    is_primitive(ty) || matches!(ty, Type::Path(path) if path.path.is_ident("String"))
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

/// `start.a().b()`, where `start` is a call.
///
/// rustc suggests near names only in the user's own code, so the calls have the user's span. What
/// is inside `start` keeps the macro's, which spares it the user's lints.
pub fn calls(start: TokenStream, methods: &[syn::Ident], span: Span) -> TokenStream {
    let mut tokens: Vec<_> = start.into_iter().collect();
    // The call takes its span from both ends of the function's path, and from its parentheses.
    for at in [0, tokens.len() - 2, tokens.len() - 1] {
        tokens[at].set_span(span);
    }
    quote_spanned!(span=> #(#tokens)* #(.#methods())*)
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
