//! `model_form!`: writes a struct whose types come from the model, and derives `QueryForm` on it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Token, Type, Visibility, braced, bracketed};

use crate::form::calls::Calls;
use crate::form::lookup::{Operator, Spelling, refuse_methods, refuse_quantifiers};
use crate::gate::gated;
use crate::mistakes::{Mistakes, pointing_at, remedy};
use crate::names::{identifier, member_id, plain};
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
        let attributes = Attribute::parse_outer(input)?;
        let visibility = input.parse()?;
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
        let attributes = Attribute::parse_outer(input)?;
        let visibility = input.parse()?;
        let name = Ident::parse_any(input)?;
        let after = if input.parse::<Option<Token![:]>>()?.is_none() {
            After::Operators(vec![Ident::new("exact", name.span())])
        } else if input.peek(syn::token::Bracket) {
            let list;
            bracketed!(list in input);
            let operators: Vec<_> =
                list.parse_terminated(Ident::parse_any, Token![,])?.into_iter().collect();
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
    let ignored = Mistakes::default();
    let mut options = Options::of(&attributes, &ignored);
    options.respell(&["model"]);
    let Some(model) = options.code::<Type>("model", "Book") else {
        mistakes.on(name, "a model form needs `#[alo(model = …)]`");
        return None;
    };
    let context = Context { core: options.core_crate(), form: &name, model: model.value, mistakes };
    let (fields, checks): (TokenStream, TokenStream) =
        entries.iter().enumerate().filter_map(|(at, entry)| context.entry(at, entry)).unzip();
    let conditions = attributes.iter().filter(is_cfg);
    let core = &context.core;
    Some(quote! {
        #[derive(#core::QueryForm)]
        #(#attributes)*
        #visibility struct #name { #fields }

        #(#conditions)*
        impl #name { #checks }
    })
}

fn is_cfg(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("cfg")
}

struct Context<'m> {
    core: TokenStream,
    form: &'m Ident,
    model: TokenStream,
    mistakes: &'m Mistakes,
}

