//! What the tests share: a scratch database on each of the three systems, and a small library.
//!
//! ```no_run
//! use alo_core::Model;
//! use alo_tests::library::{self, Book};
//! use alo_tests::{db_tests, with_pool};
//!
//! db_tests! {
//!     async fn finds_a_title(db) {
//!         library::load(db).await;
//!         let query = Book::query().filter(Book::fields().title().icontains("ÉTÉ"));
//!         assert_eq!(db.ids(query.clone()).await, [3]);
//!         assert_eq!(with_pool!(db, |pool| query.count(pool).await).unwrap(), 1);
//!     }
//! }
//! # fn main() {}
//! ```

mod db;
pub mod library;
mod portable;
mod scratch;

pub use db::{AnyRow, Db, Pool};
pub use scratch::run;

/// Turns each `async fn name(db) { … }` into the tests `name::sqlite`, `name::postgres` and
/// `name::mysql`. `async fn name(db: postgres, mysql)` makes only those.
///
/// `db` is a [`&Db`](Db) that starts empty, so the body is compiled once.
#[macro_export]
macro_rules! db_tests {
    ($($(#[$meta:meta])* async fn $name:ident($db:ident $(: $($only:ident),+)?) $body:block)*) => {$(
        $(#[$meta])*
        async fn $name($db: &$crate::Db) $body

        mod $name {
            $crate::db_tests!(@each $name $($($only)+)?);
        }
    )*};
    (@each $name:ident) => { $crate::db_tests!(@each $name sqlite postgres mysql); };
    (@each $name:ident $($system:ident)+) => {$(
        #[test]
        fn $system() {
            $crate::run(stringify!($system), |db| Box::pin(super::$name(db)));
        }
    )+};
}

/// Evaluates an expression with the database's own `&sqlx::Pool`. It is compiled three times, so
/// keep it short.
#[macro_export]
macro_rules! with_pool {
    ($db:expr, |$pool:ident| $body:expr) => {
        match $db.pool() {
            $crate::Pool::Sqlite($pool) => $body,
            $crate::Pool::Postgres($pool) => $body,
            $crate::Pool::MySql($pool) => $body,
        }
    };
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/attributes.md")]
mod attributes {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/lookups.md")]
mod lookups {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/queries.md")]
mod queries {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/input.md")]
mod input {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/end-user-filters.md")]
mod end_user_filters {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(all(doctest, feature = "web"))]
#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}
