use std::fmt;
use std::future::pending;
use std::time::Duration;

use alo_core::{Error, Model, Page, Query};
use futures_util::FutureExt;
use sqlx::pool::PoolConnection;
use sqlx::{Connection, FromRow, Pool};
use tokio::time::{Instant, timeout_at};

use crate::costly::CostlySlots;
use crate::engine::{Engine, Owner, Terms};
use crate::supervised::Supervised;

/// PostgreSQL takes no longer limit than this, which is almost 25 days.
const LONGEST_LIMIT: Duration = Duration::from_millis(i32::MAX as u64);

/// A pool whose work has a time limit, stops when it is dropped, and leaves room for cheap work.
///
/// Make one for a pool, and clone it: clones share the connections for costly work.
///
/// ```
/// use std::time::Duration;
///
/// use alo_guard::Guard;
///
/// # #[cfg(feature = "postgres")]
/// fn guard(pool: sqlx::PgPool) -> Guard<sqlx::Postgres> {
///     Guard::new(pool).time_limit(Duration::from_secs(2)).costly_connections(2)
/// }
/// ```
pub struct Guard<DB: Engine> {
    pool: Pool<DB>,
    settings: Settings,
}

#[derive(Clone, Debug)]
struct Settings {
    time_limit: Duration,
    costly_slots: CostlySlots,
    costly_from: usize,
    costly_after: Duration,
    estimated_cost: usize,
    unnamed_statements: bool,
}

impl<DB: Engine> Guard<DB> {
    /// A guard with a time limit of 5 seconds, which gives costly work a third of the pool.
    pub fn new(pool: Pool<DB>) -> Self {
        let third = pool.options().get_max_connections() / 3;
        let settings = Settings {
            time_limit: Duration::from_secs(5),
            costly_slots: CostlySlots::new(third.max(1)),
            costly_from: 100,
            costly_after: Duration::from_millis(500),
            estimated_cost: 0,
            unnamed_statements: false,
        };
        Self { pool, settings }
    }

