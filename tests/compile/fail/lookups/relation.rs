use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lookup = autor__name__iexact)] //~
    author: Option<String>,
    #[alo(lookup = genre__name__in)] //~
    genre: Vec<String>,
    #[alo(lookup = author__count)] //~
    authors: Option<i64>,
    #[alo(lookup = author__icontains)] //~
    writer: Option<String>,
    #[alo(lookup = genres__any)] //~
    any: Option<String>,
}

fn main() {}
