use alo_core::Model;

#[derive(Model)]
#[alo(tabel = "books")] //~
#[alo(primary_key)] //~
struct Book {
    id: i64,
    #[alo(column = "\"Title\"")] //~
    title: String,
    #[alo(table = "book")] //~
    pages: i32,
    #[alo(scale = 300)] //~
    price: alo_core::Decimal,
}

#[derive(Model)]
struct Tuple(i64); //~

fn main() {}
