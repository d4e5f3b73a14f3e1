use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    pages: Option<String>, //~
    #[alo(lookup = published__gte)] //~
    year: Option<i32>,
    #[alo(lookup = title__icontains)]
    title: Option<i32>, //~
    #[alo(lookup = author__in)] //~
    authors: Vec<String>,
    #[alo(lookup = pages__isnull)] //~
    unknown: Option<i32>,
    #[alo(lookup = pages__range)] //~
    length: Option<i32>,
    #[alo(lookup = pages__contains)] //~
    digits: Option<String>,
}

fn main() {}
