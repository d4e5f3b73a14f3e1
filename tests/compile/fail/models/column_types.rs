use alo_core::{Model, QueryForm};

struct Isbn;

#[derive(Model)]
struct Book {
    id: i64,
    isbn: Option<Isbn>, //~
    cover: Vec<u8>, //~
}

#[derive(Model)]
struct Edition {
    id: Isbn, //~
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    id: Option<i64>,
}

fn main() {}
