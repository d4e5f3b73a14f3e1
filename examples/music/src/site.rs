//! The pages that people visit, and their languages.

use alo_i18n::Languages;
use alo_pages::Site;
use alo_web::Rejection;
use axum::Router;
use axum::extract::{Path, RawQuery};
use axum::response::Redirect;
use axum::routing::get;

use crate::db::Db;
use crate::{reporting, tracks};

/// The shop's own labels.
const CATALOGS: &[(&str, &str)] = &[
    ("en", include_str!("../locales/en.ftl")),
    ("de", include_str!("../locales/de.ftl")),
    ("es", include_str!("../locales/es.ftl")),
    ("fr", include_str!("../locales/fr.ftl")),
    ("pt", include_str!("../locales/pt.ftl")),
];

pub fn languages() -> Languages {
    let catalogs = [alo_ql::CATALOGS, CATALOGS].concat();
    Languages::new().with(&catalogs).expect("the catalogs are well formed")
}

pub fn routes(db: &Db) -> Router<Db> {
    let artists = async |RawQuery(query)| {
        Redirect::permanent(&format!("/tracks/choices/artist?{}", query.unwrap_or_default()))
    };
    Site::new("Music")
        .icon(include_str!("../static/icon.svg"))
        .languages(languages())
        .page("/tracks", tracks::page(db))
        .page("/reports", reporting::builder(db))
        .link("API", "/docs/")
        .into_router()
        .route("/", get(Redirect::to("/tracks")))
        .route("/tracks/artists", get(artists))
        .route("/static/{name}", get(moved_asset))
}

/// The stylesheets and scripts were once the app's own.
async fn moved_asset(Path(name): Path<String>) -> Result<Redirect, Rejection> {
    let successor = match name.as_str() {
        "style.css" => "alo.css",
        "tracks.css" => "list.css",
        "tracks.js" => "list.js",
        "reports.css" => "builder.css",
        same @ ("icon.svg" | "query-box.js" | "suggest.js") => same,
        _ => return Err(Rejection::not_found()),
    };
    Ok(Redirect::permanent(&format!("/tracks/assets/{successor}")))
}
