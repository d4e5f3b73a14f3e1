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
    pub(crate) rows: Rows,
    /// The same rows as one group, with only the aggregates among the columns.
    pub(crate) totals: Rows,
    pub(crate) headings: Vec<Heading>,
    estimated_cost: usize,
    model: PhantomData<fn() -> M>,
}

impl<M: Model> Report<M> {
    /// Takes the query's filter and scope, and its order unless the report is grouped.
    pub fn new(query: Query<M>) -> Self {
        let estimated_cost = query.estimated_cost();
        Self::of(query.into(), estimated_cost)
    }
}

impl<M> Report<M> {
    pub(crate) fn of(rows: Rows, estimated_cost: usize) -> Self {
        let totals = rows.clone();
        Self { rows, totals, headings: Vec::new(), estimated_cost, model: PhantomData }
    }

    fn map_rows(self, change: impl FnOnce(Rows) -> Rows) -> Self {
        Self { rows: change(self.rows), ..self }
    }

    /// Adds a column under the heading `alias`.
    pub fn column(mut self, alias: impl Into<String>, column: impl Into<Column<M>>) -> Self {
        let Column { output, aggregate, .. } = column.into();
        self.headings.push(Heading { name: alias.into(), kind: output.kind(), aggregate });
        if aggregate.is_some() {
            self.totals = self.totals.select(output.clone());
        }
        self.map_rows(|rows| rows.select(output))
    }

    /// Groups by all columns although none is an aggregate, so that equal rows appear once.
    pub fn distinct(self) -> Self {
        self.map_rows(Rows::distinct)
    }

    /// Sorts by one more key, smallest first and NULLs last. It comes before the query's order.
    pub fn ascending(self, column: impl Into<Column<M>>) -> Self {
        self.map_rows(|rows| rows.ascending(column.into().output))
    }

    /// Sorts by one more key, largest first and NULLs last.
    pub fn descending(self, column: impl Into<Column<M>>) -> Self {
        self.map_rows(|rows| rows.descending(column.into().output))
    }

    /// Takes the columns' days and their parts in `zone`. Whole instants stay in UTC.
    pub fn in_zone(mut self, zone: &Zone) -> Self {
        self.totals = self.totals.in_zone(zone);
        self.map_rows(|rows| rows.in_zone(zone))
    }

    /// Stops after so many rows, as a preview or a top ten does.
    pub fn limit(self, rows: u64) -> Self {
        self.map_rows(|all| all.limit(rows))
    }

    /// The columns' names and types.
    pub fn headings(&self) -> &[Heading] {
        &self.headings
    }

    /// The [estimated cost](alo_core::tree::Node::estimated_cost) of its filter, for a guard.
    pub fn estimated_cost(&self) -> usize {
        self.estimated_cost
    }

    /// The SQL that is sent for it.
    pub fn statement(&self, dialect: Dialect) -> Result<Statement<'_>, alo_core::Error> {
        self.rows.statement(dialect)
    }
}

impl<M> Clone for Report<M> {
    fn clone(&self) -> Self {
        Self {
            rows: self.rows.clone(),
            totals: self.totals.clone(),
            headings: self.headings.clone(),
            estimated_cost: self.estimated_cost,
            model: PhantomData,
        }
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
