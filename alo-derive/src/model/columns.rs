//! A model's fields.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Attribute, LitInt, LitStr, Type};

use super::own_sql::OwnSql;
use super::{ON_STRUCT, lists, sql_name};
use crate::mistakes::{Mistakes, remedy};
use crate::names::{Case, plain};
use crate::options::Options;
use crate::stored::Stored;
use crate::types::inside;

/// The longest tuple for which alo-core implements `Scalar`.
pub const MOST_KEY_COLUMNS: usize = 6;

const NO_COMPUTED_KEY: &str =
    "a computed column cannot be a key or a coordinate; compute it in a `select` instead";

pub struct Column<'a> {
    pub name: &'a Ident,
    pub sql_name: String,
    /// What `FromRow` calls it.
    pub fetched_as: String,
    /// Without its `Option`.
    pub ty: &'a Type,
    pub nullable: bool,
    pub opaque: bool,
    /// The type that sqlx decodes, as it is written.
    pub decoded_as: String,
    pub stored: Option<Stored>,
    pub collation: Option<String>,
    pub scale: Option<u8>,
    /// The SQL of a computed column.
    pub sql: Option<OwnSql>,
    /// The call that gives the column that SQL, once all the fields are known.
    pub formula: Option<TokenStream>,
    marked_key: Option<Ident>,
}

impl Column<'_> {
    pub fn is_list(&self) -> bool {
        self.stored.as_ref().is_some_and(Stored::is_list)
    }
}

/// The options of `#[sqlx(…)]` that say what `FromRow` reads. sqlx reports their mistakes.
fn sqlx_options(attributes: &[Attribute]) -> Vec<(Ident, Option<String>)> {
    let mut found = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("sqlx")) {
        let _ = attribute.parse_nested_meta(|meta| {
            let text = meta.value().and_then(|value| value.parse::<LitStr>()).ok();
            found.extend(
                meta.path.get_ident().map(|key| (key.clone(), text.map(|text| text.value()))),
            );
            if meta.input.peek(syn::token::Paren) {
                meta.input.parse::<proc_macro2::Group>()?;
            }
            Ok(())
        });
    }
    found
}

pub fn read<'a>(
    attributes: &[Attribute],
    fields: &[(&'a Ident, &'a syn::Field)],
    mistakes: &Mistakes,
) -> Vec<Column<'a>> {
    let case = sqlx_options(attributes).into_iter().find(|(key, _)| key == "rename_all");
    let case = case.and_then(|(_, name)| Case::named(&name?)).unwrap_or(Case::SNAKE);
    let column = |&(name, field): &(&'a Ident, &'a syn::Field)| {
        let sqlx = sqlx_options(&field.attrs);
        let sqlx = |wanted: &str| sqlx.iter().find(|(key, _)| key == wanted);
        let renamed = sqlx("rename").and_then(|(_, name)| name.clone());
        let fetched_as = renamed.unwrap_or_else(|| case.of_field(&plain(name)));
        if fetched_as.contains(['"', '`']) {
            mistakes.on(name, "write sqlx's `rename` without quotes of its own");
        }
        let mut options = Options::of(&field.attrs, mistakes);
        options.respell(&["primary_key", "opaque"]);
        let scale = options.value::<LitInt>("scale", "2");
        let ty = inside("Option", &field.ty).unwrap_or(&field.ty);
        let decoded_as = match sqlx("try_from") {
            _ if sqlx("json").is_some() => String::new(),
            Some((_, Some(source))) => source.clone(),
            _ => ty.to_token_stream().to_string(),
        };
        let mut column = Column {
            name,
            sql_name: sql_name(&mut options, "column").unwrap_or_else(|| fetched_as.clone()),
            fetched_as,
            ty,
            decoded_as,
            stored: Stored::read(&mut options),
            collation: collation(&mut options),
            nullable: inside("Option", &field.ty).is_some(),
            opaque: options.flag("opaque").is_some(),
            scale: scale.and_then(|scale| {
                let digits = scale.value.base10_parse().ok();
                if digits.is_none() {
                    mistakes
                        .on(scale.value, "expected the digits after the point, as in `scale = 2`");
                }
                digits
            }),
            sql: OwnSql::read(&mut options, "sql"),
            formula: None,
            marked_key: options.flag("primary_key"),
        };
        column.opaque |= sqlx("json").is_some() && !column.is_list();
        lists::take_items(&mut column, mistakes);
        if let Some(stored) = column.stored.as_ref().filter(|_| column.opaque) {
            mistakes.on(&stored.key, "an `opaque` column is not compared, so it takes no `stored`");
        }
        if let Some(sql) = column.sql.as_ref().filter(|_| column.sql_name != column.fetched_as) {
            mistakes.on(
                sql.literal(),
                "a computed column has no name in the database; remove `column`",
            );
        }
        let skipped = options.flag("skip").is_some() || sqlx("skip").is_some();
        options.finish_unless(ON_STRUCT, "the struct");
        if let (Some((key, _)), false) = (sqlx("flatten"), skipped) {
            mistakes
                .on(key, "alo's SELECT cannot see into a flattened field; list its columns here");
            return None;
        }
        (!skipped).then_some(column)
    };
    fields.iter().filter_map(column).collect()
}

