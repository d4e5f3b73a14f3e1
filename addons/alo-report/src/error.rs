use std::{fmt, io};

use alo_core::Errors;

/// Why an export or a batch failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The query could not be written or run.
    Query(alo_core::Error),
    /// The file could not be written.
    Io(io::Error),
    /// The request cannot be met, for reasons that the end user can mend and may be shown.
    Refused(Errors),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Query(error) => error.fmt(f),
            Self::Io(error) => write!(f, "cannot write the export: {error}"),
            Self::Refused(errors) => errors.fmt(f),
        }
    }
}

impl std::error::Error for Error {
    /// The inner error's text is in this one's already, so the chain goes on with its source.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Query(error) => error.source(),
            Self::Io(error) => error.source(),
            Self::Refused(errors) => errors.source(),
        }
    }
}

impl From<alo_core::Error> for Error {
    fn from(error: alo_core::Error) -> Self {
        Self::Query(error)
    }
}

#[cfg(feature = "_sqlx")]
impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        Self::Query(error.into())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Errors> for Error {
    fn from(errors: Errors) -> Self {
        Self::Refused(errors)
    }
}
