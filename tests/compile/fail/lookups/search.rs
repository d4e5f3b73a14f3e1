use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(search(title, author__nam))] //~
    a: Option<String>,
    #[alo(search(title, pages))] //~
    b: Option<String>,
    #[alo(search(title))]
    c: Option<i32>, //~
    #[alo(search(title, author))] //~
    d: Option<String>,
}

fn main() {}
