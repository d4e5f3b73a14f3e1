use std::fmt;
use std::time::Duration;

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
            Self::Database(error) => is_transient(error),
            Self::TimedOut(_) | Self::Busy => true,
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
            Error::TimedOut(_) => {
                Self::Io(std::io::Error::new(std::io::ErrorKind::TimedOut, error))
            }
            Error::Busy => Self::PoolTimedOut,
            other => Self::Encode(Box::new(other)),
        }
    }
}

#[cfg(feature = "_sqlx")]
fn is_transient(error: &sqlx::Error) -> bool {
    let refusal = match error {
        sqlx::Error::Io(_) | sqlx::Error::PoolClosed | sqlx::Error::PoolTimedOut => return true,
        sqlx::Error::Database(refusal) => refusal,
        _ => return false,
    };
    #[cfg(feature = "mysql")]
    if let Some(refusal) = refusal.try_downcast_ref::<sqlx::mysql::MySqlDatabaseError>()
        && is_transient_on_mysql(refusal.number())
    {
        return true;
    }
    // A SQLSTATE has five characters, and SQLite's numbers are shorter.
    refusal.code().is_some_and(|code| match code.len() {
        5 => is_transient_state(&code),
        _ => code.parse().is_ok_and(is_transient_on_sqlite),
    })
}

#[cfg(feature = "_sqlx")]
fn is_transient_state(state: &str) -> bool {
    const CONNECTION_CLASS: &str = "08";
    const STOPPING_OR_STARTING_CLASS: &str = "57P";
    const SERIALIZATION_FAILURE: &str = "40001";
    const DEADLOCK: &str = "40P01";
    const TOO_MANY_CONNECTIONS: &str = "53300";
    const LOCK_TIMEOUT: &str = "55P03";
    const CANCELLED: &str = "57014";
    const INTERRUPTED: &str = "70100";
    state.starts_with(CONNECTION_CLASS)
        || state.starts_with(STOPPING_OR_STARTING_CLASS)
        || [SERIALIZATION_FAILURE, DEADLOCK, TOO_MANY_CONNECTIONS].contains(&state)
        || [LOCK_TIMEOUT, CANCELLED, INTERRUPTED].contains(&state)
}

/// These errors have only a general SQLSTATE.
#[cfg(feature = "mysql")]
fn is_transient_on_mysql(number: u16) -> bool {
    const TOO_MANY_USER_CONNECTIONS: u16 = 1203;
    const LOCK_TIMEOUT: u16 = 1205;
    const QUERY_TIMEOUT: u16 = 3024;
    const REGEX_TIMEOUT: u16 = 3699;
    [TOO_MANY_USER_CONNECTIONS, LOCK_TIMEOUT, QUERY_TIMEOUT, REGEX_TIMEOUT].contains(&number)
}

#[cfg(feature = "_sqlx")]
fn is_transient_on_sqlite(extended_code: u16) -> bool {
    const BUSY: u16 = 5;
    const LOCKED: u16 = 6;
    const INTERRUPTED: u16 = 9;
    // The low byte of an extended code is its primary code.
    matches!(extended_code & 0xff, BUSY | LOCKED | INTERRUPTED)
}
