//! A search page and a report builder, to mount on axum or actix-web.
//!
//! | For | Start at |
//! |---|---|
//! | Mounting pages, their layout and their languages | [`Site`] |
//! | Who may enter, and what they may see | [`Visitor`] |
//! | A list with search, filters, exports and batch actions | [`ListPage`] |
//! | Completion on a page of your own | [`QueryBox`] |
//!
//! Turn on the feature of your framework (`axum`, `actix-web`) and that of your database (`sqlite`,
//! `postgres`, `mysql`).

#![cfg(all(
    any(feature = "axum", feature = "actix-web"),
    any(feature = "sqlite", feature = "postgres", feature = "mysql"),
))]

mod builder;
mod database;
mod embed;
mod failure;
mod list;
mod page;
mod query_box;
mod request;
mod response;
mod site;
mod templates;
mod visitor;

pub use builder::ReportBuilder;
pub use database::Database;
pub use list::{Action, Cell, FormContext, ListForm, ListPage};
pub use page::Page;
pub use query_box::QueryBox;
pub use site::{Frame, Site};
pub use visitor::Visitor;

/// The highest [estimated cost](alo_core::tree::Node::estimated_cost) of a filter, unless the app
/// sets another.
const COST_BUDGET: usize = 1_000;

/// The pages' own texts, by language. A [`Site`] has them already.
pub const CATALOGS: &[(&str, &str)] = &[
    ("en", include_str!("../locales/en/pages.ftl")),
    ("de", include_str!("../locales/de/pages.ftl")),
    ("fr", include_str!("../locales/fr/pages.ftl")),
    ("es", include_str!("../locales/es/pages.ftl")),
    ("pt", include_str!("../locales/pt/pages.ftl")),
    ("en", include_str!("../locales/en/builder.ftl")),
    ("de", include_str!("../locales/de/builder.ftl")),
    ("fr", include_str!("../locales/fr/builder.ftl")),
    ("es", include_str!("../locales/es/builder.ftl")),
    ("pt", include_str!("../locales/pt/builder.ftl")),
];

/// The CSS for alo-web's forms and the query box, for a page that you write and serve yourself. It
/// styles only what is inside an element with the class `alo`.
pub const STYLESHEET: &str = include_str!("../assets/alo.css");

#[cfg(all(doctest, feature = "axum", feature = "actix-web", feature = "sqlite"))]
#[doc = include_str!("../../../docs/pages.md")]
mod manual {}
