//! Input past a limit is refused, and the largest within the limits runs.

use alo_core::{Dialect, Filter, Limits, Model, Scope};
use alo_tests::db_tests;
use alo_tests::library::{self, Author, Book, Genre};

use crate::{cleaning, detail, everything, in_zone, json, query};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn nested(opening: &str, count: usize, inner: &str, closing: &str) -> String {
    format!("{}{inner}{}", opening.repeat(count), closing.repeat(count))
}

fn numbers(count: usize) -> String {
    joined(count, ",", |number| number.to_string())
}

/// The limit that refuses `text`, or nothing.
fn broken(text: &str, limits: Limits) -> String {
    let cleaning = cleaning().with_limits(limits);
    let read = match text.starts_with('[') {
        true => everything().read_json(text, &cleaning),
        false => everything().read_query(text, &cleaning),
    };
    read.err().map_or_else(String::new, |problem| {
        assert_eq!(problem.code(), "limit", "{problem}");
        detail(&problem, "limit")
    })
}

type Shape = fn(usize) -> String;

#[test]
fn each_limit_takes_its_maximum_and_refuses_one_more() {
    let shapes: [(&str, usize, Shape); 18] = [
        ("input_bytes", 65_536, |size| format!("id = 1{}", " ".repeat(size - 6))),
        ("depth", 32, |size| nested("(", size, "id = 1", ")")),
        ("depth", 32, |size| nested("not ", size, "id = 1", "")),
        ("depth", 32, |size| nested("not (", size, "id = 1", ")")),
        ("depth", 32, |size| nested("id = 1 or id = 2 and (", size, "id = 1", ")")),
        ("depth", 32, |size| nested(r#"["not","#, size, "[]", "]")),
        ("conditions", 256, |size| joined(size, " or ", |_| "id = 1".into())),
        ("conditions", 256, |size| format!(r#"["or"{}]"#, r#",["gt","id",1]"#.repeat(size))),
        ("conditions", 256, |size| format!(r#"["or"{}]"#, r#",["any","genres",[]]"#.repeat(size))),
        ("hops", 8, |size| format!("author.{}id = 1", "mentor.".repeat(size - 1))),
        ("hops", 8, |size| format!("author{} = None", ".mentor".repeat(size - 1))),
        ("hops", 8, |size| {
            format!("author any ({})", nested("pupils all (", size - 1, "id = 1", ")"))
        }),
        ("hops", 8, |size| {
            format!(r#"["gt","id",{{"column":"author__{}id"}}]"#, "mentor__".repeat(size - 1))
        }),
        ("hops", 2, |size| {
            format!(r#"["gt","{}id",{{"column":"id"}}]"#, "reviews__book__".repeat(size))
        }),
        ("list_items", 1_000, |size| format!("id in ({})", numbers(size))),
        ("list_items", 1_000, |size| format!(r#"["in","id",[{}]]"#, numbers(size))),
        ("list_items", 40, |size| joined(size, " or ", |_| format!("id in ({})", numbers(100)))),
        ("pattern_chars", 1_000, |size| format!("title ~ '{}'", "é".repeat(size))),
    ];
    for (limit, max, shape) in shapes {
        assert_eq!(broken(&shape(max), Limits::new()), "", "{:.60}", shape(max));
        assert_eq!(broken(&shape(max + 1), Limits::new()), limit, "{:.60}", shape(max));
    }
    assert_eq!(broken("author.mentor.id = 1", Limits::new().with_hops(1)), "hops");
}

#[test]
fn no_nesting_and_no_setting_exhausts_the_stack() {
    let lifted = Limits::new().with_input_bytes(usize::MAX).with_depth(usize::MAX);
    for text in [
        nested("(", 100_000, "id = 1", ")"),
        nested("not ", 100_000, "id = 1", ""),
        nested(r#"["and","#, 20_000, "[]", "]"),
    ] {
        assert_eq!(broken(&text, lifted), "depth");
    }
    let deepest = everything()
        .read_query(&nested("not (", 128, "id = 1", ")"), &cleaning().with_limits(lifted))
        .unwrap();
    assert!(Book::query().filter(deepest).statement(Dialect::Sqlite).is_ok());
    let brackets = format!(r#"["in","id",{}]"#, nested("[", 30_000, "", "]"));
    assert_eq!(everything().read_json(&brackets, &cleaning()).unwrap_err().code(), "syntax");
}

#[test]
fn a_long_run_of_alternatives_or_exclusions_looks_the_related_rows_up_once() {
    for (separator, operator) in [(" or ", "="), (" and ", "!=")] {
        let text = joined(256, separator, |n| format!("reviews.reader {operator} '{n}'"));
        let query = Book::query().filter(query(&text));
        let statement = query.statement(Dialect::Postgres).unwrap();
        assert_eq!(statement.sql().matches("EXISTS").count(), 1);
    }
}

/// Eight quantifiers in 32 levels, with the conditions spread over them.
fn deep_and_wide(relations: [&str; 2], quantifier: &str, per_level: usize) -> Filter<Book> {
    let mut text = r#"["gt","id",0]"#.to_owned();
    let others = joined(per_level, ",", |id| format!(r#"["lt","id",-{id}]"#));
    for hop in (0..8).rev() {
        let relation = relations[hop % 2];
        text = format!(r#"["or",{others},["not",["not",["{quantifier}","{relation}",{text}]]]]"#);
    }
    json(&text)
}

db_tests! {
    async fn the_largest_filters_run(db) {
        library::load(db).await;
        let all = &[1, 2, 3, 4, 5, 6, 7, 8][..];
        let with_genre = &[1, 2, 3, 5, 6, 7][..];
        let most = |separator, item: &dyn Fn(usize) -> String| query(&joined(256, separator, item));
        let far = "genres.books.".repeat(4);
        let day = |days: usize| alo_core::Date::new(2024, 2, 29).unwrap().add_days(-2 * days as i64).unwrap();
        let days = |list| joined(1_000, ",", |item| format!("'{}'", day(1_000 * list + item)));
        let in_paris = |text: String| everything().read_query(&text, &in_zone("Europe/Paris")).unwrap();
        let innermost = joined(256, " or ", |id| format!("id = {id}"));
        let cases = [
            ("long paths or", most(" or ", &|n| format!("{far}pages > {n}")), with_genre),
            ("long paths and", most(" and ", &|n| format!("{far}pages > {n}")), with_genre),
            ("long paths not", most(" and ", &|n| format!("{far}pages != -{n}")), all),
            ("long paths apart", query(&joined(64, " or ", |n| format!("{far}pages > {n} and id > 0"))), with_genre),
            ("long nulls", most(" and ", &|_| format!("author.{}name = null", "mentor.".repeat(7))), all),
            ("quantifiers", most(" and ", &|n| format!("genres any (id > -{n})")), with_genre),
            ("joined quantifiers", query(&joined(8, " and ", |n| format!("{} any (id > -{n})", far.trim_end_matches('.')))), with_genre),
            ("joined to one", query(&joined(8, " and ", |n| format!("author{} none (id > -{n}) and author{0} any (id > -{n})", ".mentor".repeat(7)))), &[]),
            ("counts", most(" and ", &|n| format!("genres.books.genres count > -{n}")), with_genre),
            ("long counts", query(&format!("{} count = 6", far.trim_end_matches('.'))), with_genre),
            ("sums", query(&joined(64, " and ", |n| format!("genres.books.id.sum > -{n}"))), with_genre),
            ("long sums", query(&format!("{far}id.sum = 24")), with_genre),
            ("wide inside", query(&nested("genres any (books any (", 4, &innermost, "))")), with_genre),
            ("deep any", deep_and_wide(["genres", "books"], "any", 31), with_genre),
            ("deep all", deep_and_wide(["author", "books"], "all", 31), all),
            ("deep groups", query(&nested("id < 0 or id > 0 and not (", 32, "id != 1", ")")), &all[1..]),
            ("deep inside", query(&nested("genres any (books any (", 4, &nested("id < 0 or id > 0 and not (", 24, "id > 0", ")"), "))")), with_genre),
            ("days", query(&joined(4, " or ", |list| format!("added_at in ({})", days(list)))), &[1, 2, 5]),
            ("short lists", most(" or ", &|n| format!("added_at in ({})", joined(8, ",", |item| format!("'{}'", day(8 * n + item))))), &[1, 2, 5]),
            ("patterns", query(&joined(32, " or ", |_| format!("title !~ '{}'", "é".repeat(1_000)))), all),
            ("hours", in_paris(joined(256, " or ", |_| "added_at.hour = 14".into())), &[8]),
            ("circles", most(" or ", &|n| format!("publisher.location distance_lte (2.3522, 48.8566, {n})")), &[3, 4]),
        ];
        // A scope keeps the writer from its short cuts.
        let scope = Scope::new()
            .only(Book::fields().publisher().id().gt(0))
            .only(Author::fields().id().gt(0))
            .only(Genre::fields().id().gt(0));
        for (name, filter, ids) in cases {
            // These follow no relation, and take SQLite seconds to prepare.
            let scopes = if ["days", "short lists", "hours"].contains(&name) { 1 } else { 2 };
            for scope in [&Scope::new(), &scope].into_iter().take(scopes) {
                let found = db.try_ids(Book::query().filter(filter.clone()).scope(scope)).await;
                assert_eq!(found.unwrap_or_else(|error| panic!("{name}: {error}")), ids, "{name}");
            }
        }
    }
}
