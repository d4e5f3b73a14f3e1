//! alo's messages in the visitor's language, and forms that read the visitor's spellings.
//!
//! ```
//! use alo_core::QueryForm;
//! use alo_i18n::Languages;
//!
//! #[derive(Debug, QueryForm)]
//! struct BookForm {
//!     #[alo(max = 2100)]
//!     year: Option<i32>,
//! }
//!
//! let german = Languages::new().negotiate("de-AT, en;q=0.5");
//! let mut errors = BookForm::parse("year=3000").unwrap_err();
//! german.errors(&mut errors);
//! assert_eq!(errors.to_string(), "year: Darf höchstens 2100 sein.");
//! ```
//!
//! German, French, Spanish and Portuguese come with it. They are model-translated.
//!
//! With the feature `axum` or `actix-web`, [`Languages`] is a middleware that translates
//! rejections, and [`Language`] is an extractor.

#[cfg(feature = "actix-web")]
mod actix;
#[cfg(feature = "axum")]
mod axum;
mod catalog;
mod header;
mod language;
mod languages;
mod locale;
#[cfg(any(feature = "axum", feature = "actix-web"))]
mod server;

pub use catalog::CatalogError;
pub use language::Language;
pub use languages::Languages;
pub use locale::Locale;
#[cfg(any(feature = "axum", feature = "actix-web"))]
pub use server::Translating;
