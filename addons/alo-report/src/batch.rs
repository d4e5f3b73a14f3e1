//! One action on many rows.
//!
//! The methods are not `async fn`, whose futures the compiler cannot prove `Send` for every
//! lifetime of a borrowed connection.

use std::collections::HashSet;
use std::fmt;

use alo_core::rows::{Change, Rows};
use alo_core::tree::Node;
use alo_core::{
    Backend, Cleaning, Errors, Filter, Message, Model, Problem, Query, QueryForm, Scalar, Value,
};
use futures_util::future::BoxFuture;
use sqlx::{Acquire, Database, Executor, FromRow, Transaction};

use crate::Error;

const SELECTED: &str = "selected";

/// The rows that a batch form is for. Flatten it into the form.
///
/// Each ticked row sends the [text](Scalar::to_text) of its primary key as `selected`.
/// `all_matching=true` takes every row that matches the list's filter, on all pages. A request with
/// neither is invalid.
///
/// ```
/// use alo_core::{Decimal, QueryForm};
/// use alo_report::Selection;
///
/// #[derive(Debug, QueryForm)]
/// struct Reprice {
///     #[alo(min = 0)]
///     price: Decimal,
///     #[alo(flatten)]
///     rows: Selection,
/// }
///
/// assert!(Reprice::parse("price=1.29&selected=3&selected=5").is_ok());
/// assert_eq!(Reprice::parse("price=1.29").unwrap_err().get("selected")[0].code(), "required");
/// ```
#[derive(Clone, Debug, PartialEq, QueryForm)]
#[alo(validate = Self::check)]
pub struct Selection {
    /// The primary keys of the ticked rows.
    #[alo(ignore)]
    selected: Vec<String>,
    /// Take all rows that match the filter, ticked or not.
    #[alo(ignore)]
    all_matching: Option<bool>,
}

impl Selection {
    /// Whether it takes every row that matches the filter, which is worth a confirmation.
    pub fn is_all_matching(&self) -> bool {
        self.all_matching == Some(true)
    }

    fn check(&self) -> Result<(), Errors> {
        if self.is_all_matching() || !self.selected.is_empty() {
            Ok(())
        } else {
            Err(nothing_ticked())
        }
    }
}

fn nothing_ticked() -> Errors {
    let message = Message::new("report-nothing-ticked", "Tick at least one row.");
    Errors::on(SELECTED, Problem::of("required", message))
}

/// Rows to act on in one transaction: all of it happens, or none.
///
/// They are always among those of a query, so its filter and its scope hold. If a ticked row is
/// not among them, the batch is [refused](Error::Refused), with `stale` under `selected`.
///
/// ```
/// # #[cfg(feature = "sqlite")] {
/// use alo_core::{Model, Query, rows::Change};
/// use alo_report::{Batch, Error, Selection};
///
/// # #[derive(Model)]
/// # struct Book { id: i64, in_print: bool }
/// async fn retire(list: Query<Book>, rows: &Selection, pool: &sqlx::SqlitePool) -> Result<u64, Error> {
///     Batch::new(list, rows)?.update(&[Change::set(Book::fields().in_print(), false)], pool).await
/// }
/// # }
/// ```
#[must_use = "a batch does nothing until it is run"]
pub struct Batch<M> {
    query: Query<M>,
    /// How many different rows were ticked. `None` stands for all matching rows.
    ticked: Option<u64>,
}

impl<M: Model> Batch<M> {
    /// The rows of `query` that the end user has selected.
    ///
    /// # Errors
    ///
    /// Under `selected`, for a value that cannot be a primary key.
    pub fn new(query: Query<M>, selection: &Selection) -> Result<Self, Errors> {
        if selection.is_all_matching() {
            return Ok(Self::all_matching(query));
        }
        let cleaning = Cleaning::new();
        let keys = selection.selected.iter().map(|text| M::Key::parse(text, &cleaning));
        let keys: Result<Vec<_>, _> = keys.collect();
        Self::ticked(query, &keys.map_err(|problem| Errors::on(SELECTED, problem))?)
    }

    /// The rows of `query` that have these primary keys.
    ///
    /// # Errors
    ///
    /// Under `selected`, if there are no keys.
    pub fn ticked(query: Query<M>, keys: &[M::Key]) -> Result<Self, Errors> {
        let mut seen = HashSet::new();
        let keys = keys.iter().map(Scalar::to_value);
        let keys: Vec<Value> = keys.filter(|key| seen.insert(key.to_string())).collect();
        if keys.is_empty() {
            return Err(nothing_ticked());
        }
        let ticked = Some(keys.len() as u64);
        let among = Filter::from_node(Node::with_keys(M::table(), &keys));
        Ok(Self { query: query.unpaged().filter(among), ticked })
    }

