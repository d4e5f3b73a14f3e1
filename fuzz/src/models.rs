//! A column of each type, and a relation of each sort.

use alo_core::{Choices, Date, DateTime, Decimal, Duration, Model, Time};
use uuid::Uuid;

#[derive(Model)]
#[alo(belongs_to(author: Author, key = author_id))]
#[alo(many_to_many(tags: Tag, through = "book_tag", from = "book_id", to = "tag_id"))]
#[alo(point(place, longitude = longitude, latitude = latitude))]
#[alo(fulltext(words, columns(title, note), language = "english", fts5 = "book_fts", prefix))]
#[alo(json(width: i64, column = attrs, path = "size.width"), json(colour: String, column = attrs))]
pub struct Book {
    pub id: i64,
    pub title: String,
    pub note: Option<String>,
    pub price: Decimal,
    pub rating: Option<f64>,
    pub weight: f32,
    pub sold: Option<bool>,
    pub format: Format,
    pub code: Uuid,
    pub published: Date,
    pub added: Option<DateTime>,
    pub opens: Time,
    pub length: Duration,
    pub longitude: f64,
    pub latitude: f64,
    pub author_id: Option<i64>,
    #[alo(sql = "{id} * 2")]
    pub double: i64,
    #[alo(stored = json)]
    pub labels: Vec<String>,
    #[alo(opaque)]
    pub attrs: Option<serde_json::Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Choices)]
#[alo(ordered)]
pub enum Format {
    Paper,
    Ebook,
}

#[derive(Model)]
#[alo(has_many(books: Book, key = author_id), belongs_to(mentor: Self, key = mentor_id))]
pub struct Author {
    pub id: i64,
    pub name: String,
    pub password: String,
    pub mentor_id: Option<i64>,
}

#[derive(Model)]
#[alo(many_to_many(books: Book, through = "book_tag", from = "tag_id", to = "book_id"))]
pub struct Tag {
    pub id: i64,
    pub name: String,
    pub count: i32,
}