    /// Sets the time for one call of [`run`](Self::run), with its wait for a connection.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.settings.time_limit = limit.min(LONGEST_LIMIT);
        self
    }

    /// Sets how many connections costly work may hold. Earlier clones keep their own count.
    #[must_use]
    pub fn costly_connections(mut self, count: u32) -> Self {
        self.settings.costly_slots = CostlySlots::new(count);
        self
    }

    /// Sets the [estimated cost](Self::for_cost) from which work is costly: 100 by default.
    #[must_use]
    pub fn costly_from(mut self, estimated_cost: usize) -> Self {
        self.settings.costly_from = estimated_cost;
        self
    }

    /// Sets the time after which any running work is costly: half a second by default.
    ///
    /// If costly work has all its connections by then, and the pool has none left, the work is
    /// stopped with [`Error::Busy`].
    #[must_use]
    pub fn costly_after(mut self, time: Duration) -> Self {
        self.settings.costly_after = time;
        self
    }

    /// Runs all work [with unnamed statements](alo_core::with_unnamed_statements).
    #[must_use]
    pub fn unnamed_statements(mut self) -> Self {
        self.settings.unnamed_statements = true;
        self
    }

    /// A clone for work of this [estimated cost](alo_core::tree::Node::estimated_cost). If that is
    /// costly, the work waits for its turn before it takes a connection.
    #[must_use]
    pub fn for_cost(&self, estimated_cost: usize) -> Self {
        let mut guard = self.clone();
        guard.settings.estimated_cost = estimated_cost;
        guard
    }

    /// The pool. What runs on it directly is not guarded.
    pub fn pool(&self) -> &Pool<DB> {
        &self.pool
    }

    /// [Runs](Self::run) [`Query::fetch_page`], [at the cost](Self::for_cost) of its filter.
    pub async fn fetch_page<M>(&self, query: &Query<M>) -> Result<Page<M>, Error>
    where
        M: Model + for<'r> FromRow<'r, DB::Row> + Send,
    {
        let guard = self.for_cost(query.estimated_cost());
        guard.run(async |connection| DB::fetch_page(query, connection).await).await
    }

    /// Runs `work` in a transaction on one of the pool's connections, and commits if it succeeds.
    ///
    /// It fails with [`Error::TimedOut`] at the time limit, and with [`Error::Busy`] if it is
    /// costly and there is no room for it. Nothing has changed in the database then.
    ///
    /// ```
    /// use alo_core::{Error, Model};
    /// use alo_guard::Guard;
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    /// }
    ///
    /// # #[cfg(feature = "postgres")]
    /// async fn count(guard: &Guard<sqlx::Postgres>) -> Result<u64, Error> {
    ///     guard.run(async |connection| Book::query().count(connection).await).await
    /// }
    /// ```
    pub async fn run<T, E: From<Error>>(
        &self,
        work: impl AsyncFnOnce(&mut DB::Connection) -> Result<T, E>,
    ) -> Result<T, E> {
        let settings = &self.settings;
        let terms = self.terms(Owner::Guard);
        let slot = if settings.estimated_cost >= settings.costly_from {
            Some(settings.costly_slots.wait(terms.deadline).await.ok_or(Error::Busy)?)
        } else {
            None
        };
        let acquired = timeout_at(terms.deadline, self.pool.acquire().boxed()).await;
        let connection = acquired.map_err(|_| terms.timed_out())?.map_err(Error::from)?;
        let mut lease = Lease::<DB> { connection, is_settled: false };
        let crowded_out = match slot {
            Some(_) => pending().boxed(),
            None => settings.costly_slots.crowded_out(settings.costly_after, &self.pool).boxed(),
        };
        let mut supervised = Supervised::new(&mut *lease.connection, terms);
        let outcome = supervised.run(work, crowded_out).await;
        lease.is_settled = supervised.into_settled();
        outcome
    }

    /// Runs `work` under the time limit in your own transaction, or on your own connection. Either
    /// must be to the pool's server, as the pool's user.
    ///
    /// The work has a savepoint, so after an error the transaction goes on as it was before, with
    /// its own settings. There is one exception: SQLite rolls the whole transaction back when it
    /// stops a write, so that its commit fails. If you drop the future, drop the transaction too.
    ///
    /// ```
    /// use alo_core::{Error, Model};
    /// use alo_guard::Guard;
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    /// }
    ///
    /// # #[cfg(feature = "postgres")]
    /// async fn count(guard: &Guard<sqlx::Postgres>) -> Result<u64, Error> {
    ///     let mut transaction = guard.pool().begin().await?;
    ///     let query = Book::query();
    ///     guard.run_in(&mut transaction, async |connection| query.count(connection).await).await
    /// }
    /// ```
    pub async fn run_in<T, E: From<Error>>(
        &self,
        connection: &mut DB::Connection,
        work: impl AsyncFnOnce(&mut DB::Connection) -> Result<T, E>,
    ) -> Result<T, E> {
        let terms = self.terms(Owner::Caller { in_transaction: connection.is_in_transaction() });
        Supervised::new(connection, terms).run(work, pending().boxed()).await
    }

    fn terms(&self, owner: Owner) -> Terms<DB> {
        Terms {
            time_limit: self.settings.time_limit,
            deadline: Instant::now() + self.settings.time_limit,
            owner,
            server: self.pool.connect_options(),
            unnamed_statements: self.settings.unnamed_statements,
        }
    }
}

impl<DB: Engine> From<Pool<DB>> for Guard<DB> {
    fn from(pool: Pool<DB>) -> Self {
        Self::new(pool)
    }
}

impl<DB: Engine> Clone for Guard<DB> {
    fn clone(&self) -> Self {
        Self { pool: self.pool.clone(), settings: self.settings.clone() }
    }
}

impl<DB: Engine> fmt::Debug for Guard<DB> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Guard").field("pool", &self.pool).field("settings", &self.settings).finish()
    }
}

/// A connection that goes back to the pool only if it is as it was when it came out.
struct Lease<DB: Engine> {
    connection: PoolConnection<DB>,
    is_settled: bool,
}

impl<DB: Engine> Drop for Lease<DB> {
    fn drop(&mut self) {
        if !self.is_settled && !DB::RECOVERS_BY_ITSELF {
            self.connection.close_on_drop();
        }
    }
}
