use alo_core::{Model, Scalar};

#[derive(Model)]
struct Event {
    id: i64,
    #[alo(stored = unix_second)] //~
    at: i64,
    #[alo(stored = unix_seconds)] //~
    name: String,
    day: Option<NaiveDte>, //~
}

#[derive(Scalar)]
struct Pair(i64, i64); //~

#[derive(Scalar)]
struct Bytes(Vec<u8>); //~

fn main() {}
