//! alo-ql: the query language, JSON filters, exposure, completion and quick rules.

mod completion;
mod derived;
mod errors;
mod evaluator;
mod exposure;
mod filters;
mod formats;
mod forms;
mod json;
mod language;
mod languages;
mod limits;
mod periods;
mod properties;
mod quick;
mod random;
mod scopes;
mod shop;
mod special_columns;

use alo_core::{Cleaning, Filter, Problem};
use alo_ql::Exposure;
use alo_tests::library::{Author, Book, Cover, Genre, Publisher, Review};

/// The whole library.
fn everything() -> Exposure<Book> {
    Exposure::new()
        .allow_all::<Book>()
        .allow_all::<Author>()
        .allow_all::<Publisher>()
        .allow_all::<Genre>()
        .allow_all::<Review>()
        .allow_all::<Cover>()
}

/// UTC, at noon on 1 March 2024.
fn cleaning() -> Cleaning {
    Cleaning::new().with_now("2024-03-01T12:00:00Z".parse().unwrap())
}

fn in_zone(zone: &str) -> Cleaning {
    cleaning().with_zone(zone.parse().unwrap())
}

#[track_caller]
fn query(text: &str) -> Filter<Book> {
    let read = everything().read_query(text, &cleaning());
    read.unwrap_or_else(|problem| panic!("{text:.200}: {problem}"))
}

#[track_caller]
fn json(text: &str) -> Filter<Book> {
    let read = everything().read_json(text, &cleaning());
    read.unwrap_or_else(|problem| panic!("{text:.200}: {problem}"))
}

/// A problem's detail as text, or nothing.
fn detail(problem: &Problem, name: &str) -> String {
    problem.detail(name).map(ToString::to_string).unwrap_or_default()
}

/// The part of `text` that a problem points at.
fn marked<'t>(text: &'t str, problem: &Problem) -> &'t str {
    &text[alo_ql::span(text, problem).expect("the problem has a place")]
}
