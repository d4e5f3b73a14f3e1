use async_graphql::{Error, ErrorExtensions, Value};

use crate::server::Rejection;

/// A GraphQL error for a form's [`Errors`](alo_core::Errors) or a query's
/// [`Error`](alo_core::Error).
///
/// Its extensions have a `code`, and under `errors` the problems of each field. A failure of the
/// database goes to the log. Unlike with `?`, the client never sees its text.
///
/// ```
/// let error = alo_web::graphql::error(alo_core::Errors::on("year", "Too late."));
/// assert_eq!(error.message, "year: Too late.");
/// ```
pub fn error(cause: impl Into<Rejection>) -> Error {
    let rejection = cause.into();
    let code = match rejection.status() {
        403 => "FORBIDDEN",
        404 => "NOT_FOUND",
        500 => "INTERNAL_SERVER_ERROR",
        503 => "SERVICE_UNAVAILABLE",
        _ => "BAD_USER_INPUT",
    };
    let by_field = serde_json::to_value(rejection.errors()).and_then(Value::from_json);
    Error::new(rejection.to_string()).extend_with(|_, extensions| {
        extensions.set("code", code);
        extensions.set("errors", by_field.unwrap_or_default());
    })
}
