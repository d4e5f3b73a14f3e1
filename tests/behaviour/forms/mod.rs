//! Forms: from a request to a struct, its parameters and its rows, and back to text.

mod any_of;
mod attributes;
mod comparisons;
mod context;
mod derived;
mod input;
mod links;
mod logic;
mod model_forms;
mod names;
mod nothing;
mod quantifiers;
mod rows;
mod stored;
mod text;

use std::fmt::Debug;

use alo_core::{Errors, Input, Model, QueryForm};
use alo_tests::Db;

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

/// Checks the rows of each request, and that the form's own link gives the same form.
async fn finds<F>(db: &Db, cases: &[(&str, &[i64])])
where
    F: QueryForm<Context = (), Model: Model> + PartialEq + Debug,
{
    for (query, expected) in cases {
        let form = F::parse(*query).expect(query);
        assert_eq!(db.ids(form.query()).await, *expected, "for {query}");
        assert_eq!(F::parse(form.to_query_string().as_str()).expect(query), form);
    }
}

fn described(form: &impl QueryForm) -> Vec<String> {
    form.describe().iter().map(ToString::to_string).collect()
}
