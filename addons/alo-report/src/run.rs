//! The methods of a report that need a database.

use alo_core::schema::Kind;
use alo_core::{Backend, Error, Value};
use futures_util::stream::BoxStream;
use futures_util::{StreamExt, TryStreamExt};
use sqlx::Executor;

use crate::{Export, Format, Heading, Report};

impl<M> Report<M> {
    /// The rows one at a time, each with a value for each heading.
    pub fn stream<'e, 'c: 'e, E>(&self, executor: E) -> BoxStream<'e, Result<Vec<Value>, Error>>
    where
        E: Executor<'c, Database: Backend> + 'e,
    {
        let kinds: Vec<Kind> = self.headings.iter().map(Heading::kind).collect();
        self.rows.stream(executor).map_ok(move |row| name_choices(row, &kinds)).boxed()
    }

    /// All rows at once.
    pub fn fetch_all<'e, 'c: 'e, E>(
        &self,
        executor: E,
    ) -> impl Future<Output = Result<Vec<Vec<Value>>, Error>> + Send
    where
        E: Executor<'c, Database: Backend> + 'e,
    {
        self.stream(executor).try_collect()
    }

    /// How many rows it has, whatever the limit.
    pub fn count<'c, E>(&self, executor: E) -> impl Future<Output = Result<u64, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        self.rows.count(executor)
    }

    /// Each aggregate over all rows as one group, whatever the limit, and `None` for each of the
    /// other columns.
    ///
    /// The totals come from the rows and not from the groups. So a mean is the mean of all rows,
    /// and a row or a value that is in several groups counts once.
    ///
    /// ```
    /// # #[cfg(feature = "sqlite")]
    /// # async fn run(report: alo_report::Report, pool: sqlx::SqlitePool) -> Result<(), alo_core::Error> {
    /// for (heading, total) in report.headings().iter().zip(report.fetch_totals(&pool).await?) {
    ///     if let Some(total) = total {
    ///         println!("{}: {total}", heading.name());
    ///     }
    /// }
    /// # Ok(())
    /// # }
    /// ```
    pub fn fetch_totals<'c, E>(
        &self,
        executor: E,
    ) -> impl Future<Output = Result<Vec<Option<Value>>, Error>> + Send
    where
        E: Executor<'c, Database: Backend>,
    {
        let headings = &self.headings;
        let aggregated = headings.iter().filter(|heading| heading.aggregate.is_some());
        let kinds: Vec<Kind> = aggregated.map(Heading::kind).collect();
        let rows = (!kinds.is_empty()).then(|| self.totals.fetch_all(executor));
        async move {
            let row = match rows {
                Some(rows) => rows.await?.pop().unwrap_or_default(),
                None => Vec::new(),
            };
            let mut totals = name_choices(row, &kinds).into_iter();
            let total = |heading: &Heading| heading.aggregate.and_then(|_| totals.next());
            Ok(headings.iter().map(total).collect())
        }
    }

    /// Streams the rows into a temporary file, which is handed over only when it is complete.
    ///
    /// ```
    /// # #[cfg(all(feature = "sqlite", feature = "csv"))]
    /// # async fn run(report: alo_report::Report, pool: sqlx::SqlitePool) -> Result<(), alo_report::Error> {
    /// report.export(&alo_report::Csv::new(), &pool).await?.save("revenue.csv").await?;
    /// # Ok(())
    /// # }
    /// ```
    pub fn export<'e, 'c: 'e, E>(
        &self,
        format: &dyn Format,
        executor: E,
    ) -> impl Future<Output = Result<Export, crate::Error>> + Send
    where
        E: Executor<'c, Database: Backend> + 'e,
    {
        Export::write(format, &self.headings, self.stream(executor))
    }
}

/// Replaces the number of an enum's variant, which means nothing to a reader, by its name.
fn name_choices(mut row: Vec<Value>, kinds: &[Kind]) -> Vec<Value> {
    for (value, kind) in row.iter_mut().zip(kinds) {
        if let (Value::Integer(_), Kind::Choice(choices)) = (&value, kind)
            && let Some(choice) = choices.iter().find(|choice| choice.value() == *value)
        {
            *value = choice.name().into();
        }
    }
    row
}
