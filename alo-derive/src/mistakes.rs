//! Collects every mistake of one expansion.

use std::cell::RefCell;
use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

#[derive(Default)]
pub struct Mistakes(RefCell<Vec<syn::Error>>);

impl Mistakes {
    pub fn on(&self, tokens: impl ToTokens, message: impl Display) {
        self.0.borrow_mut().push(syn::Error::new_spanned(tokens, message));
    }

    pub fn at(&self, span: Span, message: impl Display) {
        self.0.borrow_mut().push(syn::Error::new(span, message));
    }

    pub fn keep<T>(&self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.borrow_mut().push(error)).ok()
    }

    pub fn count(&self) -> usize {
        self.0.borrow().len()
    }

    pub fn beside(self, code: Option<TokenStream>) -> TokenStream {
        let errors = self.0.into_inner().into_iter().map(syn::Error::into_compile_error);
        match code {
            Some(code) if errors.len() == 0 => code,
            // rustc keeps quiet about unknown names in a module that has a `compile_error!`.
            Some(code) => quote!(const _: () = { mod mistakes { #(#errors)* } }; #code),
            None => errors.collect(),
        }
    }
}

/// Points at the user's tokens, and resolves names as the rest of the generated code does.
pub fn pointing_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

pub fn nearest<S: AsRef<str>>(word: &str, known: impl IntoIterator<Item = S>) -> Option<S> {
    let allowed = (word.len() / 3).clamp(1, 3);
    known
        .into_iter()
        .map(|name| (strsim::osa_distance(word, name.as_ref()), name))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}

/// "did you mean `x`?", or else the whole list.
pub fn remedy<S: AsRef<str>>(word: &str, known: &[S]) -> String {
    match nearest(word, known) {
        Some(near) => format!("did you mean `{}`?", near.as_ref()),
        None if known.is_empty() => "remove it".to_owned(),
        None if known.len() == 1 => format!("expected `{}`", known[0].as_ref()),
        None => {
            let names: Vec<_> = known.iter().map(|name| format!("`{}`", name.as_ref())).collect();
            format!("expected one of {}", names.join(", "))
        }
    }
}
