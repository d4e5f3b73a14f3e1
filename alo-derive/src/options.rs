//! The members of `#[alo(…)]`: `flag`, `key = value` and `key(list)`.

use std::fmt::Display;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token};

use crate::mistakes::{Mistakes, nearest, remedy};

/// The keys whose value is a type, in which `<` and `,` are not operators.
const TYPE_KEYS: [&str; 3] = ["model", "context", "column_type"];

/// The name of an option: a variant of an enum of options, or else the word itself.
pub trait OptionName: Copy + Display {
    fn as_str(self) -> &'static str;
}

impl OptionName for &'static str {
    fn as_str(self) -> &'static str {
        self
    }
}

/// What follows an option's name.
pub enum Given {
    Flag,
    Value(TokenStream),
    List(TokenStream),
}

/// A value with the key that set it. An error about the option underlines that key.
#[derive(Clone)]
pub struct Keyed<T> {
    pub key: Ident,
    pub value: T,
}

/// Options that are taken by name. What is left at the end is unknown.
pub struct Options<'m> {
    left: Vec<(String, Keyed<Given>)>,
    known: Vec<&'static str>,
    taken: Vec<Keyed<&'static str>>,
    pub mistakes: &'m Mistakes,
}

impl<'m> Options<'m> {
    pub fn of(attributes: &[Attribute], mistakes: &'m Mistakes) -> Self {
        let mut options = Self::within(TokenStream::new(), mistakes);
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("alo")) {
            match &attribute.meta {
                syn::Meta::List(list) => options.read(list.tokens.clone()),
                other => mistakes.on(other, "write the options in parentheses: `#[alo(…)]`"),
            }
        }
        options
    }

    pub fn within(tokens: TokenStream, mistakes: &'m Mistakes) -> Self {
        let mut options = Self { left: Vec::new(), known: Vec::new(), taken: Vec::new(), mistakes };
        options.read(tokens);
        options
    }

    fn read(&mut self, tokens: TokenStream) {
        if tokens.is_empty() {
            return;
        }
        let read_all = |input: ParseStream<'_>| {
            while !input.is_empty() {
                let option = one_option(input)?;
                if matches!(option.value, Given::Flag) && input.peek(Token![:]) {
                    return Err(input.error(format!("write `=` here: `{} = …`", option.key)));
                }
                self.left.push((option.key.to_string(), option));
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        };
        self.mistakes.keep(read_all.parse2(tokens));
    }

    /// Reports a misspelling of one of `names`, and goes on as if it were spelt right. Use it for
    /// options whose absence would cause many further errors.
    pub fn respell(&mut self, names: &[&'static str]) {
        for (name, option) in &mut self.left {
            if let Some(meant) = nearest(name, names).filter(|meant| *meant != name) {
                let message = format!("unknown option `{name}`; did you mean `{meant}`?");
                self.mistakes.on(&option.key, message);
                *name = (*meant).to_owned();
            }
        }
    }

    /// Every use of an option that may be repeated.
    pub fn every(&mut self, name: impl OptionName) -> Vec<Keyed<Given>> {
        let name = name.as_str();
        self.known.push(name);
        if self.left.is_empty() {
            return Vec::new();
        }
        let uses = self.left.extract_if(.., |(key, _)| key == name);
        let uses: Vec<_> = uses.map(|(_, option)| option).collect();
        self.taken
            .extend(uses.first().map(|option| Keyed { key: option.key.clone(), value: name }));
        uses
    }

    /// The name of each option that was set and has been taken, with its first key.
    pub fn taken(&mut self) -> Vec<Keyed<&'static str>> {
        std::mem::take(&mut self.taken)
    }

    pub fn once(&mut self, name: impl OptionName) -> Option<Keyed<Given>> {
        let mut uses = self.every(name).into_iter();
        let first = uses.next();
        for again in uses {
            self.mistakes.on(again.key, format!("`{name}` is set twice; remove one"));
        }
        first
    }

    pub fn flag(&mut self, name: impl OptionName) -> Option<Ident> {
        let option = self.once(name)?;
        if !matches!(option.value, Given::Flag) {
            self.mistakes.on(&option.key, format!("`{name}` takes no value; write it alone"));
        }
        Some(option.key)
    }

    /// The tokens after `name =`. `example` is what could stand there.
    pub fn tokens(&mut self, name: impl OptionName, example: &str) -> Option<Keyed<TokenStream>> {
        let option = self.once(name)?;
        self.value_of(option, example)
    }

    /// The type or the function after `name =`.
    pub fn code<T: Parse + ToTokens>(
        &mut self,
        name: impl OptionName,
        example: &str,
    ) -> Option<Keyed<TokenStream>> {
        let option = self.once(name)?;
        self.code_of::<T>(option, example)
    }

    /// The code that an option holds. Quotes around it are a likely mistake, since serde wants them.
    pub fn code_of<T: Parse + ToTokens>(
        &self,
        option: Keyed<Given>,
        example: &str,
    ) -> Option<Keyed<TokenStream>> {
        let Keyed { key, value } = self.value_of(option, example)?;
        let code = match syn::parse2::<syn::LitStr>(value.clone()) {
            Ok(text) => {
                let message = format!("write it without quotes: `{key} = {}`", text.value());
                self.mistakes.on(&text, message);
                text.parse::<T>().ok()?
            }
            Err(_) => {
                self.parsed(Keyed { key: key.clone(), value: Given::Value(value) }, example)?.value
            }
        };
        Some(Keyed { key, value: code.into_token_stream() })
    }

    fn value_of(&self, option: Keyed<Given>, example: &str) -> Option<Keyed<TokenStream>> {
        match option.value {
            Given::Value(value) if !value.is_empty() => Some(Keyed { key: option.key, value }),
            _ => {
                let key = &option.key;
                self.mistakes.on(key, format!("`{key}` needs a value, as in `{key} = {example}`"));
                None
            }
        }
    }

    fn parsed<T: Parse>(&self, option: Keyed<Given>, example: &str) -> Option<Keyed<T>> {
        let Keyed { key, value: tokens } = self.value_of(option, example)?;
        match syn::parse2(tokens.clone()) {
            Ok(value) => Some(Keyed { key, value }),
            Err(_) => {
                self.mistakes.on(tokens, format!("expected something like `{key} = {example}`"));
                None
            }
        }
    }

    pub fn value<T: Parse>(&mut self, name: impl OptionName, example: &str) -> Option<Keyed<T>> {
        let option = self.once(name)?;
        self.parsed(option, example)
    }

    pub fn values<T: Parse>(&mut self, name: impl OptionName, example: &str) -> Vec<Keyed<T>> {
        self.every(name).into_iter().filter_map(|option| self.parsed(option, example)).collect()
    }

    /// The contents of each `name(…)`.
    pub fn lists(&mut self, name: impl OptionName, example: &str) -> Vec<Keyed<TokenStream>> {
        let list = |option: Keyed<Given>| match option.value {
            Given::List(value) if !value.is_empty() => Some(Keyed { key: option.key, value }),
            _ => {
                let message = format!("`{name}` needs a list, as in `{name}({example})`");
                self.mistakes.on(option.key, message);
                None
            }
        };
        self.every(name).into_iter().filter_map(list).collect()
    }

    /// The contents of the one `name(…)`.
    pub fn list(&mut self, name: impl OptionName, example: &str) -> Option<Keyed<TokenStream>> {
        let mut lists = self.lists(name, example).into_iter();
        let first = lists.next();
        for again in lists {
            self.mistakes.on(again.key, format!("`{name}` is set twice; join the two lists"));
        }
        first
    }

    /// The path of alo-core: `crate = path` or `crate = "path"`.
    pub fn core_crate(&mut self) -> TokenStream {
        let Some(given) = self.tokens("crate", "alo_core") else { return quote!(::alo_core) };
        let path = match syn::parse2::<syn::LitStr>(given.value.clone()) {
            Ok(text) => text.parse::<syn::Path>(),
            Err(_) => syn::parse2(given.value.clone()),
        };
        path.map(ToTokens::into_token_stream).unwrap_or_else(|_| {
            self.mistakes
                .on(given.value, "expected the path of alo-core, as in `crate = alo_core`");
            quote!(::alo_core)
        })
    }

    /// Reports the options that nobody took. Those in `misplaced` are said to belong `elsewhere`.
    pub fn finish_unless(mut self, misplaced: &[&str], elsewhere: &str) {
        self.known.sort_unstable();
        for (name, option) in self.left {
            let message = if misplaced.contains(&&*name) {
                format!("`{name}` belongs on {elsewhere}")
            } else {
                format!("unknown option `{name}`; {}", remedy(&name, &self.known))
            };
            self.mistakes.on(option.key, message);
        }
    }

    pub fn finish(self) {
        self.finish_unless(&[], "");
    }
}

