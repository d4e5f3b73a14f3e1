//! The tables. Each struct is a model for alo, a row for sqlx and an item of the JSON API.

use alo_core::{Decimal, Model};
use chrono::{DateTime, NaiveDate, NaiveDateTime, Utc};
use serde::Serialize;
use sqlx::FromRow;
use utoipa::ToSchema;

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(has_many(albums: Album, key = artist_id))]
pub struct Artist {
    #[alo(column = "artist_id")]
    pub id: i32,
    pub name: String,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(belongs_to(artist: Artist, key = artist_id))]
#[alo(has_many(tracks: Track, key = album_id))]
pub struct Album {
    #[alo(column = "album_id")]
    pub id: i32,
    pub title: String,
    pub artist_id: i32,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
pub struct Genre {
    #[alo(column = "genre_id")]
    pub id: i32,
    pub name: String,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
pub struct Playlist {
    #[alo(column = "playlist_id")]
    pub id: i32,
    pub name: String,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(belongs_to(album: Album, key = album_id))]
#[alo(belongs_to(genre: Genre, key = genre_id))]
#[alo(many_to_many(playlists: Playlist, through = "playlist_track", from = "track_id", to = "playlist_id"))]
#[alo(has_many(lines: InvoiceLine, key = track_id))]
#[alo(has_many(plays: Play, key = track_id))]
pub struct Track {
    #[alo(column = "track_id")]
    pub id: i32,
    pub name: String,
    pub album_id: Option<i32>,
    pub genre_id: Option<i32>,
    pub composer: Option<String>,
    pub milliseconds: i32,
    pub bytes: Option<i32>,
    #[alo(scale = 2)]
    #[schema(value_type = String, format = "decimal")]
    pub unit_price: Decimal,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(belongs_to(manager: Employee, key = reports_to))]
#[alo(has_many(reports: Employee, key = reports_to))]
#[alo(has_many(customers: Customer, key = support_rep_id))]
pub struct Employee {
    #[alo(column = "employee_id")]
    pub id: i32,
    pub first_name: String,
    pub last_name: String,
    pub reports_to: Option<i32>,
    pub hire_date: NaiveDate,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(scoped)]
#[alo(belongs_to(support_rep: Employee, key = support_rep_id))]
#[alo(has_many(invoices: Invoice, key = customer_id))]
#[alo(has_many(plays: Play, key = customer_id))]
pub struct Customer {
    #[alo(column = "customer_id")]
    pub id: i32,
    pub first_name: String,
    pub last_name: String,
    pub company: Option<String>,
    pub city: String,
    pub country: String,
    pub support_rep_id: Option<i32>,
    #[serde(skip)]
    pub email: String,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(scoped)]
#[alo(belongs_to(customer: Customer, key = customer_id))]
#[alo(has_many(lines: InvoiceLine, key = invoice_id))]
pub struct Invoice {
    #[alo(column = "invoice_id")]
    pub id: i32,
    pub customer_id: i32,
    #[schema(value_type = String, format = "date-time-local")]
    pub invoice_date: NaiveDateTime,
    pub billing_country: String,
    #[alo(scale = 2)]
    #[schema(value_type = String, format = "decimal")]
    pub total: Decimal,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(belongs_to(invoice: Invoice, key = invoice_id))]
#[alo(belongs_to(track: Track, key = track_id))]
pub struct InvoiceLine {
    #[alo(column = "invoice_line_id")]
    pub id: i32,
    pub invoice_id: i32,
    pub track_id: i32,
    #[alo(scale = 2)]
    #[schema(value_type = String, format = "decimal")]
    pub unit_price: Decimal,
    pub quantity: i32,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(belongs_to(track: Track, key = track_id))]
#[alo(belongs_to(customer: Customer, key = customer_id))]
pub struct Play {
    #[alo(column = "play_id")]
    pub id: i32,
    pub track_id: i32,
    pub customer_id: i32,
    pub played_at: DateTime<Utc>,
    pub liked: Option<bool>,
}

#[derive(Model, FromRow, Serialize, ToSchema)]
#[alo(point(location, longitude = longitude, latitude = latitude))]
pub struct City {
    #[alo(column = "city_id")]
    pub id: i32,
    pub name: String,
    pub country: String,
    pub population: i32,
    pub longitude: f64,
    pub latitude: f64,
}
