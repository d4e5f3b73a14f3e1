//! Forms: from a request to a struct, its parameters and its rows, and back to text.

mod attributes;
mod context;
mod input;
mod links;
mod logic;
mod model_forms;
mod rows;
mod stored;
mod text;

use alo_core::{Errors, Input, QueryForm};

/// Each problem as `key:code`, in order.
fn codes(errors: &Errors) -> String {
    let codes = errors.iter().map(|(key, problem)| format!("{key}:{}", problem.code()));
    codes.collect::<Vec<_>>().join(" ")
}

/// The parameters as they print, or the [`codes`] of the errors.
fn outcome<'a, F: QueryForm<Context = ()>>(input: impl Into<Input<'a>>) -> String {
    F::parse(input).map_or_else(|errors| codes(&errors), |form| form.parameters().to_string())
}

#[track_caller]
fn check<F: QueryForm<Context = ()>>(cases: &[(&str, &str)]) {
    for (query, expected) in cases {
        assert_eq!(outcome::<F>(*query), *expected, "for {query:.200}");
    }
}

#[track_caller]
fn errors_of<F: QueryForm<Context = ()>>(query: &str) -> Errors {
    F::parse(query).err().expect("the input is refused")
}
