use alo_compile_tests::{Author, Book, Genre};
use alo_core::Model;

struct Underived;

#[derive(Model)]
#[alo(has_many(books: Book, key = autor_id))] //~
#[alo(belongs_to(book: Book, key = title))] //~
#[alo(has_one(cover: Book, key = author))] //~
#[alo(belongs_to(shop: Underived, key = id))] //~
#[alo(belongs_to(genre: Gnere, key = id))] //~
#[alo(has_many(authors: Vec<Author>, key = id))] //~
struct Review {
    id: i64,
    title: String,
}

fn main() {
    let _: Option<Genre> = None;
}
