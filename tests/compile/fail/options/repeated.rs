use alo_core::QueryForm;

#[derive(QueryForm)]
struct Form {
    #[alo(min = 1, min = 2)] //~
    pages: Option<i32>,
    #[alo(search(title), search(house))] //~
    words: Option<String>,
}

fn main() {}
