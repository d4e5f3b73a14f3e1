//! One request to a site, sent through either framework.

use alo_pages::Site;
use scraper::{Html, Selector};
use tower::ServiceExt;

use crate::shop::Clerk;

#[derive(Clone, Copy, Debug)]
pub enum Framework {
    Axum,
    Actix,
}

pub const BOTH: [Framework; 2] = [Framework::Axum, Framework::Actix];

/// Each app has the site at its root, and once more under this path.
const NEST: &str = "/shops/{shop}";

#[derive(Clone)]
pub struct Request {
    method: &'static str,
    uri: String,
    headers: Vec<(&'static str, String)>,
    body: Vec<u8>,
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub body: String,
    headers: Vec<(String, String)>,
}

/// A request of the manager, who may do everything.
pub fn get(uri: &str) -> Request {
    let request = Request { method: "GET", uri: uri.into(), headers: Vec::new(), body: Vec::new() };
    request.by("manager")
}

pub fn post(uri: &str, body: impl Into<Vec<u8>>) -> Request {
    let request = Request { body: body.into(), ..get(uri) };
    request.method("POST").header("content-type", "application/x-www-form-urlencoded")
}

impl Request {
    pub fn method(self, method: &'static str) -> Self {
        Self { method, ..self }
    }

    /// Replaces the header. The empty text leaves it out.
    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.retain(|(own, _)| *own != name);
        self.headers.extend((!value.is_empty()).then(|| (name, value.to_owned())));
        self
    }

    /// Logs in with one of the roles of [`Clerk`].
    pub fn by(self, role: &str) -> Self {
        self.header("x-role", role)
    }

    /// Sends it through both frameworks, which must give the same answer.
    pub async fn to(self, site: &Site<Clerk>) -> Answer {
        let axum = self.clone().through(Framework::Axum, site).await;
        let actix = self.through(Framework::Actix, site).await;
        assert_eq!((axum.status, &axum.body), (actix.status, &actix.body));
        for name in ["location", "set-cookie", "content-security-policy", "content-disposition"] {
            assert_eq!(axum.header(name), actix.header(name), "{name}");
        }
        axum
    }

    /// Sends it once, as a request that changes data must be.
    pub async fn through(self, framework: Framework, site: &Site<Clerk>) -> Answer {
        match framework {
            Framework::Axum => self.through_axum(site).await,
            Framework::Actix => self.through_actix(site).await,
        }
    }

    async fn through_axum(self, site: &Site<Clerk>) -> Answer {
        let app = site.clone().into_router().nest(NEST, site.clone().into_router());
        let mut request = axum::http::Request::builder().method(self.method).uri(self.uri);
        for (name, value) in self.headers {
            request = request.header(name, value);
        }
        let request = request.body(axum::body::Body::from(self.body)).unwrap();
        let (head, body) = app.oneshot(request).await.unwrap().into_parts();
        let headers = head.headers.iter().map(|(name, value)| (name.as_str(), value.as_bytes()));
        let body = axum::body::to_bytes(body, usize::MAX).await.unwrap();
        Answer::new(head.status.as_u16(), headers, &body)
    }

    async fn through_actix(self, site: &Site<Clerk>) -> Answer {
        use actix_web::test::{TestRequest, call_service, init_service, read_body};
        let nested = actix_web::web::scope(NEST).configure(|scope| site.configure(scope));
        let app = actix_web::App::new().service(nested).configure(|app| site.configure(app));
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
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let headers = headers.map(|(name, value)| (name.to_owned(), text(value)));
        Self { status, body: text(body), headers: headers.collect() }
    }

    /// The empty text stands for a header that was not sent.
    pub fn header(&self, name: &str) -> &str {
        self.headers.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value)
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.body).unwrap()
    }

    /// The text of each element that the selector finds, with single spaces.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.each(selector, |element| {
            let text: String = element.text().collect();
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        })
    }

    /// The text of the one element that the selector finds.
    #[track_caller]
    pub fn text(&self, selector: &str) -> String {
        let mut texts = self.texts(selector);
        assert_eq!(texts.len(), 1, "{selector} in {}", self.body);
        texts.remove(0)
    }

    pub fn attributes(&self, selector: &str, name: &str) -> Vec<String> {
        self.each(selector, |element| element.attr(name).unwrap_or_default().to_owned())
    }

    fn each(&self, selector: &str, read: impl Fn(scraper::ElementRef) -> String) -> Vec<String> {
        let selector = Selector::parse(selector).unwrap();
        Html::parse_document(&self.body).select(&selector).map(read).collect()
    }
}
