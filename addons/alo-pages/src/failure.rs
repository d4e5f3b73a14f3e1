//! Why a request gets an error page.

use std::fmt;

use alo_core::{Errors, Message, Problem};
use alo_web::Rejection;

#[derive(Debug)]
pub struct Failure {
    pub(crate) status: u16,
    pub(crate) errors: Errors,
}

impl Failure {
    pub(crate) fn new(status: u16, problem: Problem) -> Self {
        Self { status, errors: problem.into() }
    }

    pub(crate) fn not_found() -> Self {
        Rejection::not_found().into()
    }

    pub(crate) fn forbidden(message: Message) -> Self {
        Self::new(403, Problem::of("forbidden", message))
    }

    pub(crate) fn wrong_method() -> Self {
        let message = Message::new("pages-wrong-method", "This address cannot be used that way.");
        Self::new(405, Problem::of("method", message))
    }

    /// `fault` goes to the log, and never to the visitor.
    pub(crate) fn server_error(fault: impl fmt::Display) -> Self {
        Rejection::server_error(fault).into()
    }

    /// The id of the error page's heading.
    pub(crate) fn heading(&self) -> &'static str {
        match self.status {
            403 => "pages-error-forbidden",
            404 => "pages-error-not-found",
            503 => "pages-error-unavailable",
            500.. => "pages-error-server",
            _ => "pages-error-refused",
        }
    }
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Self {
        Self { status: rejection.status(), errors: rejection.errors().clone() }
    }
}

impl From<Errors> for Failure {
    fn from(errors: Errors) -> Self {
        Self { status: 400, errors }
    }
}

impl From<alo_core::Error> for Failure {
    fn from(error: alo_core::Error) -> Self {
        Rejection::from(error).into()
    }
}

impl From<alo_report::Error> for Failure {
    fn from(error: alo_report::Error) -> Self {
        match error {
            alo_report::Error::Refused(errors) => errors.into(),
            alo_report::Error::Query(error) => error.into(),
            other => Self::server_error(other),
        }
    }
}
