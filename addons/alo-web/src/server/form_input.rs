//! Finds a form's input in a request.

use std::pin::pin;

use alo_core::{Input, Limits, Message, Problem, QueryForm};
use futures_util::{Stream, StreamExt};

use super::{Head, Rejection, Status};
use crate::Submitted;

const FORM: &str = "application/x-www-form-urlencoded";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A request has this among its extensions when another extractor reads its query string.
#[derive(Clone)]
pub(crate) struct QueryTaken;

/// The bytes that a request has for a form.
pub(crate) enum FormInput {
    Urlencoded(Vec<u8>),
    Json(Vec<u8>),
}

impl FormInput {
    pub(crate) fn as_input(&self) -> Input<'_> {
        match self {
            Self::Urlencoded(bytes) => Input::form(bytes),
            Self::Json(bytes) => Input::json(bytes),
        }
    }

    /// Whether the page was only opened, and its form not sent.
    pub(super) fn is_a_visit(&self, head: &impl Head) -> bool {
        head.is_read() && matches!(self, Self::Urlencoded(bytes) if bytes.is_empty())
    }

    pub(crate) fn submitted<F: QueryForm>(
        &self,
        head: &impl Head,
        context: F::Context,
    ) -> Submitted<F> {
        if self.is_a_visit(head) {
            Submitted::blank(head.path(), context)
        } else {
            Submitted::new(head.path(), self.as_input(), context)
        }
    }

    /// Reads the query string and the body together.
    pub(crate) async fn read<E>(
        head: &impl Head,
        query_taken: bool,
        body: impl Stream<Item = Result<impl AsRef<[u8]>, E>>,
        limits: &Limits,
    ) -> Result<Self, Rejection> {
        let query = if query_taken && !head.is_read() { "" } else { head.query() };
        let body = read_body(head, body, limits.input_bytes()).await?;
        if body.is_empty() {
            return Ok(Self::Urlencoded(query.into()));
        }
        if head.is_read() {
            let message = Message::new(
                "get-with-body",
                "A GET request cannot have a body. Use the query string, or POST.",
            );
            return Err(Rejection::new(Status::BadRequest, Problem::of("body", message)));
        }
        match (is_json(head)?, query.is_empty()) {
            (true, true) => Ok(Self::Json(body)),
            (true, false) => {
                let message = Message::new(
                    "json-with-query",
                    "A JSON body cannot have a query string beside it. Use one of them.",
                );
                Err(Rejection::new(Status::BadRequest, Problem::of("query_string", message)))
            }
            (false, true) => Ok(Self::Urlencoded(body)),
            (false, false) => {
                // After the query string, the mark would become a part of the body's first key.
                let pairs = body.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&body);
                Ok(Self::Urlencoded([query.as_bytes(), b"&", pairs].concat()))
            }
        }
    }
}

async fn read_body<E>(
    head: &impl Head,
    body: impl Stream<Item = Result<impl AsRef<[u8]>, E>>,
    max: usize,
) -> Result<Vec<u8>, Rejection> {
    let too_large = || {
        Rejection::new(
            Status::TooLarge,
            Problem::limit_of(
                "input_bytes",
                max,
                Message::new("unit-input-bytes", "bytes of input"),
            ),
        )
    };
    let announced = head.header("content-length").and_then(|length| length.parse::<u64>().ok());
    if announced.is_some_and(|length| length > max as u64) {
        return Err(too_large());
    }
    let mut body = pin!(body);
    let mut bytes = Vec::new();
    while let Some(chunk) = body.next().await {
        let chunk = chunk.map_err(|_| {
            let problem = Problem::of(
                "body",
                Message::new("body-cut-off", "The body could not be read to its end."),
            );
            Rejection::new(Status::BadRequest, problem)
        })?;
        if bytes.len() + chunk.as_ref().len() > max {
            return Err(too_large());
        }
        bytes.extend_from_slice(chunk.as_ref());
    }
    Ok(bytes)
}

/// Whether the body is JSON rather than a form. Anything else is refused.
fn is_json(head: &impl Head) -> Result<bool, Rejection> {
    let refuse = |message: Message| {
        Err(Rejection::new(Status::UnsupportedType, Problem::of("content_type", message)))
    };
    if head.header("content-encoding").is_some_and(|name| !name.eq_ignore_ascii_case("identity")) {
        return refuse(Message::new("body-compressed", "The body must not be compressed."));
    }
    let content_type = head.header("content-type").unwrap_or_default().to_ascii_lowercase();
    let mut parts = content_type.split(';').map(str::trim);
    let media_type = parts.next().unwrap_or_default();
    let json = media_type == "application/json"
        || media_type.starts_with("application/") && media_type.ends_with("+json");
    if !json && media_type != FORM {
        return refuse(
            Message::new("content-type", "The Content-Type must be {form} or application/json.")
                .with("form", FORM),
        );
    }
    let charset = parts.find_map(|part| part.strip_prefix("charset="));
    match charset.map(|name| name.trim_matches('"')) {
        None | Some("utf-8" | "utf8" | "us-ascii") => Ok(json),
        Some(_) => refuse(Message::new("body-charset", "The body must be in UTF-8.")),
    }
}
