//! Checks the app's `key` function, by which a row finds its cells and its tick.

use std::collections::HashSet;
use std::sync::atomic::Ordering;

use alo_core::rows::Rows;
use alo_core::tree::{Expr, Node, Path};
use alo_core::{Filter, Model, Paging, Query, Scope, Value};

use super::{ListForm, ListPage};
use crate::Visitor;
use crate::failure::Failure;

/// A function that is right for this many rows is not checked against the database again.
const SAMPLE: u32 = 100;

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    /// Fails if the function does not give the primary key. The table would then show other rows
    /// than those found, and an action would change them.
    pub(super) async fn check_key(&self, rows: &[F::Model], scope: &Scope) -> Result<(), Failure> {
        self.distinct_keys(rows)?;
        if rows.is_empty() || self.is_key_trusted.load(Ordering::Relaxed) {
            return Ok(());
        }
        let table = F::Model::table();
        let first = select_keys(F::Model::query().scope(scope)).limit(SAMPLE.into());
        let first = self.database.rows(first).await?;
        let keys: Vec<Value> = first.iter().map(|parts| table.key_of(parts)).collect();
        // Rows are fetched by these keys, so a change between the two queries is no mismatch.
        let sample = with_keys::<F::Model>(&keys, scope).paged(Paging::numbered(1, SAMPLE));
        let sample = (self.fetch_page)(sample).await?;
        let given = self.distinct_keys(sample.rows())?;
        if !given.is_subset(&keys.iter().map(Value::to_string).collect()) {
            return Err(self.wrong_key());
        }
        if given.len() == SAMPLE as usize {
            self.is_key_trusted.store(true, Ordering::Relaxed);
        }
        Ok(())
    }

    fn distinct_keys(&self, rows: &[F::Model]) -> Result<HashSet<String>, Failure> {
        let keys: HashSet<_> = rows.iter().map(|row| self.key_value(row).to_string()).collect();
        if keys.len() == rows.len() { Ok(keys) } else { Err(self.wrong_key()) }
    }

    fn wrong_key(&self) -> Failure {
        Failure::server_error(format!(
            "the `key` of the list “{}” must give the primary key of `{:?}`, which must be unique",
            self.title,
            F::Model::table(),
        ))
    }
}

pub(super) fn with_keys<M: Model>(keys: &[Value], scope: &Scope) -> Query<M> {
    M::query().filter(Filter::from_node(Node::with_keys(M::table(), keys))).scope(scope)
}

/// The query's rows, with the columns of the primary key first.
pub(super) fn select_keys<M: Model>(query: Query<M>) -> Rows {
    let mut select = Rows::from(query);
    for column in M::table().key_columns() {
        select = select.select(Expr::column(Path::new(), column));
    }
    select
}
