//! `logic(…)` and `multifield(…)`.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Token, parenthesized};

use crate::mistakes::{Mistakes, remedy};
use crate::names::named_enum;
use crate::options::{Keyed, Options};

named_enum! {
    /// How a rule combines its members. Each variant has the name of its twin in alo-core.
    pub enum Combine {
        And = "and",
        Or = "or",
        First = "first",
        One = "one",
    }
}

pub enum Rule {
    Field(Ident),
    Group(Combine, Vec<Rule>),
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name: Ident = input
            .parse()
            .map_err(|_| input.error("expected a field, or a rule such as `and(a, b)`"))?;
        if !input.peek(syn::token::Paren) {
            return Ok(Self::Field(name));
        }
        let members;
        parenthesized!(members in input);
        let members: Vec<Self> =
            members.parse_terminated(Self::parse, Token![,])?.into_iter().collect();
        let word = name.to_string();
        if let Some(again) = repeated(&members) {
            let message = format!("`{again}` is in this `{word}` twice; remove one");
            return Err(syn::Error::new(again.span(), message));
        }
        let complaint = match Combine::named(&word) {
            Some(combine) if members.len() >= 2 => return Ok(Self::Group(combine, members)),
            Some(_) => format!("`{word}` needs two or more members, as in `{word}(a, b)`"),
            None if word.eq_ignore_ascii_case("xor") => {
                format!("unknown rule `{word}`; did you mean `one`?")
            }
            None => {
                format!("unknown rule `{word}`; {}", remedy(&word.to_lowercase(), Combine::NAMES))
            }
        };
        Err(syn::Error::new(name.span(), complaint))
    }
}

fn repeated(members: &[Rule]) -> Option<&Ident> {
    let mut seen = Vec::new();
    members.iter().find_map(|member| match member {
        Rule::Field(name) if seen.contains(&name) => Some(name),
        Rule::Field(name) => {
            seen.push(name);
            None
        }
        Rule::Group(..) => None,
    })
}

impl Rule {
    /// Each field, with whether `first` could drop it.
    pub fn fields(&self) -> Vec<(&Ident, bool)> {
        match self {
            Self::Field(name) => vec![(name, false)],
            Self::Group(combine, members) => {
                let of_member = |(position, member): (usize, _)| {
                    let is_later = *combine == Combine::First && position > 0;
                    Self::fields(member)
                        .into_iter()
                        .map(move |(name, drops)| (name, drops || is_later))
                };
                members.iter().enumerate().flat_map(of_member).collect()
            }
        }
    }
}

pub struct Logic {
    pub rule: Rule,
    pub required: bool,
}

impl Logic {
    pub fn read(list: Keyed<TokenStream>, mistakes: &Mistakes) -> Option<Self> {
        let head = |input: ParseStream<'_>| {
            let rule = input.parse()?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
            Ok((rule, input.parse()?))
        };
        let (rule, rest) = mistakes.keep(head.parse2(list.value))?;
        if let Rule::Field(name) = &rule {
            mistakes.on(name, "`logic` takes a rule: `and(…)`, `or(…)`, `first(…)` or `one(…)`");
            return None;
        }
        let mut options = Options::within(rest, mistakes);
        let required = options.flag("required").is_some();
        options.finish_unless(Combine::NAMES, "a `logic(…)` of its own");
        Some(Self { rule, required })
    }
}

pub struct Multifield {
    pub fields: Vec<Ident>,
    /// It is `None` after a mistake, which has been reported.
    pub with: Option<TokenStream>,
}

impl Multifield {
    pub fn read(list: Keyed<TokenStream>, mistakes: &Mistakes) -> Option<Self> {
        let head = |input: ParseStream<'_>| {
            let mut fields = Vec::new();
            while !input.is_empty() && !input.peek2(Token![=]) {
                fields.push(input.parse()?);
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok((fields, input.parse()?))
        };
        let (fields, rest) = mistakes.keep(head.parse2(list.value))?;
        let before = mistakes.count();
        let mut options = Options::within(rest, mistakes);
        let with = options.code::<syn::Expr>("with", "f").map(|given| given.value);
        options.finish();
        if mistakes.count() == before && (with.is_none() || fields.len() < 2) {
            mistakes.on(
                list.key,
                "expected two or more fields and a function: `multifield(a, b, with = f)`",
            );
        }
        Some(Self { with: with.filter(|_| fields.len() >= 2), fields })
    }
}
