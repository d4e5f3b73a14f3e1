//! Links that change one thing about a search and keep the rest.

mod active;
mod pages;
mod sort;

pub use active::ActiveFilter;
pub use pages::{NumberedPage, PageLinks, Pager};
pub use sort::SortLink;
