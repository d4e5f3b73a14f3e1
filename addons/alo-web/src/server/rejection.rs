use std::fmt;
use std::sync::Arc;

use alo_core::{Error, Errors, Message, Problem, Translate};
use serde::ser::{Serialize, SerializeMap, Serializer};

type RequestLanguage = Arc<dyn Translate + Send + Sync>;

/// Why a request was refused. As a response it is RFC 9457 problem JSON with an `errors` member.
///
/// Handlers can return it too: [`Errors`] become a 400, and an [`Error`] is logged and
/// becomes a 500, or a 503 if it [is transient](Error::is_transient). The client never sees its text.
///
/// ```
/// use alo_core::Errors;
/// use alo_web::Rejection;
///
/// let rejection = Rejection::from(Errors::on("year", "Too late."));
/// assert_eq!(
///     serde_json::to_value(&rejection).unwrap(),
///     serde_json::json!({
///         "type": "about:blank",
///         "title": "Bad Request",
///         "status": 400,
///         "detail": "year: Too late.",
///         "errors": {"year": [{"code": "invalid", "message": "Too late."}]},
///     }),
/// );
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Rejection {
    status: Status,
    errors: Errors,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    BadRequest = 400,
    Forbidden = 403,
    NotFound = 404,
    TooLarge = 413,
    UnsupportedType = 415,
    ServerError = 500,
    Unavailable = 503,
}

impl Rejection {
    pub(crate) fn new(status: Status, problem: Problem) -> Self {
        Self { status, errors: problem.into() }
    }

    /// A 404.
    pub fn not_found() -> Self {
        Self::new(
            Status::NotFound,
            Problem::of(
                "not_found",
                Message::new("not-found", "There is nothing at this address."),
            ),
        )
    }

    /// A 403 that tells the client `reason`.
    pub fn forbidden(reason: impl Into<String>) -> Self {
        Self::new(Status::Forbidden, Problem::new("forbidden", reason))
    }

    /// A 500. `fault` goes to the log, and never to the client.
    pub fn server_error(fault: impl fmt::Display) -> Self {
        log::error!("{fault}");
        let problem = Problem::of(
            "server_error",
            Message::new("server-error", "Something went wrong on the server."),
        );
        Self::new(Status::ServerError, problem)
    }

    /// The HTTP status.
    pub fn status(&self) -> u16 {
        self.status as u16
    }

    /// What is wrong, by key. A fault of the request as a whole is under [`Errors::FORM`].
    pub fn errors(&self) -> &Errors {
        &self.errors
    }

    /// The errors, to [translate](Errors::translate) them.
    pub fn errors_mut(&mut self) -> &mut Errors {
        &mut self.errors
    }

    /// Translates it for an app's own response. alo-i18n's middleware leaves the request's
    /// language among its extensions.
    pub(crate) fn in_language(mut self, language: Option<&RequestLanguage>) -> Self {
        if let Some(language) = language {
            self.errors.translate_into(&**language);
        }
        self
    }

    /// The body of its response.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("its keys are strings")
    }

    fn title(&self) -> &'static str {
        match self.status {
            Status::BadRequest => "Bad Request",
            Status::Forbidden => "Forbidden",
            Status::NotFound => "Not Found",
            Status::TooLarge => "Content Too Large",
            Status::UnsupportedType => "Unsupported Media Type",
            Status::ServerError => "Internal Server Error",
            Status::Unavailable => "Service Unavailable",
        }
    }
}

impl From<Errors> for Rejection {
    fn from(errors: Errors) -> Self {
        Self { status: Status::BadRequest, errors }
    }
}

impl From<Error> for Rejection {
    fn from(error: Error) -> Self {
        let problem = match error {
            #[cfg(feature = "_sqlx")]
            Error::Database(sqlx::Error::RowNotFound) => return Self::not_found(),
            _ if error.is_unfit_value() => {
                // The database's own text names its types and columns, so the client does not see it.
                log::info!("{error}");
                let message = Message::new(
                    "unfit-value",
                    "One of the values is not a choice of its field, or has a character \
                               that the field cannot hold.",
                );
                return Self::new(Status::BadRequest, Problem::of("invalid", message));
            }
            Error::TimedOut(_) => Problem::of(
                "time_limit",
                Message::new(
                    "time-limit",
                    "This took too long. Narrow the search, or try again later.",
                ),
            ),
            Error::Busy => Problem::of(
                "busy",
                Message::new(
                    "busy",
                    "Too many costly searches are running. Try again in a moment.",
                ),
            ),
            _ if error.is_transient() => Problem::of(
                "unavailable",
                Message::new("unavailable", "The database did not answer. Try again in a moment."),
            ),
            _ => return Self::server_error(error),
        };
        log::error!("{error}");
        Self::new(Status::Unavailable, problem)
    }
}

#[cfg(feature = "_sqlx")]
impl From<sqlx::Error> for Rejection {
    fn from(error: sqlx::Error) -> Self {
        Error::Database(error).into()
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.errors.fmt(f)
    }
}

impl std::error::Error for Rejection {}

impl Serialize for Rejection {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(5))?;
        map.serialize_entry("type", "about:blank")?;
        map.serialize_entry("title", self.title())?;
        map.serialize_entry("status", &self.status())?;
        map.serialize_entry("detail", &self.to_string())?;
        map.serialize_entry("errors", &self.errors)?;
        map.end()
    }
}
