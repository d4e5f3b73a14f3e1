//! One field of a form, with its options.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Lit, LitStr, Meta, Type};

use super::Settings;
use super::arrange::paging::Paging;
use super::arrange::sort::Sort;
use super::lookup::{Lookup, Operator, Spelling};
use super::nothing::Words;
use super::option_names::{FieldOption, StructOption};
use super::{comparison, lookup_options};
use crate::gate::name_at;
use crate::mistakes::Mistakes;
use crate::names::{label, plain};
use crate::options::{Given, Keyed, Options, comma_list};
use crate::types::{inside, is_familiar, is_named};

/// The type around the value, by which the field is required, optional or a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Plain,
    Option,
    Vec,
}

/// What the field does.
pub enum Role {
    /// No option says what it does. The checks replace this, mostly by a lookup of its own name.
    Unsaid,
    /// A lookup, with the user's own operator if `op` names one.
    Lookup(Lookup, Option<Ident>),
    With(TokenStream),
    Search(Vec<Lookup>),
    Filter(TokenStream),
    Sort(Sort),
    Paging(Paging),
    Zone,
    Flatten,
    /// It makes no condition alone.
    Silent,
    /// Its type does not fit its options, which has been reported.
    Broken,
}

pub struct Field<'a> {
    pub ident: &'a Ident,
    pub name: String,
    pub holder: Holder,
    /// Its type, without its `Option`.
    pub ty: &'a Type,
    /// The name of its gated type, if it has one.
    pub gated: Option<TokenStream>,
    pub role: Role,
    /// Every option that is set, with its key.
    pub set: Vec<Keyed<FieldOption>>,
    pub key: String,
    pub aliases: Vec<LitStr>,
    pub label: String,
    pub help: String,
    pub required: bool,
    pub ignored: bool,
    pub default: Option<TokenStream>,
    pub value: Option<TokenStream>,
    pub clean: Option<TokenStream>,
    pub measures: Vec<Measure>,
    pub words: Words,
    /// The operators that the user picks from.
    pub operators: Vec<Operator>,
}

/// A bound or a radius, which becomes a call of the method that has its option's name.
pub struct Measure {
    pub option: FieldOption,
    pub key: Ident,
    pub value: TokenStream,
}

impl<'a> Field<'a> {
    pub fn read(
        ident: &'a Ident,
        field: &'a syn::Field,
        settings: &Settings,
        mistakes: &Mistakes,
    ) -> Self {
        let before = mistakes.count();
        let mut options = Options::of(&field.attrs, mistakes);
        let name = plain(ident);
        let (holder, ty) = match inside("Option", &field.ty) {
            Some(inner) => (Holder::Option, inner),
            None if inside("Vec", &field.ty).is_some() => (Holder::Vec, &field.ty),
            None => (Holder::Plain, &field.ty),
        };
        let key = options.value::<LitStr>(FieldOption::Rename, "\"key\"");
        let own_label = options.value::<LitStr>(FieldOption::Label, "\"Name\"");
        let aliases = options.values::<LitStr>(FieldOption::Alias, "\"key\"");
        let mut read = Self {
            ident,
            holder,
            ty,
            gated: None,
            role: Role::Unsaid,
            set: Vec::new(),
            key: key.map_or_else(|| settings.case.of_field(&name), |given| given.value.value()),
            aliases: aliases.into_iter().map(|given| given.value).collect(),
            label: own_label.map_or_else(|| label(&name), |given| given.value.value()),
            help: help(&field.attrs),
            required: options.flag(FieldOption::Required).is_some(),
            ignored: options.flag(FieldOption::Ignore).is_some(),
            default: options
                .once(FieldOption::Default)
                .and_then(|option| default(option, mistakes)),
            value: options.tokens(FieldOption::Value, "context.user_id").map(|given| given.value),
            clean: options.code::<Expr>(FieldOption::Clean, "f").map(|given| given.value),
            measures: measures(&mut options),
            words: Words::read(&mut options),
            operators: comparison::read(&mut options),
            name,
        };
        // These flags have no member of their own, and are later found in `set`.
        options.flag(FieldOption::Exclude);
        options.flag(FieldOption::Csv);
        options.flag(FieldOption::MatchAll);
        options.flag(FieldOption::Raw);
        options.flag(FieldOption::Unaccent);
        options.flag(FieldOption::LatitudeFirst);
        read.role = read.role(&mut options, settings);
        let typed = |Keyed { key, value }| Some(Keyed { key, value: FieldOption::named(value)? });
        read.set = options.taken().into_iter().filter_map(typed).collect();
        options.finish_unless(StructOption::NAMES, "the struct");
        if mistakes.count() > before && matches!(read.role, Role::Unsaid) {
            // The option that was meant may have said what it filters by.
            read.role = Role::Silent;
        }
        read.drop_conflicts(mistakes);
        read
    }

    /// Gives it a [gated](crate::gate) type, if only rustc can tell whether its type fits.
    pub fn gate(&mut self, position: usize) {
        let fits = match self.role {
            Role::Broken | Role::Sort(..) | Role::Paging { .. } => true,
            Role::Flatten | Role::Filter(_) => false,
            _ => is_familiar(self.item()),
        };
        self.gated = (!fits).then(|| name_at(&format!("__Type{position}"), self.ty.span()));
    }

