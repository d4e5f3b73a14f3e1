//! The models that the cases share.
#![allow(missing_docs, missing_debug_implementations)]

use alo_core::{Choices, Cleaning, Date, Filter, FilterField, Model, Problem};

#[derive(Model)]
#[alo(belongs_to(author: Author, key = author_id))]
#[alo(many_to_many(genres: Genre, through = "book_genre", from = "book_id", to = "genre_id"))]
pub struct Book {
    pub id: i64,
    pub title: String,
    pub published: Date,
    pub pages: Option<i32>,
    pub format: Format,
    pub author_id: i64,
}

#[derive(Model)]
#[alo(has_many(books: Book, key = author_id), point(home, longitude = x, latitude = y))]
pub struct Author {
    pub id: i64,
    pub name: String,
    pub x: f64,
    pub y: f64,
}

#[derive(Model)]
pub struct Genre {
    pub id: i64,
    pub name: String,
}

#[derive(Choices)]
pub enum Format {
    Hardcover,
    Paperback,
}

/// Books of more than so many pages, whatever the text.
pub struct Preset(i32);

impl FilterField<Book> for Preset {
    type Config = i32;

    fn parse(_: &str, pages: &i32, _: &Cleaning) -> Result<Self, Problem> {
        Ok(Self(*pages))
    }

    fn filter(&self) -> Filter<Book> {
        Book::fields().pages().gt(self.0)
    }

    fn to_text(&self) -> String {
        "long".to_owned()
    }
}
