//! [`Languages`] as a layer and [`Language`] as an extractor, for axum.

use std::pin::Pin;
use std::task::{Context, Poll};

use alo_web::Rejection;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Request, header};
use axum::response::Response;
use tower_layer::Layer;
use tower_service::Service;

use crate::{Language, Languages, Translating, server};

impl<S> Layer<S> for Languages {
    type Service = Translating<S>;

    fn layer(&self, inner: S) -> Translating<S> {
        Translating { inner, languages: self.clone() }
    }
}

impl<S, B> Service<Request<B>> for Translating<S>
where
    S: Service<Request<B>, Response = Response>,
    S::Future: Send + 'static,
{
    type Response = Response;
    type Error = S::Error;
    type Future = Pin<Box<dyn Future<Output = Result<Response, S::Error>> + Send>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), S::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, mut request: Request<B>) -> Self::Future {
        let lines = request.headers().get_all(header::ACCEPT_LANGUAGE).iter();
        let chosen = request.extensions().get().cloned();
        let language = self.language(chosen, lines.map(HeaderValue::as_bytes));
        request.extensions_mut().insert(server::translator(&language));
        request.extensions_mut().insert(language.clone());
        let response = self.inner.call(request);
        Box::pin(async move { Ok(translated(response.await?, &language)) })
    }
}

fn translated(mut response: Response, language: &Language) -> Response {
    let headers = response.headers_mut();
    if !headers.get_all(header::VARY).iter().any(|line| server::varies_by_language(line.as_bytes()))
    {
        headers.append(header::VARY, HeaderValue::from_static("Accept-Language"));
    }
    let Some(rejection) = response.extensions_mut().remove::<Rejection>() else { return response };
    let headers = response.headers_mut();
    // These described the body that is replaced.
    headers.remove(header::CONTENT_LENGTH);
    headers.remove(header::CONTENT_ENCODING);
    headers.extend(language.tag().parse().ok().map(|tag| (header::CONTENT_LANGUAGE, tag)));
    response.map(|_| server::translated_json(rejection, language).into())
}

impl<S: Sync> FromRequestParts<S> for Language {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Rejection> {
        parts.extensions.get().cloned().ok_or_else(server::no_middleware)
    }
}
