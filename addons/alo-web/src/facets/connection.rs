//! Hides the database's type, so that the facets' logic is compiled only once.

use std::pin::Pin;

use alo_core::rows::Rows;
use alo_core::{Backend, Error, Value};
use sqlx::Executor;

pub(super) type Reading<'a, T> = Pin<Box<dyn Future<Output = Result<T, Error>> + Send + 'a>>;

/// A connection to any of the databases.
pub(super) trait Fetch: Send {
    fn rows<'a>(&'a mut self, rows: &'a Rows) -> Reading<'a, Vec<Vec<Value>>>;
}

pub(super) struct Connection<'c, DB: Backend>(pub(super) &'c mut DB::Connection);

impl<DB: Backend> Fetch for Connection<'_, DB>
where
    for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
{
    fn rows<'a>(&'a mut self, rows: &'a Rows) -> Reading<'a, Vec<Vec<Value>>> {
        Box::pin(rows.fetch_all(&mut *self.0))
    }
}
