//! Answers a request, once the framework has found its page and its visitor.

use alo_core::{Errors, Message};
use futures_util::Stream;
use minijinja::context;
use serde_json::json;

use super::{Mount, Site};
use crate::Visitor;
use crate::failure::Failure;
use crate::page::Visit;
use crate::request::{Method, Request};
use crate::response::{Body, Response};

impl<V: Visitor> Site<V> {
    pub(super) async fn serve<E>(
        &self,
        mount: &Mount<V>,
        request: Request,
        visitor: V,
        body: impl Stream<Item = Result<impl AsRef<[u8]>, E>>,
    ) -> Response {
        let wanted = visitor.language().unwrap_or_else(|| request.header("accept-language"));
        let language = self.languages.negotiate(wanted);
        let mut visit = Visit { request, visitor, language };
        let answer = answer(mount, &mut visit, body).await;
        let response = answer
            .or_else(|failure| explain(&visit, failure))
            .and_then(|response| self.framed(mount, &visit, response))
            .unwrap_or_else(|failure| Response::empty(failure.status));
        response
            .header("content-security-policy", &self.policy)
            .header("x-content-type-options", "nosniff")
            .header("content-language", visit.language.tag())
            .header("vary", "Accept-Language")
            .header("cache-control", "private, no-cache")
    }

    fn framed(
        &self,
        mount: &Mount<V>,
        visit: &Visit<V>,
        mut response: Response,
    ) -> Result<Response, Failure> {
        if let (Some(unframed), Body::Text(html)) = (response.unframed.take(), &mut response.body) {
            *html = self.document(mount, visit, &unframed, html)?;
        }
        Ok(response)
    }
}

async fn answer<V: Visitor, E>(
    mount: &Mount<V>,
    visit: &mut Visit<V>,
    body: impl Stream<Item = Result<impl AsRef<[u8]>, E>>,
) -> Result<Response, Failure> {
    if !visit.visitor.may_enter(&mount.path) {
        let message = Message::new("pages-not-admitted", "You are not allowed to open this page.");
        return Err(Failure::forbidden(message));
    }
    match visit.request.method {
        Method::Get => {}
        Method::Post => visit.request.read_body(body).await?,
        Method::Other => return Err(Failure::wrong_method()),
    }
    mount.page.respond(visit).await
}

/// The error page, or the same as JSON for a script that asks for that.
fn explain<V>(visit: &Visit<V>, mut failure: Failure) -> Result<Response, Failure> {
    visit.language.errors(&mut failure.errors);
    let title = visit.language.text(failure.heading());
    let response = if visit.request.header("accept").starts_with("application/json") {
        let problem = json!({ "title": title, "status": failure.status, "errors": failure.errors });
        Response::text("application/problem+json", problem.to_string())
    } else {
        let line = |(key, problem)| match key {
            Errors::FORM => format!("{problem}"),
            _ => format!("{key}: {problem}"),
        };
        let lines: Vec<String> = failure.errors.iter().map(line).collect();
        let back = Some(&visit.request.base).filter(|_| failure.status != 403);
        visit.page(&title, "error.html", context! { title => &title, lines, back })?
    };
    Ok(response.status(failure.status))
}
