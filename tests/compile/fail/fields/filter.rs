use alo_compile_tests::{Author, Book, Preset};
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(filter = ())]
    a: Option<String>, //~
    #[alo(filter = "long")] //~
    b: Option<Preset>,
    c: Option<Preset>, //~
}

#[derive(QueryForm)]
#[alo(model = Author)]
struct OtherModel {
    #[alo(filter = 400)]
    preset: Option<Preset>, //~
}

fn main() {}
