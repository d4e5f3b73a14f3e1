//! Filters that end users write, inside the developer's limits.

mod exposure;
mod fault;

pub use exposure::{Exposed, Exposure, Names};
pub use fault::{caret, span};
