use alo_compile_tests::Book;
use alo_core::{QueryForm, Sort};

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(sort(
        title,
        title, //~
        pagse, //~
        genre = genres__name, //~
        long = pages__gt, //~
        nothing = [], //~
    ))]
    #[alo(default = "-titel")] //~
    sort: Sort,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Syntax {
    #[alo(sort(-title))] //~
    #[alo(default = title)] //~
    sort: Sort,
}

fn main() {}
