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

/// Runs the Rust examples of each page of the manual as doctests.
macro_rules! pages {
    ($($(#[$condition:meta])* $module:ident $path:literal,)*) => {$(
        #[cfg(doctest)]
        $(#[$condition])*
        #[doc = include_str!(concat!("../../", $path))]
        mod $module {}
    )*};
}

pages! {
    readme "README.md",
    #[cfg(feature = "web")]
    tutorial "docs/tutorial.md",
    own_query "docs/guides/own-query.md",
    odd_columns "docs/guides/odd-columns.md",
    own_type "docs/guides/own-type.md",
    validation "docs/guides/validation.md",
    testing "docs/guides/testing.md",
    attributes "docs/attributes.md",
    check "docs/check.md",
    columns "docs/columns.md",
    computed "docs/computed.md",
    django "docs/django.md",
    end_user_filters "docs/end-user-filters.md",
    input "docs/input.md",
    json "docs/json.md",
    #[cfg(feature = "web")]
    languages "docs/languages.md",
    lookups "docs/lookups.md",
    production "docs/production.md",
    queries "docs/queries.md",
    search "docs/search.md",
    tool_authors "docs/tool-authors.md",
}
