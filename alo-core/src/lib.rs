//! Derive a filter form from a struct: cleaning, validation and SQL for sqlx.
//!
//! ```
//! use alo_core::{Dialect, Model, QueryForm};
//!
//! #[derive(Model)]
//! #[alo(belongs_to(author: Author, key = author_id))]
//! struct Book {
//!     id: i64,
//!     pages: Option<i32>,
//!     author_id: i64,
//! }
//!
//! #[derive(Model)]
//! struct Author {
//!     id: i64,
//!     name: String,
//! }
//!
//! #[derive(QueryForm)]
//! #[alo(model = Book)]
//! struct BookForm {
//!     #[alo(lookup = author__name__icontains)]
//!     author: Option<String>,
//!     #[alo(lookup = pages__gte, min = 1)]
//!     min_pages: Option<i32>,
//! }
//!
//! let form = BookForm::parse("author=zola&min_pages=")?;
//! assert_eq!(form.parameters().to_string(), r#"author__name__icontains: "zola""#);
//!
//! // With a database's feature on: form.query().fetch_all(&pool).await?
//! assert!(form.query().statement(Dialect::Postgres)?.sql().contains("EXISTS"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Declare a form, and read a request | [the derive](macro@QueryForm) and [the trait](trait@QueryForm) `QueryForm` |
//! | Add conditions to your own SQL | [`Parameters`], [`Clause`] |
//! | Describe tables and relations | [`Model`](macro@Model), [`Choices`](macro@Choices), [`model_form!`] |
//! | Write a filter in code | [`Field`], [`Filter`], [`column()`] |
//! | Fetch, sort and page | [`Query`], [`Sort`], [`Paging`] |
//! | Hide rows from a request | [`Scope`] |
//! | Read a type of your own | [`Scalar`] |
//! | Build a tool on alo | [`form`], [`schema`], [`tree`], [`rows`] |
//!
//! # Features
//!
//! None is on by default, and none picks an async runtime or TLS: those are features of sqlx.
//!
//! | Feature | Adds |
//! |---|---|
//! | `sqlite`, `postgres`, `mysql` | running queries on that database |
//! | `chrono`, `time`, `jiff`, `uuid`, `rust_decimal` | that crate's types, as fields and columns |
//! | `json` | JSON bodies as [`Input`], and the test that a JSON column contains a value |
//! | `bundled-zones` | a copy of the time zone database, for a machine that has none |

#[cfg(feature = "_sqlx")]
mod backend;
mod calendar;
mod convert;
mod cost;
mod dialect;
mod errors;
pub mod form;
mod fulltext;
mod geo;
mod hash;
mod input;
mod json;
mod limits;
mod number;
pub mod operand;
mod parse;
mod pattern;
mod query;
mod quoted;
pub mod rows;
mod scalar;
pub mod schema;
mod sql;
pub mod tree;
mod typed;
#[cfg(feature = "_sqlx")]
mod unnamed;
mod value;

pub use alo_derive::{Choices, Model, QueryForm, Scalar, model_form};
#[cfg(feature = "_sqlx")]
pub use backend::Backend;
pub use calendar::{Date, DateOrDateTime, DateTime, Duration, Period, Time, Zone};
pub use dialect::Dialect;
pub use errors::{Argument, Detail, Error, Errors, Message, Problem, Translate, nearest};
pub use form::{Bound, FilterField, Parameter, Parameters, QueryForm, Sort};
pub use geo::{BoundingBox, Circle, Coords, Distance};
pub use input::Input;
#[cfg(feature = "json")]
pub use json::JsonValue;
pub use limits::Limits;
pub use number::Decimal;
pub use query::{Clause, Cursor, OrderClause, Page, Paging};
pub use scalar::{Choice, Choices, Cleaning, Range, Scalar, family};
pub use sql::Statement;
pub use tree::scope::Scope;
pub use tree::template::SqlTemplate;
pub use typed::{
    Field, FieldExt, Filter, IntoField, Items, JsonPath, Model, NoModel, Order, Query, Root,
    Several, Single, SqlTransform, ToMany, ToOne, column,
};
#[cfg(feature = "_sqlx")]
pub use unnamed::with_unnamed_statements;
pub use value::{Text, Value};

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
