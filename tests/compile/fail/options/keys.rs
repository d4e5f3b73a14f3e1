use alo_core::{QueryForm, Range};

#[derive(QueryForm)]
#[alo(confirm)]
struct Form {
    title: Option<String>,
    #[alo(rename = "title")] //~
    name: Option<String>,
    pages: Option<Range<i32>>,
    pages_min: Option<i32>, //~
    #[alo(alias = "year")] //~
    year: Option<i32>,
    #[alo(rename = "__all__")] //~
    all: Option<bool>,
    ignore_warnings: Option<bool>, //~
}

fn main() {}
