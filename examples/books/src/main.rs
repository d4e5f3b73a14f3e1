//! Filters a shelf of books by a query string: `cargo run -p books -- 'title=the&year=1985'`.

use std::process::ExitCode;

use alo_core::{Dialect, Filter, Model, QueryForm};
use chrono::NaiveDate;
use sqlx::{Connection, FromRow, SqliteConnection};

#[derive(Model, FromRow)]
#[alo(belongs_to(author: Author, key = author_id))]
#[alo(many_to_many(genres: Genre, through = "book_genre", from = "book_id", to = "genre_id"))]
struct Book {
    id: i64,
    title: String,
    publication_date: NaiveDate,
    #[alo(column = "page_count")]
    pages: Option<i32>,
    house: String,
    author_id: i64,
}

#[derive(Model)]
struct Author {
    id: i64,
    name: String,
}

#[derive(Model)]
struct Genre {
    id: i64,
    name: String,
}

#[derive(QueryForm)]
#[alo(model = Book)]
#[alo(logic(or(title, year), required), logic(and(genre, or(author, house))))]
#[alo(logic(and(pages, range)), multifield(pages, range, with = around))]
struct BookForm {
    #[alo(lookup = publication_date__year, min = 1970, max = 2012)]
    year: Option<i32>,
    #[alo(lookup = title__icontains)]
    title: Option<String>,
    #[alo(lookup = genres__name__iexact)]
    genre: Option<String>,
    #[alo(lookup = author__name__icontains)]
    author: Option<String>,
    #[alo(lookup = house__icontains)]
    house: Option<String>,
    #[alo(min = 1, max = 10_000)]
    pages: Option<i32>,
    #[alo(default = 50, min = 0, max = 1_000)]
    range: Option<i32>,
}

fn around(pages: &i32, range: &i32) -> Filter<Book> {
    Book::fields().pages().range(pages - range, pages + range)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let input = std::env::args_os().nth(1).unwrap_or_default();
    let bound = BookForm::bind(alo_core::Input::form(input.as_encoded_bytes()), &());
    for (key, warning) in bound.warnings().iter() {
        eprintln!("warning: {key}: {warning}");
    }
    let Some(form) = bound.form() else {
        eprintln!("{}", bound.errors());
        return Ok(ExitCode::FAILURE);
    };

    let query = form.query();
    println!("Parameters: {}", form.parameters());
    println!("SQL: {}\n", query.statement(Dialect::Sqlite)?.sql());

    let mut shelf = SqliteConnection::connect("sqlite::memory:").await?;
    sqlx::raw_sql(SHELF).execute(&mut shelf).await?;
    let books = query.fetch_all(&mut shelf).await?;
    for Book { id, title, publication_date, pages, house, .. } in &books {
        let pages = pages.map(|pages| format!(", {pages} pages")).unwrap_or_default();
        println!("{id:>2}. {title} ({house}, {publication_date}{pages})");
    }
    if books.is_empty() {
        println!("No book matches.");
    }
    Ok(ExitCode::SUCCESS)
}

/// The books and their years are real. Days and page counts are sample values.
const SHELF: &str = "
    CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
    CREATE TABLE genre (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
    CREATE TABLE book_genre (book_id INTEGER NOT NULL, genre_id INTEGER NOT NULL);
    CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT NOT NULL, publication_date DATE NOT NULL,
                       page_count INTEGER, house TEXT NOT NULL, author_id INTEGER NOT NULL);

    INSERT INTO author VALUES (1, 'Ursula K. Le Guin'), (2, 'Margaret Atwood'),
        (3, 'Gabriel García Márquez'), (4, 'Frank Herbert'), (5, 'Umberto Eco');
    INSERT INTO genre VALUES (1, 'Science fiction'), (2, 'Fantasy'), (3, 'Romance'), (4, 'Mystery');
    INSERT INTO book VALUES
        (1, 'The Dispossessed', '1974-05-01', 341, 'Harper & Row', 1),
        (2, 'The Farthest Shore', '1972-09-01', 223, 'Atheneum', 1),
        (3, 'Always Coming Home', '1985-09-01', 523, 'Harper & Row', 1),
        (4, 'The Handmaid''s Tale', '1985-08-01', 311, 'McClelland & Stewart', 2),
        (5, 'The Blind Assassin', '2000-09-01', 536, 'McClelland & Stewart', 2),
        (6, 'Love in the Time of Cholera', '1985-12-01', 348, 'Oveja Negra', 3),
        (7, 'Children of Dune', '1976-04-01', 444, 'Putnam', 4),
        (8, 'Chapterhouse: Dune', '1985-04-01', NULL, 'Putnam', 4),
        (9, 'The Name of the Rose', '1980-09-01', 512, 'Bompiani', 5);
    INSERT INTO book_genre VALUES
        (1, 1), (2, 2), (3, 1), (4, 1), (5, 3), (5, 4), (6, 3), (7, 1), (8, 1), (9, 4);
";
