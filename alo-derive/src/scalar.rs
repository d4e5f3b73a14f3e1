//! `#[derive(Scalar)]`: a newtype that is read and compared as the type inside it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput};

use crate::gate::{self, name_at};
use crate::mistakes::Mistakes;
use crate::options::Options;
use crate::types::enclosed;

pub fn expand(input: &DeriveInput, mistakes: &Mistakes) -> TokenStream {
    let name = &input.ident;
    let only_field = match &input.data {
        Data::Struct(data) if data.fields.len() == 1 => {
            data.fields.members().zip(&data.fields).next()
        }
        _ => None,
    };
    let Some((member, field)) = only_field.filter(|_| input.generics.params.is_empty()) else {
        let message = "`Scalar` needs a struct with one field and no generics, as in \
                       `struct UserId(i64);`; for an enum, derive `Choices`";
        mistakes.on(name, message);
        return TokenStream::new();
    };
    let mut options = Options::of(&input.attrs, mistakes);
    let core = options.core_crate();
    options.finish();
    Options::of(&field.attrs, mistakes).finish();

    let alias = name_at("__Inner", field.ty.span());
    let gate = gate::alias(&alias, &field.ty, quote!(__p::ColumnType), "check");
    let inner = quote!(<#alias as __alo::Scalar>);
    enclosed(
        &core,
        quote! {
            #gate

            #[automatically_derived]
            impl __alo::Scalar for #name {
                type Family = #inner::Family;
                const KIND: __p::Kind = #inner::KIND;
                const INTEGERS: __p::Option<(__p::i64, __p::i64)> = #inner::INTEGERS;
                const TAKES_DATES: __p::bool = #inner::TAKES_DATES;
                const ENCODING: __p::Encoding = #inner::ENCODING;

                fn parse(
                    __text: &__p::str,
                    __cleaning: &__alo::Cleaning,
                ) -> __p::Result<Self, __alo::Problem> {
                    __p::Ok(Self { #member: #inner::parse(__text, __cleaning)? })
                }

                fn to_value(&self) -> __alo::Value {
                    #inner::to_value(&self.#member)
                }

                fn to_text(&self) -> __p::String {
                    #inner::to_text(&self.#member)
                }

                fn describe(&self) -> __p::String {
                    #inner::describe(&self.#member)
                }
            }
        },
    )
}
