//! `any_of(a, b)`: fields whose conditions are joined with OR.

use alo_core::{Filter, QueryForm, Range, column};
use alo_tests::library::Book;
use alo_tests::{db_tests, library};

use super::{check, finds};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book, any_of(author, pages, not_genre), any_of(words, year))]
struct Form {
    pages: Option<Range<i32>>,
    in_print: Option<bool>,
    author: Option<i64>,
    #[alo(lookup = genres, exclude)]
    not_genre: Option<i64>,
    #[alo(search(title, subtitle))]
    words: Option<String>,
    #[alo(lookup = published__year)]
    year: Option<i32>,
}

db_tests! {
    async fn a_row_needs_to_meet_one_field_of_each_group(db) {
        library::load(db).await;
        finds::<Form>(db, &[
            ("", &[1, 2, 3, 4, 5, 6, 7, 8]),
            ("author=2", &[3, 4]),
            ("author=2&pages_min=320", &[1, 2, 3, 4, 6]),
            ("author=2&pages_min=320&in_print=false", &[3, 6]),
            ("pages_min=400&not_genre=2", &[2, 3, 4, 5, 6, 8]),
            ("author=2&pages_min=320&words=salt iron&year=2010", &[2, 6]),
        ])
        .await;
    }
}

#[test]
fn a_group_is_one_parameter_which_any_of_its_fields_removes() {
    let parameters = Form::parse("author=2&pages_min=320&in_print=on").unwrap().parameters();
    assert_eq!(parameters.len(), 2);
    for field in ["pages", "author", "not_genre"] {
        assert_eq!(parameters.clone().without(field).to_string(), "in_print: true");
    }
}

#[test]
fn each_field_is_described_and_removed_by_itself() {
    let active = Form::parse("author=2&pages_min=320").unwrap().describe();
    let without: Vec<_> = active.iter().map(|one| one.query_string_without()).collect();
    assert_eq!(without, [Some("author=2"), Some("pages_min=320")]);
}

#[derive(QueryForm)]
#[alo(any_of(a, pattern))]
struct Own {
    a: Option<i32>,
    #[alo(with = matching)]
    pattern: Option<String>,
}

fn matching(pattern: &str) -> Filter {
    column::<String>("title").regex(pattern)
}

#[test]
fn a_problem_in_a_group_names_its_own_field() {
    let errors = Own::parse("a=1&pattern=(").err().unwrap();
    assert_eq!(errors.iter().map(|(key, _)| key).collect::<Vec<_>>(), ["pattern"]);
}

#[test]
fn a_flattened_form_keeps_its_group() {
    #[derive(QueryForm)]
    struct Outer {
        c: Option<i32>,
        #[alo(flatten)]
        inner: Own,
    }
    check::<Outer>(&[("c=1&a=2&pattern=x", r#"c: 1, a: or(a__exact: 2, title__regex: "x")"#)]);
    let group = Outer::info().alternatives().next().unwrap();
    assert_eq!(group.iter().map(|field| field.key()).collect::<Vec<_>>(), ["a", "pattern"]);
}
