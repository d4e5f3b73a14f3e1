//! `sort(name, price = unit_price, newest = [-year, title])`.

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{LitStr, Token, bracketed, parenthesized};

use super::Settings;
use super::lookup::{Lookup, Spelling};
use crate::mistakes::{Mistakes, remedy};
use crate::names::plain;
use crate::options::comma_list;

pub struct SortKey {
    pub name: String,
    pub columns: Vec<SortColumn<Lookup>>,
}

pub struct SortColumn<Path> {
    pub path: Path,
    pub descending: bool,
    /// The field in `distance_to(field)`.
    pub from: Option<Ident>,
}

fn column(input: ParseStream<'_>) -> syn::Result<SortColumn<Spelling>> {
    let descending = input.parse::<Option<Token![-]>>()?.is_some();
    let path: Spelling = input.parse()?;
    let mut from = None;
    if path.text.ends_with("__distance_to") {
        let argument;
        parenthesized!(argument in input);
        from = Some(argument.parse()?);
    }
    Ok(SortColumn { path, descending, from })
}

fn key(input: ParseStream<'_>) -> syn::Result<(Ident, Vec<SortColumn<Spelling>>)> {
    let name =
        Ident::parse_any(input).map_err(|_| input.error("expected a column, or `key = path`"))?;
    let columns = if input.parse::<Option<Token![=]>>()?.is_none() {
        vec![SortColumn { path: Spelling::of(&name), descending: false, from: None }]
    } else if input.peek(syn::token::Bracket) {
        let list;
        bracketed!(list in input);
        list.parse_terminated(column, Token![,])?.into_iter().collect()
    } else {
        vec![column(input)?]
    };
    Ok((name, columns))
}

pub fn read(tokens: TokenStream, settings: &Settings, mistakes: &Mistakes) -> Vec<SortKey> {
    let mut keys: Vec<SortKey> = Vec::new();
    for (ident, columns) in comma_list(tokens, key, mistakes) {
        let name = settings.case.of_field(&plain(&ident));
        if keys.iter().any(|key| key.name == name) {
            mistakes.on(ident, format!("the sort key `{name}` is declared twice; remove one"));
            continue;
        }
        if columns.is_empty() {
            mistakes.on(ident, "a sort key needs at least one column");
        }
        let checked = |SortColumn { path, descending, from }| {
            Some(SortColumn {
                path: Lookup::read_path(&path, "`sort`", settings, mistakes)?,
                descending,
                from,
            })
        };
        keys.push(SortKey { name, columns: columns.into_iter().filter_map(checked).collect() });
    }
    keys
}

/// The default in its one spelling.
pub fn default(tokens: &TokenStream, keys: &[SortKey], mistakes: &Mistakes) -> Option<String> {
    let Ok(text) = syn::parse2::<LitStr>(tokens.clone()) else {
        mistakes.on(tokens, "a sort's default is written as in a URL: `default = \"-year,title\"`");
        return None;
    };
    let text = text.value();
    let names: Vec<_> = keys.iter().map(|key| &key.name).collect();
    let items: Vec<&str> = text.split(',').map(str::trim).collect();
    for name in items.iter().map(|item| item.strip_prefix('-').unwrap_or(item)) {
        if !names.is_empty() && !names.iter().any(|own| *own == name) {
            mistakes.on(
                tokens,
                format!("`{name}` is not a key of this sort; {}", remedy(name, &names)),
            );
        }
    }
    Some(items.join(","))
}
