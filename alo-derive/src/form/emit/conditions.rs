//! `__conditions` and `__zone`: from the struct to a query.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Emitter, method};
use crate::form::calls::Calls;
use crate::form::field::{Field, Role};
use crate::form::lookup::{Lookup, Operator};
use crate::form::option_names::FieldOption;
use crate::form::rules::Multifield;
use crate::mistakes::pointing_at;

impl Field<'_> {
    /// Whether each item of the list makes a condition of its own.
    pub(super) fn tests_each_item(&self, lookup: &Lookup, has_own_operator: bool) -> bool {
        let takes_the_list =
            has_own_operator || matches!(lookup.operator, None | Some(Operator::In));
        self.is_list() && (!takes_the_list || self.has(FieldOption::MatchAll))
    }
}

/// The column or relation that `calls` reach from the model `model`, or else from the form's.
pub(super) fn in_model(calls: Calls<'_>, model: Option<TokenStream>) -> TokenStream {
    let span = pointing_at(calls.span);
    let model = model.unwrap_or_else(|| quote_spanned!(span=> __Model));
    calls.on_model(&quote_spanned!(span=> __alo), &model)
}

impl Emitter<'_> {
    /// A slice of the columns that a search looks in.
    pub(super) fn search_columns(&self, columns: &[Lookup], field: &Field<'_>) -> TokenStream {
        let columns = columns.iter().map(|column| {
            let subject = self.subject(column, field);
            let expr = quote_spanned!(pointing_at(column.span)=> __p::Searched::expr(#subject));
            if field.has(FieldOption::Unaccent) { quote!(__p::unaccented(#expr)) } else { expr }
        });
        quote!(&[#(#columns),*])
    }

    pub(super) fn conditions(&self) -> TokenStream {
        let mut steps = TokenStream::new();
        for field in &self.form.fields {
            let leads = |multifield: &&Multifield| {
                let first =
                    multifield.fields.iter().filter_map(|name| self.form.position(name)).min();
                first.is_some_and(|first| self.form.fields[first].name == field.name)
            };
            for multifield in self.form.settings.multifields.iter().filter(leads) {
                steps.extend(self.multifield(multifield, &field.name));
            }
            let alternatives = self.form.alternatives_of(field);
            match alternatives.first() {
                None => steps.extend(self.condition(field, &[]).filter(|_| !field.ignored)),
                Some(first) if first.name == field.name => steps.extend(self.any_of(&alternatives)),
                Some(_) => {}
            }
        }
        quote!(fn __conditions(&self, __out: &mut __p::Conditions) { #steps })
    }

    fn any_of(&self, fields: &[&Field<'_>]) -> TokenStream {
        let names: Vec<&str> = fields.iter().map(|field| &*field.name).collect();
        let conditions = fields.iter().filter_map(|field| self.condition(field, &names));
        quote!(__out.any_of(|__out| { #(#conditions)* });)
    }

    fn multifield(&self, multifield: &Multifield, name: &str) -> Option<TokenStream> {
        let with = multifield.with.as_ref()?;
        let model = &self.model;
        let members = multifield.fields.iter().filter_map(|name| self.named(name));
        let values = members.map(|(field, _)| field.present());
        let local = |(at, name): (usize, &Ident)| {
            format_ident!("__value{at}", span = pointing_at(name.span()))
        };
        let locals: Vec<Ident> = multifield.fields.iter().enumerate().map(local).collect();
        let call = quote_spanned! {pointing_at(with.span())=>
            __p::Condition::<#model>::filter((#with)(#(#locals),*))
        };
        Some(quote! {
            if let (#(__p::Some(#locals),)*) = (#(#values,)*) {
                __out.add::<#model>(&__p::Origin(#name, __p::Spelled::Own, &[]), #call);
            }
        })
    }

    /// `group` names the fields of its `any_of`.
    fn condition(&self, field: &Field<'_>, group: &[&str]) -> Option<TokenStream> {
        let model = &self.model;
        let ty = field.value_type();
        let (spelled, filter) = match &field.role {
            Role::Flatten => {
                let form = field.as_form();
                let ident = field.ident;
                return Some(quote!(#form::__conditions(&self.#ident, __out);));
            }
            Role::Lookup(lookup, own @ Some(_)) => {
                (quote!(Own), self.lookup(field, lookup, own.as_ref()))
            }
            Role::Lookup(lookup, None) => {
                let path = &lookup.path;
                let exact = lookup.operator == Some(Operator::Exact);
                (quote!(Lookup(#path, #exact)), self.lookup(field, lookup, None))
            }
            Role::With(with) => {
                let span = pointing_at(with.span());
                // A call lets `&String` become `&str`, and a closure needs to be told its argument.
                let call = match syn::parse2::<syn::ExprClosure>(with.clone()) {
                    Ok(_) => quote_spanned!(span=> __p::apply(__value, #with)),
                    Err(_) => quote_spanned!(span=> (#with)(__value)),
                };
                (quote!(Own), quote_spanned!(span=> __p::Condition::<#model>::filter(#call)))
            }
            Role::Search(columns) => {
                let columns = self.search_columns(columns, field);
                (quote!(Field), quote!(__p::search(__value, #columns)))
            }
            Role::Filter(_) => {
                (quote!(Field), quote!(<#ty as __alo::FilterField<#model>>::filter(__value)))
            }
            _ => return None,
        };
        let name = &field.name;
        let present = field.present();
        let add = if field.has(FieldOption::Exclude) { quote!(exclude) } else { quote!(add) };
        Some(quote! {
            if let __p::Some(__value) = #present {
                __out.#add::<#model>(&__p::Origin(#name, __p::Spelled::#spelled, &[#(#group),*]), #filter);
            }
        })
    }

    pub(super) fn zone(&self) -> TokenStream {
        let own = self.form.fields.iter().filter(|field| matches!(field.role, Role::Zone));
        let own = own.map(Field::present).map(|zone| quote!(#zone.cloned()));
        let inner = self.flattened().map(|(field, _)| {
            let form = field.as_form();
            let ident = field.ident;
            quote!(#form::__zone(&self.#ident))
        });
        let zones = self.constant_zone().into_iter().chain(own).chain(inner);
        let first = zones.reduce(|earlier, later| quote!(#earlier.or_else(|| #later)));
        method(quote!(fn __zone(&self) -> __p::Option<__alo::Zone>), first.unwrap_or_default())
    }
}
