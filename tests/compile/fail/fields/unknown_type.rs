use alo_compile_tests::Book;
use alo_core::QueryForm;

struct Isbn;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    title: Option<Isbn>, //~
    #[alo(lookup = title__icontains, max_len = 13)]
    part: Isbn, //~
    #[alo(lookup = title__in)]
    several: Vec<Isbn>, //~
    #[alo(value = Isbn, ignore)]
    computed: Isbn, //~
}

#[derive(QueryForm)]
struct WithoutAModel {
    isbn: Option<Isbn>, //~
    #[alo(min = 1)]
    span: Option<alo_core::Range<Isbn>>, //~
    letter: Option<std::path::PathBuf>, //~
}

fn main() {}
