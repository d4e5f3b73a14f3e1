//! Mounts a site on actix-web.

use std::cmp::Reverse;
use std::rc::Rc;

use actix_web::body::SizedStream;
use actix_web::http::StatusCode;
use actix_web::web::{self, Bytes, Payload, ServiceConfig};
use actix_web::{Error, FromRequest, HttpRequest, HttpResponse};
use alo_web::SameOrigin;
use futures_util::TryStreamExt;

use super::{Mount, Site};
use crate::Visitor;
use crate::request::Request;
use crate::response::{Body, Response};

impl<V: Visitor + FromRequest> Site<V> {
    /// Adds all its pages to an app or a scope: `App::new().configure(|app| site.configure(app))`.
    ///
    /// The first service that fits gets a request, so add your own below a page's path before this.
    pub fn configure(&self, config: &mut ServiceConfig) {
        let site = Rc::new(self.clone());
        let mut deepest_first: Vec<_> = self.mounts.iter().enumerate().collect();
        deepest_first.sort_by_key(|(_, mount)| Reverse(mount.depth()));
        for (index, mount) in deepest_first {
            let site = site.clone();
            let handler = move |request: HttpRequest, body: Payload| {
                let site = site.clone();
                async move { site.on_actix(&site.mounts[index], request, body).await }
            };
            config.service(web::scope(mount.prefix()).default_service(web::to(handler)));
        }
    }

    async fn on_actix(
        &self,
        mount: &Mount<V>,
        sent: HttpRequest,
        body: Payload,
    ) -> Result<HttpResponse, Error> {
        let request = read(&sent);
        if let Some(asset) = self.asset(&request) {
            return Ok(send(asset));
        }
        SameOrigin::extract(&sent).await?;
        let visitor = V::extract(&sent).await.map_err(Into::into)?;
        Ok(send(self.serve(mount, request, visitor, body).await))
    }
}

fn read(sent: &HttpRequest) -> Request {
    let depth = sent.match_info().unprocessed().matches('/').count();
    let headers = sent.headers().iter().map(|(name, value)| (name.as_str(), value.as_bytes()));
    Request::new(sent.method().as_str(), sent.uri().path(), depth, sent.query_string(), headers)
}

fn send(response: Response) -> HttpResponse {
    let status = StatusCode::from_u16(response.status);
    let mut builder = HttpResponse::build(status.unwrap_or(StatusCode::INTERNAL_SERVER_ERROR));
    let mut length = 0;
    for (name, value) in response.headers {
        if name == "content-length" {
            length = value.parse().unwrap_or_default();
        }
        builder.append_header((name, value));
    }
    match response.body {
        Body::Text(text) => builder.body(text),
        // actix-web takes the length from the body, and not from the header.
        Body::Stream(stream) => builder.body(SizedStream::new(length, stream.map_ok(Bytes::from))),
    }
}
