//! Generated code sets off no lint, and allows none, which `forbid` would refuse.
#![forbid(
    absolute_paths_not_starting_with_crate,
    elided_lifetimes_in_paths,
    explicit_outlives_requirements,
    let_underscore_drop,
    missing_debug_implementations,
    non_camel_case_types,
    non_local_definitions,
    non_snake_case,
    non_upper_case_globals,
    private_bounds,
    private_interfaces,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unnameable_types,
    unsafe_code,
    unused_import_braces,
    unused_lifetimes,
    unused_results
)]
#![deny(warnings, unused, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::shadow_unrelated, clippy::as_conversions)]

#[allow(unused_qualifications, reason = "the file itself writes full paths")]
mod everything {
    include!("everything.rs");
}

use alo_compile_tests::Book;
use alo_core::{Choices, Filter, Model, QueryForm, Range, Sort, model_form};

#[derive(Choices, Debug)]
enum Stars {
    One,
}

#[derive(Debug, Model)]
#[alo(belongs_to(book: Book, key = book_id))]
struct Review {
    id: i64,
    stars: Stars,
    book_id: i64,
}

fn about(title: &str) -> Filter<Review> {
    Review::fields().book().title().exact(title)
}

#[derive(Debug, QueryForm)]
#[alo(model = Review)]
struct Form {
    stars: Vec<Stars>,
    #[alo(lookup = book__published__year)]
    year: Option<Range<i32>>,
    #[alo(with = about)]
    title: Option<String>,
    #[alo(sort(id, pages = book__pages))]
    sort: Sort,
    #[alo(flatten)]
    listed: Listed,
}

model_form! {
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    #[alo(model = Review)]
    struct Listed {
        book__pages: [gte, in],
    }
}

#[test]
fn imported_names_are_not_called_needless() {
    let form = Form::parse("stars=one&book__pages__gte=9").unwrap();
    assert_eq!(form.parameters().to_string(), r#"stars__in: ["one"], book__pages__gte: 9"#);
}
