//! Writes the `QueryForm` impl. The work is in alo-core: this only names the fields and their types.

mod clean;
mod conditions;
mod declare;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Form;
use super::field::{Field, Holder, Role};
use crate::mistakes::pointing_at;
use crate::names::plain;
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
    let (name, settings) = (form.name, &form.settings);
    let emitter = Emitter {
        form,
        model: settings.model.clone().unwrap_or_else(|| quote!(__alo::NoModel)),
        context: Ident::new(
            "context",
            settings.context.as_ref().map_or(Span::call_site(), |given| given.key.span()),
        ),
        indexes: indexes(form),
    };
    let (model, count) = (&emitter.model, emitter.indexes.last());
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
            #[automatically_derived]
            impl __alo::QueryForm for #name {
                type Model = #model;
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

fn indexes(form: &Form<'_>) -> Vec<TokenStream> {
    let (mut own, mut flattened, mut indexes) = (0, Vec::new(), Vec::new());
    for field in form.fields.iter().map(Some).chain([None]) {
        let number = Literal::usize_unsuffixed(own);
        indexes.push(quote!(#number #(+ #flattened::__FIELDS)*));
        match field.filter(|field| field.value.is_none()).map(|field| (&field.role, field)) {
            Some((Role::Flatten, field)) => flattened.push(field.as_form()),
            Some((Role::Paging { .. }, _)) => own += 3,
            Some(_) => own += 1,
            None => {}
        }
    }
    indexes
}

impl Field<'_> {
    fn as_form(&self) -> TokenStream {
        let ty = self.ty;
        quote_spanned!(pointing_at(ty.span())=> <#ty as __alo::QueryForm>)
    }

    /// An `Option` of a reference to the value.
    fn present(&self) -> TokenStream {
        let ident = self.ident;
        match self.holder {
            Holder::Option if self.is_list() => quote!(self.#ident.as_ref().and_then(__p::filled)),
            Holder::Option => quote!(self.#ident.as_ref()),
            Holder::Vec => quote!(__p::filled(&self.#ident)),
            Holder::Plain => quote!(__p::Some(&self.#ident)),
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

    fn info(&self) -> TokenStream {
        let (name, settings) = (plain(self.form.name), &self.form.settings);
        let (limits, allowed) = (settings.limits.iter(), settings.deny_unknown.iter());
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
        let (mut inner, mut checks) = (Vec::new(), TokenStream::new());
        for (field, _) in self.flattened() {
            let (form, span) = (field.as_form(), field.ident.span());
            checks.extend(quote_spanned! {span=>
                const _: () = #form::__KEYS.refuse_shared(__p::Keys(&[#(#own),*], &[#(#inner::__KEYS),*]));
            });
            inner.push(form);
        }
        (quote!(__p::Keys(&[#(#own),*], &[#(#inner::__KEYS),*])), checks)
    }

    fn write(&self) -> TokenStream {
        let (model, mut steps, mut plain) = (&self.model, TokenStream::new(), Vec::new());
        let read = self.form.fields.iter().filter(|field| field.value.is_none());
        for field in read.map(Some).chain([None]) {
            let step = match field.map(|field| (&field.role, field, field.ident)) {
                Some((Role::Flatten, field, ident)) => {
                    let form = field.as_form();
                    quote!(#form::__write(&self.#ident, __writing);)
                }
                Some((Role::Paging { .. }, _, ident)) => quote!(__writing.paging(&self.#ident);),
                Some((Role::Filter(_), field, _)) => {
                    let (ty, value) = (field.ty, field.present());
                    quote!(__writing.filter::<#model, #ty>(#value);)
                }
                Some((Role::Broken, ..)) | None => TokenStream::new(),
                Some((_, field, ident)) => {
                    plain.push(quote_spanned!(pointing_at(field.ty.span())=> &self.#ident));
                    continue;
                }
            };
            if !plain.is_empty() {
                steps.extend(quote!(__writing.add(&[#(#plain),*]);));
                plain.clear();
            }
            steps.extend(step);
        }
        quote!(fn __write(&self, __writing: &mut __p::Writing) { #steps })
    }

    fn computed(&self) -> TokenStream {
        let steps = self.form.fields.iter().filter_map(|field| {
            let (ident, form) = (field.ident, field.as_form());
            match field.role {
                Role::Flatten => Some(quote!(#form::__computed(&self.#ident, __take);)),
                _ if field.value.is_none() => None,
                _ => Some(quote_spanned!(pointing_at(field.ty.span())=> __take(&__p::Computed::text(&self.#ident));)),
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
