//! `__prepare` and `__clean`: from the request to the struct.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::LitStr;
use syn::spanned::Spanned;

use super::{Emitter, method};
use crate::form::field::{Field, Holder, Role};
use crate::form::option_names::FieldOption;
use crate::mistakes::pointing_at;

impl Field<'_> {
    /// A default that is not a string literal, with the field's type.
    pub(super) fn default_value(&self, default: &TokenStream) -> TokenStream {
        let ty = self.value_type();
        if let Some(key) = self.option(FieldOption::Default).filter(|_| default.is_empty()) {
            quote_spanned!(pointing_at(key.span())=> <__p::Same<#ty> as __p::HasDefault>::get())
        } else {
            quote!({ let __default: #ty = #default; __default })
        }
    }

    /// The `clean` function inside a call that checks it. Every use has the same call, so a wrong
    /// function is reported once.
    pub(super) fn cleaner(&self, clean: &TokenStream) -> TokenStream {
        let ty = self.value_type();
        quote_spanned!(pointing_at(clean.span())=> __p::cleaner::<#ty, Self::Context, _, _, _>(#clean))
    }
}

impl Emitter<'_> {
    fn inner_context(&self, field: &Field<'_>) -> TokenStream {
        let form = field.as_form();
        let context = &self.context;
        quote_spanned! {pointing_at(field.ty.span())=>
            __p::InnerContext::<#form::Context>(__p::PhantomData).pick(__p::identity(#context))
        }
    }

    /// What both methods start with.
    fn opening(&self) -> TokenStream {
        let context = &self.context;
        let import = self.flattened().next().map(|_| {
            quote!(
                use __p::SameContext as _;
            )
        });
        quote!(#import let _ = #context;)
    }

    pub(super) fn prepare(&self) -> TokenStream {
        let settings = &self.form.settings;
        let context = &self.context;
        let mut steps = TokenStream::new();
        steps.extend(settings.now.as_ref().map(|now| quote!(__reader.set_now(#now);)));
        steps.extend(settings.locale.as_ref().map(|locale| quote!(__reader.set_locale(#locale);)));
        steps.extend(self.constant_zone().map(|zone| quote!(__reader.set_zone(#zone);)));
        for (field, index) in self.fields().filter(|(field, _)| matches!(field.role, Role::Zone)) {
            let zone = self.read(field, index);
            steps.extend(quote!(let __zone = #zone; __reader.set_zone(__zone);));
        }
        for (field, index) in self.flattened() {
            let form = field.as_form();
            let inner = self.inner_context(field);
            steps.extend(
                quote!(__reader.nested(#index, |__reader| #form::__prepare(__reader, #inner));),
            );
        }
        let opening = (!steps.is_empty()).then(|| self.opening());
        let signature =
            quote!(fn __prepare(__reader: &mut __p::Reader<'_>, #context: &Self::Context));
        method(signature, quote!(#opening #steps))
    }

    pub(super) fn constant_zone(&self) -> Option<TokenStream> {
        let name = &self.form.settings.zone.as_ref()?.value;
        Some(quote!(__p::Some(__p::constant_zone(#name))))
    }

    pub(super) fn clean(&self) -> TokenStream {
        let settings = &self.form.settings;
        let context = &self.context;
        let opening = self.opening();
        let mut reads = TokenStream::new();
        let mut members = TokenStream::new();
        for (position, (field, index)) in self.fields().enumerate() {
            let ident = field.ident;
            let local = format_ident!("__field{position}");
            let read = self.read(field, index);
            reads.extend(quote!(let #local = #read;));
            members.extend(match field.holder {
                _ if matches!(field.role, Role::Broken) => quote!(#ident: #local?,),
                Holder::Option => quote!(#ident: #local,),
                Holder::Vec => quote!(#ident: #local.unwrap_or_default(),),
                Holder::Plain => quote!(#ident: #local?,),
            });
        }
        let validate = &settings.validate;
        let warn = &settings.warn;
        quote! {
            fn __clean(__reader: &mut __p::Reader<'_>, #context: &Self::Context) -> __p::Option<Self> {
                #opening
                #reads
                let __form = Self { #members };
                #(__reader.validate::<Self, Self::Context, _>(&__form, #validate, #context);)*
                #(__reader.warn::<Self, Self::Context, _>(&__form, #warn, #context);)*
                __p::Some(__form)
            }
        }
    }

    /// An `Option` of the field's value.
    fn read(&self, field: &Field<'_>, index: &TokenStream) -> TokenStream {
        let ty = field.value_type();
        let model = &self.model;
        let context = &self.context;
        let given = match (&field.role, &field.value, &field.clean) {
            (Role::Broken, ..) => return quote!(__p::None),
            (_, Some(value), _) if field.holder == Holder::Option => {
                return quote!({ let __value: __p::Option<#ty> = #value; __value });
            }
            (_, Some(value), _) => return quote!({ let __value: #ty = #value; __p::Some(__value) }),
            (Role::Flatten, ..) => {
                let form = field.as_form();
                let inner = self.inner_context(field);
                return quote!(__reader.nested(#index, |__reader| #form::__clean(__reader, #inner)));
            }
            (Role::Sort(..), ..) => return quote!(__p::Some(__reader.sort(#index))),
            (Role::Paging(paging), ..) => {
                let per_page = &paging.per_page;
                return quote!(__p::Some(__reader.paging(#index, #per_page)));
            }
            (Role::Filter(config), ..) => {
                let span = pointing_at(config.span());
                quote_spanned!(span=> __reader.filter::<#model, #ty, _>(#index, || #config))
            }
            (_, _, Some(clean)) => {
                let clean = field.cleaner(clean);
                quote!(__reader.cleaned::<#ty, Self::Context, _, _, _>(#index, || #clean, #context))
            }
            _ => quote!(__reader.read::<#ty>(#index)),
        };
        let Some(default) = field.default.as_ref().filter(|_| !self.form.settings.no_defaults)
        else {
            return given;
        };
        let default = match syn::parse2::<LitStr>(default.clone()) {
            Ok(text) => {
                let ty = quote_spanned!(pointing_at(text.span())=> __p::Same<#ty>);
                quote!(__reader.literal::<#ty>(#index, #text))
            }
            Err(_) => {
                let value = field.default_value(default);
                quote!(__p::Some(#value))
            }
        };
        let default = match &field.clean {
            Some(clean) => {
                let clean = field.cleaner(clean);
                quote!({
                    let __default = #default;
                    __reader.cleaned_default::<#ty, Self::Context, _, _>(#index, __default, #clean, #context)
                })
            }
            None => default,
        };
        quote!(if __reader.wants_default(#index) { #default } else { #given })
    }
}
