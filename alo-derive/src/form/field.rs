//! One field of a form, with its options.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Lit, LitStr, Meta, Type};

use super::lookup::{Lookup, Spelling};
use super::sort::{self, SortKey};
use super::{ON_STRUCT, Settings};
use crate::gate::name_at;
use crate::mistakes::Mistakes;
use crate::names::{label, plain};
use crate::options::{Given, Keyed, Options, comma_list};
use crate::types::{inside, is_familiar, is_named};

/// What holds the value.
#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Plain,
    Option,
    Vec,
}

/// What the field does.
pub enum Role {
    /// It filters by its own name, unless the struct says otherwise. Checking resolves this.
    Unsaid,
    Lookup(Lookup, Option<Ident>),
    With(TokenStream),
    Search(Vec<Lookup>),
    Filter(TokenStream),
    Sort(Vec<SortKey>, Option<String>),
    Paging {
        per_page: TokenStream,
        max: TokenStream,
    },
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
    /// Without its `Option`.
    pub ty: &'a Type,
    /// The name of its gated type, if it has one.
    pub gated: Option<TokenStream>,
    pub role: Role,
    /// Every option that is set.
    pub set: Vec<Ident>,
    pub key: String,
    pub aliases: Vec<LitStr>,
    pub label: String,
    pub help: String,
    pub required: bool,
    pub ignored: bool,
    pub default: Option<TokenStream>,
    pub value: Option<TokenStream>,
    pub clean: Option<TokenStream>,
    /// `min`, `max`, `min_len`, `max_len` and `radius`.
    pub measures: Vec<Keyed<TokenStream>>,
}

const COMMON: &str = "rename alias label required ignore";
const READING: &str = "default clean min max min_len max_len raw csv latitude_first radius";

