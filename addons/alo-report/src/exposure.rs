//! Hides an exposure's model, so that a catalog can hold those of several.

use alo_core::schema::Table;
use alo_core::tree::Node;
use alo_core::{Cleaning, Filter, Model, Problem};
use alo_ql::{Exposed, Exposure};

/// An [`Exposure`] of any model.
pub(crate) trait AnyExposure: Send + Sync {
    fn table(&self) -> &'static Table;
    fn resolve(&self, path: &str) -> Result<Exposed, Problem>;
    /// The names on the model itself, or those behind one of its relations.
    fn members(&self, behind: Option<&Exposed>) -> Vec<Exposed>;
    fn aggregates_of(&self, column: &Exposed) -> Vec<Exposed>;
    fn filter(&self, json: &str, cleaning: &Cleaning) -> Result<Node, Problem>;
}

impl<M: Model> AnyExposure for Exposure<M> {
    fn table(&self) -> &'static Table {
        M::table()
    }

    fn resolve(&self, path: &str) -> Result<Exposed, Problem> {
        self.resolve(path)
    }

    fn members(&self, behind: Option<&Exposed>) -> Vec<Exposed> {
        behind.map_or_else(|| self.members(), |relation| self.members_of(relation))
    }

    fn aggregates_of(&self, column: &Exposed) -> Vec<Exposed> {
        self.aggregates_of(column)
    }

    fn filter(&self, json: &str, cleaning: &Cleaning) -> Result<Node, Problem> {
        self.read_json(json, cleaning).map(Filter::into_node)
    }
}
