//! The extractors, apart from any framework.

mod form_input;
mod found;
mod head;
mod origin;
mod rejection;
mod remembered;
mod valid;

pub(crate) use form_input::{FormInput, QueryTaken};
pub use found::{Found, Loader, PathParameter, Pk};
pub(crate) use head::Head;
pub use origin::{SameOrigin, TrustedOrigins};
pub use rejection::Rejection;
use rejection::Status;
pub(crate) use remembered::Redirect;
pub use remembered::{Remembered, SearchCookie};
pub use valid::{Valid, ValidQuery};
