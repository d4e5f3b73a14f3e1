//! The options that make a field's lookup: `lookup`, `op`, `column_type`, `stored` and `path`.

use proc_macro2::Ident;
use syn::{LitStr, Type};

use super::Settings;
use super::field::Role;
use super::lookup::{Lookup, Operator, Spelling};
use super::option_names::FieldOption;
use crate::options::Options;
use crate::stored::Stored;

/// What these options say that the field called `name` does.
pub fn role(name: &Ident, options: &mut Options<'_>, settings: &Settings) -> Role {
    let mistakes = options.mistakes;
    let before = mistakes.count();
    let spelling = options.value::<Spelling>(FieldOption::Lookup, "author__name__icontains");
    let op = options.value::<Ident>(FieldOption::Op, "name");
    let path = options.value::<LitStr>(FieldOption::Path, "\"size.width\"");
    let column_type = options.code::<Type>(FieldOption::ColumnType, "Date");
    if let (Some(given), Some(_), None) = (&column_type, &settings.model, &path) {
        mistakes.on(&given.key, "the model knows its columns' types; remove `column_type`");
    }
    let stored = Stored::read(options);
    match &stored {
        Some(stored) if settings.model.is_some() => {
            let message = "the model knows how its columns are stored; move `stored` to its field";
            mistakes.on(&stored.key, message);
        }
        Some(stored) if path.is_some() => {
            mistakes.on(&stored.key, "`stored` does not go with `path`; remove one of them");
        }
        _ => {}
    }
    if mistakes.count() > before {
        return Role::Silent;
    }
    let describes_column = column_type.is_some() || stored.is_some() || path.is_some();
    if spelling.is_none() && op.is_none() && !describes_column {
        return Role::Unsaid;
    }
    let spelling = spelling.map_or_else(|| Spelling::of(name), |given| given.value);
    let column_type = column_type.map(|given| given.value);
    let Some(mut lookup) = Lookup::read(&spelling, column_type, settings, mistakes) else {
        return Role::Silent;
    };
    if let (Some(op), Some(operator)) = (&op, lookup.operator) {
        let message = format!("the lookup already ends in `{operator}`; remove that or `op`");
        mistakes.on(&op.key, message);
        return Role::Silent;
    }
    // NULL is stored alike in every column but a list, and the field of `isnull` is a `bool`.
    let is_isnull = lookup.operator == Some(Operator::IsNull);
    lookup.stored = stored.filter(|stored| !is_isnull || stored.is_list());
    lookup.json_path = path.map(|given| given.value);
    if let Some(message) = count_fault(&lookup) {
        mistakes.at(lookup.span, message);
        return Role::Silent;
    }
    if let Some(message) = path_fault(&lookup) {
        mistakes.on(&lookup.json_path, message);
        return Role::Silent;
    }
    Role::Lookup(lookup, op.map(|given| given.value))
}

fn count_fault(lookup: &Lookup) -> Option<&'static str> {
    let counts_own_column = lookup.column.is_some()
        && lookup.column_type.is_none()
        && lookup.methods.first().is_some_and(|first| first == "count");
    let is_list = lookup.stored.as_ref().is_some_and(Stored::is_list);
    (counts_own_column && !is_list).then_some(
        "`count` needs a list, such as one with `stored = json`, or a relation of a `model`",
    )
}

fn path_fault(lookup: &Lookup) -> Option<&'static str> {
    lookup.json_path.as_ref()?;
    if lookup.operator == Some(Operator::IsNull) && lookup.column_type.is_none() {
        Some("a value of another type counts as NULL, so name the type: `column_type = i64`")
    } else if lookup.may_end_in_operator() && lookup.methods.last()? == "search" {
        Some("`search` needs a full text, which has no paths; use `icontains`, or remove `path`")
    } else {
        None
    }
}
