//! The checks that concern several fields. Whatever fails a check is taken out of the form, so that
//! writing the code cannot fail.

use proc_macro2::Ident;

use super::field::{Field, Holder, Role};
use super::option_names::FieldOption;
use super::{Form, Settings, alternatives, check_field};
use crate::mistakes::{Mistakes, remedy};
use crate::names::plain;
use crate::options::Keyed;
use crate::types::is_named;

pub fn form(form: &mut Form<'_>, mistakes: &Mistakes) {
    apply_lists(form, mistakes);
    multifields(form, mistakes);
    for field in &mut form.fields {
        check_field::field(field, &form.settings, mistakes);
    }
    let Settings { context, now, locale, limits, zone, .. } = &mut form.settings;
    now.take_if(|now| context.is_none() && check_field::lacks_context(now, mistakes));
    locale.take_if(|locale| context.is_none() && check_field::lacks_context(locale, mistakes));
    limits.take_if(|limits| check_field::misuses_context("limits", limits, mistakes));
    zone.iter().for_each(|zone| check_field::zone_name(&zone.value, mistakes));
    alternatives::check(form, mistakes);
    rules(form, mistakes);
    distances(form, mistakes);
    one_of_each(form, mistakes);
    super::arrange::drop_cursor_of_own_sql(form, mistakes);
    distinct_keys(form, mistakes);
}

/// The position of a field that holds one value.
pub(super) fn find(form: &Form<'_>, name: &Ident, mistakes: &Mistakes) -> Option<usize> {
    let Some(position) = form.position(name) else {
        let name_text = plain(name);
        let known: Vec<_> = form.fields.iter().map(|field| &field.name).collect();
        mistakes.on(name, format!("no field `{name_text}`; {}", remedy(&name_text, &known)));
        return None;
    };
    if matches!(form.fields[position].role, Role::Flatten | Role::Paging { .. } | Role::Sort(..)) {
        mistakes
            .on(name, format!("`{name}` is a sort, a page or a flattened form; remove it here"));
        return None;
    }
    Some(position)
}

/// The position of a field that holds one value and reads it from the request.
fn find_read(form: &Form<'_>, name: &Ident, mistakes: &Mistakes) -> Option<usize> {
    let position = find(form, name, mistakes)?;
    if form.fields[position].value.is_some() {
        mistakes.on(name, format!("`{name}` has a `value`, so it is never given; remove it here"));
        return None;
    }
    Some(position)
}

fn apply_lists(form: &mut Form<'_>, mistakes: &Mistakes) {
    if let Some(names) = &form.settings.required {
        let listed: Vec<usize> =
            names.iter().filter_map(|name| find_read(form, name, mistakes)).collect();
        for (position, field) in form.fields.iter_mut().enumerate() {
            field.required = listed.contains(&position);
        }
    }
    for name in std::mem::take(&mut form.settings.ignored) {
        if let Some(position) = find(form, &name, mistakes) {
            form.fields[position].ignored = true;
        }
    }
}

fn multifields(form: &mut Form<'_>, mistakes: &Mistakes) {
    let mut multifields = std::mem::take(&mut form.settings.multifields);
    for multifield in &mut multifields {
        for name in &multifield.fields {
            let Some(position) = find(form, name, mistakes) else {
                multifield.with = None;
                // The field that was meant would otherwise be looked for in the model.
                let near = crate::mistakes::nearest(
                    &plain(name),
                    form.fields.iter().map(|field| field.name.clone()),
                );
                let meant = form.fields.iter_mut().find(|field| Some(&field.name) == near.as_ref());
                if let Some(field) = meant.filter(|field| matches!(field.role, Role::Unsaid)) {
                    field.role = Role::Silent;
                }
                continue;
            };
            let field = &mut form.fields[position];
            if let Some(Keyed { key, .. }) =
                field.set.iter().find(|set| set.value.makes_condition())
            {
                mistakes.on(key, format!("`{name}` is in a `multifield`, so it never filters by itself; remove `{key}`"));
            }
            if matches!(field.role, Role::Unsaid) {
                field.role = Role::Silent;
            }
        }
    }
    form.settings.multifields = multifields;
}

