//! The extractors, apart from any framework.

mod found;
mod head;
mod origin;
mod rejection;
mod remembered;
mod sent;
mod valid;

pub use found::{Found, Loader, PathParameter, Pk};
pub(crate) use head::Head;
pub use origin::{SameOrigin, TrustedOrigins};
pub use rejection::Rejection;
use rejection::Status;
pub(crate) use remembered::Redirect;
pub use remembered::{Remembered, SearchCookie};
pub(crate) use sent::{QueryTaken, Sent};
pub use valid::{Valid, ValidQuery};
