use alo_core::{Choices, QueryForm};

#[derive(Choices)]
enum Binding {
    Paperback,
}

#[derive(QueryForm)]
struct Form {
    #[alo(lookup = format__exact, default = Binding::Paperback)]
    binding: Option<Bindng>, //~
    plain: Bindin, //~
    list: Vec<Bnding>, //~
    range: Option<alo_core::Range<Dat>>, //~
}

fn main() {}
