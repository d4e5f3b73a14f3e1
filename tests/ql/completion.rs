//! What is offered at a cursor, which `|` marks here.

use alo_core::Model;
use alo_core::tree::Op;
use alo_ql::{Completion, Role, Suggestion};
use alo_tests::library::Book;

use crate::everything;

fn at_mark(marked: &str) -> Completion {
    everything().complete(&marked.replace('|', ""), marked.find('|').unwrap())
}

fn labels(completion: &Completion) -> Vec<&str> {
    completion.items().iter().map(Suggestion::label).collect()
}

#[test]
fn offers_what_fits() {
    for (text, offered) in [
        ("TIT|", &["title", "subtitle"][..]),
        ("genres.|", &["id", "name", "books", "count"]),
        ("id = 1 and not (reviews any (sta|", &["stars"]),
        ("reviews any (id = 1) and sta|", &[]),
        ("published.iso|", &["iso_year", "iso_week_day"]),
        ("pages = 'no number' or cov|", &["cover"]),
        ("oops = 1 or |", &[]),
        ("oops.|", &[]),
        ("in_print |", &["=", "!=", "in", "not in"]),
        ("reviews |", &["=", "!=", "any", "all", "none", "count"]),
        ("pages not |", &["in", "range"]),
        ("title !|", &["!=", "!~"]),
        ("title sta|", &["startswith", "not startswith"]),
        ("title con|", &["contains"]),
        ("pages not b|", &["between"]),
        ("pages between 1 |", &["and"]),
        ("pages is|", &["is null", "is not null"]),
        ("pages is |", &["not", "null"]),
        ("in_print is not |", &["null", "true", "false"]),
        ("title = “a\" and pages == |", &["null"]),
        ("in_print = |", &["true", "false"]),
        ("pages !=|", &["null"]),
        ("pages > |", &[]),
        ("format in ('ebook', 'back|", &["hardback", "paperback"]),
        ("added_at ~ \"this |", &["this week", "this month", "this year"]),
        ("id in |", &["("]),
        ("id in (1 |", &[",", ")"]),
        ("(id = 1 |", &["and", "or", ")"]),
        ("id = 1 a|", &["and"]),
    ] {
        assert_eq!(labels(&at_mark(text)), offered, "{text}");
    }
    let first = at_mark("|");
    let role = |label| first.items().iter().find(|item| item.label() == label).unwrap().role();
    assert_eq!(["id", "author", "not"].map(role), [Role::Column, Role::Relation, Role::Keyword]);
}

#[test]
fn accepting_the_first_suggestion_gives_good_text() {
    for (before, after) in [
        ("aut|", "author."),
        ("author.na|", "author.name "),
        ("au|hor.name = 'x'", "author.name = 'x'"),
        ("(|titel ~ 'x')", "(id ~ 'x')"),
        ("title ~ 'é'|", "title ~ 'é' and "),
        ("format=|", "format= \"hardback\" "),
        ("format in ('e|x', 'y')", "format in (\"ebook\", 'y')"),
        ("format = “e|", "format = \"ebook\" "),
        ("format = pap|", "format = \"paperback\" "),
        ("reviews any|", "reviews any "),
    ] {
        let completion = at_mark(before);
        let mut text = before.replace('|', "");
        text.replace_range(completion.span(), completion.items()[0].insert());
        assert_eq!(text, after, "{before}");
    }
}

#[test]
fn the_developer_adds_values_of_readable_columns() {
    let completion = at_mark(r#"genres.name = "\"p|"#);
    assert_eq!((completion.column().unwrap().name(), completion.typed()), ("genres.name", "\"p"));
    let completion = completion.with_values([r#"So "Pop""#, "Poetry", r#""Pulp""#]);
    assert_eq!(labels(&completion), [r#""Pulp""#, r#"So "Pop""#]);
    assert_eq!(completion.items()[0].insert(), r#""\"Pulp\"" "#);

    let narrowed = everything().allow_only(Book::fields().title(), &[Op::Exact]);
    let completion = narrowed.complete("title = ", 8).with_values(["Old Ballads"]);
    assert!(completion.column().is_none() && completion.items().is_empty());
}

#[test]
fn a_browser_counts_in_utf16() {
    let text = "title ~ '😀é' and pag";
    let completion = everything().complete_utf16(text, 21);
    assert_eq!((completion.span(), labels(&completion)), (18..21, vec!["pages"]));
    assert_eq!(everything().complete(text, usize::MAX).span(), 21..24);
}
