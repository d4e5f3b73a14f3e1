//! `#[derive(Model)]`.

mod columns;
mod emit;
pub mod fulltext;
mod json;
mod lists;
mod own_sql;
mod places;
mod relations;
mod select;

use proc_macro2::{Ident, TokenStream};
use syn::{DeriveInput, LitStr};

use crate::mistakes::Mistakes;
use crate::names::{plain, snake_case};
use crate::options::Options;
use crate::types::named_fields;
use columns::Column;
use fulltext::FullText;
use json::JsonColumn;
use places::Place;
use relations::Relation;

const ON_STRUCT: &[&str] = &[
    "table",
    "select",
    "binds",
    "belongs_to",
    "has_many",
    "has_one",
    "many_to_many",
    "point",
    "geometry",
    "geography",
    "json",
    "fulltext",
    "scoped",
    "crate",
];
const ON_FIELD: &[&str] =
    &["primary_key", "column", "sql", "stored", "collation", "scale", "opaque", "skip"];

/// A checked model.
struct Model<'a> {
    name: &'a Ident,
    core: TokenStream,
    table: String,
    /// The call that puts the table on a SELECT.
    select: Option<TokenStream>,
    scoped: bool,
    columns: Vec<Column<'a>>,
    /// The positions of the key's columns. It is empty after a mistake.
    primary_key: Vec<usize>,
    places: Vec<Place>,
    json_columns: Vec<JsonColumn>,
    full_texts: Vec<FullText>,
    relations: Vec<Relation>,
}

pub fn expand(input: &DeriveInput, mistakes: &Mistakes) -> TokenStream {
    let Some(fields) = named_fields(input, "Model", mistakes) else { return TokenStream::new() };
    let name = &input.ident;
    let mut options = Options::of(&input.attrs, mistakes);
    let columns = columns::read(&input.attrs, &fields, mistakes);
    let mut model = Model {
        name,
        core: options.core_crate(),
        table: sql_name(&mut options, "table").unwrap_or_else(|| snake_case(&plain(name))),
        select: select::read(&mut options),
        scoped: options.flag("scoped").is_some(),
        primary_key: columns::primary_key(name, &columns, mistakes),
        places: places::read(&mut options, &columns),
        json_columns: json::read(&mut options, &columns),
        full_texts: Vec::new(),
        relations: relations::read(&mut options, name, &columns),
        columns,
    };
    model.full_texts = fulltext::read(&mut options, &model);
    options.finish_unless(ON_FIELD, "a field");
    model.drop_repeated_names(mistakes);
    select::resolve_formulas(&mut model.columns, &model.json_columns, mistakes);
    emit::model(&model)
}

impl Model<'_> {
    fn drop_repeated_names(&mut self, mistakes: &Mistakes) {
        let mut taken: Vec<String> = self.columns.iter().map(|column| plain(column.name)).collect();
        let mut is_new = |ident: &Ident| {
            let name = plain(ident);
            let is_new = !taken.contains(&name);
            if !is_new {
                mistakes
                    .on(ident, format!("the model already has a `{name}`; choose another name"));
            }
            taken.push(name);
            is_new
        };
        self.places.retain(|place| is_new(&place.name));
        self.json_columns.retain(|column| is_new(&column.name));
        self.full_texts.retain(|full_text| is_new(&full_text.name));
        self.relations.retain(|relation| is_new(&relation.name));
    }
}

/// A name in the database. It is written between quotes without escaping, so it may hold none.
fn sql_name(options: &mut Options<'_>, key: &'static str) -> Option<String> {
    let literal = options.value::<LitStr>(key, "\"name\"")?.value;
    Some(unquoted(&literal, options.mistakes))
}

fn unquoted(literal: &LitStr, mistakes: &Mistakes) -> String {
    let name = literal.value();
    if name.is_empty() || name.contains(['"', '`', '\0']) {
        mistakes.on(literal, "write the name without quotes of its own; alo quotes it");
    }
    name
}
