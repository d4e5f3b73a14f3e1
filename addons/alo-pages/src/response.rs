//! A response, whichever framework sends it.

use std::io;

use alo_report::Export;
use futures_util::stream::BoxStream;
use serde::Serialize;

use crate::failure::Failure;

#[expect(missing_debug_implementations, reason = "other crates cannot name it")]
pub struct Response {
    pub(crate) status: u16,
    pub(crate) headers: Vec<(&'static str, String)>,
    pub(crate) body: Body,
    /// Set until the site has put the body into its layout.
    pub(crate) unframed: Option<Unframed>,
}

pub(crate) enum Body {
    Text(String),
    Stream(BoxStream<'static, io::Result<Vec<u8>>>),
}

/// What the layout must know about the content of a page.
pub(crate) struct Unframed {
    pub(crate) title: String,
    pub(crate) assets: Vec<&'static str>,
}

impl Response {
    pub(crate) fn empty(status: u16) -> Self {
        Self { status, headers: Vec::new(), body: Body::Text(String::new()), unframed: None }
    }

    pub(crate) fn text(media_type: &str, text: String) -> Self {
        Self { body: Body::Text(text), ..Self::empty(200) }.header("content-type", media_type)
    }

    /// HTML that the site puts into its layout.
    pub(crate) fn content(title: String, html: String) -> Self {
        let unframed = Some(Unframed { title, assets: Vec::new() });
        Self { unframed, ..Self::text("text/html; charset=utf-8", html) }
    }

    pub(crate) fn json(value: &impl Serialize) -> Self {
        match serde_json::to_string(value) {
            Ok(json) => Self::text("application/json", json),
            Err(error) => Self::empty(Failure::server_error(error).status),
        }
    }

    pub(crate) fn redirect(link: impl Into<String>) -> Self {
        Self::empty(303).header("location", link)
    }

    /// `name` may be any text. The format's extension is added to it.
    pub(crate) fn download(export: Export, name: &str) -> Self {
        let response = Self::empty(200)
            .header("content-type", export.media_type())
            .header("content-length", export.byte_count().to_string())
            .header("content-disposition", export.content_disposition(name));
        Self { body: Body::Stream(export.into_stream()), ..response }
    }

    pub(crate) fn status(self, status: u16) -> Self {
        Self { status, ..self }
    }

    pub(crate) fn header(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.headers.push((name, value.into()));
        self
    }

    /// Has the layout load one more of the embedded stylesheets or scripts.
    pub(crate) fn asset(mut self, name: &'static str) -> Self {
        if let Some(unframed) = &mut self.unframed {
            unframed.assets.push(name);
        }
        self
    }
}
