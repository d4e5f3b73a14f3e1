//! The extractors for actix-web.

use std::fmt;
use std::future::{Ready, ready};
use std::sync::Arc;

use actix_web::dev::Payload;
use actix_web::error::InternalError;
use actix_web::http::{StatusCode, header};
use actix_web::web::Data;
use actix_web::{
    CustomizeResponder, Error, FromRequest, HttpMessage, HttpRequest, HttpResponse, Responder,
    ResponseError,
};
use alo_core::{Model, Query, QueryForm};
use futures_util::future::LocalBoxFuture;
use percent_encoding::percent_decode_str;

use crate::server::{FormInput, Head, QueryTaken, Redirect};
use crate::{
    Found, Loader, PROBLEM_JSON, PathParameter, Rejection, Remembered, SameOrigin, SearchCookie,
    Submitted, TrustedOrigins, Valid, ValidQuery,
};

type Extracting<T> = LocalBoxFuture<'static, Result<T, Error>>;

/// Replaces the response that alo's extractors give to a refused request.
///
/// ```
/// use actix_web::{App, HttpResponse, ResponseError};
/// use alo_web::actix::OnRejection;
///
/// let plain = OnRejection::new(|rejection| {
///     HttpResponse::build(rejection.status_code()).body(rejection.to_string())
/// });
/// let app = App::new().app_data(plain);
/// ```
#[derive(Clone)]
pub struct OnRejection(Arc<dyn Fn(Rejection) -> HttpResponse + Send + Sync>);

impl OnRejection {
    /// Answers with what `respond` gives.
    pub fn new(respond: impl Fn(Rejection) -> HttpResponse + Send + Sync + 'static) -> Self {
        Self(Arc::new(respond))
    }
}

impl fmt::Debug for OnRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("OnRejection")
    }
}

fn refuse(request: &HttpRequest, rejection: impl Into<Rejection>) -> Error {
    let rejection = rejection.into();
    match request.app_data::<OnRejection>() {
        Some(OnRejection(respond)) => {
            let rejection = rejection.in_language(request.extensions().get());
            InternalError::from_response(rejection.clone(), respond(rejection)).into()
        }
        None => rejection.into(),
    }
}

impl ResponseError for Rejection {
    fn status_code(&self) -> StatusCode {
        StatusCode::from_u16(self.status()).unwrap_or(StatusCode::BAD_REQUEST)
    }

    fn error_response(&self) -> HttpResponse {
        let mut response = HttpResponse::build(self.status_code());
        // With the rejection among the extensions, a middleware can translate the response.
        response.extensions_mut().insert(self.clone());
        response.content_type(PROBLEM_JSON).body(self.to_json())
    }
}

impl Head for HttpRequest {
    fn method(&self) -> &str {
        self.head().method.as_str()
    }

    fn path(&self) -> &str {
        self.uri().path()
    }

    fn query(&self) -> &str {
        self.query_string()
    }

    fn authority(&self) -> Option<&str> {
        self.uri().authority().map(|authority| authority.as_str())
    }

    fn headers(&self, name: &'static str) -> impl Iterator<Item = &[u8]> {
        self.head().headers.get_all(name).map(|value| value.as_bytes())
    }
}

async fn extract<T: FromRequest>(request: &HttpRequest) -> Result<T, Error> {
    T::extract(request).await.map_err(Into::into)
}

/// The context comes first, so that a visitor whom it refuses learns nothing about the form.
async fn read<F>(request: &HttpRequest, body: Payload) -> Result<(FormInput, F::Context), Error>
where
    F: QueryForm<Context: FromRequest>,
{
    let context = extract(request).await?;
    let query_taken = request.extensions().contains::<QueryTaken>();
    let input = FormInput::read(request, query_taken, body, F::info().limits()).await;
    Ok((input.map_err(|rejection| refuse(request, rejection))?, context))
}

impl<F: QueryForm<Context: FromRequest> + 'static> FromRequest for Valid<F> {
    type Error = Error;
    type Future = Extracting<Self>;

    fn from_request(request: &HttpRequest, body: &mut Payload) -> Self::Future {
        let request = request.clone();
        let body = body.take();
        Box::pin(async move {
            let (input, context) = read::<F>(&request, body).await?;
            let form = F::parse_with(input.as_input(), &context);
            form.map(Self).map_err(|errors| refuse(&request, errors))
        })
    }
}

impl<F: QueryForm<Context: FromRequest> + 'static> FromRequest for ValidQuery<F> {
    type Error = Error;
    type Future = Extracting<Self>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        request.extensions_mut().insert(QueryTaken);
        let request = request.clone();
        Box::pin(async move {
            let form = F::parse_with(request.query_string(), &extract(&request).await?);
            form.map(Self).map_err(|errors| refuse(&request, errors))
        })
    }
}

impl<F: QueryForm<Context: FromRequest> + 'static> FromRequest for Submitted<F> {
    type Error = Error;
    type Future = Extracting<Self>;

    fn from_request(request: &HttpRequest, body: &mut Payload) -> Self::Future {
        let request = request.clone();
        let body = body.take();
        Box::pin(async move {
            let (input, context) = read::<F>(&request, body).await?;
            Ok(input.submitted(&request, context))
        })
    }
}

impl<F: QueryForm<Context: FromRequest> + 'static> FromRequest for Remembered<F> {
    type Error = Error;
    type Future = Extracting<Self>;

    fn from_request(request: &HttpRequest, body: &mut Payload) -> Self::Future {
        let request = request.clone();
        let body = body.take();
        Box::pin(async move {
            let (input, context) = read::<F>(&request, body).await?;
            Self::recall(&request, &input, context).map_err(|Redirect { location, cookie }| {
                let redirect =
                    HttpResponse::SeeOther().insert_header((header::LOCATION, location)).finish();
                let response = cookie.attach(redirect).respond_to(&request);
                InternalError::from_response("remembered search", response.map_into_boxed_body())
                    .into()
            })
        })
    }
}

impl SearchCookie {
    /// Adds the cookie to an actix-web response.
    pub fn attach<R: Responder>(&self, response: R) -> CustomizeResponder<R> {
        match self.header() {
            Some(cookie) => response.customize().append_header((header::SET_COOKIE, cookie)),
            None => response.customize(),
        }
    }
}

impl<M, L, P> FromRequest for Found<M, L, P>
where
    M: Model,
    L: Loader<M> + FromRequest + 'static,
    P: PathParameter + 'static,
{
    type Error = Error;
    type Future = Extracting<Self>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let request = request.clone();
        Box::pin(async move {
            let query = Self::query(|name| {
                // The router has decoded all but `%2F`, `%25` and `%2B`.
                let text = request.match_info().get(name)?;
                Some(percent_decode_str(text).decode_utf8_lossy().into_owned())
            });
            let found = Self::load(query, extract(&request).await?).await;
            found.map_err(|rejection| refuse(&request, rejection))
        })
    }
}

impl<M, L: Loader<M>> Loader<M> for Data<L> {
    fn load(
        &self,
        query: Query<M>,
    ) -> impl Future<Output = Result<Option<M>, alo_core::Error>> + Send {
        self.get_ref().load(query)
    }
}

impl FromRequest for SameOrigin {
    type Error = Error;
    type Future = Ready<Result<Self, Error>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let checked = Self::check(request, request.app_data::<TrustedOrigins>());
        ready(checked.map_err(|rejection| refuse(request, rejection)))
    }
}
