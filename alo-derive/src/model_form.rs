//! `model_form!`: writes a struct whose types come from the model, and derives `QueryForm` on it.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Token, Type, Visibility, braced, bracketed};

use crate::form::lookup::{Operator, Spelling};
use crate::mistakes::{Mistakes, pointing_at, remedy};
use crate::names::{identifier, member_id};
use crate::options::Options;

pub struct ModelForm {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    entries: Vec<Entry>,
}

struct Entry {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    after: After,
}

enum After {
    Operators(Vec<Ident>),
    Type(Box<Type>),
}

impl Parse for ModelForm {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        input.parse::<Token![struct]>()?;
        let name = input.parse()?;
        let body;
        braced!(body in input);
        let entries = body.parse_terminated(Entry::parse, Token![,])?.into_iter().collect();
        Ok(Self { attributes, visibility, name, entries })
    }
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        let name = Ident::parse_any(input)?;
        let after = if input.parse::<Option<Token![:]>>()?.is_none() {
            After::Operators(vec![Ident::new("exact", name.span())])
        } else if input.peek(syn::token::Bracket) {
            let list;
            bracketed!(list in input);
            let operators: Vec<_> =
                list.parse_terminated(Ident::parse_any, Token![,])?.into_iter().collect();
            if operators.is_empty() {
                return Err(list.error("list at least one operator, such as `exact`"));
            }
            After::Operators(operators)
        } else {
            After::Type(input.parse()?)
        };
        Ok(Self { attributes, visibility, name, after })
    }
}

pub fn expand(form: ModelForm, mistakes: &Mistakes) -> Option<TokenStream> {
    let ModelForm { attributes, visibility, name, entries } = form;
    // The derive reads these again, and reports their mistakes.
    let unheard = Mistakes::default();
    let mut options = Options::of(&attributes, &unheard);
    let Some(model) = options.tokens("model", "Book") else {
        mistakes.on(name, "a model form needs `#[alo(model = …)]`");
        return None;
    };
    let context = Context { core: options.core_crate(), model: model.value, mistakes };
    let fields = entries.iter().map(|entry| context.fields(entry));
    let core = &context.core;
    Some(quote! {
        #[derive(#core::QueryForm)]
        #(#attributes)*
        #visibility struct #name { #(#fields)* }
    })
}

struct Context<'m> {
    core: TokenStream,
    model: TokenStream,
    mistakes: &'m Mistakes,
}

impl Context<'_> {
    fn fields(&self, Entry { attributes, visibility, name, after }: &Entry) -> TokenStream {
        let operators = match after {
            After::Type(ty) => return quote!(#(#attributes)* #visibility #name: #ty,),
            After::Operators(operators) => operators,
        };
        let spelling = Spelling::of(name);
        let path = &spelling.text;
        if let Some(operator) =
            spelling.segments()[1..].last().filter(|last| Operator::named(last).is_some())
            && operator != &"range"
        {
            let column = &path[..path.len() - operator.len() - 2];
            self.mistakes.on(name, format!("operators go in a list: `{column}: [{operator}]`"));
            return TokenStream::new();
        }
        // The first of these that is listed has the plain name.
        let plain = ["exact", "in", "range"]
            .into_iter()
            .find(|name| operators.iter().any(|own| own == name));
        let field = |operator: &Ident| {
            let word = operator.to_string();
            if Operator::named(&word).is_none() {
                self.mistakes.on(
                    operator,
                    format!("unknown operator `{word}`; {}", remedy(&word, &Operator::names())),
                );
                return None;
            }
            let full = format!("{path}__{word}");
            let is_plain = plain == Some(&word);
            // A name from a macro is spared the lint against `__`.
            let ident = identifier(if is_plain { path } else { &full }, pointing_at(name.span()))?;
            let needs_no_operator = word == "exact" && !path.ends_with("__range");
            let lookup =
                syn::LitStr::new(if needs_no_operator { path } else { &full }, name.span());
            let rename = (word == "range" && !is_plain).then(|| quote!(#[alo(rename = #path)]));
            let ty = self.type_for(&spelling, &word);
            Some(quote!(#(#attributes)* #rename #[alo(lookup = #lookup)] #visibility #ident: #ty,))
        };
        operators.iter().filter_map(field).collect()
    }

    fn type_for(&self, spelling: &Spelling, operator: &str) -> TokenStream {
        let (core, span) = (&self.core, pointing_at(spelling.span));
        let private = quote!(#core::__private);
        let (mut holder, mut value) = (self.model.clone(), TokenStream::new());
        let segments = spelling.segments();
        for (at, segment) in segments.iter().enumerate() {
            let is_last = at + 1 == segments.len();
            match *segment {
                "each" if at > 0 && !is_last => {}
                "count" if at > 0 && is_last && segments[at - 1] != "each" => {
                    value = quote!(#private::i64)
                }
                name => {
                    let id = member_id(name);
                    let member = quote_spanned!(span=> <#holder as #private::Member<#id>>);
                    (holder, value) = (
                        quote_spanned!(span=> #member::Target),
                        quote_spanned!(span=> #member::Value),
                    );
                }
            }
        }
        let input = quote_spanned!(span=> <#value as #private::ColumnInput>::Input);
        let inner = match operator {
            "in" => return quote_spanned!(span=> #private::Vec<#input>),
            "range" => quote_spanned!(span=> #core::Range<#input>),
            "isnull" => quote!(#private::bool),
            "distance_lte" | "distance_gte" => quote!(#core::Circle),
            "contained" => quote!(#core::BoundingBox),
            "exact" | "contains" | "gt" | "gte" | "lt" | "lte" => input,
            _ => quote!(#private::String),
        };
        quote_spanned!(span=> #private::Option<#inner>)
    }
}
