//! Pages as Relay's connections.

use alo_core::form::{FieldInfo, Shape};
use alo_core::{Cursor, Errors, Message, Model, Page, Paging, Problem, Query, QueryForm};
use async_graphql::connection::{Connection, Edge, EmptyFields};
use async_graphql::{Error, ObjectType, OutputType, SimpleObject};

use super::error;
use crate::server::Rejection;

/// The largest page of a form that has no `Paging`, which is what a `Paging` takes unless told.
const LARGEST_PAGE: i64 = 100;

/// A connection of `Node`s that has the fields of a [`Total`].
pub type PageConnection<Node> = Connection<String, Node, Total>;

/// What a counted connection has beside its edges.
#[derive(Clone, Debug, SimpleObject)]
pub struct Total {
    /// How many rows match, on all pages.
    total_count: u64,
    /// It is false if the count has stopped at a bound, and more rows match.
    is_total_count_exact: bool,
}

/// The four arguments by which a client asks for a page of a connection.
#[derive(Clone, Debug)]
pub struct PageArguments {
    first: Option<i32>,
    after: Option<String>,
    last: Option<i32>,
    before: Option<String>,
}

impl PageArguments {
    /// The first rows after a cursor, or the last rows before one.
    pub fn new(
        first: Option<i32>,
        after: Option<String>,
        last: Option<i32>,
        before: Option<String>,
    ) -> Self {
        Self { first, after, last, before }
    }

    /// Puts `query` on the page that was asked for, so that its page can become a [`connection`].
    ///
    /// The `Paging` of the form `F`, if it has one, gives the usual and the largest size. Call this
    /// once the query has its whole order, since a cursor for another order is refused.
    pub fn apply<F>(&self, query: Query<F::Model>) -> Result<Query<F::Model>, Error>
    where
        F: QueryForm<Model: Model>,
    {
        let size_field = F::info().fields().iter().find(|field| field.shape() == Shape::PerPage);
        let paging = self.paging(size_field, &query).map_err(error)?;
        Ok(query.paged(paging).with_row_cursors())
    }

    fn paging<M>(&self, sizes: Option<&FieldInfo>, query: &Query<M>) -> Result<Paging, Errors> {
        let forwards = self.first.map(|_| "first").or(self.after.as_ref().map(|_| "after"));
        let backwards = self.last.map(|_| "last").or(self.before.as_ref().map(|_| "before"));
        if let (Some(given), Some(other)) = (forwards, backwards) {
            let message = Message::new("conflict", "Cannot be given together with {given}.");
            let problem = Problem::of("conflict", message.with("given", given));
            return Err(Errors::on(other, problem.with("given", given)));
        }
        let size = |name, count| size(count, sizes).map_err(|problem| Errors::on(name, problem));
        let cursor = |name, text| cursor(text, query).map_err(|problem| Errors::on(name, problem));
        Ok(match (&self.after, &self.before) {
            (Some(text), _) => Paging::after(cursor("after", text)?, size("first", self.first)?),
            (_, Some(text)) => Paging::before(cursor("before", text)?, size("last", self.last)?),
            _ if self.last.is_some() => Paging::last(size("last", self.last)?),
            _ => Paging::numbered(1, size("first", self.first)?),
        })
    }
}

fn size(count: Option<i32>, field: Option<&FieldInfo>) -> Result<u32, Problem> {
    let Some(count) = count else {
        let declared = field.and_then(|field| field.initial().first()?.1.parse().ok());
        return Ok(declared.unwrap_or_else(|| Paging::default().per_page()));
    };
    let max = field.and_then(|field| field.max()?.as_i64()).unwrap_or(LARGEST_PAGE);
    let (code, message, bound) = match i64::from(count) {
        ..1 => ("min", Message::new("min", "Must be {min} or more."), 1),
        count if count > max => ("max", Message::new("max", "Must be {max} or less."), max),
        _ => return Ok(count.unsigned_abs()),
    };
    Err(Problem::of(code, message.with(code, bound)).with(code, bound))
}

fn cursor<M>(text: &str, query: &Query<M>) -> Result<Cursor, Problem> {
    let cursor = text.parse()?;
    query.check_cursor(&cursor)?;
    Ok(cursor)
}

/// A page as a connection with `totalCount`. Each row becomes a `Node`, which may be the model.
///
/// The page's query must come from [`PageArguments::apply`].
pub fn connection<M, Node>(page: Page<M>) -> Result<PageConnection<Node>, Error>
where
    Node: OutputType + From<M>,
{
    let total = Total { total_count: page.count(), is_total_count_exact: page.is_count_exact() };
    with_fields(page, total)
}

/// [`connection`], for a page that was fetched without a count.
pub fn connection_uncounted<M, Node>(page: Page<M, ()>) -> Result<Connection<String, Node>, Error>
where
    Node: OutputType + From<M>,
{
    with_fields(page, EmptyFields)
}

fn with_fields<M, Count, Node, Fields>(
    page: Page<M, Count>,
    fields: Fields,
) -> Result<Connection<String, Node, Fields>, Error>
where
    Node: OutputType + From<M>,
    Fields: ObjectType,
{
    let cursors: Vec<String> = page.row_cursors().iter().map(Cursor::to_string).collect();
    if cursors.len() != page.rows().len() {
        let fault = "a connection needs a page whose query comes from `PageArguments::apply`";
        return Err(error(Rejection::server_error(fault)));
    }
    let has_previous = page.previous().is_some();
    let has_next = page.next().is_some();
    let mut connection = Connection::with_additional_fields(has_previous, has_next, fields);
    let rows = cursors.into_iter().zip(page.into_rows());
    connection.edges.extend(rows.map(|(cursor, row)| Edge::new(cursor, row.into())));
    Ok(connection)
}
