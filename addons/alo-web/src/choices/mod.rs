//! What a field can be set to, and how many rows each choice leaves.

#[cfg(feature = "_sqlx")]
mod counts;
#[cfg(feature = "_sqlx")]
mod facet;
mod list;
#[cfg(feature = "_sqlx")]
mod source;

#[cfg(feature = "_sqlx")]
pub use facet::Facet;
pub use list::{ChoiceItem, ChoiceList, Extent};
pub(crate) use list::{is_chosen, means_the_same};
