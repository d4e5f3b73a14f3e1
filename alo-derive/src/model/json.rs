//! `json(width: i64, column = attrs, path = "size.width")`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{LitStr, Token, Type};

use super::columns::Column;
use super::emit::ColumnTypes;
use crate::gate::{self, name_at};
use crate::mistakes::{pointing_at, remedy};
use crate::names::plain;
use crate::options::Options;
use crate::types::inside;

const EXAMPLE: &str = "width: i64, column = attrs, path = \"size.width\"";

/// A value inside a JSON column, which the model has as a column of its own.
pub struct JsonColumn {
    pub name: Ident,
    ty: Type,
    /// The position of the column that has the document.
    pub source: usize,
    source_name: Ident,
    path: LitStr,
}

fn name_type_and_options(input: ParseStream<'_>) -> syn::Result<(Ident, Type, TokenStream)> {
    let name = input.parse()?;
    input.parse::<Token![:]>()?;
    let ty = input.parse()?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok((name, ty, input.parse()?))
}

pub fn read(options: &mut Options<'_>, columns: &[Column<'_>]) -> Vec<JsonColumn> {
    let mistakes = options.mistakes;
    let mut found = Vec::new();
    for list in options.lists("json", EXAMPLE) {
        let Ok((name, ty, rest)) = name_type_and_options.parse2(list.value.clone()) else {
            mistakes.on(list.value, format!("expected something like `json({EXAMPLE})`"));
            continue;
        };
        let before = mistakes.count();
        let mut options = Options::within(rest, mistakes);
        let column = options.value::<Ident>("column", "attrs");
        let path = options.value::<LitStr>("path", "\"size.width\"");
        options.finish();
        let Some(source_name) = column.map(|column| column.value) else {
            if mistakes.count() == before {
                mistakes
                    .on(list.key, format!("name the field that has the JSON: `json({EXAMPLE})`"));
            }
            continue;
        };
        let wanted = plain(&source_name);
        let known: Vec<String> = columns.iter().map(|column| plain(column.name)).collect();
        let Some(source) = known.iter().position(|name| *name == wanted) else {
            mistakes.on(&source_name, format!("no field `{wanted}`; {}", remedy(&wanted, &known)));
            continue;
        };
        found.push(JsonColumn {
            // Such a value can always be missing, so an `Option` adds nothing.
            ty: inside("Option", &ty).unwrap_or(&ty).clone(),
            path: path.map_or_else(|| LitStr::new(&plain(&name), name.span()), |path| path.value),
            name,
            source,
            source_name,
        });
    }
    found
}

impl JsonColumn {
    /// Its entry among the model's columns at `index`, and its types.
    pub fn entry_and_types(&self, index: usize) -> (TokenStream, ColumnTypes) {
        let Self { ty, source, path, .. } = self;
        let name = plain(&self.name);
        let alias = name_at(&format!("__Column{index}"), ty.span());
        let check = gate::alias(&alias, ty, quote!(__p::JsonType), "check");
        let constant = format_ident!("__PATH{index}");
        let checked_path = quote_spanned!(pointing_at(path.span())=> __alo::JsonPath::new(#path));
        let scalar = quote!(<#alias as __alo::Scalar>);
        let entry = quote! {
            __p::Column::new(|| &__TABLE, #name, #name, #scalar::KIND, true)
                .with_formula(&__p::Formula::Json { source: #source, path: #constant.as_str() })
        };
        let gate = quote!(#check const #constant: __alo::JsonPath<#alias> = #checked_path;);
        (entry, ColumnTypes { family: quote!(#scalar::Family), value: alias, gate: Some(gate) })
    }

    /// A statement by which rustc checks that the named field can hold JSON.
    pub fn check(&self) -> TokenStream {
        let field = &self.source_name;
        quote_spanned! {pointing_at(field.span())=>
            __p::holds_json(<Self as __alo::Model>::fields().#field());
        }
    }
}
