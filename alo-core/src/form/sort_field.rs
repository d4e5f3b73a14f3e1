//! Declares, reads and writes a `Sort`, which is a second field if it has a `direction` key.

use super::declare::{Declaration, Declared, Names};
use super::reader::Reader;
use super::sort::{DIRECTIONS, is_descending, split_direction};
use super::values::ToPairs;
use super::writing::Writing;
use super::{FieldInfo, FormInfo, Shape, Sort};
use crate::schema::Kind;
use crate::{IntoField, Message, Problem};

impl FormInfo {
    /// The field that reads the direction of `sort`, if it has one.
    fn direction_of(&self, sort: &FieldInfo) -> Option<&FieldInfo> {
        self.fields.get(sort.index + 1).filter(|next| next.shape == Shape::Direction)
    }
}

impl Declaration {
    pub fn sort(&mut self, names: Names, keys: &'static [&'static str]) -> Declared<'_, String> {
        let declared = self.field(names).shaped(Shape::Sort).ignore();
        declared.field.sort_keys = keys;
        declared.field.splits = true;
        declared
    }

    pub fn sort_direction(&mut self, name: &'static str, key: &'static str) {
        let names = [name, key, "Direction", "The direction of the sort."];
        let declared = self.field::<String>(names).shaped(Shape::Direction).ignore();
        declared.field.kind = Kind::Choice(&DIRECTIONS);
    }
}

impl Declared<'_, String> {
    pub fn sort_column(self, key: &'static str, column: impl IntoField, descending: bool) -> Self {
        self.field.sort_columns.push((key, column.into_field().into_expr(), descending));
        self
    }

    pub fn sort_needs(self, key: &'static str, field: usize) -> Self {
        self.field.sort_needs.push((key, self.base + field));
        self
    }
}

impl Reader<'_> {
    pub fn sort(&mut self, index: usize) -> Sort {
        let field = self.field(index);
        let descending = self
            .request
            .info
            .direction_of(field)
            .and_then(|_| self.read_with(index + 1, |sent| sent.whole(is_descending)));
        let mut sort = match self.sent_sort(index, descending) {
            Some(sort) => sort,
            None => Sort::default_of(field, descending),
        };
        sort.sent = self.shared.clone();
        sort
    }

    fn sent_sort(&mut self, index: usize, descending: Option<bool>) -> Option<Sort> {
        let field = self.field(index);
        let mut sort = Sort::default();
        let mut takes_direction = false;
        self.read_with(index, |sent| {
            sent.items(|item| {
                takes_direction |= descending.is_some() && split_direction(item)?.1.is_none();
                sort.push(item, descending, field)
            })
        })?;
        // A direction that no key takes must not be passed over, unless they all say the same.
        if let Some(descending) = descending.filter(|_| !takes_direction)
            && sort.keys().any(|(_, own)| own != descending)
        {
            let direction = self.field(index + 1);
            self.request.errors.on_field(direction, Problem::conflict(field.key));
        }
        self.check_sort_needs(field, &sort);
        Some(sort)
    }

    fn check_sort_needs(&mut self, field: &FieldInfo, sort: &Sort) {
        for &(key, needed) in &field.sort_needs {
            let other = &self.request.info.fields[needed];
            if sort.keys().any(|(own, _)| own == key)
                && !self.request.states[needed].is_present(other)
            {
                let message = Message::new("needed-to-sort", "Needed to sort by {key}.");
                let problem = Problem::of("needed", message.with("key", key));
                self.request.errors.on_field(other, problem.with("given", field.key));
            }
        }
    }
}

impl Writing {
    /// Adds a sort that has a `direction` key, which is written where one direction says it all.
    pub fn sort_and_direction(&mut self, sort: &Sort) {
        let field = &self.info.fields[self.pairs.len()];
        let is_default = field.initial.as_ref() == Some(&sort.to_pairs(field));
        let ascending = sort.as_descending().filter(|_| !is_default);
        self.add(ascending.as_ref().unwrap_or(sort));
        self.add(&ascending.map(|_| "desc".to_owned()));
    }
}
