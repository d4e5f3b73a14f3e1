use alo_compile_tests::{Author, Book};
use alo_core::{Filter, QueryForm};

fn by_value(_: i32) -> Filter<Book> {
    Filter::everything()
}

fn fallible(_: &i32) -> Result<Filter<Book>, String> {
    Ok(Filter::everything())
}

fn of_authors(_: &i32) -> Filter<Author> {
    Filter::everything()
}

fn sound(_: &i32) -> Filter<Book> {
    Filter::everything()
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(with = by_value)] //~
    a: Option<i32>,
    #[alo(with = fallible)] //~
    b: Option<i32>,
    #[alo(with = of_authors)] //~
    c: Option<i32>,
    #[alo(with = missing)] //~
    d: Option<i32>,
    #[alo(with = |pages| *pages > 1)] //~
    e: Option<i32>,
    #[alo(with = "sound")] //~
    f: Option<i32>,
}

fn main() {}
