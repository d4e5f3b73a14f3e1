use alo_core::{Filter, QueryForm};

fn own(_: &i32) -> Filter {
    Filter::everything()
}

#[derive(QueryForm)]
struct Form {
    #[alo(with = own, lookup = pages__gt)] //~
    a: Option<i32>,
    #[alo(required, default = 1)] //~
    b: Option<i32>,
    #[alo(value = 1, min = 1)] //~
    c: i32,
    #[alo(lookup = pages__gt, op = roughly)] //~
    d: Option<i32>,
}

fn main() {}
