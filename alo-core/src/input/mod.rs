//! Requests as people send them.

mod limits;

pub use limits::Limits;
