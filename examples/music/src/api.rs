//! The JSON API. One handler serves every resource, since its form says all that differs.

use alo_core::QueryForm;
use alo_web::{Rejection, Valid};
use axum::extract::State;
use axum::http::Uri;
use axum::routing::get;
use axum::{Json, Router};
use serde::Serialize;

use crate::db::{Db, Row};
use crate::forms::{
    ArtistForm, CityForm, CustomerForm, EmployeeForm, InvoiceForm, PlayForm, TrackForm,
};
use crate::visitor::Visitor;

pub fn routes() -> Router<Db> {
    Router::new()
        .route("/api/tracks", get(list::<TrackForm>))
        .route("/api/artists", get(list::<ArtistForm>))
        .route("/api/employees", get(list::<EmployeeForm>))
        .route("/api/customers", get(list::<CustomerForm>))
        .route("/api/invoices", get(list::<InvoiceForm>))
        .route("/api/plays", get(list::<PlayForm>))
        .route("/api/cities", get(list::<CityForm>))
}

#[derive(Serialize)]
struct List<M> {
    /// How many rows match, on all pages.
    count: u64,
    results: Vec<M>,
    /// The address of the next page, or null on the last.
    next: Option<String>,
}

async fn list<F: QueryForm<Model: Row>>(
    State(db): State<Db>,
    visitor: Visitor,
    uri: Uri,
    Valid(form): Valid<F>,
) -> Result<Json<List<F::Model>>, Rejection> {
    let page = db.page(form.query().scope(&visitor.scope())).await?;
    let next = page.next().map(|next| format!("{}?{}", uri.path(), form.query_string_for(&next)));
    Ok(Json(List { count: page.count(), results: page.into_rows(), next }))
}
