//! The options on a form's struct.

use proc_macro2::{Ident, TokenStream};
use syn::parse::Parse;
use syn::{Attribute, Expr, LitStr, Type};

use super::option_names::{FieldOption, StructOption};
use super::rules::{Logic, Multifield};
use crate::mistakes::Mistakes;
use crate::model::fulltext::{self, FullText};
use crate::names::{Case, plain};
use crate::options::{Given, Keyed, Options, comma_list};

pub struct Settings {
    pub core: TokenStream,
    pub model: Option<TokenStream>,
    pub tables: Vec<String>,
    pub full_texts: Vec<FullText>,
    pub context: Option<Keyed<TokenStream>>,
    pub case: Case,
    pub logic: Vec<Logic>,
    pub multifields: Vec<Multifield>,
    /// The fields of each `any_of`.
    pub alternatives: Vec<Keyed<Vec<Ident>>>,
    /// If it is set, these fields are required and no others.
    pub required: Option<Vec<Ident>>,
    pub ignored: Vec<Ident>,
    pub no_defaults: bool,
    pub validate: Vec<TokenStream>,
    pub warn: Vec<TokenStream>,
    pub confirm: bool,
    /// If it is set, unknown keys other than these are errors.
    pub deny_unknown: Option<Vec<LitStr>>,
    pub deserialize: bool,
    pub zone: Option<Keyed<LitStr>>,
    pub now: Option<TokenStream>,
    pub locale: Option<TokenStream>,
    pub limits: Option<TokenStream>,
}

impl Settings {
    pub fn read(attributes: &[Attribute], mistakes: &Mistakes) -> Self {
        let mut options = Options::of(attributes, mistakes);
        options.respell(&["model", "context", "tables"]);
        let model = options.code::<Type>(StructOption::Model, "Book").map(|given| given.value);
        let context = options.code::<Type>(StructOption::Context, "Request");
        let mut tokens = |key, example| options.tokens(key, example).map(|given| given.value);
        let now = tokens(StructOption::Now, "context.now");
        let locale = tokens(StructOption::Locale, "context.locale()");
        let limits = tokens(StructOption::Limits, "Limits::new().with_pairs(100)");
        let mut functions = |key| {
            let uses = options.every(key).into_iter();
            uses.filter_map(|given| Some(options.code_of::<Expr>(given, "check")?.value)).collect()
        };
        let validate = functions(StructOption::Validate);
        let warn = functions(StructOption::Warn);
        let deserialize = options.flag(StructOption::Deserialize);
        if let (Some(key), Some(_)) = (&deserialize, &context) {
            mistakes
                .on(key, "serde cannot supply a `context`; deserialize an `Input` and `bind` it");
        }
        let tables = names(&mut options, StructOption::Tables, "b");
        if let (Some([table, ..]), Some(_)) = (tables.as_deref(), &model) {
            mistakes
                .on(table, "`tables` is for forms without a `model`; follow a relation instead");
        }
        let full_texts = fulltext::read_own(&mut options);
        if let (Some(full_text), Some(_)) = (full_texts.first(), &model) {
            mistakes.on(&full_text.name, "with a `model`, declare the full text on the model");
        }
        let logic = options.lists(StructOption::Logic, "and(a, b)");
        let multifields = options.lists(StructOption::Multifield, "a, b, with = f");
        let alternatives = options.lists(StructOption::AnyOf, "a, b").into_iter().map(|list| {
            Keyed { key: list.key, value: comma_list(list.value, Ident::parse, mistakes) }
        });
        let settings = Self {
            core: options.core_crate(),
            model,
            tables: tables.iter().flatten().map(plain).collect(),
            full_texts,
            case: Case::read(
                options.value(StructOption::RenameAll, "\"camelCase\"").map(|given| given.value),
                mistakes,
            ),
            logic: logic.into_iter().filter_map(|list| Logic::read(list, mistakes)).collect(),
            multifields: multifields
                .into_iter()
                .filter_map(|list| Multifield::read(list, mistakes))
                .collect(),
            alternatives: alternatives.collect(),
            required: names(&mut options, StructOption::Required, "a, b"),
            ignored: names(&mut options, StructOption::Ignore, "a, b").unwrap_or_default(),
            no_defaults: options.flag(StructOption::NoDefaults).is_some(),
            validate,
            warn,
            confirm: options.flag(StructOption::Confirm).is_some(),
            deny_unknown: options
                .once(StructOption::DenyUnknown)
                .map(|option| allowed(option, mistakes)),
            deserialize: deserialize.is_some() && context.is_none(),
            context,
            zone: options.value(StructOption::Zone, "\"Europe/Paris\""),
            now,
            locale,
            limits,
        };
        options.finish_unless(FieldOption::NAMES, "a field");
        settings
    }

    /// The full text of this name, in a form without a model.
    pub fn full_text(&self, name: &str) -> Option<&FullText> {
        self.full_texts.iter().find(|full_text| plain(&full_text.name) == name)
    }
}

/// The names in `key(a, b)`. It can be an empty list, which `required` needs in order to say "none".
fn names(options: &mut Options<'_>, key: StructOption, example: &str) -> Option<Vec<Ident>> {
    let option = options.once(key)?;
    let Given::List(tokens) = option.value else {
        options
            .mistakes
            .on(option.key, format!("on the struct, `{key}` needs a list: `{key}({example})`"));
        return None;
    };
    Some(comma_list(tokens, Ident::parse, options.mistakes))
}

fn allowed(option: Keyed<Given>, mistakes: &Mistakes) -> Vec<LitStr> {
    match option.value {
        Given::Flag => Vec::new(),
        Given::Value(value) => {
            mistakes.on(value, "write `deny_unknown` alone, or `deny_unknown(allow(\"utm_*\"))`");
            Vec::new()
        }
        Given::List(tokens) => {
            let mut options = Options::within(tokens, mistakes);
            let lists = options.lists("allow", "\"_\", \"utm_*\"");
            options.finish();
            let keys: Vec<LitStr> = lists
                .into_iter()
                .flat_map(|list| comma_list(list.value, Parse::parse, mistakes))
                .collect();
            for key in keys.iter().filter(|key| key.value().trim_end_matches('*').contains('*')) {
                mistakes.on(key, "`*` can stand only at the end of an allowed key");
            }
            keys
        }
    }
}
