use alo_core::QueryForm;

#[derive(QueryForm)]
struct Form {
    a: Option<Option<i32>>, //~
    b: Vec<Option<i32>>, //~
    c: &'static str, //~
    d: Vec<Vec<i32>>, //~
}

fn main() {}
