use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lookup = title__in)] //~
    a: Option<String>,
    #[alo(lookup = title, csv)] //~
    b: Option<String>,
    #[alo(lookup = author__name, match_all)] //~
    c: Vec<String>,
}

fn main() {}