fn one_option(input: ParseStream<'_>) -> syn::Result<Keyed<Given>> {
    let key = Ident::parse_any(input).map_err(|_| input.error("expected the name of an option"))?;
    let value = if input.parse::<Option<Token![=]>>()?.is_some() {
        Given::Value(value_tokens(input, &key)?)
    } else if input.peek(syn::token::Paren) {
        match input.parse()? {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                Given::List(group.stream())
            }
            other => Given::List(other.into()),
        }
    } else {
        Given::Flag
    };
    Ok(Keyed { key, value })
}

fn value_tokens(input: ParseStream<'_>, key: &Ident) -> syn::Result<TokenStream> {
    if input.is_empty() || input.peek(Token![,]) {
        return Ok(TokenStream::new());
    }
    // Most values are one token, and parsing them as expressions would slow each compile.
    let ahead = input.fork();
    ahead.parse::<TokenTree>()?;
    if ahead.is_empty() || ahead.peek(Token![,]) {
        Ok(input.parse::<TokenTree>()?.into())
    } else if TYPE_KEYS.iter().any(|name| key == name) {
        Ok(input.parse::<syn::Type>()?.into_token_stream())
    } else {
        Ok(input.parse::<syn::Expr>()?.into_token_stream())
    }
}

/// Parses `a, b, c`.
pub fn comma_list<T>(
    tokens: TokenStream,
    item: fn(ParseStream<'_>) -> syn::Result<T>,
    mistakes: &Mistakes,
) -> Vec<T> {
    let list =
        |input: ParseStream<'_>| Punctuated::<T, Token![,]>::parse_terminated_with(input, item);
    mistakes.keep(list.parse2(tokens)).into_iter().flatten().collect()
}
