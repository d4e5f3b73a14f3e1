//! Reports on alo's filters: choose columns, group, export, save, and act on the selected rows.
//!
//! Turn on the feature of your database (`sqlite`, `postgres`, `mysql`) and of each export format
//! (`csv`, `xlsx`, `jsonl`).

#[cfg(feature = "_sqlx")]
mod batch;
mod catalog;
mod chart;
mod check;
mod column;
mod definition;
#[cfg(feature = "_sqlx")]
mod download_name;
mod error;
#[cfg(feature = "_sqlx")]
mod export;
mod exposure;
mod format;
mod label;
mod pick;
mod report;
#[cfg(feature = "_sqlx")]
mod run;
#[cfg(feature = "_sqlx")]
mod saved;

#[cfg(feature = "_sqlx")]
pub use batch::{Batch, Selection};
pub use catalog::Catalog;
pub use chart::Chart;
pub use column::{Column, Heading, Numeric};
pub use definition::Definition;
pub use error::Error;
#[cfg(feature = "_sqlx")]
pub use export::Export;
#[cfg(feature = "csv")]
pub use format::Csv;
#[cfg(feature = "jsonl")]
pub use format::JsonLines;
#[cfg(feature = "xlsx")]
pub use format::Xlsx;
pub use format::{Encoder, Format, format_for, formats};
pub use pick::Pick;
pub use report::Report;
#[cfg(feature = "_sqlx")]
pub use saved::SavedReport;

/// This crate's messages in German, French, Spanish and Portuguese, for alo-i18n: each language's
/// tag with a catalog in Fluent's format. They are model-translated.
///
/// ```
/// assert!(alo_report::CATALOGS.iter().any(|(tag, _)| *tag == "de"));
/// ```
pub const CATALOGS: &[(&str, &str)] = &[
    ("de", include_str!("../locales/de.ftl")),
    ("es", include_str!("../locales/es.ftl")),
    ("fr", include_str!("../locales/fr.ftl")),
    ("pt", include_str!("../locales/pt.ftl")),
];

#[cfg(all(doctest, feature = "sqlite", feature = "csv", feature = "xlsx"))]
#[doc = include_str!("../../../docs/reports.md")]
mod manual {}
