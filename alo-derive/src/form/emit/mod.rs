//! Writes the `QueryForm` impl. The work is in alo-core: this only names the fields and their types.

mod arrange;
mod clean;
mod conditions;
mod declare;
mod json_path;
mod lookup;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Form;
use super::field::{Field, Holder, Role};
use super::option_names::FieldOption;
use crate::gate::{self, name_at};
use crate::mistakes::{Mistakes, pointing_at};
use crate::names::plain;
use crate::options::Options;
use crate::types::enclosed;

/// A form, with what all parts of its impl share.
struct Emitter<'a> {
    form: &'a Form<'a>,
    model: TokenStream,
    /// The name that the user's expressions know the context by.
    context: Ident,
    /// Each field's place among the form's `FieldInfo`s, and then their count.
    indexes: Vec<TokenStream>,
}

pub fn form(form: &Form<'_>) -> TokenStream {
    let name = form.name;
    let settings = &form.settings;
    let emitter = Emitter {
        form,
        model: match &settings.model {
            Some(model) => name_at("__Model", model.span()),
            None => quote!(__alo::NoModel),
        },
        context: match &settings.context {
            Some(given) => Ident::new("context", given.key.span()),
            None => Ident::new("__context", Span::call_site()),
        },
        indexes: indexes(form),
    };
    let model = &emitter.model;
    let count = emitter.indexes.last();
    let gates = emitter.gates();
    let json_paths = form.fields.iter().filter_map(json_path::constant);
    let model = match &settings.model {
        Some(written) => {
            quote!(#[cfg(doc)] type Model = #written; #[cfg(not(doc))] type Model = #model;)
        }
        None => quote!(type Model = #model;),
    };
    let context = settings.context.as_ref().map_or_else(|| quote!(()), |given| given.value.clone());
    let (keys, key_checks) = emitter.keys();
    let methods = [
        emitter.info(),
        emitter.declare(),
        emitter.prepare(),
        emitter.clean(),
        emitter.conditions(),
        emitter.zone(),
        emitter.arrange(),
        emitter.write(),
        emitter.computed(),
    ];
    let deserialize = settings.deserialize.then(|| {
        quote! {
            #[automatically_derived]
            impl<'__de> __p::Deserialize<'__de> for #name {
                fn deserialize<__D: __p::Deserializer<'__de>>(__from: __D) -> __p::Result<Self, __D::Error> {
                    __p::deserialize(__from)
                }
            }
        }
    });
    enclosed(
        &settings.core,
        quote! {
            #gates
            #(#json_paths)*
            #[automatically_derived]
            impl __alo::QueryForm for #name {
                #model
                type Context = #context;
                const __FIELDS: __p::usize = #count;
                const __KEYS: __p::Keys = #keys;
                #(#methods)*
            }
            #key_checks
            #deserialize
        },
    )
}

/// An impl for an item that cannot be a form, so that its uses are not reported too.
pub fn placeholder(input: &syn::DeriveInput) -> TokenStream {
    let name = &input.ident;
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    let core = Options::of(&input.attrs, &Mistakes::default()).core_crate();
    enclosed(
        &core,
        quote! {
            impl #generics __alo::QueryForm for #name #arguments #bounds {
                type Model = __alo::NoModel;
                type Context = ();
                const __FIELDS: __p::usize = 0;
                const __KEYS: __p::Keys = __p::Keys(&[], &[]);
                fn info() -> &'static __alo::form::FormInfo { loop {} }
                fn __declare(_: &mut __p::Declaration) {}
                fn __clean(_: &mut __p::Reader<'_>, _: &()) -> __p::Option<Self> { __p::None }
                fn __conditions(&self, _: &mut __p::Conditions) {}
                fn __write(&self, _: &mut __p::Writing) {}
            }
        },
    )
}

