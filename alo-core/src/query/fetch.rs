//! Runs queries through sqlx.
//!
//! The methods are not `async fn`: the compiler cannot prove such a future `Send` for every
//! lifetime of a borrowed connection, which web frameworks ask of it.

use futures_core::stream::BoxStream;
use futures_util::{StreamExt, stream};
use sqlx::{Acquire, Executor, FromRow, Row};

use super::{Cursor, Page, Query, Select, Shape};
use crate::backend::{encode, fetch_rows, prepare};
use crate::schema::Kind;
use crate::sql::Nulls;
use crate::tree::Target;
use crate::{Backend, Error, Model, Value};

impl<M: Model> Query<M> {
    /// The text and the encoded values that [`fetch_all`](Self::fetch_all) sends, for `EXPLAIN` or
    /// for `sqlx::query_as_with`.
    pub fn to_sqlx<DB: Backend>(&self) -> Result<(String, DB::Arguments), Error> {
        encode::<DB>(self.select.statement(DB::DIALECT, Shape::Rows)?)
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
        self.fetch_shape(executor, Shape::Rows)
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
        let rows = self.fetch_shape(executor, Shape::FirstRow);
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

    fn fetch_shape<'c, E>(
        &self,
        executor: E,
        shape: Shape,
    ) -> impl Future<Output = Result<Vec<M>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        let rows = self.select.fetch(executor, shape);
        async { rows.await?.iter().map(|row| Ok(M::from_row(row)?)).collect() }
    }

    /// The matching rows one at a time, without holding them all in memory.
    pub fn stream<'e, 'c: 'e, E>(&self, executor: E) -> BoxStream<'e, Result<M, Error>>
    where
        E: Executor<'c, Database: Backend> + 'e,
        M: for<'r> FromRow<'r, <E::Database as sqlx::Database>::Row> + Send,
    {
        match prepare(self.select.statement(E::Database::DIALECT, Shape::Rows)) {
            Ok(query) => query.fetch(executor).map(|row| Ok(M::from_row(&row?)?)).boxed(),
            Err(error) => stream::iter([Err(error)]).boxed(),
        }
    }

    /// How many rows match, on all pages.
    pub fn count<'c, E>(&self, executor: E) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let rows = self.select.fetch(executor, Shape::Count);
        async { count_in::<E::Database>(&rows.await?) }
    }

    /// Whether any row matches.
    pub fn exists<'c, E>(&self, executor: E) -> impl Future<Output = Result<bool, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let rows = self.select.fetch(executor, Shape::Exists);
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
            let Page { rows, paging, end, count: () } =
                self.page_on::<A::Database>(&mut connection).await?;
            // The last numbered page shows how many rows there are.
            let is_last = end.is_none() && (!rows.is_empty() || paging.offset() == 0);
            let count = if is_last && paging.number().is_some() {
                paging.offset() + rows.len() as u64
            } else {
                let statement = self.select.statement(A::Database::DIALECT, Shape::Count);
                count_in::<A::Database>(&A::Database::fetch_on(&mut connection, statement).await?)?
            };
            Ok(Page { rows, count, paging, end })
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
        let paging = self.select.paging.clone().unwrap_or_default();
        let per_page = paging.per_page() as usize;
        let mut rows = Vec::new();
        for &nulls in self.select.passes() {
            // One row more shows whether there is a next page.
            let missing = (per_page as u64 + 1).saturating_sub(rows.len() as u64);
            if missing > 0 {
                let statement = self.select.statement(DB::DIALECT, Shape::Page(nulls, missing));
                rows.extend(DB::fetch_on(connection, statement).await?);
            }
        }
        let has_more = rows.len() > per_page;
        rows.truncate(per_page);
        let end = rows
            .last()
            .filter(|_| has_more)
            .map(|row| self.select.cursor_at::<DB>(row))
            .transpose()?;
        let rows = rows.iter().map(M::from_row).collect::<Result<_, _>>()?;
        Ok(Page { rows, count: (), paging, end })
    }
}

fn count_in<DB: Backend>(rows: &[DB::Row]) -> Result<u64, Error> {
    let row = rows.first().ok_or(sqlx::Error::RowNotFound)?;
    Ok(DB::read(row, 0, Kind::Integer)?.as_i64().unwrap_or_default().unsigned_abs())
}

impl Select {
    fn fetch<'c, E>(
        &self,
        executor: E,
        shape: Shape,
    ) -> impl Future<Output = Result<Vec<<E::Database as sqlx::Database>::Row>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        fetch_rows(executor, self.statement(E::Database::DIALECT, shape))
    }

    /// The statements that a page needs; see [`Nulls`].
    fn passes(&self) -> &'static [Nulls] {
        let index_could_fit = self.keys().next().is_some_and(|(expr, _)| {
            expr.is_nullable()
                && expr.path().is_empty()
                && matches!(expr.target(), Target::Column(_))
        });
        match &self.paging {
            _ if !index_could_fit => &[Nulls::Among],
            Some(paging) if paging.offset() > 0 => &[Nulls::Among],
            _ if self.after().is_some_and(|values| values[0] == Value::Null) => &[Nulls::Only],
            _ => &[Nulls::Without, Nulls::Only],
        }
    }

    fn cursor_at<DB: Backend>(&self, row: &DB::Row) -> Result<Cursor, Error> {
        let added = self.keys().filter(|(expr, _)| self.position_of(expr).is_none()).count();
        let mut added = row.len() - added..;
        let values = self.keys().map(|(expr, _)| {
            let index = self.position_of(expr).or_else(|| added.next());
            DB::read(row, index.unwrap_or_default(), expr.kind())
        });
        Ok(Cursor::at(self.fingerprint(), values.collect::<Result<_, _>>()?))
    }
}