    /// Its type without its `Option` and its `Vec`.
    pub fn item(&self) -> &Type {
        inside("Vec", self.ty).unwrap_or(self.ty)
    }

    /// The key of an option, if it is set.
    pub fn option(&self, option: FieldOption) -> Option<&Ident> {
        self.set.iter().find(|set| set.value == option).map(|set| &set.key)
    }

    pub fn has(&self, option: FieldOption) -> bool {
        self.option(option).is_some()
    }

    pub fn is_list(&self) -> bool {
        inside("Vec", self.ty).is_some()
    }

    pub fn is_csv_range(&self) -> bool {
        self.has(FieldOption::Csv) && is_named("Range", self.ty)
    }

    fn role(&self, options: &mut Options<'_>, settings: &Settings) -> Role {
        let mistakes = options.mistakes;
        let flatten = options.flag(FieldOption::Flatten).map(|_| Role::Flatten);
        let paging = options.once(FieldOption::Paging).map(|option| option.value);
        let paging = paging.or(is_named("Paging", self.ty).then_some(Given::Flag));
        let paging = paging.map(|given| Role::Paging(Paging::read(given, mistakes)));
        let sort = Sort::read(options, self.default.as_ref(), settings).map(Role::Sort);
        let filter = options
            .tokens(FieldOption::Filter, "exposure()")
            .map(|given| Role::Filter(given.value));
        let zone = options.flag(FieldOption::Zone).map(|_| Role::Zone);
        let search = options.list(FieldOption::Search, "title, author__name").map(|list| {
            let columns = comma_list(list.value, Spelling::parse, mistakes);
            let read = |column| Lookup::read_path(column, "`search`", settings, mistakes);
            Role::Search(columns.iter().filter_map(read).collect())
        });
        let with =
            options.code::<Expr>(FieldOption::With, "f").map(|given| Role::With(given.value));
        let lookup = lookup_options::role(self.ident, options, settings);
        [flatten, paging, sort, filter, zone, search, with]
            .into_iter()
            .flatten()
            .next()
            .unwrap_or(lookup)
    }

    /// Reports the options that do not go with the field's role or its `value`, and forgets them.
    fn drop_conflicts(&mut self, mistakes: &Mistakes) {
        // The type `Paging` has that role without the option.
        let is_paging = matches!(self.role, Role::Paging { .. });
        let is_role =
            |&role: &FieldOption| self.has(role) || (is_paging && role == FieldOption::Paging);
        if let Some(role) = FieldOption::ROLES.into_iter().find(is_role) {
            self.keep_beside(role, mistakes);
        }
        if self.has(FieldOption::Value) {
            self.keep_beside(FieldOption::Value, mistakes);
        }
    }

    fn keep_beside(&mut self, main: FieldOption, mistakes: &Mistakes) {
        for Keyed { key, value: option } in
            self.set.extract_if(.., |set| !main.goes_with(set.value))
        {
            mistakes.on(&key, format!("`{key}` does not go with `{main}`; remove one of them"));
            match option {
                FieldOption::Required => self.required = false,
                FieldOption::Default => self.default = None,
                FieldOption::Value => self.value = None,
                FieldOption::Clean => self.clean = None,
                _ => self.measures.retain(|measure| measure.option != option),
            }
        }
    }
}

fn measures(options: &mut Options<'_>) -> Vec<Measure> {
    let examples = [
        (FieldOption::Min, "1"),
        (FieldOption::Max, "100"),
        (FieldOption::MinLen, "1"),
        (FieldOption::MaxLen, "100"),
        (FieldOption::Radius, "Distance::miles(3.0)"),
    ];
    let read = |(option, example)| {
        let Keyed { key, value } = options.tokens(option, example)?;
        Some(Measure { option, key, value })
    };
    examples.into_iter().filter_map(read).collect()
}

fn default(option: Keyed<Given>, mistakes: &Mistakes) -> Option<TokenStream> {
    match option.value {
        Given::Flag => Some(TokenStream::new()),
        Given::Value(value) if !value.is_empty() => Some(value),
        _ => {
            mistakes.on(option.key, "write `default` alone, or with a value: `default = 50`");
            None
        }
    }
}

/// The value of a number that is written out, with or without a minus.
pub fn number(tokens: &TokenStream) -> Option<f64> {
    match syn::parse2(tokens.clone()).ok()? {
        Lit::Int(number) => number.base10_parse().ok(),
        Lit::Float(number) => number.base10_parse().ok(),
        _ => None,
    }
}

/// The doc comment, with its paragraphs on one line each.
fn help(attributes: &[Attribute]) -> String {
    let mut lines = String::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("doc")) {
        if let Meta::NameValue(doc) = &attribute.meta
            && let Expr::Lit(_) | Expr::Group(_) = &doc.value
            && let Ok(text) = syn::parse2::<LitStr>(doc.value.to_token_stream())
        {
            lines.extend([text.value().trim(), "\n"]);
        }
    }
    let paragraphs =
        lines.split("\n\n").map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
    paragraphs.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n")
}
