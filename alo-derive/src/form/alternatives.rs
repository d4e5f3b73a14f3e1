//! `any_of(a, b)` on the struct.

use super::Form;
use super::check::find;
use super::field::{Field, Role};
use crate::mistakes::Mistakes;

/// Takes the fields that cannot be alternatives out of each `any_of`.
pub fn check(form: &mut Form<'_>, mistakes: &Mistakes) {
    let mut groups = std::mem::take(&mut form.settings.alternatives);
    let mut listed = Vec::new();
    let multifields = form.settings.multifields.iter().flat_map(|multifield| &multifield.fields);
    let in_multifields: Vec<usize> = multifields.filter_map(|name| form.position(name)).collect();
    for group in &mut groups {
        if group.value.len() == 1 {
            mistakes.on(&group.key, "`any_of` needs two or more fields");
        }
        group.value.retain(|name| {
            let Some(position) = find(form, name, mistakes) else { return false };
            let field = &form.fields[position];
            let fault = if listed.contains(&position) {
                "is in an `any_of` already"
            } else if in_multifields.contains(&position) {
                "is in a `multifield`, so it has no condition of its own"
            } else if field.ignored || matches!(field.role, Role::Zone) {
                "does not filter"
            } else {
                listed.push(position);
                return true;
            };
            mistakes.on(name, format!("`{name}` {fault}; remove it here"));
            false
        });
    }
    form.settings.alternatives = groups;
}

impl<'a> Form<'a> {
    /// The fields of the `any_of` that names `field`, in the order of the struct.
    pub fn alternatives_of(&self, field: &Field<'_>) -> Vec<&Field<'a>> {
        let groups = self.settings.alternatives.iter().map(|group| {
            let mut positions: Vec<usize> =
                group.value.iter().filter_map(|name| self.position(name)).collect();
            positions.sort_unstable();
            positions.into_iter().map(|position| &self.fields[position]).collect::<Vec<_>>()
        });
        let mut own = groups.filter(|group| group.iter().any(|member| member.name == field.name));
        own.next().unwrap_or_default()
    }
}
