//! Runs the SELECT. For why these are not `async fn`, see `typed::fetch`.

use futures_core::stream::BoxStream;
use futures_util::{StreamExt, stream};
use sqlx::Executor;

use super::Rows;
use super::read::Reader;
use crate::backend::{fetch_rows, prepare};
use crate::query::Selection;
use crate::schema::Kind;
use crate::{Backend, Dialect, Error, Statement, Value};

impl Rows {
    /// A value for each output, in each row or group.
    pub fn fetch_all<'c, E>(
        &self,
        executor: E,
    ) -> impl Future<Output = Result<Vec<Vec<Value>>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let reader = Reader::new(self);
        let rows = fetch_rows(executor, self.statement(E::Database::DIALECT));
        async move { rows.await?.iter().map(|row| reader.row::<E::Database>(row)).collect() }
    }

    /// The same one at a time, without holding them all in memory.
    pub fn stream<'e, 'c: 'e, E>(&self, executor: E) -> BoxStream<'e, Result<Vec<Value>, Error>>
    where
        E: Executor<'c, Database: Backend> + 'e,
    {
        let reader = Reader::new(self);
        match prepare(self.statement(E::Database::DIALECT)) {
            Ok(query) => {
                query.fetch(executor).map(move |row| reader.row::<E::Database>(&row?)).boxed()
            }
            Err(error) => stream::iter([Err(error)]).boxed(),
        }
    }

    /// How many rows or groups there are, whatever the limit.
    pub fn count<'c, E>(&self, executor: E) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let rows = fetch_rows(executor, self.count_statement(E::Database::DIALECT));
        async {
            let row = rows.await?.pop().ok_or(sqlx::Error::RowNotFound)?;
            let count = E::Database::read(&row, 0, Kind::Integer)?;
            Ok(count.as_i64().unwrap_or_default().unsigned_abs())
        }
    }

    fn count_statement(&self, dialect: Dialect) -> Result<Statement<'_>, Error> {
        if !self.is_grouped() {
            return self.select.statement(dialect, Selection::Count);
        }
        let mut out = self.checked_writer(dialect)?;
        out.push("SELECT COUNT(*) FROM (");
        self.groups(&mut out, false);
        out.push(") alo_groups");
        out.limit_and_offset(None, 0);
        out.finish()
    }
}
