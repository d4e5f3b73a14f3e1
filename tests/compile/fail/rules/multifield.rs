use alo_compile_tests::Book;
use alo_core::{Filter, QueryForm};

fn around(_: &i32, _: &i32) -> Filter<Book> {
    Filter::everything()
}

#[derive(QueryForm)]
#[alo(model = Book, multifield(pages, rang, with = around))] //~
struct Misspelt {
    pages: Option<i32>,
    range: Option<i32>,
}

#[derive(QueryForm)]
#[alo(model = Book, multifield(pages, range))] //~
struct NoFunction {
    #[alo(lookup = pages__gte)] //~
    pages: Option<i32>,
    range: Option<i32>,
}

#[derive(QueryForm)]
#[alo(model = Book)]
#[alo(multifield(pages, title, with = around))] //~
#[alo(multifield(pages, range, title, with = around))] //~
struct OtherArguments {
    pages: Option<i32>,
    range: Option<i32>,
    title: Option<String>,
}

fn main() {}
