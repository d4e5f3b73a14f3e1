//! alo's filter forms on the web: extractors, HTML, facets, OpenAPI and GraphQL.
//!
//! | For | Start at | Feature |
//! |---|---|---|
//! | A JSON API | `Valid`, `Found`, [`PageLinks`] | `axum` or `actix-web` |
//! | A search page | [`Submitted`], [`FormView`], `Remembered` | |
//! | Choices and counts from the database | `Facet` | `sqlite`, `postgres` or `mysql` |
//! | An API description | `Documented` | `utoipa` |
//! | GraphQL | the module `graphql` | `async-graphql` |
//!
//! ```
//! use alo_core::QueryForm;
//! use alo_web::Submitted;
//!
//! #[derive(QueryForm)]
//! struct BookForm {
//!     title: Option<String>,
//!     year: Option<i32>,
//! }
//!
//! let search = Submitted::<BookForm>::new("/books", "title=dune&year=1965", ());
//! let view = search.view();
//! assert!(view.html().as_str().starts_with("<form"));
//! assert_eq!(view.active_filters()[0].remove_link(), Some("/books?year=1965"));
//! ```

// Each module uses only those before it in this order: `address` and `markup`, `choices` and
// `links`, `html`, `submitted`, `facets` and `server`, `axum`, `actix` and `graphql`.
#[cfg(feature = "actix-web")]
pub mod actix;
mod address;
#[cfg(feature = "axum")]
pub mod axum;
mod choices;
#[cfg(feature = "_sqlx")]
mod facets;
#[cfg(feature = "async-graphql")]
pub mod graphql;
mod html;
mod links;
mod markup;
#[cfg(feature = "utoipa")]
mod openapi;
#[cfg(feature = "_server")]
#[cfg_attr(
    not(any(feature = "axum", feature = "actix-web")),
    allow(dead_code, unused_imports, reason = "GraphQL needs only the `Rejection`")
)]
mod server;
mod submitted;

pub use choices::{ChoiceItem, ChoiceList, Extent};
#[cfg(feature = "_sqlx")]
pub use facets::Facet;
pub use html::{FormView, Widget};
pub use links::{ActiveFilter, NumberedPage, PageLinks, Pager, SortLink};
pub use markup::Markup;
#[cfg(feature = "utoipa")]
pub use openapi::Documented;
#[cfg(feature = "_server")]
pub use server::{
    Found, Loader, PathParameter, Pk, Rejection, Remembered, SameOrigin, SearchCookie,
    TrustedOrigins, Valid, ValidQuery,
};
pub use submitted::Submitted;

#[cfg(any(feature = "axum", feature = "actix-web", feature = "utoipa"))]
const PROBLEM_JSON: &str = "application/problem+json";

#[cfg(doctest)]
#[doc = include_str!("../../../docs/web.md")]
mod manual {}
