//! What a field can be set to, and what it is set to now.

mod chosen;
mod list;

pub(crate) use chosen::{Chosen, Meaning};
pub use list::{ChoiceItem, ChoiceList, Extent};
