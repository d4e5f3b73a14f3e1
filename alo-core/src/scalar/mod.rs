//! The Rust types that hold one value, and their kinds.

mod address;
mod choices;
mod cleaning;
pub mod family;
mod foreign;
#[cfg(feature = "jiff")]
mod jiff;
pub(crate) mod key_text;
mod kind;
mod range;
mod standard;
mod stored;
pub(crate) mod units;
pub(crate) mod uuid_text;

pub(crate) use address::is_address;
pub(crate) use choices::not_among;
pub use choices::{Choice, Choices, InDeclaredOrder, Variants, WithoutSqlx};
pub use cleaning::Cleaning;
use family::Family;
pub use kind::Kind;
pub use range::Range;
pub(crate) use stored::Storage;
pub use stored::{Encoding, Stored};

use crate::{Problem, Value};

/// A type that one input is read into, and that a column can have.
///
/// [Derive it](macro@crate::Scalar) for a newtype, or implement it for any type of your own.
///
/// ```
/// use alo_core::{Cleaning, Problem, QueryForm, Scalar, Value, family};
///
/// #[derive(Debug, PartialEq)]
/// struct Isbn(String);
///
/// impl Scalar for Isbn {
///     type Family = family::Text;
///
///     fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
///         let digits = text.replace('-', "");
///         if digits.len() == 13 && digits.bytes().all(|byte| byte.is_ascii_digit()) {
///             Ok(Self(digits))
///         } else {
///             Err(Problem::new("isbn", "Must have 13 digits."))
///         }
///     }
///
///     fn to_value(&self) -> Value {
///         self.0.as_str().into()
///     }
/// }
///
/// #[derive(QueryForm)]
/// struct Form {
///     isbn: Isbn,
/// }
///
/// assert_eq!(Form::parse("isbn=978-0441172719")?.isbn, Isbn("9780441172719".into()));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "alo does not know the type `{Self}`",
    label = "not a value that alo can read or compare",
    note = "for chrono, time, uuid and rust_decimal types, turn on that feature of alo-core",
    note = "derive `Choices` for an enum, or implement `alo_core::Scalar`",
    note = "in a model, `#[alo(opaque)]` fetches a column without filtering on it"
)]
pub trait Scalar: Sized {
    /// The columns that it can be compared with.
    type Family: Family;

    /// The kind of a column of this type.
    const KIND: Kind = <Self::Family as Family>::KIND;

    /// The smallest and largest value of an integer type.
    #[doc(hidden)]
    const INTEGERS: Option<(i64, i64)> = None;

    /// Whether a date alone is read too, where `KIND` is an instant.
    #[doc(hidden)]
    const TAKES_DATES: bool = false;

    /// What sets it apart from other types of its kind in the database.
    #[doc(hidden)]
    const ENCODING: Encoding = Encoding::Usual;

    /// The number of columns that hold it, which is more than one for a composite key.
    #[doc(hidden)]
    const COLUMNS: usize = 1;

    /// Reads an input, which is already trimmed, normalised and not blank.
    fn parse(text: &str, cleaning: &Cleaning) -> Result<Self, Problem>;

    /// The value that is sent to the database.
    fn to_value(&self) -> Value;

    /// Text that [`parse`](Self::parse) reads back as an equal value.
    fn to_text(&self) -> String {
        self.to_value().to_string()
    }

    /// The value as people read it.
    fn describe(&self) -> String {
        self.to_text()
    }
}
