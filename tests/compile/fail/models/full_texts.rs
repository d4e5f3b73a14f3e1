use alo_core::{Model, QueryForm};

#[derive(Model)]
#[alo(fulltext(misspelt, columns(titel)), fulltext(empty, prefix))] //~ //~
#[alo(fulltext(quoted, columns(title), language = "en'glish"), fulltext(title, columns(title)))] //~ //~
#[alo(fulltext(number, columns(id)), fulltext(computed, columns(shout)))] //~ //~
struct Book {
    id: i64,
    title: String,
    #[alo(sql = "upper({title})")]
    shout: String,
}

#[derive(QueryForm)]
struct Undeclared {
    #[alo(lookup = text__search)] //~
    q: Option<String>,
}

fn main() {}
