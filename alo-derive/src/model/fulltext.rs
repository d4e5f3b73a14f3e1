//! `fulltext(text, columns(title, body), language = "english")`.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::LitStr;
use syn::ext::IdentExt;
use syn::parse::Parser;

use super::columns::{self, Column};
use super::places::name_and_options;
use super::{Model, sql_name};
use crate::mistakes::pointing_at;
use crate::names::plain;
use crate::options::{Options, comma_list};

const EXAMPLE: &str = "text, columns(title, body)";

pub struct FullText {
    pub name: Ident,
    /// The columns as they were written.
    fields: Vec<Ident>,
    sql_names: Vec<String>,
    language: Option<LitStr>,
    vector: Option<String>,
    fts5: Option<String>,
    /// An expression for the name of the column.
    rowid: Option<TokenStream>,
    has_prefix: bool,
}

/// The full texts of a model.
pub(super) fn read(options: &mut Options<'_>, model: &Model<'_>) -> Vec<FullText> {
    let Model { name: model, table, columns, primary_key: key, .. } = model;
    let mistakes = options.mistakes;
    let sql_name = |field: &Ident| {
        let is_computed = |own: &Column<'_>| own.name == field && own.formula.is_some();
        if columns.iter().any(is_computed) {
            mistakes.on(field, "a full text needs columns that the table has, not a computed one");
            return None;
        }
        Some(columns::named(field, columns, mistakes)?.sql_name.clone())
    };
    let integer_key = key.first().map(|&first| {
        let name = &columns[first].sql_name;
        let kind = quote!(<<#model as __alo::Model>::Key as __alo::Scalar>::KIND);
        quote!(match #kind { __p::Kind::Integer => #name, _ => "rowid" })
    });
    let with_defaults = |full_text: FullText| FullText {
        fts5: full_text.fts5.or_else(|| Some(format!("{table}_fts"))),
        rowid: full_text.rowid.or_else(|| integer_key.clone()),
        ..full_text
    };
    declarations(options, sql_name).into_iter().map(with_defaults).collect()
}

/// The full texts of a form without a model. Their columns are written as `title` or `b__title`.
pub fn read_own(options: &mut Options<'_>) -> Vec<FullText> {
    declarations(options, |column| Some(plain(column).replace("__", ".")))
}

fn declarations(
    options: &mut Options<'_>,
    column_name: impl Fn(&Ident) -> Option<String>,
) -> Vec<FullText> {
    let mistakes = options.mistakes;
    let mut full_texts = Vec::new();
    for list in options.lists("fulltext", EXAMPLE) {
        let Ok((name, rest)) = name_and_options.parse2(list.value.clone()) else {
            mistakes.on(list.value, format!("expected something like `fulltext({EXAMPLE})`"));
            continue;
        };
        let before = mistakes.count();
        let mut options = Options::within(rest, mistakes);
        let listed = options.list("columns", "title, body").map(|list| list.value);
        let written = comma_list(listed.unwrap_or_default(), Ident::parse_any, mistakes);
        let known = written.into_iter().filter_map(|field| Some((column_name(&field)?, field)));
        let (sql_names, fields): (Vec<_>, Vec<_>) = known.unzip();
        for (index, field) in fields.iter().enumerate() {
            if fields[..index].contains(field) {
                mistakes.on(field, format!("`{field}` is listed twice; remove one"));
            }
        }
        let full_text = FullText {
            name,
            fields,
            sql_names,
            language: language(&mut options),
            vector: sql_name(&mut options, "vector"),
            fts5: sql_name(&mut options, "fts5"),
            rowid: sql_name(&mut options, "rowid").map(|name| quote!(#name)),
            has_prefix: options.flag("prefix").is_some(),
        };
        options.finish();
        if full_text.fields.is_empty() && mistakes.count() == before {
            mistakes.on(list.key, format!("a full text needs columns: `fulltext({EXAMPLE})`"));
        }
        full_texts.push(full_text);
    }
    full_texts
}

fn language(options: &mut Options<'_>) -> Option<LitStr> {
    let literal = options.value::<LitStr>("language", "\"english\"")?.value;
    let name = literal.value();
    if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c)) {
        let message = "name a text search configuration of PostgreSQL, such as \"english\"";
        options.mistakes.on(literal, message);
        return None;
    }
    Some(literal)
}

impl FullText {
    /// A constant expression of alo-core's `FullText`.
    pub fn declaration(&self) -> TokenStream {
        let name = plain(&self.name);
        // After a mistake there may be no column, at which the constant would panic.
        let stub = [name.clone()];
        let columns = if self.sql_names.is_empty() { &stub } else { &self.sql_names[..] };
        let language = self.language.iter();
        let vector = self.vector.iter();
        let fts5 = self.fts5.iter();
        let rowid = self.rowid.iter();
        let prefix = self.has_prefix.then(|| quote!(.with_prefix()));
        quote! {
            __alo::schema::FullText::new(#name, &[#(#columns),*])
                #(.with_language(#language))* #(.with_vector(#vector))*
                #(.with_fts5(#fts5))* #(.with_rowid(#rowid))* #prefix
        }
    }

    /// The `Field` of a full text in the user's own SQL.
    pub fn field(&self) -> TokenStream {
        let declaration = self.declaration();
        quote!(__alo::schema::FullText::field(const { &#declaration }))
    }

    /// Statements by which rustc checks that the model's columns hold text.
    pub fn checks(&self) -> TokenStream {
        let check = |field: &Ident| {
            quote_spanned! {pointing_at(field.span())=>
                __p::Searched::expr(<Self as __alo::Model>::fields().#field());
            }
        };
        self.fields.iter().map(check).collect()
    }
}
