//! Forms as accessible, unstyled markup that needs no JavaScript.

mod field;
mod input;
mod markup;
mod picker;
mod summary;
mod view;

pub use markup::Markup;
pub use view::{FormView, Widget};
