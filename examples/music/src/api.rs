//! The JSON API. One handler serves every resource, since its form says all that differs.

use alo_core::QueryForm;
use alo_web::{PageLinks, Rejection, Valid};
use axum::extract::{FromRequestParts, State};
use axum::http::Uri;
use axum::routing::get;
use axum::{Json, Router};
use serde::Serialize;
use utoipa::ToSchema;
use utoipa::openapi::{Info, OpenApi, Paths};
use utoipa_swagger_ui::{Config, SwaggerUi};

use crate::db::{Db, Row};
use crate::forms::{
    ArtistForm, CityForm, CustomerForm, EmployeeForm, InvoiceForm, PlayForm, TrackForm,
};
use crate::visitor::Visitor;
use crate::{export, openapi};

pub fn routes() -> Router<Db> {
    let Api { router, mut paths } = Api::default()
        .resource::<TrackForm>("tracks")
        .resource::<ArtistForm>("artists")
        .resource::<EmployeeForm>("employees")
        .resource::<CustomerForm>("customers")
        .resource::<InvoiceForm>("invoices")
        .resource::<PlayForm>("plays")
        .resource::<CityForm>("cities");
    paths.paths.insert(export::TRACKS.to_owned(), openapi::export::<TrackForm>("tracks"));
    let document = OpenApi::new(Info::new("Music", env!("CARGO_PKG_VERSION")), paths);
    // Swagger UI would otherwise ask another host to validate the document.
    let config = Config::from("/openapi.json").validator_url("none");
    router.route("/openapi.json", get(Json(document))).merge(SwaggerUi::new("/docs").config(config))
}

async fn list<F: QueryForm<Model: Row>>(
    State(db): State<Db>,
    visitor: Visitor,
    uri: Uri,
    Valid(form): Valid<F>,
) -> Result<Json<List<F::Model>>, Rejection> {
    let page = db.page(form.query().scope(&visitor.scope())).await?;
    let links = PageLinks::new(uri.path(), &form, &page);
    Ok(Json(List { count: page.count(), results: page.into_rows(), links }))
}

#[derive(Serialize)]
struct List<M> {
    count: u64,
    results: Vec<M>,
    #[serde(flatten)]
    links: PageLinks,
}

/// The routes and their description, which grow together so that they cannot differ.
#[derive(Default)]
struct Api {
    router: Router<Db>,
    paths: Paths,
}

impl Api {
    fn resource<F>(mut self, name: &str) -> Self
    where
        F: QueryForm<Model: Row + Serialize + ToSchema> + Send + Sync + 'static,
        F::Context: FromRequestParts<Db> + Send,
    {
        let path = format!("/api/{name}");
        self.router = self.router.route(&path, get(list::<F>));
        self.paths.paths.insert(path, openapi::list::<F>(name));
        self
    }
}
