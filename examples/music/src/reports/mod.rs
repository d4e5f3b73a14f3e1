//! The report builder, and the reports that staff have saved.

pub mod command;
mod draft;
mod page;
mod store;

use alo_core::{Cleaning, Errors};
use alo_report::{Catalog, SavedReport};
use alo_web::SameOrigin;
use axum::Router;
use axum::body::Bytes;
use axum::extract::{Path, RawQuery, State};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{get, post};

use crate::db::Db;
use crate::export::{download, format};
use crate::forms::LIMITS;
use crate::models::{Album, Artist, City, Customer, Employee, Invoice, InvoiceLine, Play, Track};
use crate::pages::ErrorPage;
use crate::staff::Staff;
use crate::visitor::exposure;
use draft::Draft;

pub fn routes() -> Router<Db> {
    Router::new()
        .route("/reports", get(build).post(save))
        .route("/reports/export.{extension}", get(export_draft))
        .route("/reports/{id}", get(open))
        .route("/reports/{id}/export.{extension}", get(export_saved))
        .route("/reports/{id}/delete", post(delete))
}

/// Every report is checked against this whenever it runs, whoever saved it.
fn catalog(Staff(visitor): &Staff) -> Catalog {
    Catalog::new(visitor.scope())
        .with_cleaning(Cleaning::new().with_limits(LIMITS))
        .with_model("tracks", exposure::<Track>())
        .with_model("albums", exposure::<Album>())
        .with_model("artists", exposure::<Artist>())
        .with_model("invoices", exposure::<Invoice>())
        .with_model("invoice_lines", exposure::<InvoiceLine>())
        .with_model("customers", exposure::<Customer>())
        .with_model("employees", exposure::<Employee>())
        .with_model("plays", exposure::<Play>())
        .with_model("cities", exposure::<City>())
}

/// The whole draft is in the address, so it can be bookmarked, and Back undoes a step.
async fn build(
    State(db): State<Db>,
    staff: Staff,
    RawQuery(query): RawQuery,
) -> Result<Response, ErrorPage> {
    let draft = Draft::read(query.unwrap_or_default().as_bytes())?;
    page::show(&db, &staff, draft, Errors::new()).await
}

async fn open(
    State(db): State<Db>,
    staff: Staff,
    Path(id): Path<String>,
) -> Result<Response, ErrorPage> {
    let draft = Draft::of(&store::find(&db, &id).await?)?;
    page::show(&db, &staff, draft, Errors::new()).await
}

async fn save(
    State(db): State<Db>,
    _: SameOrigin,
    staff: Staff,
    body: Bytes,
) -> Result<Response, ErrorPage> {
    let draft = Draft::read(&body)?;
    let checked = draft
        .report(&catalog(&staff))
        .and_then(|_| SavedReport::new(&staff.name(), &draft.name, &draft.definition()));
    match checked {
        Ok(report) => {
            let id = store::keep(&db, report, &draft.id).await?;
            Ok(Redirect::to(&format!("/reports/{id}#saved")).into_response())
        }
        Err(errors) => page::show(&db, &staff, draft, errors).await,
    }
}

async fn delete(
    State(db): State<Db>,
    _: SameOrigin,
    staff: Staff,
    Path(id): Path<String>,
) -> Result<Redirect, ErrorPage> {
    store::delete(&db, &id, &staff.name()).await?;
    Ok(Redirect::to("/reports"))
}

async fn export_draft(
    State(db): State<Db>,
    staff: Staff,
    Path(extension): Path<String>,
    RawQuery(query): RawQuery,
) -> Result<Response, ErrorPage> {
    let draft = Draft::read(query.unwrap_or_default().as_bytes())?;
    let name = if draft.name.trim().is_empty() { &draft.model } else { &draft.name };
    match draft.report(&catalog(&staff)) {
        Ok(report) => Ok(download(&db, &report, name, format(&extension)?).await?),
        Err(errors) => page::show(&db, &staff, draft, errors).await,
    }
}

async fn export_saved(
    State(db): State<Db>,
    staff: Staff,
    Path((id, extension)): Path<(String, String)>,
) -> Result<Response, ErrorPage> {
    let saved = store::find(&db, &id).await?;
    let report = saved.report(&catalog(&staff))?;
    Ok(download(&db, &report, saved.name(), format(&extension)?).await?)
}
