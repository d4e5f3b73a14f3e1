//! Reads the search, holds it to the visitor's limits, and shows its results.

use alo_core::{Errors, Message, Problem, Query, QueryForm};
use alo_i18n::Language;
use alo_web::{Remembered, SearchCookie, Submitted};
use minijinja::context;
use minijinja::value::Serde;

use super::fields::Arrangement;
use super::{FormContext, ListForm, ListPage};
use crate::Visitor;
use crate::failure::Failure;
use crate::page::{Respond, Visit};
use crate::response::Response;

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    /// This runs on bad input too, to show each error beside its field.
    pub(super) async fn show(&self, visit: &Visit<V>) -> Result<Response, Failure> {
        let Visit { request, visitor, language } = visit;
        let context = F::Context::of(visitor, language);
        let read = Remembered::<F>::read(&request.base, &request.query, request.headers(), context);
        let Remembered(mut search, cookie) = match read {
            Ok(remembered) => remembered,
            Err((link, cookie)) => return Ok(with_cookie(Response::redirect(link), &cookie)),
        };
        let errors = self.hold_to_limits(&mut search, visit);
        // Both have their errors in the same order. The warnings follow.
        let mut shown = errors.iter().map(|(_, problem)| problem);
        search.translate(|_, problem| match shown.next() {
            Some(shown) if shown.message() != problem.message() => {
                Some(language.translate(&shown.to_message()))
            }
            _ => without_keys::<F>(problem, language),
        });

        let mut results = None;
        if let Some(form) = search.form() {
            let page = (self.fetch_page)(form.query().scope(&visitor.scope())).await?;
            self.check_key(page.rows(), &visitor.scope()).await?;
            let rows = self.table_rows(page.rows(), visit).await?;
            results = Some(context! { rows => Serde(rows), pager => Serde(search.pager(&page)) });
        }
        let is_valid = results.is_some();
        let (view, searchable) = self.form_view(&search, visit).await?;
        let arrangement = Arrangement::new(F::info(), self.quick_search, self.filters.as_deref());
        let allowed = self.actions.iter().filter(|action| visitor.may_run(&action.name));
        let actions =
            allowed.map(|action| context! { name => &action.name, label => &action.label });
        let title = self.title(language);
        let values = context! {
            results,
            searchable => Serde(searchable),
            title => &title,
            form => Serde(view),
            mistake => Serde(arrangement.query_box.and_then(|key| mistake(&search, &errors, key))),
            places => Serde(arrangement),
            headings => Serde(self.headings(&search, language)),
            actions => actions.collect::<Vec<_>>(),
            count_text => &self.count_text,
            search => search.query_string(),
            address => &request.query,
        };
        let title = match is_valid {
            true => title,
            false => language.text_with("pages-title-error", [("title", title.into())]),
        };
        let page = visit.page(title, "list.html", values)?;
        let page =
            page.asset("list.css").asset("list.js").asset("query-box.js").asset("suggest.js");
        Ok(if is_valid { with_cookie(page, &cookie) } else { page.status(400) })
    }

    /// The rows that the request's query string finds for this visitor.
    pub(super) fn searched(&self, visit: &Visit<V>) -> Result<Query<F::Model>, Failure> {
        let context = F::Context::of(&visit.visitor, &visit.language);
        let mut search = Submitted::<F>::new(&visit.request.base, &visit.request.query, context);
        let errors = self.hold_to_limits(&mut search, visit);
        let form = search.form().ok_or(errors)?;
        Ok(form.query().scope(&visit.visitor.scope()))
    }
}

fn with_cookie(response: Response, cookie: &SearchCookie) -> Response {
    match cookie.header() {
        Some(cookie) => response.header("set-cookie", cookie),
        None => response,
    }
}

/// Some messages name keys, where the page shows labels.
fn without_keys<F: QueryForm>(problem: &Problem, language: &Language) -> Option<String> {
    let message = match problem.code() {
        "min_above_max" => Message::new("pages-from-above-to", "“From” must not be above “To”."),
        "needed" => {
            let given = F::info().field(&problem.detail("given")?.to_string())?;
            let message = Message::new("pages-needed-with", "Needed when “{label}” is given.");
            message.with("label", Message::label(given.label()))
        }
        _ => return None,
    };
    Some(language.translate(&message))
}

/// A refused query in three parts: before its mistake, the mistake, and after it.
fn mistake<'a, F: QueryForm>(
    search: &'a Submitted<F>,
    errors: &Errors,
    key: &'a str,
) -> Option<[&'a str; 3]> {
    let text = search.typed(key).last()?;
    let span = alo_ql::span(text, errors.get(key).first()?)?;
    Some([text.get(..span.start)?, text.get(span.clone())?, text.get(span.end..)?])
}
