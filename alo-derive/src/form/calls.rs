//! Writes a lookup as calls of the typed API, so that rustc checks each name.
//!
//! How a call is written decides what rustc says about a wrong name. For a method on the user's
//! own span it offers a near name, as a replacement for the whole token. That is right for `page`,
//! but would turn `shop__nmae` into `name`. So the first name of a compound lookup is called by its
//! path, for which rustc names the near one without offering an edit. The later names have no type
//! that could be written in a path, and get the macro's span, on which rustc offers nothing.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use super::lookup::{Operator, QUANTIFIERS};
use crate::mistakes::{nearest, pointing_at};
use crate::types::calls;

/// The methods of alo-core's `NotAColumn`, which words the error for these names.
const REQUEST_WORDS: [&str; 12] = [
    "limit", "offset", "take", "skip", "first", "last", "size", "order", "filter", "format", "min",
    "max",
];

/// The relations, the column and the transforms of one lookup.
#[derive(Clone, Copy)]
pub struct Calls<'a> {
    pub names: &'a [Ident],
    /// The token that has all the names in it.
    pub span: Span,
    /// Whether the token has more than one name, or an operator.
    pub is_compound: bool,
}

impl Calls<'_> {
    /// Calls the names on the fields of `model`. `core` is the path of alo-core.
    pub fn on_model(self, core: &TokenStream, model: &TokenStream) -> TokenStream {
        let span = pointing_at(self.span);
        let fields = quote_spanned!(span=> <#model as #core::Model>::fields());
        let Some((first, rest)) = self.names.split_first() else { return fields };
        let start = if REQUEST_WORDS.iter().any(|word| first == word) {
            let column = calls(fields, std::slice::from_ref(first), self.span);
            quote_spanned! {span=>
                #core::__private::identity({ use #core::__private::NotAColumn as _; #column })
            }
        } else if self.is_compound {
            let ty = quote_spanned!(span=> <#model as #core::Model>::Fields<#model, #core::Single>);
            let method = quote_spanned!(self.span=> <#ty>::#first);
            quote_spanned!(span=> #core::__private::identity(#method)(&#fields))
        } else {
            return calls(fields, self.names, self.span);
        };
        Self { names: rest, ..self }.on(start)
    }

    /// Where it has `any`, `all` or `none`. After `each`, such a word is always a column.
    pub fn quantifier_positions(self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(move |&at| {
            let follows_each = at > 0 && self.names[at - 1] == "each";
            !follows_each && QUANTIFIERS.iter().any(|word| self.names[at] == word)
        })
    }

    /// The word at this position on what stands `before` it. rustc decides whether it is a
    /// quantifier or a related column.
    pub fn step(self, before: TokenStream, at: usize) -> TokenStream {
        let span = pointing_at(self.span);
        let word = Ident::new(&self.names[at].to_string(), span);
        quote_spanned! {span=>
            __p::step(#before, |__fields| { use __p::QuantifierWords as _; __fields.#word() })
        }
    }

    /// Calls the names on `start`, which is itself a call.
    pub fn on(self, start: TokenStream) -> TokenStream {
        if let Some(at) = self.quantifier_positions().last() {
            let before = Self { names: &self.names[..at], ..self }.on(start);
            let step = self.step(before, at);
            let next = quote_spanned!(pointing_at(self.span)=> __p::identity(#step.next));
            return Self { names: &self.names[at + 1..], ..self }.on(next);
        }
        let mut names = self.names.to_vec();
        for name in &mut names {
            // An operator takes an argument, so rustc names it without offering an edit.
            if nearest(&name.to_string(), Operator::NAMES).is_none() {
                name.set_span(pointing_at(self.span));
            }
        }
        calls(start, &names, self.span)
    }
}
