//! The track list's batch action: a new price for the ticked tracks, or for all that match.

use alo_core::rows::Change;
use alo_core::{Decimal, Model, Query, QueryForm};
use alo_report::{Batch, Error, Selection};
use alo_web::{SameOrigin, Submitted, ValidQuery, Widget};
use axum::Router;
use axum::extract::{RawQuery, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::post;
use minijinja::context;
use minijinja::value::Serde;

use crate::db::{Db, guarded};
use crate::export::rejection;
use crate::forms::TrackForm;
use crate::models::Track;
use crate::pages::{ErrorPage, render};
use crate::staff::Staff;

#[derive(QueryForm)]
#[alo(deny_unknown, confirm, warn = reaches_unseen_tracks)]
struct Reprice {
    #[alo(min = 0, max = 9_999, clean = in_cents, label = "New price")]
    price: Decimal,
    #[alo(flatten)]
    tracks: Selection,
}

fn in_cents(price: Decimal) -> Result<Decimal, &'static str> {
    price.round(2).filter(|cents| *cents == price).ok_or("Must have at most two decimal places.")
}

fn reaches_unseen_tracks(form: &Reprice) -> Result<(), &'static str> {
    if form.tracks.is_all_matching() {
        return Err("This changes the tracks on every page of the search, ticked or not.");
    }
    Ok(())
}

pub fn routes() -> Router<Db> {
    Router::new().route("/tracks/price", post(reprice))
}

/// The list's search is in the address, and the action's own form in the body. If that form is
/// refused or waits for a confirmation, it comes back on a page of its own.
async fn reprice(
    State(db): State<Db>,
    _: SameOrigin,
    Staff(visitor): Staff,
    RawQuery(search): RawQuery,
    ValidQuery(list): ValidQuery<TrackForm>,
    mut sent: Submitted<Reprice>,
) -> Result<Response, ErrorPage> {
    let tracks = list.query().scope(&visitor.scope());
    let search = search.unwrap_or_default();
    if let Some(form) = sent.form() {
        match apply(&db, tracks.clone(), form).await {
            Ok(_) => return Ok(Redirect::to(&format!("/tracks?{search}#repriced")).into_response()),
            Err(Error::Refused(errors)) => sent.refuse(&errors),
            Err(other) => return Err(rejection(other).into()),
        }
    }
    let form =
        sent.view().widget("selected", Widget::Hidden).widget("all_matching", Widget::Hidden);
    let matching = guarded!(db, connection => tracks.count(connection).await)?;
    let values = context! { form => Serde(form), search, matching };
    Ok(render(StatusCode::BAD_REQUEST, "reprice.html", values))
}

async fn apply(db: &Db, tracks: Query<Track>, form: &Reprice) -> Result<u64, Error> {
    let batch = Batch::new(tracks, &form.tracks)?;
    let changes = [Change::set(Track::fields().unit_price(), form.price)];
    guarded!(db, connection => batch.update(&changes, connection).await)
}
