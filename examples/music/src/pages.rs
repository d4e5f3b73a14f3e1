//! What the HTML pages share: templates, static files and the error page.

use std::sync::LazyLock;

use alo_web::Rejection;
use axum::Router;
use axum::extract::Path;
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use minijinja::{Environment, Value, context};

use crate::db::Db;

/// Names files with their text. They are compiled in, so the binary runs from any folder.
macro_rules! embed {
    ($folder:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("../", $folder, "/", $name)))),*]
    };
}

const TEMPLATES: &[(&str, &str)] = embed!("templates": "layout.html", "error.html", "tracks.html", "track-table.html", "reprice.html", "reports.html");
const STATIC: &[(&str, &str)] = embed!("static": "icon.svg", "style.css", "tracks.css", "tracks.js", "query-box.js", "suggest.js", "reports.css");

pub fn routes() -> Router<Db> {
    Router::new().route("/static/{name}", get(static_file))
}

async fn static_file(Path(name): Path<String>) -> Result<impl IntoResponse, Rejection> {
    let (_, text) = STATIC.iter().find(|(own, _)| *own == name).ok_or_else(Rejection::not_found)?;
    let content_type = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        _ => "image/svg+xml",
    };
    Ok(([(header::CONTENT_TYPE, content_type)], *text))
}

/// Fills in a template, which escapes every value that it prints.
pub fn render(status: StatusCode, template: &str, values: Value) -> Response {
    static ENVIRONMENT: LazyLock<Environment<'_>> = LazyLock::new(|| {
        let mut environment = Environment::new();
        for (name, text) in TEMPLATES {
            environment.add_template(name, text).expect("the templates are well formed");
        }
        environment
    });
    let only_this_host =
        [(header::CONTENT_SECURITY_POLICY, "default-src 'self'; frame-ancestors 'none'")];
    match ENVIRONMENT.get_template(template).and_then(|template| template.render(values)) {
        Ok(html) => (status, only_this_host, Html(html)).into_response(),
        Err(error) => {
            log::error!("{error:#}");
            StatusCode::INTERNAL_SERVER_ERROR.into_response()
        }
    }
}

/// A [`Rejection`] as a page, for handlers that people visit.
pub struct ErrorPage(Rejection);

impl<E: Into<Rejection>> From<E> for ErrorPage {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl IntoResponse for ErrorPage {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.0.status()).unwrap_or(StatusCode::BAD_REQUEST);
        let values = context! { title => status.canonical_reason(), detail => self.0.to_string() };
        render(status, "error.html", values)
    }
}
