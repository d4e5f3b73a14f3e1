//! [`Languages`] as a middleware and [`Language`] as an extractor, for actix-web.

use std::future::{Ready, ready};
use std::pin::Pin;

use actix_web::body::{BoxBody, EitherBody};
use actix_web::dev::{Payload, Service, ServiceRequest, ServiceResponse, Transform, forward_ready};
use actix_web::http::header::{self, HeaderValue};
use actix_web::{FromRequest, HttpMessage, HttpRequest};
use alo_web::Rejection;

use crate::{Language, Languages, Translating, server};

impl<S, B> Transform<S, ServiceRequest> for Languages
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>>,
    S::Future: 'static,
{
    type Response = ServiceResponse<EitherBody<B>>;
    type Error = S::Error;
    type Transform = Translating<S>;
    type InitError = ();
    type Future = Ready<Result<Translating<S>, ()>>;

    fn new_transform(&self, inner: S) -> Self::Future {
        ready(Ok(Translating { inner, languages: self.clone() }))
    }
}

impl<S, B> Service<ServiceRequest> for Translating<S>
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>>,
    S::Future: 'static,
{
    type Response = ServiceResponse<EitherBody<B>>;
    type Error = S::Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self::Response, S::Error>>>>;

    forward_ready!(inner);

    fn call(&self, request: ServiceRequest) -> Self::Future {
        let lines = request.headers().get_all(header::ACCEPT_LANGUAGE);
        let chosen = request.extensions().get().cloned();
        let language = self.language(chosen, lines.map(HeaderValue::as_bytes));
        request.extensions_mut().insert(server::translator(&language));
        request.extensions_mut().insert(language.clone());
        let response = self.inner.call(request);
        Box::pin(async move { Ok(translated(response.await?, &language)) })
    }
}

fn translated<B>(
    mut response: ServiceResponse<B>,
    language: &Language,
) -> ServiceResponse<EitherBody<B>> {
    let headers = response.headers_mut();
    if !headers.get_all(header::VARY).any(|line| server::varies_by_language(line.as_bytes())) {
        headers.append(header::VARY, HeaderValue::from_static("Accept-Language"));
    }
    let rejection = response.response_mut().extensions_mut().remove::<Rejection>();
    let Some(rejection) = rejection else { return response.map_into_left_body() };
    let headers = response.headers_mut();
    // It described the body that is replaced.
    headers.remove(header::CONTENT_ENCODING);
    if let Ok(tag) = language.tag().parse() {
        headers.insert(header::CONTENT_LANGUAGE, tag);
    }
    let body = BoxBody::new(server::translated_json(rejection, language));
    response.map_body(|_, _| EitherBody::right(body))
}

impl FromRequest for Language {
    type Error = Rejection;
    type Future = Ready<Result<Self, Rejection>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(request.extensions().get().cloned().ok_or_else(server::no_middleware))
    }
}