/// An expression for each field's index, and then one for the count of all.
fn indexes(form: &Form<'_>) -> Vec<TokenStream> {
    // Only rustc knows how many fields a flattened form has.
    let index = |own: usize, flattened: &[TokenStream]| {
        let own = Literal::usize_unsuffixed(own);
        quote!(#own #(+ #flattened::__FIELDS)*)
    };
    let mut own = 0;
    let mut flattened = Vec::new();
    let mut indexes = Vec::new();
    for field in &form.fields {
        indexes.push(index(own, &flattened));
        match field.role {
            _ if field.value.is_some() => {}
            Role::Flatten => flattened.push(field.as_form()),
            Role::Paging(ref paging) => own += paging.keys().len(),
            Role::Sort(ref sort) if sort.direction.is_some() => own += 2,
            _ => own += 1,
        }
    }
    indexes.push(index(own, &flattened));
    indexes
}

impl Field<'_> {
    /// Its type without its `Option`, gated if need be.
    fn value_type(&self) -> TokenStream {
        self.gated.clone().unwrap_or_else(|| self.ty.to_token_stream())
    }

    fn as_form(&self) -> TokenStream {
        let ty = self.value_type();
        quote_spanned!(pointing_at(self.ty.span())=> <#ty as __alo::QueryForm>)
    }

    /// A reference to the field, with its gated type.
    fn reference(&self) -> TokenStream {
        let ident = self.ident;
        match (&self.gated, self.holder) {
            (None, _) => quote!(&self.#ident),
            (Some(ty), Holder::Option) => quote!(__p::identity::<&__p::Option<#ty>>(&self.#ident)),
            (Some(ty), _) => quote!(__p::identity::<&#ty>(&self.#ident)),
        }
    }

    /// An `Option` of a reference to the value.
    fn present(&self) -> TokenStream {
        let value = self.reference();
        match self.holder {
            Holder::Option if self.is_list() => {
                quote!(__p::Option::as_ref(#value).and_then(__p::filled))
            }
            Holder::Option => quote!(__p::Option::as_ref(#value)),
            Holder::Vec => quote!(__p::filled(#value)),
            Holder::Plain => quote!(__p::Some(#value)),
        }
    }
}

impl Emitter<'_> {
    /// Each field with its index.
    fn fields(&self) -> impl Iterator<Item = (&Field<'_>, &TokenStream)> {
        self.form.fields.iter().zip(&self.indexes)
    }

    fn named(&self, name: &Ident) -> Option<(&Field<'_>, &TokenStream)> {
        self.fields().nth(self.form.position(name)?)
    }

    fn flattened(&self) -> impl Iterator<Item = (&Field<'_>, &TokenStream)> {
        self.fields().filter(|(field, _)| matches!(field.role, Role::Flatten))
    }

    /// The gated types of the model and of the fields.
    fn gates(&self) -> TokenStream {
        let model = &self.model;
        let written = self.form.settings.model.iter();
        let mut gates: TokenStream =
            written.map(|ty| gate::alias(model, ty, quote!(__alo::Model), "table")).collect();
        for (position, field) in self.form.fields.iter().enumerate() {
            let Some(alias) = &field.gated else { continue };
            let (bound, method) = match field.role {
                Role::Flatten => (quote!(__alo::QueryForm), "info"),
                Role::Filter(_) => (quote!(__alo::FilterField<#model>), "to_text"),
                _ if field.value.is_some() => (quote!(__p::Computed), "text"),
                _ => (quote!(__p::FieldType), "check"),
            };
            let name = format!("__Written{position}");
            let is_optional = field.holder == Holder::Option;
            let (declaration, ty) = gate::copy_of(&name, field.ty, self.form.name, is_optional);
            gates.extend(declaration);
            gates.extend(gate::alias(alias, &ty, bound, method));
        }
        gates
    }

    fn info(&self) -> TokenStream {
        let name = plain(self.form.name);
        let limits = self.form.settings.limits.iter();
        let allowed = self.form.settings.deny_unknown.iter();
        quote! {
            #[inline]
            fn info() -> &'static __alo::form::FormInfo {
                static __INFO: __p::OnceLock<__alo::form::FormInfo> = __p::OnceLock::new();
                __INFO.get_or_init(|| {
                    __p::Declaration::of::<Self>(#name) #(.limits(#limits))* #(.deny_unknown(&[#(#allowed),*]))* .finish()
                })
            }
        }
    }

    /// The form's keys, and the checks that no flattened form repeats one.
    fn keys(&self) -> (TokenStream, TokenStream) {
        let confirmation = self.form.settings.confirm.then(|| "ignore_warnings".to_owned());
        let own: Vec<String> =
            self.form.fields.iter().flat_map(Field::keys).chain(confirmation).collect();
        let mut inner = Vec::new();
        let mut checks = TokenStream::new();
        for (field, _) in self.flattened() {
            let form = field.as_form();
            let span = field.ident.span();
            checks.extend(quote_spanned! {span=>
                const _: () = #form::__KEYS.refuse_shared(__p::Keys(&[#(#own),*], &[#(#inner::__KEYS),*]));
            });
            inner.push(form);
        }
        (quote!(__p::Keys(&[#(#own),*], &[#(#inner::__KEYS),*])), checks)
    }

    fn write(&self) -> TokenStream {
        let model = &self.model;
        let read = self.form.fields.iter().filter(|field| field.value.is_none());
        let steps = read.map(|field| {
            let ident = field.ident;
            match field.role {
                Role::Broken => TokenStream::new(),
                Role::Flatten => {
                    let form = field.as_form();
                    quote!(#form::__write(&self.#ident, __writing);)
                }
                Role::Paging { .. } => quote!(__writing.paging(&self.#ident);),
                Role::Sort(ref sort) if sort.direction.is_some() => {
                    quote!(__writing.sort_and_direction(&self.#ident);)
                }
                Role::Filter(_) => {
                    let ty = field.value_type();
                    let value = field.present();
                    quote!(__writing.filter::<#model, #ty>(#value);)
                }
                _ if field.has(FieldOption::Null) && field.holder == Holder::Option => {
                    let value = field.present();
                    quote!(__writing.nullable(#value);)
                }
                _ => {
                    let value = field.reference();
                    quote!(__writing.add(#value);)
                }
            }
        });
        quote!(fn __write(&self, __writing: &mut __p::Writing) { #(#steps)* })
    }

    fn computed(&self) -> TokenStream {
        let steps = self.form.fields.iter().filter_map(|field| {
            let value = field.reference();
            let form = field.as_form();
            match field.role {
                Role::Flatten => Some(quote!(#form::__computed(#value, __take);)),
                Role::Broken => None,
                _ => field.value.as_ref().map(|_| quote!(__take(&__p::Computed::text(#value));)),
            }
        });
        method(
            quote!(fn __computed(&self, __take: &mut dyn __p::FnMut(&__p::str))),
            steps.collect(),
        )
    }
}

/// A method that the trait has a default for, unless it would be empty.
fn method(signature: TokenStream, body: TokenStream) -> TokenStream {
    if body.is_empty() { body } else { quote!(#signature { #body }) }
}
