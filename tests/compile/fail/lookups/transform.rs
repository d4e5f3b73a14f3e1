use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lookup = published__yaer)] //~
    year: Option<i32>,
    #[alo(lookup = title__year)] //~
    title: Option<i32>,
    #[alo(lookup = published__hour__gte)] //~
    hour: Option<i32>,
    #[alo(lookup = pages__date)] //~
    day: Option<alo_core::Date>,
    #[alo(lookup = published__gte__year)] //~
    since: Option<i32>,
}

fn main() {}
