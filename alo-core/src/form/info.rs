use super::keys::KeyList;
use super::logic::Logic;
use super::{FieldInfo, Shape};
use crate::schema::Table;
use crate::tree::{Expr, Op};
use crate::{Limits, Zone};

/// A form's fields and settings, from [`QueryForm::info`](crate::QueryForm::info).
#[derive(Debug)]
pub struct FormInfo {
    pub(super) name: &'static str,
    pub(super) table: Option<&'static Table>,
    pub(super) fields: Vec<FieldInfo>,
    pub(super) keys: KeyList,
    pub(super) logic: Logic,
    pub(super) limits: Limits,
    pub(super) denies_unknown: bool,
    /// Keys, and prefixes that end in `*`, that are passed over in silence.
    pub(super) allowed: &'static [&'static str],
    pub(super) required: Vec<usize>,
    pub(super) confirms: bool,
    pub(super) has_locale: bool,
    /// Whether it has a `warn` function. If it also confirms, its links need `ignore_warnings`.
    pub(super) warns: bool,
    /// Whether some conditions come from the user's functions.
    pub(super) has_own_conditions: bool,
    /// Whether it has a `clean` function, and a `Paging` or a `Sort` to keep sent texts in.
    pub(super) keeps_sent: bool,
    /// Whether it has a `Sort`.
    pub(super) sorts: bool,
    pub(super) value_lookups: Vec<(&'static str, Expr, Op)>,
    pub(super) fixed_zone: Option<Zone>,
}

impl FormInfo {
    /// The name of the struct.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its model's table, if it has a model.
    pub fn table(&self) -> Option<&'static Table> {
        self.table
    }

    /// The fields that are read from a request, in order.
    pub fn fields(&self) -> &[FieldInfo] {
        &self.fields
    }

    /// The field that reads this key, or else the one whose [`key`](FieldInfo::key) it is.
    pub fn field(&self, key: &str) -> Option<&FieldInfo> {
        let reads = self.keys.find(key).map(|(index, _)| &self.fields[index]);
        reads.or_else(|| self.fields.iter().find(|field| field.key == key))
    }

    /// The name, column and operator of each field that has a `value` and a built-in operator.
    /// No request sets such a field, so it is not among the [`fields`](Self::fields).
    pub fn value_lookups(&self) -> impl Iterator<Item = (&'static str, &Expr, Op)> {
        self.value_lookups.iter().map(|(name, subject, op)| (*name, subject, *op))
    }

    /// The fields of each `multifield`.
    pub fn multifields(&self) -> impl Iterator<Item = Vec<&FieldInfo>> {
        self.logic.multifields.iter().map(|group| self.fields_at(group))
    }

    /// The fields of each `any_of`, of whose conditions a row needs to meet only one.
    pub fn alternatives(&self) -> impl Iterator<Item = Vec<&FieldInfo>> {
        self.logic.alternatives.iter().map(|group| self.fields_at(group))
    }

    fn fields_at(&self, indexes: &[usize]) -> Vec<&FieldInfo> {
        indexes.iter().map(|&index| &self.fields[index]).collect()
    }

    /// The time zone that `#[alo(zone = "…")]` names, on this form or else on a flattened one.
    pub fn fixed_zone(&self) -> Option<&Zone> {
        self.fixed_zone.as_ref()
    }

    pub(super) fn shaped(&self, shape: Shape) -> Option<&FieldInfo> {
        self.fields.iter().find(|field| field.shape == shape)
    }

    /// How large its input may be.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Whether an unknown key is an error rather than a warning.
    pub fn denies_unknown(&self) -> bool {
        self.denies_unknown
    }

    pub(super) fn allows(&self, key: &str) -> bool {
        self.allowed.iter().any(|pattern| match pattern.strip_suffix('*') {
            Some(prefix) => key.starts_with(prefix),
            None => key == *pattern,
        })
    }
}
