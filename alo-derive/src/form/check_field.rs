//! Checks of one field's type and options against each other.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{LitStr, Type};

use super::field::{Field, Holder, Role, number};
use super::lookup::{Lookup, Operator, Spelling};
use super::option_names::FieldOption;
use super::{Settings, comparison, nothing};
use crate::mistakes::Mistakes;
use crate::options::Keyed;
use crate::types::{inside, is_named, is_primitive};

pub fn field(field: &mut Field<'_>, settings: &Settings, mistakes: &Mistakes) {
    if matches!(field.role, Role::Unsaid) {
        field.role = implied_role(field, settings, mistakes);
    }
    holder_fits_role(field, mistakes);
    type_can_be_read(field, mistakes);
    type_fits_lookup(field, mistakes);
    list_options(field, mistakes);
    nothing::check(field, mistakes);
    comparison::check(field, mistakes);
    if let Some(key) = field.option(FieldOption::Unaccent)
        && !field.has(FieldOption::Search)
    {
        let message =
            "`unaccent` belongs beside `search(…)`, or in a lookup: `name__unaccent__iexact`";
        mistakes.on(key, message);
    }
    bounds_in_order(field, mistakes);
    expressions(field, settings, mistakes);
    if field.required
        && !settings.no_defaults
        && let Some(key) = field.option(FieldOption::Default)
    {
        mistakes.on(key, "a required field never uses its default; remove one of the two");
    }
}

fn implied_role(field: &Field<'_>, settings: &Settings, mistakes: &Mistakes) -> Role {
    if is_named("Sort", field.ty) {
        mistakes
            .on(field.ident, "a `Sort` field needs its keys, as in `#[alo(sort(title, price))]`");
        Role::Broken
    } else if field.ignored {
        Role::Silent
    } else if is_named("Zone", field.ty) {
        mistakes.on(field.ident, "a `Zone` field needs `#[alo(zone)]`");
        Role::Silent
    } else {
        let lookup = Lookup::read(&Spelling::of(field.ident), None, settings, mistakes);
        lookup.map_or(Role::Silent, |lookup| Role::Lookup(lookup, None))
    }
}

fn type_can_be_read(field: &mut Field<'_>, mistakes: &Mistakes) {
    let item = field.item();
    let message = if matches!(field.role, Role::Broken) {
        return;
    } else if matches!(item, Type::Reference(_)) {
        "a form owns its values; use an owned type, such as `String`"
    } else if inside("Option", item).is_some() && !field.has(FieldOption::Null) {
        "a blank value counts as absent; remove the inner `Option`, or name NULL with `null = \"none\"`"
    } else if inside("Vec", item).is_some() {
        "a list cannot hold lists; remove one `Vec`"
    } else {
        return;
    };
    mistakes.on(item, message);
    field.role = Role::Broken;
}

fn type_fits_lookup(field: &mut Field<'_>, mistakes: &Mistakes) {
    let Role::Lookup(lookup, None) = &field.role else { return };
    let is_place = ["Coords", "Circle", "BoundingBox"].iter().any(|name| is_named(name, field.ty));
    let pattern = lookup.operator.filter(|operator| operator.takes_only_text());
    let message = match pattern {
        Some(name) if is_primitive(field.item()) => {
            format!("`{name}` takes text; make this a `String`, or use another operator")
        }
        _ if is_place && lookup.column.is_some() && lookup.column_type.is_none() => {
            "a place needs a `model` that declares it, or a `with` function".to_owned()
        }
        _ => return,
    };
    mistakes.on(field.item(), message);
    field.role = Role::Silent;
}

fn holder_fits_role(field: &mut Field<'_>, mistakes: &Mistakes) {
    let message = match field.role {
        Role::Flatten if field.holder != Holder::Plain => {
            "a flattened form is always there; use its type alone"
        }
        Role::Sort(..) if field.holder != Holder::Plain || !is_named("Sort", field.ty) => {
            "a field with `sort` has the type `alo_core::Sort`, without an `Option`"
        }
        Role::Paging { .. } if field.holder != Holder::Plain || !is_named("Paging", field.ty) => {
            "a field with `paging` has the type `alo_core::Paging`, without an `Option`"
        }
        Role::Search(_) if !is_named("String", field.ty) => {
            "a field with `search` is a `String` or an `Option<String>`"
        }
        Role::Zone if !is_named("Zone", field.ty) => {
            "a field with `zone` is a `Zone` or an `Option<Zone>`"
        }
        _ => return,
    };
    mistakes.on(field.ty, message);
    field.role = Role::Broken;
}

