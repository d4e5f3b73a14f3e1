//! The two ways from a filter to rows: alo's own SELECT, and a clause for the user's.
//!
//! Nothing here knows a model's Rust type. The module `typed` adds that.

mod clause;
mod cursor;
mod order_clause;
#[cfg(feature = "_sqlx")]
mod own_page;
mod page;
#[cfg(feature = "_sqlx")]
mod pages;
mod paging;
mod select;
mod sort_key;

pub use clause::Clause;
pub(crate) use clause::clause_shortcuts;
pub use cursor::Cursor;
pub use order_clause::OrderClause;
pub use page::Page;
#[cfg(feature = "_sqlx")]
pub(crate) use pages::count_in;
pub use paging::Paging;
pub(crate) use select::{Select, Selection};
pub(crate) use sort_key::{SortKey, SortKeys};
