//! A field's lookup: the column that it reads, and its condition.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::conditions::in_model;
use super::json_path;
use crate::form::calls::Calls;
use crate::form::field::Field;
use crate::form::lookup::{Lookup, Operator};
use crate::form::option_names::FieldOption;
use crate::mistakes::pointing_at;

impl super::Emitter<'_> {
    /// The column or relation that a field's lookup reads.
    pub(super) fn subject(&self, lookup: &Lookup, field: &Field<'_>) -> TokenStream {
        let subject = match &lookup.column {
            _ if lookup.json_path.is_some() => json_path::subject(lookup, field),
            Some(name) => lookup.calls().on(own_column(name, lookup, field)),
            None => in_gated_model(lookup.calls(), field),
        };
        if !lookup.may_end_in_operator() {
            return subject;
        }
        quote_spanned! {pointing_at(lookup.span)=>
            __p::identity({ use __p::{JsonEndings as _, SearchEnding as _}; #subject })
        }
    }

    /// For each `any`, `all` and `none` in a lookup, an `Option` of the quantifier and its path.
    pub(super) fn quantifiers(&self, lookup: &Lookup, field: &Field<'_>) -> Vec<TokenStream> {
        let calls = lookup.calls();
        let quantifier = |at| {
            let before = in_gated_model(Calls { names: &calls.names[..at], ..calls }, field);
            let step = calls.step(before, at);
            quote_spanned!(pointing_at(calls.span)=> #step.quantifier)
        };
        // The first name is one of the model's own.
        calls.quantifier_positions().filter(|&at| at > 0).map(quantifier).collect()
    }

    /// The `Filter` of a lookup on `__value`.
    pub(super) fn lookup(
        &self,
        field: &Field<'_>,
        lookup: &Lookup,
        own: Option<&Ident>,
    ) -> TokenStream {
        let span = pointing_at(lookup.span);
        let subject = self.subject(lookup, field);
        let each = field.tests_each_item(lookup, own.is_some());
        let takes_list = field.is_list() && !each;
        let mut test = match (own, lookup.operator) {
            (Some(own), _) => quote_spanned!(span=> #subject.#own(__value)),
            _ if field.has(FieldOption::Operators) => picked(&subject, field, lookup),
            (None, None) if lookup.may_end_in_operator() => {
                let implied = match takes_list {
                    true => {
                        quote_spanned!(span=> __alo::IntoField::into_field(#subject).is_in(__value))
                    }
                    false => quote_spanned!(span=> __p::wanted(#subject, __value)),
                };
                quote_spanned!(span=> __p::ended(#subject, #implied))
            }
            (None, None | Some(Operator::In)) if takes_list => {
                quote_spanned!(span=> #subject.is_in(__value))
            }
            (None, None | Some(Operator::In)) => {
                quote_spanned!(span=> __p::wanted(#subject, __value))
            }
            (None, Some(Operator::IsNull)) => {
                quote_spanned!(span=> #subject.isnull(__p::is_null(__value)))
            }
            (None, Some(operator)) => operator_call(&subject, operator, lookup),
        };
        if field.has(FieldOption::Null) {
            let is_null = quote_spanned!(span=> #subject.isnull(true));
            test = if takes_list {
                quote!(__p::among_or_null(__value, |__value| #test, #is_null))
            } else {
                quote!(match __value { __p::Some(__value) => #test, __p::None => #is_null })
            };
        }
        let quantifiers = self.quantifiers(lookup, field);
        let quantified = |test| {
            let under = |inner, quantifier| quote!(__p::quantified(#quantifier, #inner));
            quantifiers.iter().rev().fold(test, under)
        };
        if !each {
            quantified(test)
        } else if field.has(FieldOption::MatchAll) {
            let test = quantified(test);
            quote!(__p::all_of(__value, |__value| #test))
        } else {
            quantified(quote!(__p::any_of(__value, |__value| #test)))
        }
    }
}

/// If the field's type is wrong, that has been reported, and the gate silences the lookup.
pub(super) fn in_gated_model(calls: Calls<'_>, field: &Field<'_>) -> TokenStream {
    let span = pointing_at(calls.span);
    in_model(calls, field.gated.as_ref().map(|ty| quote_spanned!(span=> __p::Gated<__Model, #ty>)))
}

/// A column of the user's own SQL, before its transforms.
fn own_column(name: &str, lookup: &Lookup, field: &Field<'_>) -> TokenStream {
    let span = pointing_at(lookup.span);
    if let Some(full_text) = &lookup.full_text {
        return quote_spanned!(span=> __p::identity(#full_text));
    }
    let asks_list_for_null = lookup.stored.is_some() && lookup.operator == Some(Operator::IsNull);
    let column = match &lookup.column_type {
        Some(ty) => quote_spanned!(span=> __alo::column::<#ty>(#name)),
        None if lookup.methods.is_empty() && !asks_list_for_null => {
            let ty = field.value_type();
            quote_spanned!(span=> __p::column_for::<#ty>(#name))
        }
        None if lookup.is_date_part(0) => quote_spanned!(span=> __p::dated_column(#name)),
        None => quote_spanned!(span=> __alo::column::<__p::String>(#name)),
    };
    let Some(stored) = &lookup.stored else { return column };
    let group = stored.group();
    let variant = stored.variant();
    let column = quote_spanned!(stored.span()=> __p::stored_column::<#group, _>(__p::identity(#column), #variant));
    quote_spanned!(span=> __p::identity(#column))
}

fn operator_call(subject: &TokenStream, operator: Operator, lookup: &Lookup) -> TokenStream {
    let span = pointing_at(lookup.span);
    let name = if operator == Operator::Range { "within" } else { operator.name() };
    let operator = Ident::new(name, span);
    quote_spanned!(span=> __alo::IntoField::into_field(#subject).#operator(__value))
}

/// Each operator that can be picked is written as a call, so that rustc checks it.
fn picked(subject: &TokenStream, field: &Field<'_>, lookup: &Lookup) -> TokenStream {
    let arms = field.operators.iter().map(|&operator| {
        let variant = operator.variant();
        let call = operator_call(subject, operator, lookup);
        quote!(__p::Op::#variant => { let __value = __value.value(); #call })
    });
    quote!(match __value.op() { #(#arms)* _ => __p::compared(#subject, __value) })
}
