//! Chosen columns, groups and changes of the rows that match a filter, for any model.
//!
//! Reports, facet counts and batch actions are built on this.
//!
//! ```
//! use alo_core::rows::{Aggregate, Output, Rows};
//! use alo_core::{Decimal, Dialect, Model};
//!
//! #[derive(Model)]
//! struct Invoice {
//!     id: i64,
//!     country: String,
//!     #[alo(scale = 2)]
//!     total: Decimal,
//! }
//!
//! let invoice = Invoice::fields();
//! let revenue = Output::aggregate(Aggregate::Sum, invoice.total().into_expr());
//! let best = Rows::from(Invoice::query())
//!     .select(invoice.country())
//!     .select(revenue.clone())
//!     .descending(revenue)
//!     .limit(10);
//! assert!(best.statement(Dialect::Postgres)?.sql().contains("GROUP BY"));
//! # Ok::<(), alo_core::Error>(())
//! ```

#[cfg(feature = "_sqlx")]
mod change;
#[cfg(feature = "_sqlx")]
mod fetch;
mod groups;
mod output;
#[cfg(feature = "_sqlx")]
mod read;

use std::fmt;

#[cfg(feature = "_sqlx")]
pub use change::Change;
pub use output::Output;

pub use crate::tree::Aggregate;

use crate::query::Select;
use crate::schema::Table;
use crate::sql::{Joins, OrderTerm, Writer};
use crate::tree::{Expr, Node};
use crate::{Dialect, Error, Model, Query, Scope, Statement, Zone};

/// A model's matching rows, and what to read from them.
///
/// With an aggregate among the outputs, or after [`distinct`](Self::distinct), the rows are grouped
/// by the other outputs. Only then may an output cross a to-many relation. A row then counts once
/// for each of its values, and under NULL if it has none. Conditions at the top of the filter that
/// follow the same relation speak of the same related row as the output, so the count of a value
/// is the count that adding it to the filter would give.
///
/// NULLs sort last. Ties are broken by the primary key, or among groups by their values.
#[derive(Clone)]
#[must_use = "rows do nothing until they are fetched or changed"]
pub struct Rows {
    select: Select,
    outputs: Vec<Output>,
    /// Each with whether it descends.
    order: Vec<(Output, bool)>,
    /// The same keys, as rows that are not grouped are sorted by them.
    list_order: Vec<(Expr, bool)>,
    distinct: bool,
    zone: Zone,
    limit: Option<u64>,
}

/// Takes the query's filter, scope and order, but all of its pages. Groups ignore that order.
impl<M: Model> From<Query<M>> for Rows {
    fn from(query: Query<M>) -> Self {
        Self::of(query.unpaged().select)
    }
}

impl Rows {
    /// The rows of `table` that match `filter`.
    pub fn new(table: &'static Table, filter: Node) -> Self {
        Self::of(Select::new(table, filter))
    }

    fn of(select: Select) -> Self {
        Self {
            select,
            outputs: Vec::new(),
            order: Vec::new(),
            list_order: Vec::new(),
            distinct: false,
            zone: Zone::UTC,
            limit: None,
        }
    }

    /// Keeps only the rows that also match `filter`.
    pub fn filter(mut self, filter: Node) -> Self {
        let earlier = std::mem::replace(&mut self.select.node, Node::EVERYTHING);
        self.select.node = Node::and([earlier, filter]);
        self
    }

    /// Hides the rows outside `scope`, wherever they are reached. It adds to an earlier scope.
    pub fn scope(mut self, scope: &Scope) -> Self {
        self.select.scope = self.select.scope.and(scope);
        self
    }

    /// Reads one more value in each row.
    pub fn select(mut self, output: impl Into<Output>) -> Self {
        self.outputs.push(output.into());
        self
    }

    /// Gives each combination of values once. Text is compared by its column's collation.
    pub fn distinct(mut self) -> Self {
        self.distinct = true;
        self
    }

    /// Sorts by one more key, smallest first. Such keys come before those of a [`Query`].
    pub fn ascending(self, output: impl Into<Output>) -> Self {
        self.sorted_by(output.into(), false)
    }

    /// Sorts by one more key, largest first.
    pub fn descending(self, output: impl Into<Output>) -> Self {
        self.sorted_by(output.into(), true)
    }

    fn sorted_by(mut self, output: Output, descending: bool) -> Self {
        self.list_order.extend(output.expr().map(|key| (key.clone().for_sorting(), descending)));
        self.order.push((output, descending));
        self
    }

    /// Takes the outputs' days and their parts in `zone` rather than in UTC.
    pub fn in_zone(mut self, zone: &Zone) -> Self {
        self.zone = zone.clone();
        self
    }

    /// Reads at most so many rows or groups.
    pub fn limit(mut self, rows: u64) -> Self {
        self.limit = Some(rows);
        self
    }

    /// The SQL that `fetch_all` sends.
    pub fn statement(&self, dialect: Dialect) -> Result<Statement<'_>, Error> {
        let mut out = self.checked_writer(dialect)?;
        if self.is_grouped() {
            self.groups(&mut out, true);
        } else {
            self.list(&mut out);
        }
        out.limit_and_offset(self.limit, 0);
        out.finish()
    }

    fn outputs_and_keys(&self) -> impl Iterator<Item = &Output> {
        self.outputs.iter().chain(self.order.iter().map(|(output, _)| output))
    }

    fn is_grouped(&self) -> bool {
        self.distinct || self.outputs_and_keys().any(|output| output.function().is_some())
    }

    fn checked_writer(&self, dialect: Dialect) -> Result<Writer<'_>, Error> {
        if self.outputs.is_empty() {
            return Err(Error::Invalid("no column is selected".to_owned()));
        }
        if !self.zone.is_known() {
            return Err(Error::Invalid(format!("there is no time zone `{}`", self.zone)));
        }
        self.outputs_and_keys().try_for_each(|output| output.check(self.select.table))?;
        Ok(Writer::new(dialect, Some(&self.select.scope)))
    }

    fn list<'a>(&'a self, out: &mut Writer<'a>) {
        let root = out.new_alias();
        let mut joins = Joins::new(root);
        let mut site = |out: &mut Writer<'a>, expr: &'a Expr| {
            if expr.fans_out() {
                out.invalid(format!("`{expr}` has several values in a row: group by it"));
            }
            joins.site(out, expr).in_zone(&self.zone)
        };
        out.push("SELECT ");
        out.separated(self.outputs.iter().filter_map(Output::expr), ", ", |out, expr| {
            let site = site(out, expr);
            out.selected(site);
        });
        let own_keys = self.list_order.iter().map(|(key, descending)| (key, (*descending).into()));
        let mut terms = Vec::new();
        for (expr, direction) in own_keys.chain(self.select.sort_keys()) {
            let mut term = OrderTerm::new(site(out, expr), direction);
            // The statement cannot be sent again, so it takes the order that is always right.
            term.as_number = true;
            terms.push(term);
        }
        self.select.from_where(out, root, &joins);
        out.order_by(&terms);
    }
}

impl fmt::Debug for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows")
            .field("model", &self.select.table.model())
            .field("filter", &format_args!("{}", self.select.node))
            .field("scope", &self.select.scope)
            .field("outputs", &self.outputs)
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}
