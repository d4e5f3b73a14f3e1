//! Filters that end users write, inside the developer's limits.
//!
//! ```
//! use alo_core::{Model, QueryForm};
//! use alo_ql::{Exposure, QueryText};
//!
//! #[derive(Model)]
//! struct Book {
//!     id: i64,
//!     title: String,
//!     pages: i32,
//!     cost: i32,
//! }
//!
//! fn public() -> Exposure<Book> {
//!     Exposure::new().allow((Book::fields().title(), Book::fields().pages()))
//! }
//!
//! #[derive(Debug, QueryForm)]
//! #[alo(model = Book)]
//! struct BookForm {
//!     #[alo(filter = public())]
//!     q: Option<QueryText<Book>>,
//! }
//!
//! let form = BookForm::parse("q=title ~ 'dune' or pages > 400")?;
//! let book = Book::fields();
//! assert_eq!(form.parameters().into_filter(), book.title().icontains("dune") | book.pages().gt(400));
//!
//! let errors = BookForm::parse("q=cost < 5").unwrap_err();
//! assert_eq!(errors.to_string(), "q: Column 1: Unknown name “cost”.");
//! # Ok::<(), alo_core::Errors>(())
//! ```
//!
//! | Field type | Input | What the developer gives it |
//! |---|---|---|
//! | [`QueryText`] | `author.name ~ "le guin" and pages > 300` | an [`Exposure`] |
//! | [`JsonFilter`] | `["gt", "pages", 300]` | an [`Exposure`] |
//! | [`QuickSearch`] | `is:unsold genre:fantasy earthsea` | [`QuickRules`] |
//!
//! Each becomes an [`alo_core::Filter`], so scopes hold for it and it runs on every database.
//! [`caret`] shows where an error is, [`Exposure::complete`] suggests what fits at a cursor, and
//! [`to_query_text`] prints a filter.
//!
//! Where strangers write filters, give the form a budget with
//! `limits = Limits::new().with_cost(1_000)`, and run its queries through alo-guard, which sets a
//! time limit and turns PostgreSQL's JIT off.

mod exposure;
mod fault;
mod fields;
mod json;
mod quick;
mod reader;
mod respelling;
mod schema;
mod text;

pub use exposure::{Exposed, Exposure, Names};
pub use fault::{caret, span};
pub use fields::{JsonFilter, QueryText, QuickSearch};
pub use quick::QuickRules;
pub use text::{Completion, Role, Suggestion, to_query_text};

/// This crate's messages in German, French, Spanish and Portuguese, for alo-i18n's `Languages`.
///
/// Each pair is a language's tag and a catalog in Fluent's format. They are model-translated.
pub const CATALOGS: &[(&str, &str)] = &[
    ("de", include_str!("../locales/de.ftl")),
    ("es", include_str!("../locales/es.ftl")),
    ("fr", include_str!("../locales/fr.ftl")),
    ("pt", include_str!("../locales/pt.ftl")),
];
