//! One request, sent to either framework.

use alo_tests::Db;
use tower::ServiceExt;

use crate::apps;

#[derive(Clone, Copy, Debug)]
pub enum Framework {
    Axum,
    Actix,
}

pub const BOTH: [Framework; 2] = [Framework::Axum, Framework::Actix];

pub const FORM: &str = "application/x-www-form-urlencoded";
pub const JSON: &str = "application/json";

#[derive(Clone)]
pub struct Request {
    method: &'static str,
    uri: String,
    headers: Vec<(&'static str, String)>,
    body: Vec<u8>,
    db: Option<Db>,
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub body: String,
    headers: Vec<(String, String)>,
}

pub fn get(uri: &str) -> Request {
    Request { method: "GET", uri: uri.into(), headers: Vec::new(), body: Vec::new(), db: None }
}

pub fn post(uri: &str, content_type: &str, body: impl Into<Vec<u8>>) -> Request {
    Request { body: body.into(), ..get(uri) }.method("POST").header("content-type", content_type)
}

impl Request {
    pub fn method(self, method: &'static str) -> Self {
        Self { method, ..self }
    }

    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.extend((!value.is_empty()).then(|| (name, value.to_owned())));
        self
    }

    pub fn on(self, db: &Db) -> Self {
        Self { db: Some(db.clone()), ..self }
    }

    pub async fn send(self, framework: Framework) -> Answer {
        match framework {
            Framework::Axum => self.through_axum().await,
            Framework::Actix => self.through_actix().await,
        }
    }

    /// The answer, which must be the same from both.
    pub async fn answer(self) -> Answer {
        let axum = self.clone().through_axum().await;
        let actix = self.through_actix().await;
        assert_eq!((axum.status, &axum.body), (actix.status, &actix.body));
        if axum.status >= 400 {
            assert_eq!(axum.header("content-type"), actix.header("content-type"));
        }
        axum
    }

    async fn through_axum(self) -> Answer {
        let mut request = axum::http::Request::builder().method(self.method).uri(self.uri);
        for (name, value) in self.headers {
            request = request.header(name, value);
        }
        let request = request.body(axum::body::Body::from(self.body)).unwrap();
        let (head, body) = apps::axum(self.db).oneshot(request).await.unwrap().into_parts();
        let headers = head.headers.iter().map(|(name, value)| (name.as_str(), value.as_bytes()));
        let body = axum::body::to_bytes(body, usize::MAX).await.unwrap();
        Answer::new(head.status.as_u16(), headers, &body)
    }

    async fn through_actix(self) -> Answer {
        use actix_web::test::{TestRequest, call_service, init_service, read_body};
        let app = actix_web::App::new().configure(|config| apps::actix(config, self.db));
        let mut request =
            TestRequest::default().method(self.method.parse().unwrap()).uri(&self.uri);
        for header in self.headers {
            request = request.append_header(header);
        }
        let request = request.set_payload(self.body).to_request();
        let response = call_service(&init_service(app).await, request).await;
        let status = response.status().as_u16();
        let headers = response.headers().clone();
        let headers = headers.iter().map(|(name, value)| (name.as_str(), value.as_bytes()));
        Answer::new(status, headers, &read_body(response).await)
    }
}

impl Answer {
    fn new<'a>(
        status: u16,
        headers: impl Iterator<Item = (&'a str, &'a [u8])>,
        body: &[u8],
    ) -> Self {
        let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
        let headers = headers.map(|(name, value)| (name.to_owned(), text(value))).collect();
        Self { status, headers, body: text(body) }
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.body).unwrap_or_else(|_| panic!("{self:?}"))
    }

    /// The status, and the first code under `key`.
    pub fn refusal(&self, key: &str) -> (u16, String) {
        assert_eq!(self.header("content-type"), Some("application/problem+json"), "{self:?}");
        let code = self.json()["errors"][key][0]["code"].as_str().map(str::to_owned);
        (self.status, code.unwrap_or_else(|| panic!("{self:?}")))
    }

    pub fn ok(&self) -> &str {
        assert_eq!(self.status, 200, "{self:?}");
        &self.body
    }
}
