//! Checks that span options and fields. What fails one is taken out, so that emitting cannot fail.

use proc_macro2::Ident;

use super::Form;
use super::field::{Field, Holder, Role, number};
use super::lookup::{Lookup, Spelling};
use crate::mistakes::{Mistakes, remedy};
use crate::names::plain;
use crate::types::is_named;

pub fn form(form: &mut Form<'_>, mistakes: &Mistakes) {
    apply_lists(form, mistakes);
    multifields(form, mistakes);
    for field in &mut form.fields {
        if matches!(field.role, Role::Unsaid) {
            let needs_more = [("Sort", "sort(…)"), ("Zone", "zone")];
            field.role = match needs_more.into_iter().find(|(ty, _)| is_named(ty, field.ty)) {
                _ if field.ignored => Role::Silent,
                Some(("Sort", _)) if field.holder != Holder::Plain => {
                    own_lookup(field, &form.settings, mistakes)
                }
                Some((ty, option)) => {
                    mistakes.on(field.ident, format!("a `{ty}` field needs `#[alo({option})]`"));
                    if ty == "Sort" { Role::Sort(Vec::new(), None) } else { Role::Silent }
                }
                None => own_lookup(field, &form.settings, mistakes),
            };
        }
        holder_fits_role(field, mistakes);
        list_options(field, mistakes);
        bounds_in_order(field, mistakes);
        if let (true, Some(key), false) =
            (field.required, field.option("default"), form.settings.no_defaults)
        {
            mistakes.on(key, "a required field never uses its default; remove one of the two");
        }
    }
    rules(form, mistakes);
    distances(form, mistakes);
    one_of_each(form, mistakes);
    distinct_keys(form, mistakes);
}

fn own_lookup(field: &Field<'_>, settings: &super::Settings, mistakes: &Mistakes) -> Role {
    let lookup = Lookup::read(&Spelling::of(field.ident), None, settings, mistakes);
    lookup.map_or(Role::Silent, |lookup| Role::Lookup(lookup, None))
}

/// The position of a field that holds one value.
fn find(form: &Form<'_>, name: &Ident, mistakes: &Mistakes) -> Option<usize> {
    let Some(position) = form.position(name) else {
        let (name_text, known) =
            (plain(name), form.fields.iter().map(|field| &field.name).collect::<Vec<_>>());
        mistakes.on(name, format!("no field `{name_text}`; {}", remedy(&name_text, &known)));
        return None;
    };
    if matches!(form.fields[position].role, Role::Flatten | Role::Paging { .. } | Role::Sort(..)) {
        mistakes.on(
            name,
            format!("`{name}` is a sort, a page or a flattened form, and cannot be named here"),
        );
        return None;
    }
    Some(position)
}

/// The position of such a field that is read from the request.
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
            let own =
                ["lookup", "op", "with", "search", "filter", "exclude", "match_all", "column_type"];
            if let Some(key) = own.into_iter().find_map(|key| field.option(key)) {
                mistakes.on(key, format!("`{name}` is in a `multifield`, so it never filters by itself; remove `{key}`"));
            }
            if matches!(field.role, Role::Unsaid) {
                field.role = Role::Silent;
            }
        }
    }
    form.settings.multifields = multifields;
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
    for key in field.set.extract_if(.., |key| key == "csv" || key == "match_all") {
        mistakes.on(&key, format!("`{key}` needs a list; make the field a `Vec`"));
    }
    if let Role::Lookup(lookup, _) = &field.role
        && lookup.operator.is_some_and(|operator| operator.name == "in")
    {
        mistakes.at(lookup.span, "`in` needs a list; make the field a `Vec`, or remove `__in`");
        field.role = Role::Silent;
    }
}

fn bounds_in_order(field: &Field<'_>, mistakes: &Mistakes) {
    let measure = |name: &str| field.measures.iter().find(|measure| measure.key == name);
    let written = |name: &str| number(&measure(name)?.value);
    for (min, max) in [("min", "max"), ("min_len", "max_len")] {
        if written(min).zip(written(max)).is_some_and(|(min, max)| min > max) {
            let message = format!("`{min}` is above `{max}`, so nothing would be valid; swap them");
            return mistakes.on(measure(min).map(|measure| &measure.value), message);
        }
    }
    if let Some(default) = field.default.as_ref().filter(|_| field.clean.is_none()).and_then(number)
        && (written("min").is_some_and(|min| default < min)
            || written("max").is_some_and(|max| default > max))
    {
        mistakes.on(&field.default, "the default is outside `min` and `max`; move it between them");
    }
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
        if let Role::Sort(keys, _) = &mut role {
            for key in keys {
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
    let zones =
        constant.into_iter().chain(form.fields.iter().filter_map(|field| field.option("zone")));
    for again in zones.skip(1) {
        mistakes
            .on(again, "a form has one time zone; remove this one, or give the field a `default`");
    }
    for again in form.fields.iter().filter_map(|field| field.option("sort")).skip(1) {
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
        let place = field.option("rename").or(field.option("alias")).unwrap_or(field.ident);
        if let Some((key, owner)) = clash.or(own_twice.map(|(_, key)| (key, &*field.name))) {
            mistakes.on(
                place,
                format!("the key `{key}` is taken by `{owner}`; give one of the two a `rename`"),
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
            Role::Paging { .. } => return ["page", "per_page", "after"].map(String::from).into(),
            _ if is_named("Range", self.ty) => &["_min", "_max", "_empty"],
            _ if is_named("BoundingBox", self.ty) => &["", "_0", "_1"],
            _ => &[""],
        };
        let stems =
            [self.key.clone()].into_iter().chain(self.aliases.iter().map(syn::LitStr::value));
        stems
            .flat_map(|stem| suffixes.iter().map(move |suffix| format!("{stem}{suffix}")))
            .collect()
    }
}
