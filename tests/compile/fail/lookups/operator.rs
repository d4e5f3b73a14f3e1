use alo_compile_tests::{Book, Format};
use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(lookup = title__icontain)] //~
    title: Option<String>,
    #[alo(lookup = pages__ge)] //~
    least: Option<i32>,
    #[alo(lookup = pages__icontains)] //~
    pages: Option<String>,
    #[alo(lookup = format__gt)] //~
    format: Option<Format>,
    #[alo(lookup = pages, op = roughly)] //~
    about: Option<i32>,
    #[alo(lookup = title__distance_lte)] //~
    near: Option<alo_core::Circle>,
}

fn main() {}
