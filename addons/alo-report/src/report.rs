use std::fmt;
use std::marker::PhantomData;

use alo_core::rows::Rows;
use alo_core::{Dialect, Model, NoModel, Query, Statement, Zone};

use crate::{Column, Heading};

/// Chosen columns of the rows that a query finds, on all of its pages.
///
/// With an aggregate among the columns, the rows are grouped by the other columns. A plain
/// `Report` has its model picked at run time.
///
/// ```
/// use alo_core::{Date, Decimal, Model};
/// use alo_report::{Column, Report};
///
/// #[derive(Model)]
/// struct Invoice {
///     id: i64,
///     date: Date,
///     country: String,
///     #[alo(scale = 2)]
///     total: Decimal,
/// }
///
/// let invoice = Invoice::fields();
/// let report = Report::new(Invoice::query().filter(invoice.date().year().exact(2024)))
///     .column("Country", invoice.country())
///     .column("Revenue", Column::sum(invoice.total()))
///     .descending(Column::sum(invoice.total()));
/// assert_eq!(report.headings()[1].name(), "Revenue");
/// ```
#[must_use = "a report does nothing until it is fetched or exported"]
pub struct Report<M = NoModel> {
    rows: Rows,
    headings: Vec<Heading>,
    model: PhantomData<fn() -> M>,
}

impl<M: Model> Report<M> {
    /// Takes the query's filter and scope, and its order unless the report is grouped.
    pub fn new(query: Query<M>) -> Self {
        Self::of(query.into())
    }
}

impl<M> Report<M> {
    pub(crate) fn of(rows: Rows) -> Self {
        Self { rows, headings: Vec::new(), model: PhantomData }
    }

    fn with(self, change: impl FnOnce(Rows) -> Rows) -> Self {
        Self { rows: change(self.rows), ..self }
    }

    /// Adds a column under the heading `alias`.
    pub fn column(mut self, alias: impl Into<String>, column: impl Into<Column<M>>) -> Self {
        let output = column.into().output;
        self.headings.push(Heading { name: alias.into(), kind: output.kind() });
        self.with(|rows| rows.select(output))
    }

    /// Groups by all columns although none is an aggregate, so that equal rows appear once.
    pub fn distinct(self) -> Self {
        self.with(Rows::distinct)
    }

    /// Sorts by one more key, smallest first and NULLs last. It comes before the query's order.
    pub fn ascending(self, column: impl Into<Column<M>>) -> Self {
        self.with(|rows| rows.ascending(column.into().output))
    }

    /// Sorts by one more key, largest first and NULLs last.
    pub fn descending(self, column: impl Into<Column<M>>) -> Self {
        self.with(|rows| rows.descending(column.into().output))
    }

    /// Takes the columns' days and their parts in `zone`. Whole instants stay in UTC.
    pub fn in_zone(self, zone: &Zone) -> Self {
        self.with(|rows| rows.in_zone(zone))
    }

    /// Stops after so many rows, as a preview or a top ten does.
    pub fn limit(self, rows: u64) -> Self {
        self.with(|all| all.limit(rows))
    }

    /// The columns' names and types.
    pub fn headings(&self) -> &[Heading] {
        &self.headings
    }

    /// The SQL that is sent for it.
    pub fn statement(&self, dialect: Dialect) -> Result<Statement<'_>, alo_core::Error> {
        self.rows.statement(dialect)
    }
}

#[cfg(feature = "_sqlx")]
mod running {
    use alo_core::schema::Kind;
    use alo_core::{Backend, Error, Value};
    use futures_util::stream::BoxStream;
    use futures_util::{StreamExt, TryStreamExt};
    use sqlx::Executor;

    use super::Report;
    use crate::{Export, Format, Heading};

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

    /// A number that stands for a variant means nothing to a reader.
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
}

impl<M> Clone for Report<M> {
    fn clone(&self) -> Self {
        Self { rows: self.rows.clone(), headings: self.headings.clone(), model: PhantomData }
    }
}

impl<M> fmt::Debug for Report<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report")
            .field("headings", &self.headings)
            .field("rows", &self.rows)
            .finish()
    }
}
