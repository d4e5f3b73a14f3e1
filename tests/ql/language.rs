//! Spellings and zones. What each operator finds is in `fixtures/queries-v1.tsv`.

use alo_core::{Model, Zone};
use alo_ql::to_query_text;
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use crate::{everything, in_zone, query};

db_tests! {
    async fn days_and_wall_times_are_in_the_zone(db) {
        library::load(db).await;
        for (text, ids) in [
            ("added_at ~ '2024-03'", &[2, 3][..]),
            ("added_at = '2024-02-29 09:00'", &[1]),
            ("added_at.year = 2024 and added_at.hour = 8", &[2, 5]),
        ] {
            let filter = everything().read_query(text, &in_zone("Asia/Tokyo")).unwrap();
            assert_eq!(db.ids(Book::query().filter(filter)).await, ids, "{text}");
        }
    }
}

#[test]
fn spellings_mean_the_same() {
    let plain = query(r#"title = "a" and not (pages = None or in_print != True)"#);
    for text in [
        "title='a'AND NOT(pages=NULL Or in_print!=TRUE)",
        "\ttitle = “a”\r\n and\u{a0}not ( pages = null or in_print != 'yes' ) ",
        "title = „a“ and not (pages = none or in_print != true)",
        "((title = ‘a’)) and not ((pages = None) or in_print != 1)",
        "title = «a» and not (pages = None or in_print != True)",
    ] {
        assert_eq!(query(text), plain, "{text}");
    }
    assert_eq!(query("pages = ４２"), query("pages = +042.0"));
    assert_eq!(query("author__name = 'a'"), query("author.name = 'a'"));
}

#[test]
fn text_has_json_escapes_and_is_normalised_but_not_trimmed() {
    for (written, meant) in [
        (r#""\"\\\/\b\f\n\r\t""#, "\"\\/\u{8}\u{c}\n\r\t"),
        (r#""\u00e9\ud83d\ude00\u0041""#, "é😀A"),
        (r#"'it\'s "so"'"#, r#"it's "so""#),
        (r#""it’s “so”""#, "it’s “so”"),
        ("' e\u{301} '", " é "),
        ("''", ""),
    ] {
        assert_eq!(query(&format!("title = {written}")), Book::fields().title().exact(meant));
    }
}

#[test]
fn what_the_language_cannot_say_is_not_printed() {
    let book = Book::fields();
    let tokyo: Zone = "Asia/Tokyo".parse().unwrap();
    let in_tokyo = book.added_at().hour().exact(9).in_zone(&tokyo);
    assert_eq!(to_query_text(&in_tokyo, &tokyo).unwrap(), "added_at.hour = 9");
    for filter in [
        in_tokyo,
        book.title().startswith("A"),
        book.title().exact(book.subtitle()),
        book.title().exact("e\u{301}"),
        book.reviews().stars().isnull(false),
        alo_core::Filter::nothing(),
    ] {
        assert_eq!(
            to_query_text(&(book.id().gt(0) & filter.clone()), &Zone::UTC),
            None,
            "{filter}"
        );
    }
}

#[test]
fn the_words_of_sql_and_other_tools_are_read_and_printed_in_the_usual_spelling() {
    for (typed, usual) in [
        ("pages == 5", "pages = 5"),
        ("pages<>5", "pages != 5"),
        ("pages ≠ 5 and pages ≥ 1 and pages≤9", "pages != 5 and pages >= 1 and pages <= 9"),
        ("pages IS NULL or author is not None", "pages = null or author != null"),
        ("reviews.stars is not null", "reviews.stars != null"),
        ("in_print is not true", "in_print != true"),
        ("pages between 2 and 9 and id = 1", "pages range (2, 9) and id = 1"),
        ("reviews count not between 1 and 2", "reviews count not range (1, 2)"),
        ("title contains 'a' or title not contains 'b'", r#"title ~ "a" or title !~ "b""#),
        ("published contains '1985'", r#"published range ("1985-01-01", "1985-12-31")"#),
        ("\u{feff}id in (1,500)", "id in (1, 500)"),
    ] {
        assert_eq!(query(typed), query(usual), "{typed}");
        assert_eq!(to_query_text(&query(typed), &Zone::UTC).unwrap(), usual);
    }
}

#[test]
fn mismatched_quotes_count_only_where_a_text_would_stay_open() {
    for (typed, usual) in [
        ("title = “a\"", "title = 'a'"),
        ("title = 'it’s’", r#"title = "it’s""#),
        ("title = \"a” and subtitle = \"b\"", "title = 'a' and subtitle = 'b'"),
        ("title in (‘a', \"b”)", "title in ('a', 'b')"),
        ("title = \"say “hi” now” or id = 1", "title = 'say “hi” now' or id = 1"),
        ("title = \"a” or title = “b\"", "title = 'a” or title = “b'"),
    ] {
        assert_eq!(query(typed), query(usual), "{typed}");
    }
}

#[test]
fn an_own_operator_keeps_a_name_that_the_language_also_has() {
    let id = || Book::fields().id();
    let exposure = everything().operator(id(), "between", |id, n: i64, _| Ok(id.gt(n))).operator(
        id(),
        "IS",
        |id, n: i64, _| Ok(id.lt(n)),
    );
    let text = "id between 1 and id is 5 and pages between 1 and 2";
    assert_eq!(
        exposure.read_query(text, &in_zone("UTC")).unwrap(),
        query("id > 1 and id < 5 and pages range (1, 2)"),
    );
    let offered = exposure.complete("id is", 5);
    assert!(offered.items().iter().map(|item| item.label()).eq(["IS"]));
}
