//! The typed API: what lookups expand to, and what `with` functions are written in.

mod compare;
mod custom;
mod field;
mod filter;
mod model;
mod relation;
mod special;

pub use compare::{AsValue, Operand, Span, Wanted};
pub use custom::{SqlTemplate, SqlTransform};
pub use field::{Field, IntoField, column};
pub use filter::Filter;
pub use model::{Model, NoModel, Root, Several, Single};
pub use relation::{ToMany, ToOne};
pub use special::Content;
