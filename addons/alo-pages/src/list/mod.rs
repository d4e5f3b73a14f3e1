//! The list page: search, filters, a table, exports and batch actions.

mod action;
mod cell;
mod confirm;
mod context;
mod fields;
mod key;
mod limits;
mod search;
mod table;

use std::fmt;
use std::sync::atomic::AtomicBool;

use alo_core::{Error, Field, Model, Page, Query, QueryForm, Scalar, Value};
use alo_guard::{Engine, Guard};
use alo_i18n::Language;
use alo_web::Facet;
use futures_util::future::BoxFuture;
use sqlx::FromRow;

pub use action::Action;
pub use cell::Cell;
pub use context::FormContext;

use crate::failure::Failure;
use crate::page::{Respond, Visit};
use crate::request::Method;
use crate::response::Response;
use crate::{COST_BUDGET, Database, Visitor, query_box};
use table::Column;

type FetchPage<M> = dyn Fn(Query<M>) -> BoxFuture<'static, Result<Page<M>, Error>> + Send + Sync;
type KeyOf<M> = dyn Fn(&M) -> <M as Model>::Key + Send + Sync;

/// A page that searches, sorts, pages and exports the rows of the form `F`, and acts on them.
///
/// ```
/// # #[cfg(feature = "sqlite")] {
/// use alo_core::{Model, Paging, QueryForm, Sort};
/// use alo_pages::{ListPage, Site, Visitor};
/// use alo_web::Facet;
///
/// #[derive(Model, sqlx::FromRow)]
/// struct Book {
///     id: i64,
///     title: String,
///     genre: String,
/// }
///
/// #[derive(QueryForm)]
/// #[alo(model = Book)]
/// struct BookForm {
///     #[alo(search(title))]
///     search: Option<String>,
///     genre: Vec<String>,
///     #[alo(sort(title, genre), default = "title")]
///     sort: Sort,
///     paging: Paging,
/// }
///
/// fn site<V: Visitor>(pool: sqlx::SqlitePool) -> Site<V> {
///     let books = ListPage::<BookForm, V>::new("Books", pool, |book| book.id)
///         .column("Title", Book::fields().title())
///         .column("Genre", Book::fields().genre())
///         .facet(Facet::values("genre"));
///     Site::new("Bookshop").page("/books", books)
/// }
/// # }
/// ```
#[must_use]
pub struct ListPage<F: QueryForm<Model: Model>, V> {
    title: String,
    database: Database,
    fetch_page: Box<FetchPage<F::Model>>,
    key_of: Box<KeyOf<F::Model>>,
    /// Whether `key_of` has been checked on enough rows.
    is_key_trusted: AtomicBool,
    columns: Vec<Column<F::Model>>,
    facets: Vec<Facet<F>>,
    /// The keys of the fields that are always in sight. `None` stands for all of them.
    filters: Option<Vec<&'static str>>,
    /// The key of a field that is read by rules of its own, and not as a query.
    quick_search: Option<&'static str>,
    actions: Vec<Action<F::Model, V>>,
    count_text: String,
    cost_budget: usize,
}

/// A form that a [`ListPage`] can show to visitors of the type `V`. Every form with a model is one,
/// if its context is a [`FormContext`].
pub trait ListForm<V>:
    QueryForm<Model: Model + Send + Sync, Context: FormContext<V>> + Send + Sync + 'static
{
}

