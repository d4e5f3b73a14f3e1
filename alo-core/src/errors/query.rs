#[cfg(feature = "_sqlx")]
mod codes;

use std::fmt;
use std::time::Duration;

/// Why a query could not be written or run.
///
/// Bad input is refused earlier, as [`Errors`](crate::Errors), while the form is read. But for
/// [an unfit value](Self::is_unfit_value), these are faults of the program or of the database.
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
    /// The work was stopped at its time limit, which is given here. alo-guard sets one.
    TimedOut(Duration),
    /// The work was costly, and other costly work had all the connections that such work may
    /// have. alo-guard keeps the rest for cheap requests.
    Busy,
}

impl Error {
    /// Whether the database was away, locked, full or out of time, so that the same query may
    /// work a moment later. In HTTP that is a 503.
    ///
    /// ```
    /// use alo_core::Error;
    ///
    /// assert!(Error::Busy.is_transient());
    /// assert!(!Error::RegexUnavailable.is_transient());
    /// ```
    pub fn is_transient(&self) -> bool {
        match self {
            #[cfg(feature = "_sqlx")]
            Self::Database(error) => codes::is_transient(error),
            Self::TimedOut(_) | Self::Busy => true,
            _ => false,
        }
    }

    /// Whether the database refused a value that its column could never hold, such as an unknown
    /// label of an enum. A form cannot know of these, and in HTTP they are a 400.
    ///
    /// ```
    /// assert!(!alo_core::Error::Busy.is_unfit_value());
    /// ```
    pub fn is_unfit_value(&self) -> bool {
        match self {
            #[cfg(feature = "_sqlx")]
            Self::Database(sqlx::Error::Database(refusal)) => codes::is_unfit_value(&**refusal),
            _ => false,
        }
    }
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
            Self::TimedOut(limit) => {
                write!(f, "the query was stopped at its time limit of {limit:?}")
            }
            Self::Busy => f.write_str("too many costly queries are running"),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            #[cfg(feature = "_sqlx")]
            Self::Database(error) => {
                // The message is sqlx's, which already quotes its nearest causes.
                let message = error.to_string();
                std::iter::successors(error.source(), |&cause| cause.source())
                    .find(|cause| !message.contains(&cause.to_string()))
            }
            _ => None,
        }
    }
}

#[cfg(feature = "_sqlx")]
impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        let Some(refusal) = error.as_database_error() else { return Self::Database(error) };
        if refusal.message() == "no such function: REGEXP" {
            return Self::RegexUnavailable;
        }
        codes::own_reason(refusal).map_or(Self::Database(error), Self::Invalid)
    }
}

/// Lets `?` work in functions that return `sqlx::Result`.
#[cfg(feature = "_sqlx")]
impl From<Error> for sqlx::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Database(error) => error,
            Error::TimedOut(_) => {
                Self::Io(std::io::Error::new(std::io::ErrorKind::TimedOut, error))
            }
            Error::Busy => Self::PoolTimedOut,
            other => Self::Encode(Box::new(other)),
        }
    }
}
