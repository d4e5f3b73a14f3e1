//! Hides which database a page works on, so that the pages need no type parameter for it.

use alo_core::rows::Rows;
use alo_core::{Error, Value};
use alo_guard::Guard;
use sqlx::Pool;

/// Where a page's queries run. Make it from a [`Guard`], or from a sqlx pool, which then gets a
/// guard with the usual time limit of 5 seconds.
///
/// Pages that share a guard also share its connections for costly work.
///
/// ```
/// # #[cfg(feature = "postgres")]
/// fn database(pool: sqlx::PgPool) -> alo_pages::Database {
///     let limit = std::time::Duration::from_secs(2);
///     alo_guard::Guard::new(pool).time_limit(limit).into()
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Database(pub(crate) AnyGuard);

#[derive(Clone, Debug)]
pub(crate) enum AnyGuard {
    #[cfg(feature = "sqlite")]
    Sqlite(Guard<sqlx::Sqlite>),
    #[cfg(feature = "postgres")]
    Postgres(Guard<sqlx::Postgres>),
    #[cfg(feature = "mysql")]
    MySql(Guard<sqlx::MySql>),
}

/// Compiles an expression once for each database: `with_guard!(db, guard => guard.pool().size())`.
macro_rules! with_guard {
    ($db:expr, $guard:ident => $body:expr) => {
        match &$db.0 {
            #[cfg(feature = "sqlite")]
            $crate::database::AnyGuard::Sqlite($guard) => $body,
            #[cfg(feature = "postgres")]
            $crate::database::AnyGuard::Postgres($guard) => $body,
            #[cfg(feature = "mysql")]
            $crate::database::AnyGuard::MySql($guard) => $body,
        }
    };
}
pub(crate) use with_guard;

/// Runs an expression in one transaction, under the time limit:
/// `guarded!(db, connection => query.count(connection).await)`.
macro_rules! guarded {
    ($db:expr, $connection:ident => $body:expr) => {
        $crate::database::with_guard!($db, guard => guard.run(async |$connection| $body).await)
    };
}
pub(crate) use guarded;

impl Database {
    /// For work of this estimated cost. If that is costly, it queues with other work like it.
    pub(crate) fn for_cost(&self, cost: usize) -> Self {
        with_guard!(self, guard => guard.for_cost(cost).into())
    }

    pub(crate) async fn rows(&self, rows: Rows) -> Result<Vec<Vec<Value>>, Error> {
        guarded!(self, connection => rows.fetch_all(connection).await)
    }
}

macro_rules! from_guard {
    ($feature:literal, $engine:ident) => {
        #[cfg(feature = $feature)]
        impl From<Guard<sqlx::$engine>> for Database {
            fn from(guard: Guard<sqlx::$engine>) -> Self {
                Self(AnyGuard::$engine(guard))
            }
        }

        #[cfg(feature = $feature)]
        impl From<Pool<sqlx::$engine>> for Database {
            fn from(pool: Pool<sqlx::$engine>) -> Self {
                Guard::new(pool).into()
            }
        }
    };
}

from_guard!("sqlite", Sqlite);
from_guard!("postgres", Postgres);
from_guard!("mysql", MySql);
