use std::fmt;
use std::marker::PhantomData;

use super::Bindable;
use crate::query::{Select, Selection};
use crate::tree::Node;
use crate::{Dialect, Error, Filter, Model, Order, Paging, Scope, Statement};

/// A SELECT of a model's rows: a filter, a scope, an order and a page.
///
/// The primary key breaks ties, so the order is the same on every database.
///
/// ```
/// use alo_core::{Dialect, Model};
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     #[alo(column = "page_count")]
///     pages: i32,
/// }
///
/// let query = Book::query().filter(Book::fields().pages().gt(400));
/// assert_eq!(
///     query.statement(Dialect::Sqlite)?.sql(),
///     "SELECT alo0.`id`, alo0.`page_count` AS `pages` FROM `book` alo0 \
///      WHERE alo0.`page_count` > ? ORDER BY alo0.`id`",
/// );
/// # Ok::<(), alo_core::Error>(())
/// ```
#[must_use = "a query does nothing until it is fetched"]
pub struct Query<M> {
    pub(crate) select: Select,
    model: PhantomData<fn() -> M>,
}

impl<M: Model> Query<M> {
    pub(crate) fn new(filter: Filter<M>) -> Self {
        Self { select: Select::new(M::table(), filter.into_node()), model: PhantomData }
    }

    /// Keeps only the rows that also match `filter`, as `&` would.
    pub fn filter(mut self, filter: impl Into<Filter<M>>) -> Self {
        let earlier = std::mem::replace(&mut self.select.node, Node::EVERYTHING);
        self.select.node = Node::and([earlier, filter.into().into_node()]);
        self
    }

    /// Hides the rows outside `scope`, wherever the query reaches them. It adds to an earlier scope.
    pub fn scope(mut self, scope: &Scope) -> Self {
        self.select.scope = self.select.scope.and(scope);
        self
    }

    /// Gives `{name}` in a model's `select` its value, as [`Scope::bind`] does.
    pub fn bind<How>(mut self, name: &'static str, value: impl Bindable<How>) -> Self {
        self.select.scope = self.select.scope.bind(name, value);
        self
    }

    /// Sorts by one more key, after those that it has.
    pub fn order_by(mut self, order: Order<M>) -> Self {
        self.select.order.push(order.key);
        self
    }

    /// Fetches one page only.
    pub fn paged(mut self, paging: Paging) -> Self {
        self.select.paging = Some(paging);
        self
    }

    /// Fetches every matching row, whatever page a form asked for.
    pub fn unpaged(mut self) -> Self {
        self.select.paging = None;
        self
    }

    /// The SQL that `fetch_all` sends.
    pub fn statement(&self, dialect: Dialect) -> Result<Statement<'_>, Error> {
        self.select.statement(dialect, Selection::Rows)
    }
}

impl<M> Query<M> {
    /// The [estimated cost](Node::estimated_cost) of its filter.
    pub fn estimated_cost(&self) -> usize {
        self.select.node.estimated_cost()
    }
}

impl<M> Clone for Query<M> {
    fn clone(&self) -> Self {
        Self { select: self.select.clone(), model: PhantomData }
    }
}

impl<M> fmt::Debug for Query<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Select { table, node, scope, order, paging, .. } = &self.select;
        f.debug_struct("Query")
            .field("model", &table.model())
            .field("filter", &format_args!("{node}"))
            .field("scope", scope)
            .field("order", order)
            .field("paging", paging)
            .finish()
    }
}
