use alo_compile_tests::Book;
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lookup = author__all__name)] //~
    to_one: Option<String>,
    #[alo(lookup = title__any)] //~
    column: Option<String>,
    #[alo(search(genres__all__name))] //~
    words: Option<String>,
    #[alo(lookup = title__search)] //~
    search: Option<String>,
    #[alo(lookup = title__json_contains)] //~
    unchecked: Option<String>,
    #[alo(lookup = title__isnull, path = "a")] //~
    untyped: Option<bool>,
    #[alo(lookup = title, path = "a..b")] //~
    path: Option<i64>,
    #[alo(unaccent)] //~
    title: Option<String>,
}

#[derive(QueryForm)]
struct Own {
    #[alo(lookup = tags__count)] //~
    count: Option<i64>,
}

fn main() {}