fn list_options(field: &mut Field<'_>, mistakes: &Mistakes) {
    if field.is_list() {
        return;
    }
    let is_range = is_named("Range", field.ty);
    let needs_list = |set: &mut Keyed<_>| match set.value {
        FieldOption::Csv => !is_range,
        other => other == FieldOption::MatchAll,
    };
    for Keyed { key, .. } in field.set.extract_if(.., needs_list) {
        mistakes.on(&key, format!("`{key}` needs a list; make the field a `Vec`"));
    }
    if let Role::Lookup(lookup, _) = &field.role
        && lookup.operator == Some(Operator::In)
    {
        mistakes.at(lookup.span, "`in` needs a list; make the field a `Vec`, or remove `__in`");
        field.role = Role::Silent;
    }
}

fn bounds_in_order(field: &Field<'_>, mistakes: &Mistakes) {
    let measure = |option| field.measures.iter().find(|measure| measure.option == option);
    let written = |option| number(&measure(option)?.value);
    for (min, max) in
        [(FieldOption::Min, FieldOption::Max), (FieldOption::MinLen, FieldOption::MaxLen)]
    {
        if written(min).zip(written(max)).is_some_and(|(min, max)| min > max) {
            let message = format!("`{min}` is above `{max}`, so nothing would be valid; swap them");
            return mistakes.on(measure(min).map(|measure| &measure.value), message);
        }
    }
    if let Some(default) = field.default.as_ref().filter(|_| field.clean.is_none()).and_then(number)
        && (written(FieldOption::Min).is_some_and(|min| default < min)
            || written(FieldOption::Max).is_some_and(|max| default > max))
    {
        mistakes.on(&field.default, "the default is outside `min` and `max`; move it between them");
    }
}

fn expressions(field: &mut Field<'_>, settings: &Settings, mistakes: &Mistakes) {
    let has_context = settings.context.is_some();
    let mut is_broken = match &field.role {
        Role::With(with) => misuses_context("with", with, mistakes),
        Role::Filter(config) => !has_context && lacks_context(config, mistakes),
        _ => false,
    };
    for code in field.default.iter().chain(&field.value) {
        is_broken |= !has_context && lacks_context(code, mistakes);
    }
    for measure in &field.measures {
        is_broken |= misuses_context(measure.option.name(), &measure.value, mistakes);
    }
    if is_broken {
        field.role = Role::Broken;
    }
    if let (Role::Zone, Some(default)) = (&field.role, &field.default)
        && let Ok(name) = syn::parse2(default.clone())
    {
        zone_name(&name, mistakes);
    }
}

/// The `context` of `context.user`, unless a closure or a `let` may have declared that name.
fn context_in(tokens: TokenStream) -> Option<Ident> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is_dot = |at| matches!(tokens.get(at), Some(TokenTree::Punct(dot)) if dot.as_char() == '.');
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(name) if name == "context" && (at == 0 || !is_dot(at - 1)) => {
                return is_dot(at + 1).then(|| name.clone());
            }
            TokenTree::Group(group) if group.stream().to_string().contains("context") => {
                return context_in(group.stream());
            }
            _ => {}
        }
    }
    None
}

/// Reports a use of the context in a form that has none.
pub fn lacks_context(code: &TokenStream, mistakes: &Mistakes) -> bool {
    let message = "this form has no context; add `#[alo(context = …)]` to the struct";
    context_in(code.clone()).map(|name| mistakes.on(name, message)).is_some()
}

/// Reports a use of the context by an option that does not depend on the request.
pub fn misuses_context(key: &str, code: &TokenStream, mistakes: &Mistakes) -> bool {
    let message = format!("`{key}` cannot use the context; `clean`, `value` and `validate` can");
    context_in(code.clone()).map(|name| mistakes.on(name, message)).is_some()
}

/// Checks the shape of a zone's name. Which names exist is known only where the program runs.
pub fn zone_name(name: &LitStr, mistakes: &Mistakes) {
    let text = name.value();
    let is_sound = match text.strip_prefix(['+', '-']) {
        Some(offset) => {
            let packed = (offset.len() == 4).then(|| offset.split_at_checked(2)).flatten();
            let (hours, minutes) = offset.split_once(':').or(packed).unwrap_or((offset, "00"));
            hours.parse::<u8>().is_ok_and(|hours| hours < 24)
                && minutes.parse::<u8>().is_ok_and(|minutes| minutes < 60)
        }
        None => {
            text.starts_with(|first: char| first.is_ascii_alphabetic())
                && text
                    .chars()
                    .all(|letter| letter.is_ascii_alphanumeric() || "/_+-".contains(letter))
        }
    };
    if !is_sound {
        mistakes.on(name, "expected a time zone, such as \"Europe/Paris\", \"UTC\" or \"+05:30\"");
    }
}
