//! Fetches and counts one page of the user's own SELECT.

use sqlx::{Acquire, Arguments, Execute, FromRow, QueryBuilder, Row};

use super::page::Neighbours;
use super::{OrderClause, Page, count_in};
use crate::sql::Writer;
use crate::{Backend, Error};

/// The user's SELECT with its values, which each statement of a page starts from.
struct OwnSelect<DB: Backend> {
    sql: String,
    arguments: DB::Arguments,
}

impl<DB: Backend> OwnSelect<DB> {
    fn of(mut builder: QueryBuilder<DB>) -> Result<Self, Error> {
        let mut built = builder.build();
        let arguments = built.take_arguments().map_err(sqlx::Error::Encode)?.unwrap_or_default();
        Ok(Self { sql: built.sql().as_str().to_owned(), arguments })
    }

    /// A statement of `opening`, the SELECT, and what `ending` has.
    fn between(&self, opening: &str, ending: Writer<'_>) -> Result<(String, DB::Arguments), Error> {
        let ending = ending.finish()?;
        let mut arguments = self.arguments.clone();
        DB::bind(&ending, &mut arguments)?;
        // The line break ends a comment that the SELECT may end in.
        Ok((format!("{opening}{}\n{}", self.sql, ending.sql()), arguments))
    }

    fn rows(
        &self,
        order: &OrderClause<'_>,
        limit: u64,
        offset: u64,
    ) -> Result<(String, DB::Arguments), Error> {
        let mut ending = order.ordered(DB::DIALECT, self.arguments.len());
        ending.limit_and_offset(Some(limit), offset);
        self.between("", ending)
    }

    /// MySQL refuses a subquery with two columns of one name, so all `width` columns are renamed.
    fn count(&self, width: usize, bound: Option<u64>) -> Result<(String, DB::Arguments), Error> {
        let names: Vec<String> = (0..width).map(|index| format!("c{index}")).collect();
        let mut ending = Writer::new(DB::DIALECT, None).after_binds(self.arguments.len());
        ending.limit_and_offset(bound.map(|bound| bound.saturating_add(1)), 0);
        ending.push(") SELECT COUNT(*) FROM alo_rows");
        self.between(&format!("WITH alo_rows ({}) AS (", names.join(", ")), ending)
    }
}

impl OrderClause<'_> {
    /// Sorts and pages `select`, and counts its rows. See
    /// [`QueryForm::fetch_page_of`](crate::QueryForm::fetch_page_of).
    pub fn fetch_page<'c, T, A>(
        self,
        select: QueryBuilder<A::Database>,
        connection: A,
    ) -> impl Future<Output = Result<Page<T>, Error>> + Send
    where
        A: Acquire<'c, Database: Backend> + Send,
        T: for<'r> FromRow<'r, <A::Database as sqlx::Database>::Row> + Send,
    {
        let select = OwnSelect::of(select);
        async move { self.page_on(select?, &mut *connection.acquire().await?).await }
    }

    async fn page_on<T, DB: Backend>(
        &self,
        select: OwnSelect<DB>,
        connection: &mut DB::Connection,
    ) -> Result<Page<T>, Error>
    where
        T: for<'r> FromRow<'r, DB::Row> + Send,
    {
        let asked = self.paging.clone().unwrap_or_default();
        let paging = asked.moved(Some(asked.offset()), None);
        let per_page = paging.per_page() as usize;

        // One row more than the page holds shows whether there is a next page.
        let statement = select.rows(self, per_page as u64 + 1, paging.offset());
        let found = DB::fetch_encoded(connection, statement?).await?;
        let next = (found.len() > per_page).then(|| paging.following(None));
        let rows = found.iter().take(per_page).map(T::from_row).collect::<Result<_, _>>()?;
        let page = Page::new(rows, paging, Neighbours { next, ..Neighbours::default() });
        if let Some(count) = page.evident_count() {
            return Ok(page.counted(count, None));
        }

        // Beyond the last page, only the first row shows how many columns there are.
        let sample = match found.is_empty() {
            true => DB::fetch_encoded(connection, select.rows(self, 1, 0)?).await?,
            false => found,
        };
        let Some(width) = sample.first().map(Row::len) else { return Ok(page.counted(0, None)) };
        let counted = DB::fetch_encoded(connection, select.count(width, self.count_bound)?).await?;
        Ok(page.counted(count_in::<DB>(&counted)?, self.count_bound))
    }
}
