use alo_compile_tests::{Author, Book};
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Author)]
struct OfAuthors {
    name: Option<String>,
}

#[derive(QueryForm)]
#[alo(context = i64)]
struct WithContext {}

struct Underived;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(flatten)]
    model: OfAuthors, //~
    #[alo(flatten)]
    context: WithContext, //~
    #[alo(flatten)]
    optional: Option<OfAuthors>, //~
}

#[derive(QueryForm)]
struct NotAForm {
    #[alo(flatten)]
    inner: Underived, //~
    title: Option<String>,
}

#[derive(QueryForm)]
struct NotFlattened {
    inner: OfAuthors, //~
}

fn main() {}
