//! The track list as a file.

use alo_core::{Model, QueryForm};
use alo_report::{Report, format_for};
use alo_web::{Rejection, Valid};
use axum::Router;
use axum::body::Body;
use axum::extract::{Path, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use axum::routing::get;

use crate::db::{Db, guarded};
use crate::forms::TrackForm;
use crate::models::Track;
use crate::visitor::Visitor;

pub const TRACKS: &str = "/export/tracks.{extension}";

pub fn routes() -> Router<Db> {
    Router::new().route(TRACKS, get(tracks))
}

/// Takes the same query as `/api/tracks`, and gives all of its pages.
async fn tracks(
    State(db): State<Db>,
    Path(extension): Path<String>,
    visitor: Visitor,
    Valid(form): Valid<TrackForm>,
) -> Result<Response, Rejection> {
    let format = format_for(&extension).ok_or_else(Rejection::not_found)?;
    let track = Track::fields();
    let query = form.query().scope(&visitor.scope());
    let db = db.for_query(&query);
    let report = Report::new(query)
        .column("id", track.id())
        .column("name", track.name())
        .column("artist", track.album().artist().name())
        .column("album", track.album().title())
        .column("genre", track.genre().name())
        .column("composer", track.composer())
        .column("milliseconds", track.milliseconds())
        .column("bytes", track.bytes())
        .column("unit_price", track.unit_price());
    let export =
        guarded!(db, connection => report.export(format, connection).await).map_err(rejection)?;
    let headers = [
        (header::CONTENT_TYPE, export.media_type().to_owned()),
        (header::CONTENT_LENGTH, export.byte_count().to_string()),
        (header::CONTENT_DISPOSITION, export.content_disposition("tracks")),
    ];
    Ok((headers, Body::from_stream(export.into_stream())).into_response())
}

/// A refusal is the visitor's to mend. All else is logged, and becomes a 500 or a 503.
fn rejection(error: alo_report::Error) -> Rejection {
    match error {
        alo_report::Error::Refused(errors) => errors.into(),
        alo_report::Error::Query(error) => error.into(),
        other => Rejection::server_error(other),
    }
}