/// It is written into SQL as it stands, so it must be one word.
fn collation(options: &mut Options<'_>) -> Option<String> {
    let literal = options.value::<LitStr>("collation", "\"utf8mb4_general_ci\"")?.value;
    let name = literal.value();
    if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        options.mistakes.on(literal, "expected the name of a collation, as in `utf8mb4_bin`");
    }
    Some(name)
}

/// The positions of the fields that are marked as the key, or else that of `id`.
pub fn primary_key(model: &Ident, columns: &[Column<'_>], mistakes: &Mistakes) -> Vec<usize> {
    let mut key: Vec<usize> =
        (0..columns.len()).filter(|&index| columns[index].marked_key.is_some()).collect();
    if key.is_empty() {
        key.extend(columns.iter().position(|column| column.name == "id"));
    }
    let before = mistakes.count();
    if key.is_empty() {
        mistakes.on(model, "no primary key; name a field `id`, or mark one `#[alo(primary_key)]`");
    }
    if let Some(&extra) = key.get(MOST_KEY_COLUMNS) {
        let message = format!("a primary key has at most {MOST_KEY_COLUMNS} columns");
        mistakes.on(columns[extra].name, message);
    }
    for column in key.iter().map(|&index| &columns[index]).filter(|column| column.opaque) {
        let message =
            "the primary key cannot be `opaque`; implement `alo_core::Scalar` for its type";
        mistakes.on(column.name, message);
    }
    for column in key.iter().map(|&index| &columns[index]).filter(|column| column.sql.is_some()) {
        mistakes.on(column.name, NO_COMPUTED_KEY);
    }
    for column in key.iter().map(|&index| &columns[index]).filter(|column| column.is_list()) {
        mistakes.on(column.name, "the primary key cannot be a list");
    }
    if mistakes.count() == before { key } else { Vec::new() }
}

/// The column of the field that an option names, which the table must have.
pub fn named<'c, 'a>(
    name: &Ident,
    columns: &'c [Column<'a>],
    mistakes: &Mistakes,
) -> Option<&'c Column<'a>> {
    let wanted = plain(name);
    let found = columns.iter().find(|column| plain(column.name) == wanted);
    if found.is_none() {
        let known: Vec<String> = columns.iter().map(|column| plain(column.name)).collect();
        mistakes.on(name, format!("no field `{wanted}`; {}", remedy(&wanted, &known)));
    }
    if found.is_some_and(|column| column.sql.is_some()) {
        mistakes.on(name, NO_COMPUTED_KEY);
    }
    found
}
