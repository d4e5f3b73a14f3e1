use alo_core::{DateTime, Model};

#[derive(Model)]
#[alo(json(width, column = attrs))] //~
#[alo(json(height: i64))] //~
#[alo(json(depth: i64, column = atrs))] //~
#[alo(json(made: DateTime, column = attrs))] //~
#[alo(json(first: i64, column = attrs, path = "sizes[0]"))] //~
#[alo(json(digit: i64, column = id))] //~
struct Product {
    id: i64,
    #[alo(opaque)]
    attrs: String,
}

#[derive(Model)]
struct Post {
    id: i64,
    #[alo(stored = json)]
    count: i64, //~
    #[alo(stored = set)] //~
    sizes: Vec<i64>,
    bytes: Vec<u8>, //~
}

fn main() {}
