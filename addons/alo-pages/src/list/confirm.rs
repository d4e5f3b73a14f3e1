//! Runs a batch action, or shows the page that confirms it.
//!
//! The list's search is in the address. The body has the ticks and the action's own form.

use std::collections::BTreeSet;

use alo_core::form::FormInfo;
use alo_core::{Errors, Input, Message, Problem, Query, QueryForm};
use alo_report::{Batch, Selection};
use minijinja::value::Serde;
use minijinja::{Value, context};
use sqlx::error::ErrorKind;

use super::action::{Attempt, Outcome};
use super::{Action, ListForm, ListPage};
use crate::Visitor;
use crate::database::guarded;
use crate::failure::Failure;
use crate::page::Visit;
use crate::request::not_a_form;
use crate::response::Response;

/// The keys of the body that are not the action's own.
#[derive(QueryForm)]
struct Ticks {
    #[alo(flatten)]
    rows: Selection,
    /// The list sends it, to be shown the action's form.
    ask: Option<bool>,
    /// The confirmation page sends it. Without it, no action takes all matching rows.
    #[alo(alias = "ignore_warnings")]
    confirmed: Option<bool>,
}

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    pub(super) async fn act(
        &self,
        visit: &Visit<V>,
        action: &Action<F::Model, V>,
    ) -> Result<Response, Failure> {
        let request = &visit.request;
        if !visit.visitor.may_run(&action.name) {
            let message =
                Message::new("pages-action-not-allowed", "You are not allowed to run this action.");
            return Err(Failure::forbidden(message));
        }
        let query = self.searched(visit)?;
        let bound = Ticks::bind(Input::form(&request.body), &());
        let selected: BTreeSet<String> =
            bound.typed("selected").filter(|key| !key.is_empty()).map(str::to_owned).collect();
        let checked = bound
            .into_result()
            .and_then(|ticks| Ok((Batch::new(query.clone(), &ticks.rows)?, ticks)));
        let (batch, ticks) = match checked {
            Ok(checked) => checked,
            Err(_) if has_unknown_keys(&request.body, action.form) => return Err(not_a_form(400)),
            Err(errors) => return refusal(visit, action, errors),
        };

        let is_first_step = ticks.ask == Some(true);
        let takes_all = ticks.rows.is_all_matching();
        let is_confirmed = !is_first_step && (!takes_all || ticks.confirmed == Some(true));
        let input = own_pairs(&request.body, action.form);
        let attempt = Attempt {
            visit,
            database: self.database.for_cost(query.estimated_cost()),
            input: (!is_first_step).then_some(&input),
            batch: is_confirmed.then_some(batch),
        };
        let outcome = match (action.attempt)(attempt).await {
            Err(error) if breaks_a_constraint(&error) => {
                // The database's own text names its tables, so the visitor does not see it.
                log::info!("{error}");
                return Ok(refusal(visit, action, constraint_problem().into())?.status(409));
            }
            outcome => outcome?,
        };
        let Outcome::Ask { view, errors, warnings } = outcome else {
            let link = format!("{}#done-{}", list_link(visit), action.name);
            return Ok(Response::redirect(link));
        };
        if !errors.get("selected").is_empty() {
            return refusal(visit, action, errors);
        }

        let count = if takes_all { self.count(query).await? } else { selected.len() as u64 };
        let values = context! {
            count,
            takes_all,
            selected => Serde(selected),
            form => Serde(view),
            errors => without_a_field(errors, action.form, visit),
            warnings => without_a_field(warnings, action.form, visit),
        };
        Ok(page(visit, action, values)?.status(if is_first_step { 200 } else { 400 }))
    }

    async fn count(&self, query: Query<F::Model>) -> Result<u64, alo_core::Error> {
        let database = self.database.for_cost(query.estimated_cost());
        guarded!(database, connection => query.count(connection).await)
    }
}

fn breaks_a_constraint(error: &alo_report::Error) -> bool {
    let alo_report::Error::Query(alo_core::Error::Database(error)) = error else { return false };
    error.as_database_error().is_some_and(|refusal| refusal.kind() != ErrorKind::Other)
}

fn constraint_problem() -> Problem {
    let message = Message::new(
        "pages-constraint",
        "The database does not allow this. Other rows may depend on these, or a value may be taken or not allowed.",
    );
    Problem::of("constraint", message)
}

fn key_of(pair: &[u8]) -> String {
    form_urlencoded::parse(pair).next().map(|(key, _)| key.into_owned()).unwrap_or_default()
}

fn pairs(body: &[u8]) -> impl Iterator<Item = &[u8]> {
    body.split(|&byte| byte == b'&').filter(|pair| !pair.is_empty())
}

/// The body without the ticks. The pairs stay as they were sent, for the form to judge.
fn own_pairs(body: &[u8], form: &FormInfo) -> Vec<u8> {
    let is_own = |pair: &&[u8]| {
        let key = key_of(pair);
        form.field(&key).is_some() || Ticks::info().field(&key).is_none()
    };
    pairs(body).filter(is_own).collect::<Vec<_>>().join(&b'&')
}

fn has_unknown_keys(body: &[u8], form: &FormInfo) -> bool {
    pairs(body).map(key_of).any(|key| form.field(&key).or(Ticks::info().field(&key)).is_none())
}

/// The messages that no field shows beside itself, so that each appears once.
fn without_a_field<V>(mut problems: Errors, form: &FormInfo, visit: &Visit<V>) -> Vec<String> {
    visit.language.errors(&mut problems);
    let unplaced = problems.iter().filter(|(key, _)| form.field(key).is_none());
    let line = |(key, problem)| match key {
        Errors::FORM | "selected" => format!("{problem}"),
        _ => format!("{key}: {problem}"),
    };
    unplaced.map(line).collect()
}

/// The page for ticks that cannot be acted on, which only the list can mend.
fn refusal<M, V>(
    visit: &Visit<V>,
    action: &Action<M, V>,
    errors: Errors,
) -> Result<Response, Failure> {
    let values = context! { errors => without_a_field(errors, action.form, visit) };
    Ok(page(visit, action, values)?.status(400))
}

fn page<M, V>(visit: &Visit<V>, action: &Action<M, V>, values: Value) -> Result<Response, Failure> {
    let title = visit.language.label(&action.label);
    let values = context! {
        title => &title,
        action => format!("{}?{}", visit.request.link(&action.name), visit.request.query),
        back => list_link(visit),
        ..values
    };
    visit.page(title, "confirm.html", values)
}

fn list_link<V>(visit: &Visit<V>) -> String {
    format!("{}?{}", visit.request.base, visit.request.query)
}
