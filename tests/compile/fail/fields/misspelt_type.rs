use alo_core::{Choices, QueryForm};

#[derive(Choices)]
enum Binding {
    Paperback,
}

// As under any derive, rustc reports the name in the struct and again in its copy.
#[derive(QueryForm)]
struct Form {
    #[alo(lookup = format__exact, default = Binding::Paperback)]
    binding: Option<Bindng>, //~ //~
}

fn main() {}
