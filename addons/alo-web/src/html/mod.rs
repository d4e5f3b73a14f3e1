//! Forms as accessible, unstyled markup that needs no JavaScript.

mod controls;
mod data;
mod field;
mod input;
mod notes;
mod options;
mod parts;
mod picker;
mod summary;
mod view;
mod widget;
mod words;

pub use view::FormView;
pub use widget::Widget;