fn rules(form: &mut Form<'_>, mistakes: &Mistakes) {
    let mut logic = std::mem::take(&mut form.settings.logic);
    logic.retain(|logic| {
        let before = mistakes.count();
        for (name, can_be_dropped) in logic.rule.fields() {
            let Some(field) =
                find_read(form, name, mistakes).map(|position| &form.fields[position])
            else {
                continue;
            };
            let has_default = field.default.is_some() && !form.settings.no_defaults;
            if field.holder == Holder::Plain && (can_be_dropped || has_default) {
                let fate = if can_be_dropped { "drop" } else { "leave out the default of" };
                mistakes.on(name, format!("this rule can {fate} `{name}`; make it an `Option`"));
            }
        }
        mistakes.count() == before
    });
    form.settings.logic = logic;
}

fn distances(form: &mut Form<'_>, mistakes: &Mistakes) {
    for position in 0..form.fields.len() {
        let mut role = std::mem::replace(&mut form.fields[position].role, Role::Flatten);
        if let Role::Sort(sort) = &mut role {
            for key in &mut sort.keys {
                key.columns.retain(|column| {
                    column.from.iter().all(|name| find_read(form, name, mistakes).is_some())
                });
            }
        }
        form.fields[position].role = role;
    }
}

fn one_of_each(form: &Form<'_>, mistakes: &Mistakes) {
    let constant = form.settings.zone.as_ref().map(|zone| &zone.key);
    let zones = constant
        .into_iter()
        .chain(form.fields.iter().filter_map(|field| field.option(FieldOption::Zone)));
    for again in zones.skip(1) {
        mistakes
            .on(again, "a form has one time zone; remove this one, or give the field a `default`");
    }
    for again in form.fields.iter().filter_map(|field| field.option(FieldOption::Sort)).skip(1) {
        mistakes.on(again, "a form has one sort; list all its keys in one field");
    }
}

fn distinct_keys(form: &Form<'_>, mistakes: &Mistakes) {
    let mut taken: Vec<(String, &str)> = Vec::new();
    taken.extend(form.settings.confirm.then(|| ("ignore_warnings".to_owned(), "confirm")));
    for field in &form.fields {
        let keys = field.keys();
        let own_twice = keys.iter().enumerate().find(|(at, key)| keys[..*at].contains(key));
        let clash =
            taken.iter().find(|(key, _)| keys.contains(key)).map(|(key, owner)| (key, *owner));
        let place = field
            .option(FieldOption::Rename)
            .or(field.option(FieldOption::Alias))
            .unwrap_or(field.ident);
        if let Some((_, key)) = own_twice.filter(|_| !matches!(field.role, Role::Paging(_))) {
            mistakes.on(place, format!("this field has the key `{key}` twice; remove an `alias`"));
        } else if let Some((key, owner)) = clash {
            mistakes.on(
                place,
                format!(
                    "the key `{key}` is taken by `{owner}`; give this field another with `rename`"
                ),
            );
        } else if keys.iter().any(|key| key.is_empty() || key == "__all__") {
            mistakes.on(place, "a key cannot be empty or `__all__`; choose another");
        }
        taken.extend(keys.into_iter().map(|key| (key, &*field.name)));
    }
}

impl Field<'_> {
    /// The keys that it reads, those of a flattened form aside.
    pub fn keys(&self) -> Vec<String> {
        let suffixes: &[&str] = match self.role {
            Role::Flatten | Role::Broken => &[],
            _ if self.value.is_some() => &[],
            Role::Paging(ref paging) => return paging.keys(),
            _ if self.is_csv_range() => &["", "_empty"],
            _ if self.has(FieldOption::Operators) => &["", "_op"],
            _ if is_named("Range", self.ty) => &["_min", "_max", "_empty"],
            _ if is_named("BoundingBox", self.ty) => &["", "_0", "_1"],
            _ => &[""],
        };
        let stems =
            [self.key.clone()].into_iter().chain(self.aliases.iter().map(syn::LitStr::value));
        let direction = match &self.role {
            Role::Sort(sort) => sort.direction.clone(),
            _ => None,
        };
        stems
            .flat_map(|stem| suffixes.iter().map(move |suffix| format!("{stem}{suffix}")))
            .chain(direction)
            .collect()
    }
}
