//! The extractors for axum.

use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;

use alo_core::{Error, Model, Query, QueryForm};
use axum::Extension;
use axum::extract::rejection::RawPathParamsRejection;
use axum::extract::{FromRequest, FromRequestParts, OriginalUri, RawPathParams, Request, State};
use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, IntoResponseParts, Response, ResponseParts};

use crate::server::{FormInput, Head, QueryTaken, Redirect};
use crate::{
    Found, Loader, PROBLEM_JSON, PathParameter, Rejection, Remembered, SameOrigin, SearchCookie,
    Submitted, TrustedOrigins, Valid, ValidQuery,
};

/// Replaces the response that alo's extractors give to a refused request.
///
/// ```
/// use alo_web::axum::OnRejection;
/// use axum::{Extension, Router, http::StatusCode};
///
/// let plain = OnRejection::new(|rejection| {
///     (StatusCode::from_u16(rejection.status()).unwrap(), rejection.to_string())
/// });
/// let app: Router = Router::new() /* .route(…) */ .layer(Extension(plain));
/// ```
#[derive(Clone)]
pub struct OnRejection(Arc<dyn Fn(Rejection) -> Response + Send + Sync>);

impl OnRejection {
    /// Answers with what `respond` gives.
    pub fn new<R: IntoResponse>(respond: impl Fn(Rejection) -> R + Send + Sync + 'static) -> Self {
        Self(Arc::new(move |rejection| respond(rejection).into_response()))
    }
}

impl fmt::Debug for OnRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("OnRejection")
    }
}

fn refuse(parts: &Parts, rejection: impl Into<Rejection>) -> Response {
    match parts.extensions.get::<OnRejection>() {
        Some(OnRejection(respond)) => respond(rejection.into().in_language(parts.extensions.get())),
        None => rejection.into().into_response(),
    }
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status()).unwrap_or(StatusCode::BAD_REQUEST);
        let body = self.to_json();
        // With the rejection among the extensions, a middleware can translate the response.
        (status, [(header::CONTENT_TYPE, PROBLEM_JSON)], Extension(self), body).into_response()
    }
}

impl Head for Parts {
    fn method(&self) -> &str {
        self.method.as_str()
    }

    fn path(&self) -> &str {
        self.extensions.get::<OriginalUri>().map_or(&self.uri, |original| &original.0).path()
    }

    fn query(&self) -> &str {
        self.uri.query().unwrap_or_default()
    }

    fn authority(&self) -> Option<&str> {
        self.uri.authority().map(|authority| authority.as_str())
    }

    fn headers(&self, name: &'static str) -> impl Iterator<Item = &[u8]> {
        self.headers.get_all(name).iter().map(|value| value.as_bytes())
    }
}

async fn extract<T: FromRequestParts<S>, S>(parts: &mut Parts, state: &S) -> Result<T, Response> {
    T::from_request_parts(parts, state).await.map_err(IntoResponse::into_response)
}

/// The context comes first, so that a visitor whom it refuses learns nothing about the form.
async fn read<F, S>(request: Request, state: &S) -> Result<(Parts, FormInput, F::Context), Response>
where
    F: QueryForm<Context: FromRequestParts<S>>,
{
    let (mut parts, body) = request.into_parts();
    let context = extract(&mut parts, state).await?;
    let query_taken = parts.extensions.get::<QueryTaken>().is_some();
    match FormInput::read(&parts, query_taken, body.into_data_stream(), F::info().limits()).await {
        Ok(input) => Ok((parts, input, context)),
        Err(rejection) => Err(refuse(&parts, rejection)),
    }
}

impl<F, S> FromRequest<S> for Valid<F>
where
    F: QueryForm<Context: FromRequestParts<S> + Send>,
    S: Send + Sync,
{
    type Rejection = Response;

    async fn from_request(request: Request, state: &S) -> Result<Self, Response> {
        let (parts, input, context) = read::<F, S>(request, state).await?;
        let form = F::parse_with(input.as_input(), &context);
        form.map(Self).map_err(|errors| refuse(&parts, errors))
    }
}

impl<F, S> FromRequestParts<S> for ValidQuery<F>
where
    F: QueryForm<Context: FromRequestParts<S>>,
    S: Send + Sync,
{
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Response> {
        parts.extensions.insert(QueryTaken);
        let context = extract(parts, state).await?;
        let form = F::parse_with(parts.query(), &context);
        form.map(Self).map_err(|errors| refuse(parts, errors))
    }
}

impl<F, S> FromRequest<S> for Submitted<F>
where
    F: QueryForm<Context: FromRequestParts<S> + Send>,
    S: Send + Sync,
{
    type Rejection = Response;

    async fn from_request(request: Request, state: &S) -> Result<Self, Response> {
        let (parts, input, context) = read::<F, S>(request, state).await?;
        Ok(input.submitted(&parts, context))
    }
}

impl<F, S> FromRequest<S> for Remembered<F>
where
    F: QueryForm<Context: FromRequestParts<S> + Send>,
    S: Send + Sync,
{
    type Rejection = Response;

    async fn from_request(request: Request, state: &S) -> Result<Self, Response> {
        let (parts, input, context) = read::<F, S>(request, state).await?;
        Self::recall(&parts, &input, context).map_err(|Redirect { location, cookie }| {
            (StatusCode::SEE_OTHER, cookie, [(header::LOCATION, location)]).into_response()
        })
    }
}

impl IntoResponseParts for SearchCookie {
    type Error = Infallible;

    fn into_response_parts(self, mut parts: ResponseParts) -> Result<ResponseParts, Infallible> {
        if let Some(value) = self.header().and_then(|text| HeaderValue::from_str(text).ok()) {
            parts.headers_mut().append(header::SET_COOKIE, value);
        }
        Ok(parts)
    }
}

impl<M, L, P, S> FromRequestParts<S> for Found<M, L, P>
where
    M: Model,
    L: Loader<M> + FromRequestParts<S> + Send,
    P: PathParameter,
    S: Send + Sync,
{
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Response> {
        let query = match RawPathParams::from_request_parts(parts, state).await {
            Ok(all) => Self::query(|wanted| {
                all.iter().find(|(name, _)| *name == wanted).map(|(_, text)| text.to_owned())
            }),
            Err(RawPathParamsRejection::InvalidUtf8InPathParam(_)) => Err(Rejection::not_found()),
            Err(_) => Self::query(|_| None),
        };
        let loader = extract(parts, state).await?;
        Self::load(query, loader).await.map_err(|rejection| refuse(parts, rejection))
    }
}

impl<M, L: Loader<M>> Loader<M> for State<L> {
    fn load(&self, query: Query<M>) -> impl Future<Output = Result<Option<M>, Error>> + Send {
        self.0.load(query)
    }
}

impl<M, L: Loader<M>> Loader<M> for Extension<L> {
    fn load(&self, query: Query<M>) -> impl Future<Output = Result<Option<M>, Error>> + Send {
        self.0.load(query)
    }
}

impl<S: Send + Sync> FromRequestParts<S> for SameOrigin {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Response> {
        Self::check(parts, parts.extensions.get::<TrustedOrigins>())
            .map_err(|rejection| refuse(parts, rejection))
    }
}
