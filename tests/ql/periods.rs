//! Periods as the values of comparisons.

use alo_core::tree::Op;
use alo_core::{FilterField, Model};
use alo_ql::JsonFilter;
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use crate::{cleaning, everything, json, marked, query};

#[test]
fn a_comparison_takes_the_end_of_a_period_that_it_speaks_of() {
    for (written, meant) in [
        (r#"["range", "published", "last year"]"#, "published range ('2023-01-01', '2023-12-31')"),
        (r#"["exact", "added_at", "last month"]"#, "added_at range ('2024-02-01', '2024-02-29')"),
        (r#"["exact", "added_at", "today"]"#, "added_at = '2024-03-01'"),
        (r#"["lte", "added_at", "yesterday"]"#, "added_at <= '2024-02-29'"),
        (r#"["lte", "published", "last year"]"#, "published <= '2023-12-31'"),
        (r#"["gt", "published", "last year"]"#, "published > '2023-12-31'"),
        (r#"["gte", "published", "last year"]"#, "published >= '2023-01-01'"),
        (r#"["lt", "added_at__date", "Q2 2023"]"#, "added_at.date < '2023-04-01'"),
        (r#"["range", "published", ["1985", "last month"]]"#, "published ~ '1985..2024-02'"),
        (
            r#"["in", "published", ["today", "1985-06-01"]]"#,
            "published in ('2024-03-01', '1985-06-01')",
        ),
    ] {
        assert_eq!(json(written), query(meant), "{written}");
    }
    assert_eq!(query("published >= 'last year'"), query("published >= '2023-01-01'"));
}

#[test]
fn today_is_that_of_the_tests_own_zone() {
    let in_words = json(r#"["exact", "published", "today", {"zone": "Pacific/Kiritimati"}]"#);
    assert_eq!(in_words, query("published = '2024-03-02'"));
}

#[test]
fn a_period_that_does_not_fit_is_refused_at_its_place() {
    let exact_only = everything().allow_only(Book::fields().published(), &[Op::Exact]);
    for (text, place, cause) in [
        (r#"["range", "added_at", "last yeer"]"#, r#""last yeer""#, "a period"),
        (r#"["lte", "added_at", "soon"]"#, r#""soon""#, "a period"),
        (r#"["lte", "added_at", "today..yesterday"]"#, r#""today..yesterday""#, "before it starts"),
        (r#"["lte", "added_at", 2024]"#, "2024", "date"),
        (r#"["in", "added_at", ["last year"]]"#, r#""last year""#, "single day"),
        (r#"["range", "pages", "last year"]"#, r#""last year""#, "a list"),
        (r#"["exact", "published", "last year"]"#, r#""last year""#, "single day"),
    ] {
        let problem = exact_only.read_json(text, &cleaning()).expect_err(text);
        assert_eq!(marked(text, &problem), place, "{text}");
        assert!(problem.message().contains(cause), "{text}: {problem}");
    }
}

db_tests! {
    async fn a_saved_period_moves_with_the_clock(db) {
        library::load(db).await;
        let text = r#"["range", "added_at", "this month"]"#;
        let saved = JsonFilter::parse(text, &everything(), &cleaning()).unwrap();
        assert_eq!(db.ids(Book::query().filter(saved.filter())).await, [3]);

        let later = cleaning().with_now("2031-01-01T00:00:00Z".parse().unwrap());
        let opened = JsonFilter::parse(saved.as_str(), &everything(), &later).unwrap();
        assert!(db.ids(Book::query().filter(opened.filter())).await.is_empty());
    }
}
