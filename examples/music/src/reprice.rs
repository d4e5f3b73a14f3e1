//! The track list's batch action: a new price for the ticked tracks, or for all that match.

use alo_core::rows::Change;
use alo_core::{Decimal, Errors, Model, QueryForm};
use alo_report::{Batch, Selection};
use alo_web::{SameOrigin, Submitted, ValidQuery};
use axum::Router;
use axum::extract::State;
use axum::response::Redirect;
use axum::routing::post;

use crate::db::{Db, with_pool};
use crate::export::rejection;
use crate::forms::TrackForm;
use crate::models::Track;
use crate::pages::ErrorPage;
use crate::staff::Staff;

#[derive(QueryForm)]
#[alo(deny_unknown)]
struct Reprice {
    #[alo(min = 0, max = 9_999, clean = in_cents)]
    price: Decimal,
    #[alo(flatten)]
    tracks: Selection,
}

fn in_cents(price: Decimal) -> Result<Decimal, &'static str> {
    price.round(2).filter(|cents| *cents == price).ok_or("Must have at most two decimal places.")
}

pub fn routes() -> Router<Db> {
    Router::new().route("/tracks/price", post(reprice))
}

/// The list's filter is in the address, and the action's own form in the body.
async fn reprice(
    State(db): State<Db>,
    _: SameOrigin,
    Staff(visitor): Staff,
    ValidQuery(list): ValidQuery<TrackForm>,
    sent: Submitted<Reprice>,
) -> Result<Redirect, ErrorPage> {
    let form = sent.form().ok_or_else(|| Errors::clone(sent.errors()))?;
    let batch = Batch::new(list.query().scope(&visitor.scope()), &form.tracks)?;
    let changes = [Change::set(Track::fields().unit_price(), form.price)];
    with_pool!(db, pool => batch.update(&changes, pool).await).map_err(rejection)?;
    Ok(Redirect::to(&format!("/tracks?{}#repriced", list.to_query_string())))
}
