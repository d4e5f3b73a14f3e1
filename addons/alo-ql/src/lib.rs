//! Filters that end users write, inside the developer's limits.
//!
//! | Field type | Input | What the developer gives it |
//! |---|---|---|
//! | [`QueryText`] | `author.name ~ "le guin" and pages > 300` | an [`Exposure`] |
//! | [`JsonFilter`] | `["gt", "pages", 300]` | an [`Exposure`] |
//! | [`QuickSearch`] | `is:unsold genre:fantasy earthsea` | [`QuickRules`] |
//!
//! Each becomes an [`alo_core::Filter`], so scopes hold for it and it runs on every database.

mod exposure;
mod fault;
mod fields;
mod json;
mod quick;
mod reader;
mod text;

pub use exposure::{Exposed, Exposure, Names};
pub use fault::{caret, span};
pub use fields::{JsonFilter, QueryText, QuickSearch};
pub use quick::QuickRules;
pub use text::{Completion, Role, Suggestion, to_query_text};
