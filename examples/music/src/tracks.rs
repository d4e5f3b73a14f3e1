//! The search page, on the same form as `/api/tracks`.

use alo_core::rows::Rows;
use alo_core::{Error, Model, Page, Problem, QueryForm, Scope, Value};
use alo_ql::Completion;
use alo_web::{ChoiceList, Facet, FormView, Rejection, Remembered, Submitted, Valid, Widget};
use axum::extract::{RawQuery, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect};
use axum::routing::get;
use axum::{Json, Router};
use minijinja::context;
use minijinja::value::Serde;

use crate::db::{Db, guarded};
use crate::forms::TrackForm;
use crate::models::{Playlist, Track};
use crate::pages::{ErrorPage, render};
use crate::staff::is_staff;
use crate::visitor::{Visitor, exposure};

type Search = Submitted<TrackForm>;

pub fn routes() -> Router<Db> {
    Router::new()
        .route("/", get(Redirect::to("/tracks")))
        .route("/tracks", get(tracks))
        .route("/tracks/complete", get(complete))
        .route("/tracks/artists", get(artists))
}

/// Unlike the API, this runs on bad input too, to show each error beside its field.
async fn tracks(
    State(db): State<Db>,
    visitor: Visitor,
    RawQuery(address): RawQuery,
    Remembered(mut search, cookie): Remembered<TrackForm>,
) -> Result<impl IntoResponse, ErrorPage> {
    search.translate(|_, problem| without_keys(problem));
    let scope = visitor.scope();
    let mut status = StatusCode::BAD_REQUEST;
    let mut results = None;
    if let Some(form) = search.form() {
        let page = db.page(form.query().scope(&scope)).await?;
        let rows = table_rows(&db, &page, &scope).await?;
        results = Some(context! { rows => Serde(rows), pager => Serde(search.pager(&page)) });
        status = StatusCode::OK;
    }
    let values = context! {
        results,
        form => Serde(sidebar(&db, &search, &scope).await?),
        sorts => Serde(search.sort_links()),
        query_string => search.query_string(),
        address => address.unwrap_or_default(),
        mistake => Serde(mistake(&search)),
        is_staff => is_staff(&visitor, &db).await?,
    };
    Ok((cookie, render(status, "tracks.html", values)))
}

/// The API's messages name keys, where the page shows labels.
fn without_keys(problem: &Problem) -> Option<String> {
    match problem.code() {
        "min_above_max" => Some("“From” must not be above “To”.".to_owned()),
        "needed" => {
            let given = TrackForm::info().field(&problem.detail("given")?.to_string())?;
            Some(format!("Needed when “{}” is given.", given.label()))
        }
        _ => None,
    }
}

/// The form's fields, with their choices and counts.
async fn sidebar(db: &Db, search: &Search, scope: &Scope) -> Result<FormView, Error> {
    let counted = [
        Facet::values("genre"),
        Facet::values("artist").most_rows_first().limit(6),
        Facet::related("playlist", Playlist::fields().name()),
        Facet::values("sold_in"),
        Facet::values("unsold"),
    ];
    let listed = ["all_playlists", "not_playlist"]
        .map(|key| Facet::<TrackForm>::related(key, Playlist::fields().name()));
    let ranges = ["price", "bytes"].map(Facet::<TrackForm>::values);
    let db = search.form().map_or_else(|| db.clone(), |form| db.for_query(&form.query()));
    // One time limit covers all the facets.
    guarded!(db, connection => {
        let mut view = search.view().widget("per_page", Widget::Hidden);
        for facet in &counted {
            view = view.choices(facet.counts(search, scope, &mut *connection).await?);
        }
        for facet in &listed {
            view = view.choices(facet.choices(scope, &mut *connection).await?);
        }
        for facet in &ranges {
            view = view.extent(facet.extent(scope, &mut *connection).await?);
        }
        Ok(view)
    })
}

/// The page's tracks, each with its album, artist and genre from one further query.
async fn table_rows<'a>(
    db: &Db,
    page: &'a Page<Track>,
    scope: &Scope,
) -> Result<Vec<(&'a Track, Vec<Value>)>, Error> {
    let track = Track::fields();
    let on_page = track.id().is_in(page.rows().iter().map(|row| row.id));
    let related = Rows::from(Track::query().filter(on_page).scope(scope))
        .select(track.id())
        .select(track.album().title())
        .select(track.album().artist().name())
        .select(track.genre().name());
    let related = db.rows(related).await?;
    let names = |id: i32| {
        related.iter().find(|names| names[0] == id.into()).map(|names| names[1..].to_vec())
    };
    Ok(page.rows().iter().filter_map(|row| Some((row, names(row.id)?))).collect())
}

/// A refused query in three parts: before its mistake, the mistake, and after it.
fn mistake(search: &Search) -> Option<[&str; 3]> {
    let text = search.typed("q").last()?;
    let span = alo_ql::span(text, search.errors().get("q").first()?)?;
    Some([&text[..span.start], &text[span.clone()], &text[span.end..]])
}

#[derive(QueryForm)]
struct Typing {
    #[alo(raw, default)]
    text: String,
    #[alo(default = u32::MAX)]
    cursor: u32,
}

/// Autocomplete for the artists that the sidebar has no room for.
async fn artists(
    State(db): State<Db>,
    visitor: Visitor,
    Valid(typing): Valid<Typing>,
) -> Result<Json<ChoiceList>, Rejection> {
    let facet = Facet::<TrackForm>::values("artist").limit(10);
    let scope = visitor.scope();
    Ok(Json(guarded!(db, connection => facet.suggest(&typing.text, &scope, connection).await)?))
}

/// What fits at the cursor of the query box: names, operators, or values from the database.
async fn complete(
    State(db): State<Db>,
    visitor: Visitor,
    Valid(typing): Valid<Typing>,
) -> Result<Json<Completion>, Rejection> {
    let completion = exposure::<Track>().complete_utf16(&typing.text, typing.cursor as usize);
    let values = completion.column().and_then(|column| column.values_with(completion.typed()));
    let Some(values) = values else { return Ok(Json(completion)) };
    let values = db.rows(values.scope(&visitor.scope()).limit(20)).await?;
    Ok(Json(completion.with_values(values.into_iter().flatten())))
}
