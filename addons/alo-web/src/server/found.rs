use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use alo_core::{Cleaning, Error, Model, Query, Scalar, Value};

use super::Rejection;

/// An extractor for the row whose primary key is in the path. Without such a row it answers 404.
///
/// `L` is the extractor that [loads](Loader) it, and `P` names the [path parameter](PathParameter).
/// A composite key stands in that parameter as `7~2`, or else in parameters that have the names of
/// its fields.
///
/// ```
/// # #[cfg(all(feature = "axum", feature = "sqlite"))] {
/// use alo_web::Found;
/// use axum::{Router, extract::State, routing::get};
/// use sqlx::SqlitePool;
///
/// #[derive(alo_core::Model, sqlx::FromRow)]
/// struct Book {
///     id: i64,
///     title: String,
/// }
///
/// async fn title(book: Found<Book, State<SqlitePool>>) -> String {
///     book.into_inner().title
/// }
///
/// let app: Router<SqlitePool> = Router::new().route("/books/{pk}", get(title));
/// # }
/// ```
pub struct Found<M, L, P = Pk> {
    row: M,
    extractor: PhantomData<fn() -> (L, P)>,
}

/// Runs the query of a [`Found`]. A sqlx pool is one, also in `State`, `Extension` or `Data`.
///
/// To load within a scope, implement it for your own extractor of the visitor.
///
/// ```
/// # #[cfg(feature = "sqlite")] {
/// use alo_core::{Error, Query, Scope};
///
/// # #[derive(alo_core::Model, sqlx::FromRow)]
/// # struct Book { id: i64 }
/// struct Visitor {
///     pool: sqlx::SqlitePool,
///     scope: Scope,
/// }
///
/// impl alo_web::Loader<Book> for Visitor {
///     async fn load(&self, query: Query<Book>) -> Result<Option<Book>, Error> {
///         query.scope(&self.scope).fetch_optional(&self.pool).await
///     }
/// }
/// # }
/// ```
pub trait Loader<M> {
    /// The row that `query` finds, if there is one.
    fn load(&self, query: Query<M>) -> impl Future<Output = Result<Option<M>, Error>> + Send;
}

#[cfg(feature = "_sqlx")]
impl<M, DB> Loader<M> for sqlx::Pool<DB>
where
    M: Model + for<'r> sqlx::FromRow<'r, DB::Row> + Send,
    DB: alo_core::Backend,
    for<'c> &'c mut DB::Connection: sqlx::Executor<'c, Database = DB>,
{
    async fn load(&self, query: Query<M>) -> Result<Option<M>, Error> {
        query.fetch_optional(self).await
    }
}

/// The name of the path parameter that a [`Found`] reads.
///
/// ```
/// struct BookId;
///
/// impl alo_web::PathParameter for BookId {
///     const NAME: &str = "book_id";
/// }
/// ```
pub trait PathParameter {
    /// The name between the braces of the route.
    const NAME: &'static str;
}

/// The path parameter `pk`.
#[derive(Debug)]
pub enum Pk {}

impl PathParameter for Pk {
    const NAME: &'static str = "pk";
}

impl<M: Model, L: Loader<M>, P: PathParameter> Found<M, L, P> {
    /// The query for the row that the path's parameters name. A key that no row can have, such as
    /// `abc` for a number, is a 404 too.
    pub(crate) fn query(parameter: impl Fn(&str) -> Option<String>) -> Result<Query<M>, Rejection> {
        let text =
            parameter(P::NAME).or_else(|| Self::key_in_parts(parameter)).ok_or_else(|| {
                let name = P::NAME;
                let model = M::table().model();
                Rejection::server_error(format!(
                    "the route has no {{{name}}} to find a `{model}` by"
                ))
            })?;
        let key = Some(text)
            .filter(|text| !text.is_empty() && !text.contains('\0'))
            .and_then(|text| M::Key::parse(&text, &Cleaning::new()).ok());
        key.map(|key| M::find(&key)).ok_or_else(Rejection::not_found)
    }

    /// The text of a composite key, if the path has a parameter for each of its fields.
    fn key_in_parts(parameter: impl Fn(&str) -> Option<String>) -> Option<String> {
        let table = M::table();
        let parts = table.key_columns().map(|column| parameter(column.name()).map(Value::from));
        let parts: Vec<Value> = parts.collect::<Option<_>>()?;
        (parts.len() > 1).then(|| table.key_of(&parts).to_string())
    }

    pub(crate) async fn load(
        query: Result<Query<M>, Rejection>,
        loader: L,
    ) -> Result<Self, Rejection> {
        let row = loader.load(query?).await?.ok_or_else(Rejection::not_found)?;
        Ok(Self { row, extractor: PhantomData })
    }
}

impl<M, L, P> Found<M, L, P> {
    /// Gives up the row.
    pub fn into_inner(self) -> M {
        self.row
    }
}

impl<M, L, P> Deref for Found<M, L, P> {
    type Target = M;

    fn deref(&self) -> &M {
        &self.row
    }
}

impl<M: fmt::Debug, L, P> fmt::Debug for Found<M, L, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Found").field(&self.row).finish()
    }
}
