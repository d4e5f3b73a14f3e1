//! What a form knows about itself.

mod filter_field;

pub use filter_field::FilterField;
