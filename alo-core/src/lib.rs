//! Derive a filter form from a struct: cleaning, validation and SQL for sqlx.

#[cfg(feature = "_sqlx")]
mod backend;
mod calendar;
mod errors;
pub mod form;
mod geo;
mod hash;
mod input;
mod number;
mod pattern;
mod query;
pub mod rows;
pub mod schema;
mod sql;
pub mod tree;
mod typed;
mod value;

pub use alo_derive::{Choices, Model, QueryForm, model_form};
#[cfg(feature = "_sqlx")]
pub use backend::Backend;
pub use calendar::{Date, DateOrDateTime, DateTime, Duration, Period, Time, Zone};
pub use errors::{Detail, Error, Errors, Problem, nearest};
pub use form::{Bound, FilterField, Parameter, Parameters, QueryForm, Sort};
pub use geo::{BoundingBox, Circle, Coords, Distance};
pub use input::{Input, Limits};
pub use number::Decimal;
pub use query::{Clause, Cursor, Order, Page, Paging, Query, Scope};
pub use sql::{Dialect, Statement};
pub use typed::{
    AsValue, Content, Field, Filter, IntoField, Model, NoModel, Operand, Root, Several, Single,
    Span, SqlTemplate, SqlTransform, ToMany, ToOne, Wanted, column,
};
pub use value::{Choice, Choices, Cleaning, Range, Scalar, Text, Value, family};

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
