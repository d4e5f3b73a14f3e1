//! The search page, on the same form as `/api/tracks`.

use alo_core::rows::Change;
use alo_core::{Decimal, Model, QueryForm, Value};
use alo_i18n::Locale;
use alo_pages::{Action, Cell, ListPage};
use alo_web::Facet;

use crate::db::{Db, with_guard};
use crate::forms::TrackForm;
use crate::models::{Playlist, Track};
use crate::staff::Guest;

pub fn page(db: &Db) -> ListPage<TrackForm, Guest> {
    let track = Track::fields();
    let playlists = |key| Facet::related(key, Playlist::fields().name());
    with_guard!(db, guard => ListPage::new("Tracks", guard.clone(), |track: &Track| track.id))
        .count_text("tracks-count")
        .column("Name", track.name())
        .column("Artist", track.album().artist().name())
        .column("Album", track.album().title())
        .column("Genre", track.genre().name())
        .column_with("Length", track.milliseconds(), minutes_and_seconds)
        .column("Price", track.unit_price())
        .filters(["price", "genre", "artist", "playlist", "seconds", "within", "sold_in", "unsold"])
        .facet(Facet::values("price"))
        .facet(Facet::values("genre"))
        .facet(Facet::values("artist").most_rows_first().unaccent().limit(6))
        .facet(playlists("playlist"))
        .facet(Facet::values("sold_in"))
        .facet(Facet::values("unsold"))
        .facet(Facet::values("bytes"))
        .facet(playlists("all_playlists"))
        .facet(playlists("not_playlist"))
        .action(Action::update("price", "Change the price", |form: &NewPrice| {
            vec![Change::set(Track::fields().unit_price(), form.price)]
        }))
}

fn minutes_and_seconds(track: &Track, _: &Value) -> Cell {
    let seconds = track.milliseconds / 1000;
    Cell::text(format!("{}:{:02}", seconds / 60, seconds % 60))
}

#[derive(QueryForm)]
#[alo(deny_unknown, context = Locale, locale = *context)]
struct NewPrice {
    #[alo(min = 0, max = 9_999, clean = in_cents, label = "New price")]
    price: Decimal,
}

fn in_cents(price: Decimal) -> Result<Decimal, &'static str> {
    price.round(2).filter(|cents| *cents == price).ok_or("Must have at most two decimal places.")
}
