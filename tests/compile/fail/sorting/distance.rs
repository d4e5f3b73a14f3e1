use alo_compile_tests::Author;
use alo_core::{QueryForm, Sort};

#[derive(QueryForm)]
#[alo(model = Author, ignore(near, name))]
struct Form {
    near: Option<alo_core::Coords>,
    name: Option<String>,
    #[alo(sort(
        a = home__distance_to(naer), //~
        b = home__distance_to(name), //~
        c = name__distance_to(near), //~
    ))]
    sort: Sort,
}

fn main() {}
