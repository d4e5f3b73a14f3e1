use alo_compile_tests::{Book, Genre};
use alo_core::Model;

#[derive(Model)]
#[alo(belongs_to(Book))] //~
#[alo(belongs_to(book: Book))] //~
#[alo(belongs_to(original: Book, key = bok_id))] //~
#[alo(belongs_to(book_id: Book, key = book_id))] //~
#[alo(many_to_many(genres: Genre, through = "review_genre"))] //~
#[alo(has_many(replies: Self, foreign_key = id))] //~
struct Review {
    id: i64,
    book_id: i64,
}

fn main() {}
