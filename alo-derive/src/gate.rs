//! Keeps one wrong type from being reported at each place where generated code uses it.
//!
//! A gated type is the type itself, reached through a constant that holds a check. If the check
//! does not compile, rustc reports that and makes the gated type an error, about which it is silent.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::mistakes::pointing_at;

/// `ty`, unless `check`, an expression that is never run, does not compile.
pub fn gated(private: &TokenStream, ty: &dyn ToTokens, check: &TokenStream) -> TokenStream {
    quote!(#private::Gated<#ty, [(); { let _ = #check; 0 }]>)
}

/// Declares `alias` as `ty`, if that implements the trait `bound`, which has the function `method`.
pub fn alias(
    alias: &TokenStream,
    ty: &dyn ToTokens,
    bound: TokenStream,
    method: &str,
) -> TokenStream {
    let span = pointing_at(ty.span());
    let method = proc_macro2::Ident::new(method, span);
    let gated = gated(&quote!(__p), ty, &quote_spanned!(span=> <#ty as #bound>::#method));
    // On the user's span, rustc would suggest adding a type parameter to it.
    let alias = proc_macro2::Ident::new(&alias.to_string(), Span::call_site());
    quote!(type #alias = #gated;)
}

/// A generated name, placed so that an error about it points at the user's tokens.
pub fn name_at(name: &str, span: Span) -> TokenStream {
    proc_macro2::Ident::new(name, pointing_at(span)).into_token_stream()
}

/// Declares an alias of a field's type, to be used in the place of that type as it was written.
///
/// rustc reports a misspelt type in the struct and again in each copy, unless the two messages are
/// the same. Theirs offers to add a type parameter after the item's name, but only for a type that
/// stands between `<` and `>`. So the alias has the span of `owner`, the struct's name, and keeps
/// the brackets of a type that `was_in_option`.
pub fn copy_of(
    name: &str,
    ty: &syn::Type,
    owner: &proc_macro2::Ident,
    was_in_option: bool,
) -> (TokenStream, TokenStream) {
    let declared = proc_macro2::Ident::new(name, owner.span());
    let declaration = match was_in_option {
        true => quote!(type #declared = __p::Same<#ty>;),
        false => quote!(type #declared = #ty;),
    };
    // An error about the alias underlines the type from its first token to its last.
    let first = ty.span();
    let last = ty.to_token_stream().into_iter().last().map_or(first, |token| token.span());
    let used = proc_macro2::Ident::new(name, first);
    let end = quote_spanned!(last=> >);
    (declaration, quote_spanned!(first=> __p::Same<#used #end))
}
