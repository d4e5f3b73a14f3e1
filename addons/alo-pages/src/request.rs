//! A request, whichever framework received it.

use std::pin::pin;

use alo_core::{Message, Problem};
use futures_util::{Stream, StreamExt};

use crate::failure::Failure;

const FORM: &str = "application/x-www-form-urlencoded";
const LARGEST_BODY: usize = 256 * 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// Also HEAD, whose body the framework drops.
    Get,
    Post,
    Other,
}

#[derive(Debug)]
pub(crate) struct Request {
    pub(crate) method: Method,
    /// The link to the page. It is `/` for a page at the root, and otherwise has no slash at its end.
    pub(crate) base: String,
    pub(crate) query: String,
    /// The form of a POST, urlencoded.
    pub(crate) body: Vec<u8>,
    /// The path below the page, as it was sent.
    below: String,
    /// The names are in lower case.
    headers: Vec<(String, String)>,
}

impl Request {
    /// `path` is the whole path as the client sent it, and its last `depth` segments are below the
    /// page.
    pub(crate) fn new<'a>(
        method: &str,
        path: &str,
        depth: usize,
        query: &str,
        headers: impl Iterator<Item = (&'a str, &'a [u8])>,
    ) -> Self {
        let method = match method {
            "GET" | "HEAD" => Method::Get,
            "POST" => Method::Post,
            _ => Method::Other,
        };
        let base = without_segments(path, depth);
        let headers = headers
            .map(|(name, value)| (name.to_owned(), String::from_utf8_lossy(value).into_owned()));
        Self {
            method,
            base: local_link(base),
            query: query.to_owned(),
            body: Vec::new(),
            below: path[base.len()..].to_owned(),
            headers: headers.collect(),
        }
    }

    /// The segments of the path below the page.
    pub(crate) fn route(&self) -> Vec<&str> {
        self.below.split('/').filter(|segment| !segment.is_empty()).collect()
    }

    /// The link to an address below the page.
    pub(crate) fn link(&self, below: &str) -> String {
        format!("{}/{below}", self.base.trim_end_matches('/'))
    }

    pub(crate) fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.headers.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The empty text stands for a header that was not sent.
    pub(crate) fn header(&self, name: &str) -> &str {
        self.headers().find(|(own, _)| *own == name).map_or("", |(_, value)| value)
    }

    pub(crate) async fn read_body<E>(
        &mut self,
        body: impl Stream<Item = Result<impl AsRef<[u8]>, E>>,
    ) -> Result<(), Failure> {
        let mut body = pin!(body);
        while let Some(chunk) = body.next().await {
            let chunk = chunk.map_err(|_| not_a_form(400))?;
            if self.body.len() + chunk.as_ref().len() > LARGEST_BODY {
                let message = Message::new("pages-body-too-large", "The form is too large.");
                return Err(Failure::new(413, Problem::of("limit", message)));
            }
            self.body.extend_from_slice(chunk.as_ref());
        }
        let media_type = self.header("content-type").split(';').next().unwrap_or_default();
        if !self.body.is_empty() && !media_type.trim().eq_ignore_ascii_case(FORM) {
            return Err(not_a_form(415));
        }
        Ok(())
    }
}

pub(crate) fn not_a_form(status: u16) -> Failure {
    let message = Message::new("pages-not-a-form", "What was sent cannot be read as a form.");
    Failure::new(status, Problem::of("body", message))
}

/// The path without its last `count` segments.
pub(crate) fn without_segments(path: &str, count: usize) -> &str {
    path.rsplitn(count + 1, '/').last().unwrap_or_default()
}

/// A path as a link that stays on this site.
fn local_link(path: &str) -> String {
    // A browser takes what follows `//` or `/\` for a host.
    format!("/{}", path.trim_matches('/').replace('\\', "%5C"))
}
