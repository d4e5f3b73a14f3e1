//! What a form knows about itself, for templates, API descriptions and links.
//!
//! ```
//! use alo_core::{QueryForm, Value, form::Shape};
//!
//! #[derive(QueryForm)]
//! struct Form {
//!     /// As printed on the title page.
//!     #[alo(max = 2100)]
//!     first_year: Option<i32>,
//! }
//!
//! let field = &Form::info().fields()[0];
//! assert_eq!((field.label(), field.help()), ("First year", "As printed on the title page."));
//! assert_eq!((field.shape(), field.max()), (Shape::Single, Some(Value::from(2100))));
//! ```

mod bound;
mod cache_key;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod callbacks;
mod checks;
mod commas;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod comparison;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod conditions;
mod csv_range;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod declare;
mod describe;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod endings;
mod entries;
mod field_info;
mod field_input;
mod filter_field;
mod findings;
mod fitting;
mod gather;
mod info;
pub(crate) mod keys;
mod lists;
mod locale;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod logic;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod nothing;
#[allow(missing_docs, reason = "for generated code")]
mod paging_field;
mod parameters;
mod places;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod quantifiers;
mod query_form;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod reader;
mod search;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod sort;
#[allow(missing_docs, reason = "for generated code")]
mod sort_field;
pub(crate) mod values;
mod words;
#[allow(missing_docs, reason = "for generated code")]
pub(crate) mod writing;

pub use bound::Bound;
pub use commas::check_commas;
pub use comparison::Comparison;
pub use describe::Description;
pub use field_info::{FieldInfo, Shape};
pub use filter_field::FilterField;
pub use info::FormInfo;
pub use locale::{Spelling, for_any_locale};
pub use parameters::{Parameter, Parameters};
pub use query_form::QueryForm;
use search::search_terms;
pub use sort::Sort;

pub use crate::input::urlencoded::query_string;
