use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lokup = title__icontains)] //~
    words: Option<String>,
    #[alo(ignored)] //~
    view: Option<String>,
    #[alo(lookup: title)] //~
    name: Option<String>,
}

#[derive(QueryForm)]
#[alo(modle = Book)] //~
struct Misspelt {
    #[alo(lookup = author__name)]
    author: Option<String>,
    #[alo(sort(title))]
    sort: alo_core::Sort,
}

fn main() {}
