//! Forms in async-graphql: a form is an input object, and a page is a connection.
//!
//! ```
//! use alo_core::QueryForm;
//! use alo_web::graphql::FormInput;
//! use async_graphql::{EmptyMutation, EmptySubscription, Object, Result, Schema};
//!
//! #[derive(QueryForm)]
//! struct BookForm {
//!     #[alo(lookup = pages__gte, min = 1)]
//!     min_pages: Option<i32>,
//! }
//!
//! struct Query;
//!
//! #[Object]
//! impl Query {
//!     async fn conditions(&self, filter: FormInput<BookForm>) -> Result<String> {
//!         Ok(filter.parse()?.parameters().to_string())
//!     }
//! }
//!
//! let schema = Schema::new(Query, EmptyMutation, EmptySubscription);
//! assert!(schema.sdl().contains("minPages: Int"));
//! ```

mod connection;
mod errors;
mod input;
mod members;
mod names;
mod types;

pub use connection::{PageArguments, PageConnection, Total, connection, connection_uncounted};
pub use errors::error;
pub use input::FormInput;

#[cfg(doctest)]
#[doc = include_str!("../../../../docs/graphql.md")]
mod manual {}
