use alo_compile_tests::Book;
use alo_core::{Date, Filter, QueryForm};

#[derive(QueryForm)]
#[alo(model = Book)]
struct WithAModel {
    #[alo(stored = unix_seconds)] //~
    published: Option<Date>,
}

#[derive(QueryForm)]
struct Form {
    #[alo(stored = unix_seconds)] //~
    title: Option<String>,
    #[alo(stored = unix_second)] //~
    added: Option<Date>,
    #[alo(stored = text, with = after)] //~
    after: Option<Date>,
    // The column is an instant, so a number cannot be compared with it.
    #[alo(stored = unix_millis)]
    seen: Option<i64>, //~
}

fn after(day: &Date) -> Filter {
    alo_core::column::<Date>("day").gt(day)
}

fn main() {}
