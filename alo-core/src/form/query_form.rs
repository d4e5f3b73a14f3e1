use smallvec::SmallVec;
#[cfg(feature = "_sqlx")]
use sqlx::{Acquire, FromRow, QueryBuilder};

use super::cache_key::cache_key;
use super::callbacks::NoContext;
use super::conditions::Conditions;
use super::declare::Declaration;
use super::keys::Keys;
use super::reader::Reader;
use super::sort::Arrangement;
use super::writing::Writing;
use super::{Bound, Description, FormInfo, Parameters, query_string};
use crate::query::OrderClause;
use crate::tree::Node;
#[cfg(feature = "_sqlx")]
use crate::{Backend, Error, Page};
use crate::{Errors, Filter, Input, Model, Paging, Query, Root, Zone};

/// A struct of cleaned values that filter rows. [Derive it](macro@crate::QueryForm).
///
/// ```
/// use alo_core::QueryForm;
///
/// #[derive(QueryForm)]
/// #[alo(logic(or(title, year), required))]
/// struct BookForm {
///     #[alo(lookup = title__icontains)]
///     title: Option<String>,
///     #[alo(lookup = published__year, min = 1800)]
///     year: Option<i32>,
/// }
///
/// let form = BookForm::parse("title=+dune+&year=")?;
/// assert_eq!(form.parameters().to_string(), r#"title__icontains: "dune""#);
/// assert_eq!(form.to_query_string(), "title=dune");
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a form",
    label = "add `#[derive(alo_core::QueryForm)]` to it"
)]
pub trait QueryForm: Sized {
    /// Its `model`, or [`NoModel`](crate::NoModel).
    type Model: Root;

    /// Its `context`, or `()`.
    type Context;

    /// Its fields and settings.
    fn info() -> &'static FormInfo;

    /// Reads a request, for a form that has no context. Warnings are not kept.
    #[inline]
    fn parse<'a>(input: impl Into<Input<'a>>) -> Result<Self, Errors>
    where
        Self::Context: NoContext,
    {
        Self::parse_with(input, Self::Context::NONE)
    }

    /// Reads a request with its context. Warnings are not kept.
    #[inline]
    fn parse_with<'a>(
        input: impl Into<Input<'a>>,
        context: &Self::Context,
    ) -> Result<Self, Errors> {
        let mut reader = Reader::new(Self::info(), false);
        reader.form(input.into(), context).ok_or_else(|| reader.take_errors())
    }

    /// Reads a request, and keeps the warnings and the input as typed, to show the form again.
    fn bind<'a>(input: impl Into<Input<'a>>, context: &Self::Context) -> Bound<Self> {
        let mut reader = Reader::new(Self::info(), true);
        let form = reader.form(input.into(), context);
        reader.into_bound(form)
    }

    /// The conditions, which depend on nothing but the struct.
    #[inline]
    fn parameters(&self) -> Parameters<Self::Model> {
        let Conditions { nodes, origins, .. } = Conditions::of(self, Some(SmallVec::new()));
        Parameters::new(nodes, origins.unwrap_or_default())
    }

    /// The SELECT of the matching rows, in the form's order and on its page.
    #[inline]
    fn query(&self) -> Query<Self::Model>
    where
        Self::Model: Model,
    {
        let node = Node::join(Conditions::of(self, None).nodes, true);
        let mut query = Query::new(Filter::from_node(node));
        self.__arrange(&mut Arrangement::of_select(&mut query.select));
        if Self::info().sorts {
            query.select.form_keys = Some(query.select.order.len());
        }
        query
    }

    /// The form's order and page as a part of your own SQL, to which an alias and a scope can be
    /// given.
    fn order_clause(&self) -> OrderClause<'static> {
        let mut clause = OrderClause::new(Self::Model::root_table());
        self.__arrange(&mut Arrangement::of_clause(&mut clause));
        clause
    }

    /// Adds the form's `ORDER BY`, `LIMIT` and `OFFSET` to your SQL, as far as it has them.
    #[cfg(feature = "_sqlx")]
    fn push_order<DB: Backend>(&self, builder: &mut QueryBuilder<DB>) -> Result<(), Error> {
        self.order_clause().push(builder)
    }

    /// Adds all that the form says to SQL that has no WHERE: its conditions, order and page.
    #[cfg(feature = "_sqlx")]
    fn push_clauses<DB: Backend>(&self, builder: &mut QueryBuilder<DB>) -> Result<(), Error> {
        self.parameters().push_where(builder)?;
        self.push_order(builder)
    }

    /// The form's page of your own SELECT, or else its first 25 rows, with the count of all.
    ///
    /// `select` has the form's conditions already, and ends where its `ORDER BY` belongs.
    /// `connection` is a `&Pool`, a `&mut Connection` or a `&mut Transaction`.
    #[cfg(feature = "_sqlx")]
    fn fetch_page_of<'c, T, A>(
        &self,
        select: QueryBuilder<A::Database>,
        connection: A,
    ) -> impl Future<Output = Result<Page<T>, Error>> + Send
    where
        A: Acquire<'c, Database: Backend> + Send,
        T: for<'r> FromRow<'r, <A::Database as sqlx::Database>::Row> + Send,
    {
        self.order_clause().fetch_page(select, connection)
    }

    /// The keys and texts of [`to_query_string`](Self::to_query_string).
    fn to_pairs(&self) -> Vec<(String, String)> {
        Writing::of(self).canonical()
    }

    /// The one spelling of this form, without the `?`. It parses to an equal form.
    ///
    /// Constant defaults are left out where the rules allow it. A value that its `clean` function
    /// would not read back is written as it was sent, if the form has a `Paging` or a `Sort`, in
    /// which that text is kept. In other forms, a `clean` function must take what it gives.
    fn to_query_string(&self) -> String {
        query_string(self.to_pairs())
    }

    /// The query string of another page, such as [`Page::next`](crate::Page::next).
    fn query_string_for(&self, page: &Paging) -> String {
        let mut writing = Writing::of(self);
        writing.turn_to(page);
        query_string(writing.canonical())
    }

    /// 32 hex digits that are the same for equal forms, in every process and release.
    ///
    /// It covers the form's name and every value, those from the context among them, and what an
    /// end user's filter meant when it was read. It covers no scope.
    /// It is not a cryptographic hash: where users could gain by a collision, key on the values.
    fn cache_key(&self) -> String {
        cache_key(self)
    }

    /// The active filters, for people.
    fn describe(&self) -> Vec<Description> {
        Writing::described(self).describe()
    }

    #[doc(hidden)]
    const __FIELDS: usize;

    #[doc(hidden)]
    const __KEYS: Keys;

    #[doc(hidden)]
    fn __declare(declaration: &mut Declaration);

    /// Sets the clock and the zone, which other fields are read by.
    #[doc(hidden)]
    #[inline]
    fn __prepare(_: &mut Reader<'_>, _: &Self::Context) {}

    #[doc(hidden)]
    fn __clean(reader: &mut Reader<'_>, context: &Self::Context) -> Option<Self>;

    #[doc(hidden)]
    fn __conditions(&self, conditions: &mut Conditions);

    #[doc(hidden)]
    #[inline]
    fn __zone(&self) -> Option<Zone> {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn __arrange(&self, _: &mut Arrangement<'_>) {}

    #[doc(hidden)]
    fn __write(&self, writing: &mut Writing);

    /// Gives the text of each field that has a `value`.
    #[doc(hidden)]
    fn __computed(&self, _: &mut dyn FnMut(&str)) {}
}
