//! What `#[derive(Model)]` knows about a table, for code that works on any model.
//!
//! ```
//! use alo_core::{Model, schema::Kind};
//!
//! #[derive(Model)]
//! struct Book {
//!     id: i64,
//!     #[alo(column = "page_count")]
//!     pages: Option<i32>,
//! }
//!
//! let pages = Book::table().column("pages").unwrap();
//! assert_eq!((pages.sql_name(), pages.kind()), ("page_count", Kind::Integer));
//! assert!(pages.is_nullable());
//! ```

mod column;
mod formula;
mod json;
mod relation;
mod table;

pub use column::Column;
pub use formula::{Bind, Formula, OwnSql, SqlPart};
pub use relation::{JoinTable, Link, Relation};
pub use table::Table;

pub use crate::fulltext::FullText;
pub use crate::scalar::{Kind, Stored};

// Each lives in one static, so its address is its identity.
macro_rules! equal_by_address {
    ($($name:ty),*) => {$(
        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self, other)
            }
        }

        impl Eq for $name {}
    )*};
}

equal_by_address!(Table, Column, Relation);
