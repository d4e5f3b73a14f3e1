use alo_core::{Model, QueryForm};

#[derive(Model)]
#[alo(has_many(books: Book, key = author_id))]
struct Author {
    id: i64,
}

#[derive(Model)]
struct Book {
    id: i64,
    title: String,
    in_print: bool,
    author_id: i64,
}

#[derive(QueryForm)]
#[alo(model = Author)]
struct Form {
    #[alo(lookup = books__title__sum)] //~
    titles: Option<String>,
    #[alo(lookup = books__in_print__max)] //~
    in_print: Option<bool>,
    #[alo(lookup = id__sum)] //~
    ids: Option<i64>,
}

fn main() {}
