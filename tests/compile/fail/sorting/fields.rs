use alo_compile_tests::Book;
use alo_core::{QueryForm, Sort};

#[derive(QueryForm)]
struct NoModel {
    #[alo(sort(title))] //~
    sort: Sort,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Two {
    #[alo(sort(title))]
    sort: Sort,
    #[alo(sort(pages))] //~
    order: Sort,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Types {
    #[alo(sort(title))]
    sort: Option<String>, //~
    order: Sort, //~
    optional: Option<Sort>, //~
}

fn main() {}
