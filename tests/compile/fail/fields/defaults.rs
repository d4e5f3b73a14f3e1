use alo_compile_tests::Format;
use alo_core::QueryForm;

#[derive(QueryForm)]
struct Form {
    #[alo(default = 0, min = 1)] //~
    a: Option<i32>,
    #[alo(default = "50")] //~
    b: Option<i32>,
    #[alo(default = 1.5)] //~
    c: i32,
    #[alo(default)] //~
    d: Option<Format>,
    #[alo(default = Some(1))] //~
    e: Option<i32>,
    #[alo(default = context.user)] //~
    f: Option<i64>,
    #[alo(value = "me")] //~
    g: i64,
}

fn main() {}
