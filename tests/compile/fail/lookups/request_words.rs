use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    limit: Option<u32>, //~
    take: Option<u32>,  //~
    #[alo(lookup = last__year)] //~
    year: Option<i32>,
    // This one is a column.
    format: Option<alo_compile_tests::Format>,
}

fn main() {}