    /// Every row of `query`, on all of its pages.
    pub fn all_matching(query: Query<M>) -> Self {
        Self { query: query.unpaged(), ticked: None }
    }

    /// Sets columns, and says in how many rows.
    ///
    /// `connection` is a `&Pool`, a `&mut Connection` or a `&mut Transaction`.
    #[expect(clippy::manual_async_fn, reason = "see the module's comment")]
    pub fn update<'c, A, DB: Backend>(
        &self,
        changes: &[Change],
        connection: A,
    ) -> impl Future<Output = Result<u64, Error>> + Send
    where
        A: Acquire<'c, Database = DB> + Send,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
    {
        async move {
            let mut transaction = connection.begin().await?;
            let rows = Rows::from(self.query.clone());
            let outcome = rows.update(changes, &mut *transaction).await;
            commit_or_roll_back(transaction, self.refuse_if_stale(outcome)).await
        }
    }

    /// Deletes the rows, and says how many there were.
    #[expect(clippy::manual_async_fn, reason = "see the module's comment")]
    pub fn delete<'c, A, DB: Backend>(
        &self,
        connection: A,
    ) -> impl Future<Output = Result<u64, Error>> + Send
    where
        A: Acquire<'c, Database = DB> + Send,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
    {
        async move {
            let mut transaction = connection.begin().await?;
            let rows = Rows::from(self.query.clone());
            let outcome = rows.delete(&mut *transaction).await;
            commit_or_roll_back(transaction, self.refuse_if_stale(outcome)).await
        }
    }

    /// Calls `action` for each row with the transaction's connection, and says how many there
    /// were. Its first error undoes all. The rows are read beforehand and held in memory, so an
    /// action cannot change which they are.
    ///
    /// ```
    /// # #[derive(alo_core::Model, sqlx::FromRow)]
    /// # struct Book { id: i64 }
    /// # #[cfg(feature = "sqlite")]
    /// # async fn run(batch: alo_report::Batch<Book>, pool: sqlx::SqlitePool) -> Result<u64, alo_report::Error> {
    /// batch.for_each(&pool, |book, connection| Box::pin(async move {
    ///     sqlx::query("INSERT INTO reprint VALUES (?)").bind(book.id).execute(connection).await?;
    ///     Ok(())
    /// })).await
    /// # }
    /// ```
    #[expect(clippy::manual_async_fn, reason = "see the module's comment")]
    pub fn for_each<'c, A, DB: Backend, E>(
        &self,
        connection: A,
        mut action: impl for<'t> FnMut(M, &'t mut DB::Connection) -> BoxFuture<'t, Result<(), E>> + Send,
    ) -> impl Future<Output = Result<u64, E>> + Send
    where
        A: Acquire<'c, Database = DB> + Send,
        for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
        M: for<'r> FromRow<'r, DB::Row> + Send,
        E: From<Error> + Send,
    {
        async move {
            let mut transaction = connection.begin().await.map_err(Error::from)?;
            let outcome = async {
                let rows = self.query.fetch_all(&mut *transaction).await.map_err(Error::from)?;
                let count = self.refuse_if_stale(Ok(rows.len() as u64))?;
                for row in rows {
                    action(row, &mut transaction).await?;
                }
                Ok(count)
            }
            .await;
            commit_or_roll_back(transaction, outcome).await
        }
    }

    /// Refuses the batch if fewer rows were found than were ticked. A row outside the scope must
    /// look like one that is gone, so the error does not say which it is.
    fn refuse_if_stale(&self, found: Result<u64, alo_core::Error>) -> Result<u64, Error> {
        match (found?, self.ticked) {
            (found, Some(ticked)) if found < ticked => {
                let message = Message::new(
                    "report-stale",
                    "Only {found} of the {ticked} ticked rows can still be found. Nothing was changed.",
                );
                let message = message.with("found", found.cast_signed());
                let message = message.with("ticked", ticked.cast_signed());
                Err(Errors::on(SELECTED, Problem::of("stale", message)).into())
            }
            (found, _) => Ok(found),
        }
    }
}

async fn commit_or_roll_back<DB: Database, E: From<Error>>(
    transaction: Transaction<'_, DB>,
    outcome: Result<u64, E>,
) -> Result<u64, E> {
    if outcome.is_ok() {
        transaction.commit().await.map_err(Error::from)?;
    } else {
        // If this fails too, the connection is lost, which also undoes the work.
        let _ = transaction.rollback().await;
    }
    outcome
}

impl<M> fmt::Debug for Batch<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").field("query", &self.query).field("ticked", &self.ticked).finish()
    }
}
