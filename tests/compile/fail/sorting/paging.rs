use alo_core::{Paging, QueryForm};

#[derive(QueryForm)]
struct Sizes {
    #[alo(paging(per_page = 500, max = 100))] //~
    paging: Paging,
    page: Option<i32>, //~
}

#[derive(QueryForm)]
struct Syntax {
    #[alo(paging = 50)] //~
    paging: Paging,
}

#[derive(QueryForm)]
struct Optional {
    paging: Option<Paging>, //~
}

#[derive(QueryForm)]
struct NotANumber {
    #[alo(paging(per_page = "50"))] //~
    paging: Paging,
}

fn main() {}
