//! A small library of made-up books. The rows are in `library.sql`.
#![allow(missing_docs)]

use alo_core::{Choices, Decimal, Model};
use chrono::{DateTime, NaiveDate, Utc};
use sqlx::FromRow;

use crate::Db;

/// Makes the tables and fills them.
pub async fn load(db: &Db) {
    db.execute(include_str!("library.sql")).await;
}

#[derive(Debug, Clone, PartialEq, Model, FromRow)]
#[alo(belongs_to(author: Author, key = author_id))]
#[alo(belongs_to(publisher: Publisher, key = publisher_id))]
#[alo(has_one(cover: Cover, key = book_id))]
#[alo(has_many(reviews: Review, key = book_id))]
#[alo(many_to_many(genres: Genre, through = "book_genre", from = "book_id", to = "genre_id"))]
pub struct Book {
    pub id: i64,
    pub title: String,
    pub subtitle: Option<String>,
    #[alo(column = "page_count")]
    pub pages: Option<i32>,
    #[alo(scale = 2)]
    pub price: Decimal,
    pub rating: Option<f64>,
    pub in_print: bool,
    #[sqlx(try_from = "String")]
    pub format: Format,
    pub published: NaiveDate,
    pub added_at: Option<DateTime<Utc>>,
    pub author_id: Option<i64>,
    pub publisher_id: i64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Choices)]
pub enum Format {
    Hardback,
    Paperback,
    Ebook,
}

impl TryFrom<String> for Format {
    type Error = String;

    fn try_from(stored: String) -> Result<Self, String> {
        let mut all = [Self::Hardback, Self::Paperback, Self::Ebook].into_iter();
        all.find(|format| format.choice().name() == stored).ok_or(stored)
    }
}

#[derive(Debug, Clone, PartialEq, Model, FromRow)]
#[alo(has_many(books: Book, key = author_id))]
#[alo(belongs_to(mentor: Author, key = mentor_id))]
#[alo(has_many(pupils: Author, key = mentor_id))]
pub struct Author {
    pub id: i64,
    pub name: String,
    pub country: Option<String>,
    pub born: Option<NaiveDate>,
    pub mentor_id: Option<i64>,
}

#[derive(Debug, Clone, PartialEq, Model, FromRow)]
#[alo(has_many(books: Book, key = publisher_id))]
#[alo(point(location, longitude = longitude, latitude = latitude))]
pub struct Publisher {
    pub id: i64,
    pub name: String,
    pub longitude: Option<f64>,
    pub latitude: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Model, FromRow)]
#[alo(many_to_many(books: Book, through = "book_genre", from = "genre_id", to = "book_id"))]
pub struct Genre {
    pub id: i64,
    pub name: String,
}

#[derive(Debug, Clone, PartialEq, Model, FromRow)]
#[alo(belongs_to(book: Book, key = book_id))]
pub struct Review {
    pub id: i64,
    pub book_id: i64,
    pub reader: String,
    pub stars: Option<i32>,
    pub approved: bool,
}

#[derive(Debug, Clone, PartialEq, Model, FromRow)]
#[alo(belongs_to(book: Book, key = book_id))]
pub struct Cover {
    pub id: i64,
    pub book_id: i64,
    pub colour: Option<String>,
}
