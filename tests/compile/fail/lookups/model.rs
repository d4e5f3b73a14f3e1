use alo_core::QueryForm;

struct Underived;

#[derive(QueryForm)]
#[alo(model = Underived)] //~
struct NotAModel {
    title: Option<String>,
    #[alo(lookup = pages__gte)]
    pages: Option<i32>,
    #[alo(sort(title))]
    sort: alo_core::Sort,
}

use alo_compile_tests::Book;

#[derive(QueryForm)]
#[alo(model = Bok)] //~
struct Misspelt {
    title: Option<String>,
    #[alo(lookup = pages__gte)]
    pages: Option<i32>,
}

#[derive(QueryForm)]
#[alo(model = "Book")] //~
struct Quoted {
    title: Option<String>,
}

fn main() {
    let _: Option<Book> = None;
}