/// The options that decide a field's role, each with those that can stand beside it.
const ROLES: [(&str, &[&str]); 7] = [
    ("flatten", &[]),
    ("paging", &[]),
    ("sort", &["rename alias label default"]),
    ("filter", &[COMMON]),
    ("zone", &[COMMON, "default clean value"]),
    ("search", &[COMMON, "default clean min_len max_len exclude"]),
    ("with", &[COMMON, READING, "exclude value"]),
];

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
        let mut text =
            |key, example| options.value::<LitStr>(key, example).map(|given| given.value.value());
        let (key, own_label) = (text("rename", "\"key\""), text("label", "\"Name\""));
        let measures = [
            ("min", "1"),
            ("max", "100"),
            ("min_len", "1"),
            ("max_len", "100"),
            ("radius", "Distance::miles(3.0)"),
        ];
        let mut read = Self {
            ident,
            holder,
            ty,
            gated: None,
            role: Role::Unsaid,
            set: Vec::new(),
            key: key.unwrap_or_else(|| settings.case.of_field(&name)),
            aliases: options
                .values("alias", "\"key\"")
                .into_iter()
                .map(|given| given.value)
                .collect(),
            label: own_label.unwrap_or_else(|| label(&name)),
            help: help(&field.attrs),
            required: options.flag("required").is_some(),
            ignored: options.flag("ignore").is_some(),
            default: options.once("default").and_then(|option| default(option, mistakes)),
            value: options.tokens("value", "context.user_id").map(|given| given.value),
            clean: options.code::<Expr>("clean", "f").map(|given| given.value),
            measures: measures
                .into_iter()
                .filter_map(|(key, example)| options.tokens(key, example))
                .collect(),
            name,
        };
        for flag in ["exclude", "csv", "match_all", "raw", "latitude_first"] {
            options.flag(flag);
        }
        read.role = read.role(&mut options, settings);
        read.set = options.taken();
        options.finish_unless(ON_STRUCT, "the struct");
        if mistakes.count() > before && matches!(read.role, Role::Unsaid) {
            // The option that was meant may have said what it filters by.
            read.role = Role::Silent;
        }
        read.drop_conflicts(mistakes);
        read
    }

    /// Gates its type, where only rustc can tell whether it fits.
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

    pub fn option(&self, name: &str) -> Option<&Ident> {
        self.set.iter().find(|key| *key == name)
    }

    pub fn is_list(&self) -> bool {
        inside("Vec", self.ty).is_some()
    }

    fn role(&self, options: &mut Options<'_>, settings: &Settings) -> Role {
        let mistakes = options.mistakes;
        let flatten = options.flag("flatten").map(|_| Role::Flatten);
        let paging = options.once("paging").map(|option| option.value);
        let paging = paging.or(is_named("Paging", self.ty).then_some(Given::Flag));
        let paging = paging.map(|given| paging_role(given, mistakes));
        let sort = options.list("sort", "name, price = unit_price").map(|list| {
            if settings.model.is_none() {
                mistakes.on(list.key, "`sort` needs a `model` on the struct");
                return Role::Sort(Vec::new(), None);
            }
            let keys = sort::read(list.value, settings, mistakes);
            let default =
                self.default.as_ref().and_then(|tokens| sort::default(tokens, &keys, mistakes));
            Role::Sort(keys, default)
        });
        let filter = options.tokens("filter", "exposure()").map(|given| Role::Filter(given.value));
        let zone = options.flag("zone").map(|_| Role::Zone);
        let search = options.list("search", "title, author__name").map(|list| {
            let columns = comma_list(list.value, Spelling::parse, mistakes);
            let read = |column| Lookup::read_path(column, "`search`", settings, mistakes);
            Role::Search(columns.iter().filter_map(read).collect())
        });
        let with = options.code::<Expr>("with", "f").map(|given| Role::With(given.value));
        let lookup = self.lookup_role(options, settings);
        [flatten, paging, sort, filter, zone, search, with]
            .into_iter()
            .flatten()
            .next()
            .unwrap_or(lookup)
    }

    fn lookup_role(&self, options: &mut Options<'_>, settings: &Settings) -> Role {
        let (mistakes, before) = (options.mistakes, options.mistakes.count());
        let spelling = options.value::<Spelling>("lookup", "author__name__icontains");
        let op = options.value::<Ident>("op", "name");
        let column_type = options.code::<Type>("column_type", "Date");
        if let (Some(given), Some(_)) = (&column_type, &settings.model) {
            mistakes.on(&given.key, "the model knows its columns' types; remove `column_type`");
        }
        if mistakes.count() > before {
            return Role::Silent;
        }
        if spelling.is_none() && op.is_none() && column_type.is_none() {
            return Role::Unsaid;
        }
        let spelling = spelling.map_or_else(|| Spelling::of(self.ident), |given| given.value);
        let Some(lookup) =
            Lookup::read(&spelling, column_type.map(|given| given.value), settings, mistakes)
        else {
            return Role::Silent;
        };
        if let (Some(op), Some(operator)) = (&op, lookup.operator) {
            mistakes.on(
                &op.key,
                format!("the lookup already ends in `{}`; remove that or `op`", operator.name),
            );
            return Role::Silent;
        }
        Role::Lookup(lookup, op.map(|given| given.value))
    }

    fn drop_conflicts(&mut self, mistakes: &Mistakes) {
        let is_paging = matches!(self.role, Role::Paging { .. });
        let role = ROLES
            .into_iter()
            .find(|(name, _)| self.option(name).is_some() || (is_paging && *name == "paging"));
        let computed: (_, &[_]) =
            ("value", &["lookup op column_type with zone exclude ignore match_all"]);
        let before = self.set.len();
        for (name, friends) in role.into_iter().chain(self.option("value").map(|_| computed)) {
            if !self.set.iter().any(|key| key == name) && name != "paging" {
                continue;
            }
            self.set.retain(|key| {
                let fits = key == name
                    || friends.iter().flat_map(|list| list.split(' ')).any(|friend| key == friend);
                if !fits {
                    mistakes
                        .on(key, format!("`{key}` does not go with `{name}`; remove one of them"));
                }
                fits
            });
        }
        if self.set.len() < before {
            let is_kept = |name: &str| self.set.iter().any(|key| key == name);
            self.measures.retain(|measure| is_kept(&measure.key.to_string()));
            self.required &= is_kept("required");
            for (name, slot) in [
                ("default", &mut self.default),
                ("value", &mut self.value),
                ("clean", &mut self.clean),
            ] {
                slot.take_if(|_| !is_kept(name));
            }
        }
    }
}

fn paging_role(given: Given, mistakes: &Mistakes) -> Role {
    let tokens = match given {
        Given::List(tokens) => tokens,
        Given::Flag => TokenStream::new(),
        Given::Value(value) => {
            mistakes.on(value, "expected something like `paging(per_page = 20, max = 100)`");
            TokenStream::new()
        }
    };
    let mut options = Options::within(tokens, mistakes);
    let [per_page, max] =
        ["per_page", "max"].map(|key| options.tokens(key, "50").map(|given| given.value));
    options.finish();
    let (size, limit) = (per_page.as_ref().and_then(number), max.as_ref().and_then(number));
    if size.is_some_and(|size| size < 1.0 || limit.is_some_and(|limit| size > limit)) {
        mistakes.on(&per_page, "`per_page` must be from 1 to `max`");
    }
    // With one spelling in every place, a value of another type is reported once.
    let [per_page, max] = [per_page, max]
        .map(|size| size.map(|size| quote!({ let __size: __p::u32 = #size; __size })));
    let max = max.unwrap_or_else(|| match &per_page {
        Some(per_page) => quote!(__p::max(100, #per_page)),
        None => quote!(100),
    });
    Role::Paging { per_page: per_page.unwrap_or_else(|| quote!(__p::min(25, #max))), max }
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
