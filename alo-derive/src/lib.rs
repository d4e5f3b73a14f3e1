//! The derive macros of alo. Use them through alo-core, where they are documented.
//!
//! Each macro reads its attributes, checks them, and emits code for whatever was sound, so that
//! one mistake gives one message and several mistakes show in one compile.

mod choices;
mod form;
mod mistakes;
mod model;
mod model_form;
mod names;
mod options;
mod types;

use proc_macro::TokenStream;
use syn::DeriveInput;

use mistakes::Mistakes;

fn derive(
    input: TokenStream,
    expand: fn(&DeriveInput, &Mistakes) -> proc_macro2::TokenStream,
) -> TokenStream {
    let mistakes = Mistakes::default();
    let code = mistakes.keep(syn::parse(input)).map(|input| expand(&input, &mistakes));
    mistakes.beside(code).into()
}

/// Implements `QueryForm` for a struct of cleaned values.
#[proc_macro_derive(QueryForm, attributes(alo))]
pub fn query_form(input: TokenStream) -> TokenStream {
    derive(input, form::expand)
}

/// Declares a form whose fields take their types from a model.
///
/// A field is a lookup, with a list of operators or none for `exact`, or `name: Type` as in any
/// form. All attributes of `QueryForm` apply.
#[proc_macro]
pub fn model_form(input: TokenStream) -> TokenStream {
    let mistakes = Mistakes::default();
    let code =
        mistakes.keep(syn::parse(input)).and_then(|form| model_form::expand(form, &mistakes));
    mistakes.beside(code).into()
}

/// Implements `Model` for a struct that stands for a table's rows.
#[proc_macro_derive(Model, attributes(alo))]
pub fn model(input: TokenStream) -> TokenStream {
    derive(input, model::expand)
}

/// Implements `Choices` for an enum of unit variants.
#[proc_macro_derive(Choices, attributes(alo))]
pub fn choices(input: TokenStream) -> TokenStream {
    derive(input, choices::expand)
}