impl Context<'_> {
    /// The entry's fields, and the constant that gates their types.
    fn entry(&self, position: usize, entry: &Entry) -> Option<(TokenStream, TokenStream)> {
        let Entry { attributes, visibility, name, after } = entry;
        let operators = match after {
            After::Type(ty) => {
                return Some((quote!(#(#attributes)* #visibility #name: #ty,), quote!()));
            }
            After::Operators(operators) => operators,
        };
        let spelling = Spelling::of(name);
        let path = &spelling.text;
        let span = pointing_at(name.span());
        let methods = methods(&spelling).map_err(|message| self.mistakes.on(name, message)).ok()?;
        let operators = self.known(name, operators);
        let core = &self.core;
        let form = self.form;
        let gate = format_ident!("__CHECKED_{position}");
        let private = quote!(#core::__private);
        let has_gate = operators.iter().any(|&operator| self.fixed_type(operator).is_none());
        let checked = |ty: TokenStream| {
            if has_gate {
                quote_spanned!(span=> #private::Gated<#ty, [(); #form::#gate]>)
            } else {
                ty
            }
        };
        // The first of these that is listed has the plain name.
        let plain = [Operator::Exact, Operator::In, Operator::Range]
            .into_iter()
            .find(|operator| operators.contains(operator));
        let field = |&operator: &Operator| {
            let full = format!("{path}__{operator}");
            let is_plain = plain == Some(operator);
            // A name from a macro is spared the lint against `__`.
            let ident = identifier(if is_plain { path } else { &full }, span)?;
            let needs_no_operator = operator == Operator::Exact && !path.ends_with("__range");
            let lookup =
                syn::LitStr::new(if needs_no_operator { path } else { &full }, name.span());
            let rename =
                (operator == Operator::Range && !is_plain).then(|| quote!(#[alo(rename = #path)]));
            let input = self.input(checked(self.model.clone()), &spelling);
            let ty = match (operator, self.fixed_type(operator)) {
                (Operator::In, _) => quote_spanned!(span=> #private::Vec<#input>),
                (Operator::Range, _) => {
                    quote_spanned!(span=> #private::Option<#core::Range<#input>>)
                }
                // The derive tells a box's keys by its type's name.
                (Operator::Contained, Some(ty)) => quote!(#private::Option<#ty>),
                (_, fixed) => {
                    let inner = fixed.map_or(input, checked);
                    quote_spanned!(span=> #private::Option<#inner>)
                }
            };
            Some(quote!(#(#attributes)* #rename #[alo(lookup = #lookup)] #visibility #ident: #ty,))
        };
        let check = has_gate.then(|| {
            let model = &self.model;
            let conditions = attributes.iter().filter(is_cfg);
            // The methods come first, since rustc suggests near names for those.
            let calls =
                Calls { names: &methods, span: name.span(), is_compound: spelling.is_compound() };
            let lookup = calls.on_model(core, model);
            let lookup = quote!(|| { let _ = #lookup; });
            let input = self.input(gated(&private, model, &lookup), &spelling);
            quote_spanned! {span=>
                #(#conditions)*
                const #gate: #private::usize = { let _: #private::PhantomData<#input>; 0 };
            }
        });
        Some((operators.iter().filter_map(field).collect(), check.unwrap_or_default()))
    }

    fn known(&self, entry: &Ident, written: &[Ident]) -> Vec<Operator> {
        if written.is_empty() {
            self.mistakes.on(entry, format!("list at least one operator: `{entry}: [exact]`"));
        }
        let mut known = Vec::new();
        for operator in written {
            let word = plain(operator);
            let message = match Operator::named(&word) {
                Some(operator) if !known.contains(&operator) => {
                    known.push(operator);
                    continue;
                }
                Some(_) => format!("`{word}` is listed twice; remove one"),
                None => format!("unknown operator `{word}`; {}", remedy(&word, Operator::NAMES)),
            };
            self.mistakes.on(operator, message);
        }
        known
    }

    /// What an operator takes, if that is the same for every column.
    fn fixed_type(&self, operator: Operator) -> Option<TokenStream> {
        use Operator::*;
        let core = &self.core;
        Some(match operator {
            Exact | Contains | Gt | Gte | Lt | Lte | In | Range => return None,
            IsNull => quote!(#core::__private::bool),
            DistanceLte | DistanceGte => quote!(#core::Circle),
            Contained => quote!(#core::BoundingBox),
            _ => quote!(#core::__private::String),
        })
    }

    /// The type that is read for a lookup, which starts from the model `holder`.
    fn input(&self, mut holder: TokenStream, spelling: &Spelling) -> TokenStream {
        let core = &self.core;
        let span = pointing_at(spelling.span);
        let private = quote_spanned!(span=> #core::__private);
        let mut value = TokenStream::new();
        let segments = spelling.segments();
        for (at, segment) in segments.iter().enumerate() {
            let is_last = at + 1 == segments.len();
            match *segment {
                "each" if at > 0 && !is_last => {}
                "count" if at > 0 && is_last && segments[at - 1] != "each" => {
                    value = quote!(#private::Gated<#private::i64, #holder>);
                }
                name => {
                    let id = member_id(name);
                    let member = quote_spanned!(span=> <#holder as #private::Named<#id>>);
                    holder = quote_spanned!(span=> #member::Target);
                    value = quote_spanned!(span=> #member::Value);
                }
            }
        }
        quote_spanned!(span=> <#value as #private::ColumnInput>::Input)
    }
}

/// The relations, the column and the transforms of an entry.
fn methods(spelling: &Spelling) -> Result<Vec<Ident>, String> {
    let segments = spelling.segments();
    let span = spelling.span;
    if let [column @ .., operator] = &*segments
        && !column.is_empty()
        && Operator::named(operator).is_some_and(|operator| operator != Operator::Range)
    {
        return Err(format!("operators go in a list: `{}: [{operator}]`", column.join("__")));
    }
    refuse_methods(&segments)?;
    refuse_quantifiers(&segments, "a field without a type")?;
    let methods = segments.iter().map(|segment| identifier(segment, span));
    methods.collect::<Option<_>>().ok_or_else(|| "expected a lookup, such as `author__name`".into())
}
