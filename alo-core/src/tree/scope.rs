use std::fmt;
use std::sync::Arc;

use super::Node;
use crate::Value;
use crate::schema::Table;

static EVERYTHING: Node = Node::EVERYTHING;

/// The rows that one request may see: a filter for each of some models.
///
/// A model's filter holds wherever the model is reached: as the root, through a relation, under
/// `|` and `!`, in sorts and in counts, and in the filters of other models. Rows outside it count
/// as absent. A query that reaches an `#[alo(scoped)]` model fails with
/// [`Error::MissingScope`](crate::Error::MissingScope) unless its scope names that model.
///
/// ```
/// use alo_core::{Dialect, Model, Scope};
///
/// #[derive(Model)]
/// #[alo(scoped)]
/// struct Customer {
///     id: i64,
///     tenant_id: i64,
/// }
///
/// assert!(Customer::query().statement(Dialect::Sqlite).is_err());
///
/// let scope = Scope::new().only(Customer::fields().tenant_id().exact(7));
/// assert!(Customer::query().scope(&scope).statement(Dialect::Sqlite).is_ok());
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Scope {
    filters: Option<Arc<Vec<(&'static Table, Node)>>>,
    /// The values for the SELECTs of models, by name.
    values: Option<Arc<Vec<(&'static str, Value)>>>,
    lifts_the_rest: bool,
}

impl Scope {
    /// Names no model, so no scoped model can be reached yet.
    pub const fn new() -> Self {
        Self { filters: None, values: None, lifts_the_rest: false }
    }

    /// Lets every row of every model be seen, as an administrator or a background job may.
    pub const fn unrestricted() -> Self {
        Self { filters: None, values: None, lifts_the_rest: true }
    }

    pub(crate) fn narrowed(mut self, table: &'static Table, node: Node) -> Self {
        let filters = Arc::make_mut(self.filters.get_or_insert_default());
        match filters.iter_mut().find(|(own, _)| *own == table) {
            Some((_, earlier)) => *earlier = Node::and([earlier.clone(), node]),
            None => filters.push((table, node)),
        }
        self
    }

    /// Takes the place of an earlier value of that name.
    pub(crate) fn with_value(mut self, name: &'static str, value: Value) -> Self {
        let values = Arc::make_mut(self.values.get_or_insert_default());
        values.retain(|(own, _)| *own != name);
        values.push((name, value));
        self
    }

    fn values(&self) -> &[(&'static str, Value)] {
        self.values.as_deref().map_or(&[], Vec::as_slice)
    }

    pub(crate) fn value(&self, name: &str) -> Option<&Value> {
        self.values().iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    fn filters(&self) -> &[(&'static Table, Node)] {
        self.filters.as_deref().map_or(&[], Vec::as_slice)
    }

    /// The filters and the values of both scopes. Of two values with one name, `other`'s holds.
    pub(crate) fn and(&self, other: &Self) -> Self {
        let lifts_the_rest = self.lifts_the_rest || other.lifts_the_rest;
        let both =
            Self { filters: other.filters.clone(), values: self.values.clone(), lifts_the_rest };
        let later_values = other.values().iter().cloned();
        let both = later_values.fold(both, |both, (name, value)| both.with_value(name, value));
        self.filters().iter().fold(both, |both, (table, node)| both.narrowed(table, node.clone()))
    }

    /// `None` if the scope does not name the table.
    pub(crate) fn node_for(&self, table: &Table) -> Option<&Node> {
        let named = self.filters().iter().find(|(own, _)| *own == table);
        named.map(|(_, node)| node).or(self.lifts_the_rest.then_some(&EVERYTHING))
    }
}

impl fmt::Debug for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let filters = self.filters().iter().map(|(table, node)| (table.model(), node.to_string()));
        f.debug_map()
            .entries(filters)
            .entries(self.values().iter().map(|(name, value)| (name, value.to_string())))
            .entries(self.lifts_the_rest.then_some(("..", "all")))
            .finish()
    }
}