impl<V, F> ListForm<V> for F where
    F: QueryForm<Model: Model + Send + Sync, Context: FormContext<V>> + Send + Sync + 'static
{
}

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    /// A list without columns. `pool` is a sqlx pool or a [`Guard`], and `key` gives a row's
    /// primary key.
    ///
    /// The page checks `key` against the first 100 rows in the database. If it gives something
    /// else, or the same for two rows of a page, the list answers 500 and logs the reason.
    pub fn new<DB: Engine>(
        title: impl Into<String>,
        pool: impl Into<Guard<DB>>,
        key: impl Fn(&F::Model) -> <F::Model as Model>::Key + Send + Sync + 'static,
    ) -> Self
    where
        F::Model: for<'r> FromRow<'r, DB::Row>,
        Database: From<Guard<DB>>,
    {
        let guard = pool.into();
        let database = guard.clone().into();
        let fetch_page = move |query: Query<F::Model>| -> BoxFuture<'static, _> {
            let guard = guard.clone();
            Box::pin(async move { guard.fetch_page(&query).await })
        };
        let own_budget = Some(F::info().limits().cost()).filter(|&cost| cost != usize::MAX);
        Self {
            title: title.into(),
            database,
            fetch_page: Box::new(fetch_page),
            key_of: Box::new(key),
            is_key_trusted: AtomicBool::new(false),
            columns: Vec::new(),
            facets: Vec::new(),
            filters: None,
            quick_search: None,
            actions: Vec::new(),
            count_text: "pages-results".to_owned(),
            cost_budget: own_budget.unwrap_or(COST_BUDGET),
        }
    }

    /// Adds a column to the table and the exports. Its heading sorts if the form has a sort key
    /// that starts with this field.
    pub fn column<T>(mut self, label: impl Into<String>, field: Field<F::Model, T>) -> Self {
        self.columns.push(Column::new(label.into(), field, None));
        self
    }

    /// Adds a column whose cells you make from the row and the field's value. Exports have the value.
    pub fn column_with<T>(
        mut self,
        label: impl Into<String>,
        field: Field<F::Model, T>,
        cell: impl Fn(&F::Model, &Value) -> Cell + Send + Sync + 'static,
    ) -> Self {
        self.columns.push(Column::new(label.into(), field, Some(Box::new(cell))));
        self
    }

    /// Gives a field its choices from the database, or a range its lowest and highest value.
    ///
    /// The choices of the [filters in sight](Self::filters) have counts. If the facet's limit
    /// leaves some out, the visitor can search for those.
    ///
    /// # Panics
    ///
    /// If the form has no field with the facet's key.
    #[track_caller]
    pub fn facet(mut self, facet: Facet<F>) -> Self {
        own_key::<F>(facet.key());
        self.facets.push(facet);
        self
    }

    /// Shows these fields in this order, and folds the others under "More filters".
    ///
    /// # Panics
    ///
    /// If the form has no field with one of the keys.
    #[track_caller]
    pub fn filters<'a>(self, keys: impl IntoIterator<Item = &'a str>) -> Self {
        let mut filters = Vec::new();
        for key in keys {
            filters.push(own_key::<F>(key));
        }
        Self { filters: Some(filters), ..self }
    }

    /// Makes a [`QuickSearch`](alo_ql::QuickSearch) field the search box. Unless it is named here,
    /// the page takes it for a query, and holds it to the query language.
    ///
    /// # Panics
    ///
    /// If the form has no field with this key.
    #[track_caller]
    pub fn quick_search(self, key: &str) -> Self {
        Self { quick_search: Some(own_key::<F>(key)), ..self }
    }

    /// Offers a batch action to the visitors who [may run](Visitor::may_run) it.
    pub fn action(mut self, action: Action<F::Model, V>) -> Self {
        self.actions.push(action);
        self
    }

    /// Replaces "83 results" by the message with this id in your catalogs. It gets `$count`.
    pub fn count_text(self, id: impl Into<String>) -> Self {
        Self { count_text: id.into(), ..self }
    }

    async fn route(&self, visit: &Visit<V>) -> Result<Response, Failure> {
        let action = |name: &str| self.actions.iter().find(|action| action.name == name);
        match (visit.request.method, &visit.request.route()[..]) {
            (Method::Get, []) => self.show(visit).await,
            (Method::Get, ["complete"]) => {
                query_box::complete::<F::Model, V>(&self.database, visit).await
            }
            (Method::Get, ["syntax"]) => query_box::syntax(visit),
            (Method::Get, ["choices", key]) => self.suggest(visit, key).await,
            (Method::Get, [file]) if file.starts_with("export.") => self.export(visit, file).await,
            (method, [name]) => match (method, action(name)) {
                (Method::Post, Some(action)) => self.act(visit, action).await,
                (_, Some(_)) => Err(Failure::wrong_method()),
                (_, None) => Err(Failure::not_found()),
            },
            (_, []) => Err(Failure::wrong_method()),
            _ => Err(Failure::not_found()),
        }
    }

    fn key_value(&self, row: &F::Model) -> Value {
        (self.key_of)(row).to_value()
    }
}

#[track_caller]
fn own_key<F: QueryForm>(key: &str) -> &'static str {
    match F::info().field(key) {
        Some(field) => field.key(),
        None => panic!("the form `{}` has no field with the key `{key}`", F::info().name()),
    }
}

impl<F: ListForm<V>, V: Visitor> Respond<V> for ListPage<F, V> {
    fn title(&self, language: &Language) -> String {
        language.label(&self.title)
    }

    fn respond<'a>(&'a self, visit: &'a Visit<V>) -> BoxFuture<'a, Result<Response, Failure>> {
        Box::pin(self.route(visit))
    }
}

impl<F: QueryForm<Model: Model>, V> fmt::Debug for ListPage<F, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListPage").field("title", &self.title).finish_non_exhaustive()
    }
}
