use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lookup = titel__icontains)] //~
    title: Option<String>,
    page: Option<i32>, //~
    #[alo(lookup = "author__nmae")] //~
    author: Option<String>,
    view: Option<String>, //~
}

fn main() {}
