//! A model's fields, and the places made of them.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, LitInt, LitStr, Token, Type};

use super::{ON_STRUCT, sql_name};
use crate::mistakes::{Mistakes, remedy};
use crate::names::{Case, plain};
use crate::options::Options;
use crate::types::inside;

pub struct Column<'a> {
    pub name: &'a Ident,
    pub sql_name: String,
    /// What `FromRow` calls it.
    pub fetched_as: String,
    /// Without its `Option`.
    pub ty: &'a Type,
    pub nullable: bool,
    pub opaque: bool,
    pub scale: Option<u8>,
    marked_key: Option<Ident>,
}

pub struct Place {
    pub name: Ident,
    /// The variant of `Kind`.
    pub kind: &'static str,
    pub sql_name: String,
    pub latitude: String,
    /// The fields that a point is made of.
    pub coordinates: Vec<Ident>,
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
        let column = Column {
            name,
            sql_name: sql_name(&mut options, "column").unwrap_or_else(|| fetched_as.clone()),
            fetched_as,
            ty: inside("Option", &field.ty).unwrap_or(&field.ty),
            nullable: inside("Option", &field.ty).is_some(),
            opaque: options.flag("opaque").is_some() || sqlx("json").is_some(),
            scale: scale.and_then(|scale| {
                let digits = scale.value.base10_parse().ok();
                if digits.is_none() {
                    mistakes
                        .on(scale.value, "expected the digits after the point, as in `scale = 2`");
                }
                digits
            }),
            marked_key: options.flag("primary_key"),
        };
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

pub fn primary_key(model: &Ident, columns: &[Column<'_>], mistakes: &Mistakes) -> Option<usize> {
    for again in columns.iter().filter_map(|column| column.marked_key.as_ref()).skip(1) {
        mistakes.on(again, "a model has one primary key; remove this one");
    }
    let marked = columns.iter().position(|column| column.marked_key.is_some());
    let Some(index) = marked.or_else(|| columns.iter().position(|column| column.name == "id"))
    else {
        mistakes.on(model, "no primary key; name a field `id`, or mark one `#[alo(primary_key)]`");
        return None;
    };
    if columns[index].opaque {
        mistakes.on(
            columns[index].name,
            "the primary key cannot be `opaque`; implement `alo_core::Scalar` for its type",
        );
        return None;
    }
    Some(index)
}

/// The column of the field that an option names.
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
    found
}

fn name_and_options(input: ParseStream<'_>) -> syn::Result<(Ident, TokenStream)> {
    let name = input.parse()?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok((name, input.parse()?))
}

pub fn places(options: &mut Options<'_>, columns: &[Column<'_>]) -> Vec<Place> {
    const POINT: &str = "location, longitude = x, latitude = y";
    let mistakes = options.mistakes;
    let mut places = Vec::new();
    for (key, kind, example) in [
        ("point", "Point", POINT),
        ("geometry", "Geometry", "area"),
        ("geography", "Geography", "area"),
    ] {
        for list in options.lists(key, example) {
            let Ok((name, rest)) = name_and_options.parse2(list.value.clone()) else {
                mistakes.on(list.value, format!("expected something like `{key}({example})`"));
                continue;
            };
            let before = mistakes.count();
            let mut options = Options::within(rest, mistakes);
            let mut coordinates = Vec::new();
            let mut coordinate = |key| {
                let field = options.value::<Ident>(key, "field")?.value;
                let sql_name = named(&field, columns, mistakes)?.sql_name.clone();
                coordinates.push(field);
                Some(sql_name)
            };
            let (first, latitude) = match key {
                "point" => (coordinate("longitude"), coordinate("latitude")),
                _ => (sql_name(&mut options, "column").or(Some(plain(&name))), Some(String::new())),
            };
            options.finish();
            if (first.is_none() || latitude.is_none()) && mistakes.count() == before {
                mistakes.on(list.key, format!("a point needs two fields: `point({POINT})`"));
            }
            let (sql_name, latitude) = (first.unwrap_or_default(), latitude.unwrap_or_default());
            places.push(Place { name, kind, sql_name, latitude, coordinates });
        }
    }
    places
}
