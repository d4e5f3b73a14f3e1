//! Names that follow from an exposed one and have no entry of their own: `title.lower`,
//! `loans.fee.sum`. They are not members, so an exposure's lists stay as short as its columns.

use std::sync::Arc;

use alo_core::schema::Table;
use alo_core::tree::{Aggregate, Expr, Path, Target, Transform};

use super::Exposed;
use super::list::{Entry, Grant, List};
use super::paths::split;

impl List {
    /// The aggregates of `column` over the to-many relations on its path, each with its last name.
    pub(super) fn aggregates(&self, column: &Exposed) -> Vec<(&'static str, Exposed)> {
        let aggregate = |function: &Aggregate| {
            let (way, local) = split(&column.expr().aggregated(*function)?);
            let relation = *local.path().first()?;
            let table = Some(relation.source());
            // An aggregate costs what a count does, so it is open only where that is.
            let count = self.find(table, &Expr::count(Path::new().then(relation)));
            let is_counted = count.is_some_and(|count| matches!(count.grant, Grant::All));
            let is_implied = is_counted && column.is_readable();
            Some((function.name(), self.derive(&way, table, local, is_implied)?))
        };
        Aggregate::ALL.iter().filter_map(aggregate).collect()
    }

    /// The transforms of `source` that show nothing that it does not show itself.
    ///
    /// `unaccent` is not among them, since it is costly. A column's date parts have entries.
    pub(super) fn transforms(&self, source: &Exposed) -> Vec<(&'static str, Exposed)> {
        let expr = source.expr();
        let is_aggregate = matches!(expr.target(), Target::Aggregate(..));
        let parts = Transform::built_in().iter().filter(|_| is_aggregate);
        let is_lower = expr.transforms().contains(&Transform::lower());
        let lower = Some(Transform::lower()).filter(|_| !is_lower);
        let transformed = |transform: &'static Transform| {
            let (way, local) = split(&expr.clone().transform(transform));
            let derived = self.derive(&way, source.table(), local, source.is_readable())?;
            Some((transform.name(), derived))
        };
        let fitting = parts.chain(lower).filter(|transform| transform.applies_to(expr.kind()));
        fitting.filter_map(transformed).collect()
    }

    /// What the developer said about this very name comes before what is implied.
    fn derive(
        &self,
        way: &Path,
        table: Option<&'static Table>,
        local: Expr,
        is_implied: bool,
    ) -> Option<Exposed> {
        let entry = match self.find(table, &local) {
            Some(entry) => Arc::clone(entry),
            None if !is_implied || self.is_hidden(table, &local) => return None,
            None => Arc::new(Entry::new(table, local, Grant::All)),
        };
        Some(Exposed::new(way, &entry, &self.withheld))
    }
}
