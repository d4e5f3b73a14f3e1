use alo_compile_tests::Book;
use alo_core::form::Comparison;
use alo_core::{QueryForm, Range};

#[derive(QueryForm)]
#[alo(model = Book)]
struct Nothing {
    #[alo(null = "none")] //~
    title: Option<String>,
    #[alo(empty = "blank")]
    pages: Option<i32>, //~
    #[alo(lookup = title__icontains, empty = "blank")] //~
    words: Option<String>,
    #[alo(lookup = title, null = "x", empty = "x")] //~
    same: Vec<Option<String>>,
    #[alo(lookup = pages, null = "none")] //~
    range: Option<Range<i32>>,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Picked {
    #[alo(operators(exact, lt))] //~
    id: Option<i64>,
    #[alo(operators(exact, icontains))] //~
    pages: Option<Comparison<i32>>,
    #[alo(operators(exact, isnull))] //~
    title: Option<Comparison<String>>,
    #[alo(lookup = pages__gt, operators(lt))] //~
    twice: Option<Comparison<i32>>,
}

#[derive(QueryForm)]
#[alo(any_of(a, b), any_of(b, c))] //~
#[alo(any_of(d, e))] //~
struct Alternatives {
    a: Option<i32>,
    b: Option<i32>,
    c: Option<i32>,
    d: Option<i32>,
    #[alo(ignore)]
    e: Option<i32>,
}

fn main() {}
