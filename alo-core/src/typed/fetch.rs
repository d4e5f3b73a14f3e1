//! Runs queries through sqlx.
//!
//! The methods are not `async fn`: the compiler cannot prove such a future `Send` for every
//! lifetime of a borrowed connection, which web frameworks ask of it.

use futures_core::stream::BoxStream;
use futures_util::{StreamExt, stream};
use sqlx::{Acquire, Executor, FromRow};

use crate::backend::{encode, fetch_rows, prepare};
use crate::query::{Select, Selection, count_in};
use crate::{Backend, Error, Model, Page, Query};

impl<M: Model> Query<M> {
    /// The text and the encoded values that [`fetch_all`](Self::fetch_all) sends, for `EXPLAIN` or
    /// for `sqlx::query_as_with`.
    pub fn to_sqlx<DB: Backend>(&self) -> Result<(String, DB::Arguments), Error> {
        encode::<DB>(self.select.statement(DB::DIALECT, Selection::Rows)?)
    }

    /// The matching rows; of a paged query, those on its page.
    ///
    /// `executor` is a `&Pool`, a `&mut Connection` or a `&mut *transaction`.
    pub fn fetch_all<'c, E>(
        &self,
        executor: E,
    ) -> impl Future<Output = Result<Vec<M>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        self.fetch_models(executor, Selection::Rows)
    }

    /// The first matching row, if there is one.
    pub fn fetch_optional<'c, E>(
        &self,
        executor: E,
    ) -> impl Future<Output = Result<Option<M>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        let rows = self.fetch_models(executor, Selection::FirstRow);
        async { Ok(rows.await?.pop()) }
    }

    /// The first matching row. Where there is none, sqlx's `RowNotFound`.
    pub fn fetch_one<'c, E>(&self, executor: E) -> impl Future<Output = Result<M, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        let row = self.fetch_optional(executor);
        async { Ok(row.await?.ok_or(sqlx::Error::RowNotFound)?) }
    }

    fn fetch_models<'c, E>(
        &self,
        executor: E,
        selection: Selection,
    ) -> impl Future<Output = Result<Vec<M>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        let rows = fetch(&self.select, executor, selection);
        async { rows.await?.iter().map(|row| Ok(M::from_row(row)?)).collect() }
    }

    /// The matching rows one at a time, without holding them all in memory.
    pub fn stream<'e, 'c: 'e, E>(&self, executor: E) -> BoxStream<'e, Result<M, Error>>
    where
        E: Executor<'c, Database: Backend> + 'e,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        match prepare(self.select.statement(E::Database::DIALECT, Selection::Rows)) {
            Ok(query) => query.fetch(executor).map(|row| Ok(M::from_row(&row?)?)).boxed(),
            Err(error) => stream::iter([Err(error)]).boxed(),
        }
    }

    /// How many rows match, on all pages.
    pub fn count<'c, E>(&self, executor: E) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let rows = fetch(&self.select, executor, Selection::Count);
        async { count_in::<E::Database>(&rows.await?) }
    }

    /// Whether any row matches.
    pub fn exists<'c, E>(&self, executor: E) -> impl Future<Output = Result<bool, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let rows = fetch(&self.select, executor, Selection::Exists);
        async { Ok(!rows.await?.is_empty()) }
    }

    /// The query's page, or else the first 25 rows, with the count of all that match.
    ///
    /// `connection` is a `&Pool`, a `&mut Connection` or a `&mut Transaction`.
    #[expect(clippy::manual_async_fn, reason = "see the module's comment")]
    pub fn fetch_page<'c, A>(
        &self,
        connection: A,
    ) -> impl Future<Output = Result<Page<M>, Error>> + Send
    where
        A: Acquire<'c, Database: Backend> + Send,
        M: for<'r> FromRow<'r, <A::Database as sqlx::Database>::Row> + Send,
    {
        async move {
            let mut connection = connection.acquire().await?;
            let page = self.page_on::<A::Database>(&mut connection).await?;
            if let Some(count) = page.evident_count() {
                return Ok(page.counted(count, None));
            }
            let bound = self.select.count_bound;
            let selection = match bound {
                Some(bound) => Selection::CountUpTo(bound.saturating_add(1)),
                None => Selection::Count,
            };
            let statement = self.select.statement(A::Database::DIALECT, selection);
            let rows = A::Database::fetch_on(&mut connection, statement).await?;
            Ok(page.counted(count_in::<A::Database>(&rows)?, bound))
        }
    }

    /// [`fetch_page`](Self::fetch_page) without the count, which on a large table is most of its time.
    #[expect(clippy::manual_async_fn, reason = "see the module's comment")]
    pub fn fetch_page_uncounted<'c, A>(
        &self,
        connection: A,
    ) -> impl Future<Output = Result<Page<M, ()>, Error>> + Send
    where
        A: Acquire<'c, Database: Backend> + Send,
        M: for<'r> FromRow<'r, <A::Database as sqlx::Database>::Row> + Send,
    {
        async move { self.page_on::<A::Database>(&mut *connection.acquire().await?).await }
    }

    async fn page_on<DB: Backend>(
        &self,
        connection: &mut DB::Connection,
    ) -> Result<Page<M, ()>, Error>
    where
        M: for<'r> FromRow<'r, DB::Row> + Send,
    {
        let (rows, neighbours) = self.select.page::<DB>(connection).await?;
        let rows = rows.iter().map(M::from_row).collect::<Result<_, _>>()?;
        Ok(Page::new(rows, self.select.paging.clone().unwrap_or_default(), neighbours))
    }
}

fn fetch<'c, E>(
    select: &Select,
    executor: E,
    selection: Selection,
) -> impl Future<Output = Result<Vec<<E::Database as sqlx::Database>::Row>, Error>> + Send
where
    E: Executor<'c, Database: Backend>,
{
    fetch_rows(executor, select.statement(E::Database::DIALECT, selection))
}
