//! Keeps one request from taking the database down.
//!
//! A [`Guard`] wraps a pool. What runs through it has a time limit, stops in the database when its
//! future is dropped, and leaves most of the pool to cheap requests if it is costly.
//!
//! ```
//! use alo_core::{Error, Model, Page};
//! use alo_guard::Guard;
//!
//! #[derive(Model, sqlx::FromRow)]
//! struct Book {
//!     id: i64,
//! }
//!
//! # #[cfg(feature = "postgres")]
//! async fn first_page(pool: sqlx::PgPool) -> Result<Page<Book>, Error> {
//!     // Make one guard for the pool, and share it.
//!     let guard = Guard::new(pool);
//!     guard.fetch_page(&Book::query()).await
//! }
//! ```
//!
//! Turn on the feature of your database: `sqlite`, `postgres` or `mysql`. The crate needs tokio.

#![cfg(any(feature = "sqlite", feature = "postgres", feature = "mysql"))]

mod costly;
mod engine;
mod guard;
mod supervised;

pub use engine::Engine;
pub use guard::Guard;
