//! `#[derive(Choices)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Fields, LitStr};

use crate::mistakes::Mistakes;
use crate::names::{Case, label, plain, snake_case};
use crate::options::Options;
use crate::types::enclosed;

pub fn expand(input: &DeriveInput, mistakes: &Mistakes) -> TokenStream {
    let name = &input.ident;
    let variants = match &input.data {
        Data::Enum(data) if !data.variants.is_empty() && input.generics.params.is_empty() => {
            &data.variants
        }
        _ => {
            mistakes.on(name, "`Choices` needs an enum with at least one variant, and no generics");
            return TokenStream::new();
        }
    };
    let mut options = Options::of(&input.attrs, mistakes);
    let core = options.core_crate();
    let case = Case::read(
        options.value("rename_all", "\"kebab-case\"").map(|given| given.value),
        mistakes,
    );
    let all_units = variants.iter().all(|variant| matches!(variant.fields, Fields::Unit));
    let integer = options.flag("integer").is_some() && all_units;
    let is_ordered = options.flag("ordered").is_some();
    let ordered = is_ordered.then(|| quote!(.ordered()));
    let in_declared_order = is_ordered.then(|| quote!(impl __p::InDeclaredOrder for #name {}));
    options.finish_unless(&["rename", "label"], "a variant");

    let mut idents = Vec::new();
    let mut choices = Vec::new();
    let mut taken = Vec::new();
    for variant in variants {
        let ident = &variant.ident;
        let mut options = Options::of(&variant.attrs, mistakes);
        let mut text =
            |key, example| options.value::<LitStr>(key, example).map(|given| given.value.value());
        let written = text("rename", "\"name\"").unwrap_or_else(|| case.of_variant(&plain(ident)));
        let label = text("label", "\"Name\"").unwrap_or_else(|| label(&snake_case(&plain(ident))));
        options.finish_unless(&["rename_all", "integer", "ordered", "crate"], "the enum");
        if !matches!(variant.fields, Fields::Unit) {
            mistakes.on(&variant.fields, "a choice cannot hold data; make it a unit variant");
            continue;
        }
        if written.is_empty() || written.trim() != written {
            mistakes.on(ident, "a choice's name cannot be blank, or start or end with a space");
        } else if taken.contains(&written) {
            mistakes.on(ident, format!("another variant is written `{written}` too; rename one"));
        }
        let number =
            if integer { quote!(__p::Some(#name::#ident as __p::i64)) } else { quote!(__p::None) };
        let index = idents.len();
        choices.push(
            quote!(__alo::Choice::new(#written, #label, #number, || __by_sqlx(#index)) #ordered),
        );
        idents.push(ident);
        taken.push(written);
    }
    let indexes: Vec<usize> = (0..idents.len()).collect();
    let unsound = (!all_units).then(|| quote!(_ => 0,));
    enclosed(
        &core,
        quote! {
            fn __by_sqlx(__index: __p::usize) -> __p::Option<&'static __alo::Value> {
                // Where sqlx knows the enum, methods of `Variants` itself come before the trait's.
                #[allow(unused_imports)]
                use __p::WithoutSqlx as _;
                static __STORED: __p::OnceLock<__p::Option<__p::Vec<__alo::Value>>> =
                    __p::OnceLock::new();
                let __stored = __STORED.get_or_init(|| {
                    let __all = __p::Variants::<#name>(__p::From::from([#(#name::#idents),*]));
                    __all.on_postgres().or_else(|| __all.on_mysql()).or_else(|| __all.on_sqlite())
                });
                __stored.as_ref()?.get(__index)
            }

            #in_declared_order

            #[automatically_derived]
            impl __alo::Choices for #name {
                const ALL: &'static [__alo::Choice] = &[#(#choices),*];

                fn choice(&self) -> &'static __alo::Choice {
                    &<Self as __alo::Choices>::ALL[match self { #(Self::#idents => #indexes,)* #unsound }]
                }
            }

            #[automatically_derived]
            impl __alo::Scalar for #name {
                type Family = __alo::family::Choice<Self>;
                const KIND: __p::Kind = __p::Kind::Choice(<Self as __alo::Choices>::ALL);

                fn parse(__text: &__p::str, _: &__alo::Cleaning) -> __p::Result<Self, __alo::Problem> {
                    match __alo::Choice::position(<Self as __alo::Choices>::ALL, __text)? {
                        #(#indexes => __p::Ok(Self::#idents),)*
                        _ => __p::Err(__alo::Problem::new("choice", "Is not a choice.")),
                    }
                }

                fn to_value(&self) -> __alo::Value {
                    __alo::Choices::choice(self).value()
                }

                fn to_text(&self) -> __p::String {
                    __p::From::from(__alo::Choices::choice(self).name())
                }

                fn describe(&self) -> __p::String {
                    __p::From::from(__alo::Choices::choice(self).label())
                }
            }
        },
    )
}
