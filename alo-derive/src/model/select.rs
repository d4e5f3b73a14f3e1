//! A model on a SELECT, and its computed columns.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Token, Type};

use super::columns::Column;
use super::json::JsonColumn;
use super::own_sql::OwnSql;
use crate::mistakes::Mistakes;
use crate::names::plain;
use crate::options::{Options, comma_list};
use crate::types::inside;

fn bind(input: ParseStream<'_>) -> syn::Result<(Ident, Type)> {
    let name = input.parse()?;
    input.parse::<Token![:]>()?;
    Ok((name, input.parse()?))
}

/// Reads `select` and `binds`, and gives the call that adds them to the table.
pub fn read(options: &mut Options<'_>) -> Option<TokenStream> {
    let mistakes = options.mistakes;
    let select = OwnSql::read(options, "select");
    let list = options.list("binds", "viewer: i64");
    if let (None, Some(list)) = (&select, &list) {
        mistakes.on(&list.key, "`binds` declares the values of a `select`; add that");
    }
    let select = select?;
    let binds = list.map_or(Vec::new(), |list| comma_list(list.value, bind, mistakes));
    let names: Vec<String> = binds.iter().map(|(name, _)| plain(name)).collect();
    let before = mistakes.count();
    let sql = select.emit(&names, "bind", mistakes);
    let used = select.names();
    for (name, _) in binds.iter().filter(|(name, _)| !used.contains(&plain(name))) {
        if mistakes.count() == before {
            mistakes.on(name, format!("the SELECT has no `{{{name}}}` outside of quotes"));
        }
    }
    let entries = binds.iter().zip(&names).map(|((_, written), name)| {
        let nullable = inside("Option", written).is_some();
        let ty = inside("Option", written).unwrap_or(written);
        let kind = quote_spanned!(ty.span()=> <#ty as __alo::Scalar>::KIND);
        quote!(__p::Bind::new(#name, #kind, #nullable))
    });
    Some(quote!(.with_select(&#sql, &const { [#(#entries),*] })))
}

/// Turns the `sql` of each computed column into its formula.
///
/// A name stands for its position in the table, where the JSON columns follow the fields.
pub fn resolve_formulas(columns: &mut [Column<'_>], in_json: &[JsonColumn], mistakes: &Mistakes) {
    let fields = columns.iter().map(|column| plain(column.name));
    let names: Vec<String> = fields.chain(in_json.iter().map(|own| plain(&own.name))).collect();
    let inputs: Vec<Vec<usize>> = columns
        .iter()
        .map(|column| {
            let used = column.sql.as_ref().map(OwnSql::names).unwrap_or_default();
            (0..names.len()).filter(|&index| used.contains(&names[index])).collect()
        })
        .chain(in_json.iter().map(|own| vec![own.source]))
        .collect();
    for (index, column) in columns.iter_mut().enumerate() {
        let Some(sql) = &column.sql else { continue };
        if needs_itself(index, &inputs) {
            let message = format!(
                "`{0}` is computed from itself; for the table's column write `{0}` without braces",
                names[index],
            );
            mistakes.on(sql.literal(), message);
        }
        let sql = sql.emit(&names, "field", mistakes);
        column.formula = Some(quote!(.with_formula(&__p::Formula::Sql(#sql))));
    }
}

/// `inputs` has, for each column, those that it is computed from.
fn needs_itself(column: usize, inputs: &[Vec<usize>]) -> bool {
    let mut needed = inputs[column].clone();
    let mut next = 0;
    while let Some(&input) = needed.get(next) {
        let new: Vec<usize> =
            inputs[input].iter().copied().filter(|own| !needed.contains(own)).collect();
        needed.extend(new);
        next += 1;
    }
    needed.contains(&column)
}
