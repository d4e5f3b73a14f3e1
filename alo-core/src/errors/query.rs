use std::fmt;

/// Why a query could not be written or run.
///
/// Bad input never gets this far: it is refused as [`Errors`](crate::Errors) while the form is
/// read. These are faults of the program or of the database.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The database refused the query, or could not be reached.
    #[cfg(feature = "_sqlx")]
    Database(sqlx::Error),
    /// The query reaches a `scoped` model, named here, and its [`Scope`](crate::Scope) says
    /// nothing about it.
    MissingScope(&'static str),
    /// A regular expression was sent to a SQLite connection that has no `REGEXP`.
    RegexUnavailable,
    /// The program built a query that cannot be written, for the reason given.
    Invalid(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "_sqlx")]
            Self::Database(error) => error.fmt(f),
            Self::MissingScope(model) => write!(
                f,
                "`{model}` is a scoped model: pass `.scope(..)` a `Scope` that has a filter for \
                 it, or that lifts it with `.all::<{model}>()`"
            ),
            Self::RegexUnavailable => f.write_str(
                "SQLite has no REGEXP on this connection: turn on sqlx's `regexp` feature and \
                 call `with_regexp()` on the `SqliteConnectOptions`",
            ),
            Self::Invalid(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            #[cfg(feature = "_sqlx")]
            Self::Database(error) => Some(error),
            _ => None,
        }
    }
}

#[cfg(feature = "_sqlx")]
impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        match error.as_database_error() {
            Some(refusal) if refusal.message() == "no such function: REGEXP" => {
                Self::RegexUnavailable
            }
            _ => Self::Database(error),
        }
    }
}

/// Lets `?` work in functions that return `sqlx::Result`.
#[cfg(feature = "_sqlx")]
impl From<Error> for sqlx::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Database(error) => error,
            other => Self::Encode(Box::new(other)),
        }
    }
}
