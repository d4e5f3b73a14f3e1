use alo_core::Model;

#[derive(Model)]
struct Book {
    id: i64,
    #[sqlx(rename = "\"Title\"")]
    title: String, //~
    #[sqlx(flatten)] //~
    size: (i32, i32),
}

fn main() {}
