//! Mounts a site on axum.

use std::sync::Arc;

use alo_web::SameOrigin;
use axum::Router;
use axum::extract::{self, FromRequestParts, OriginalUri, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::IntoResponse;
use axum::routing::any;

use super::{Mount, Site};
use crate::Visitor;
use crate::request::Request;
use crate::response::{Body, Response};

impl<V: Visitor> Site<V> {
    /// The routes of all its pages, to merge into your router or to nest under any path.
    pub fn into_router<S>(self) -> Router<S>
    where
        V: FromRequestParts<S>,
        S: Clone + Send + Sync + 'static,
    {
        let site = Arc::new(self);
        let mut router = Router::new();
        for (index, mount) in site.mounts.iter().enumerate() {
            let site = site.clone();
            let handler =
                any(move |State(state): State<S>, request: extract::Request| async move {
                    site.on_axum(&site.mounts[index], request, &state).await
                });
            router = router.route(&format!("{}/{{*alo_path}}", mount.prefix()), handler.clone());
            if mount.depth() > 0 {
                router = router.route(&format!("{}/", mount.path), handler.clone());
            }
            router = router.route(&mount.path, handler);
        }
        router
    }

    async fn on_axum<S: Send + Sync>(
        &self,
        mount: &Mount<V>,
        request: extract::Request,
        state: &S,
    ) -> axum::response::Response
    where
        V: FromRequestParts<S>,
    {
        let (mut parts, body) = request.into_parts();
        let request = read(&parts, mount.depth());
        if let Some(asset) = self.asset(&request) {
            return send(asset);
        }
        if let Err(refusal) = SameOrigin::from_request_parts(&mut parts, state).await {
            return refusal;
        }
        let visitor = match V::from_request_parts(&mut parts, state).await {
            Ok(visitor) => visitor,
            Err(refusal) => return refusal.into_response(),
        };
        send(self.serve(mount, request, visitor, body.into_data_stream()).await)
    }
}

fn read(parts: &Parts, page_depth: usize) -> Request {
    // A router that nests this one has cut its own path off `uri`.
    let nested = parts.uri.path();
    let whole = parts.extensions.get::<OriginalUri>().map_or(nested, |uri| uri.path());
    let depth = if nested == "/" { 0 } else { nested.matches('/').count() - page_depth };
    let query = parts.uri.query().unwrap_or_default();
    let headers = parts.headers.iter().map(|(name, value)| (name.as_str(), value.as_bytes()));
    Request::new(parts.method.as_str(), whole, depth, query, headers)
}

fn send(response: Response) -> axum::response::Response {
    let mut builder = axum::response::Response::builder().status(response.status);
    for (name, value) in response.headers {
        builder = builder.header(name, value);
    }
    let body = match response.body {
        Body::Text(text) => axum::body::Body::from(text),
        Body::Stream(stream) => axum::body::Body::from_stream(stream),
    };
    builder.body(body).unwrap_or_else(|error| {
        log::error!("cannot send a page: {error}");
        StatusCode::INTERNAL_SERVER_ERROR.into_response()
    })
}
