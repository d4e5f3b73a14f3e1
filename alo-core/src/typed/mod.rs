//! The typed API: what lookups expand to, and what `with` functions are written in.

mod aggregates;
mod custom;
mod dates;
#[cfg(feature = "_sqlx")]
mod fetch;
mod field;
mod filter;
mod fulltext;
mod json;
mod lists;
mod model;
mod operands;
mod order;
mod places;
mod query;
mod relation;
mod scope;
mod text;

pub use custom::SqlTransform;
pub use field::{Field, FieldExt, IntoField, column};
pub use filter::Filter;
pub use json::{HoldsJson, InJson, JsonPath};
pub use lists::Items;
pub use model::{Model, NoModel, Root, Several, Single};
pub use operands::{AsOperand, AsValue, Span, Wanted};
pub use order::Order;
pub use query::Query;
pub use relation::{ToMany, ToOne};
pub use scope::Bindable;
pub use text::Content;
