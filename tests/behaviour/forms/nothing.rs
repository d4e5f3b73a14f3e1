//! `null` and `empty`: NULL and the empty string as choices.

use alo_core::QueryForm;
use alo_tests::library::{Book, Format};
use alo_tests::{db_tests, library};

use super::{check, described, finds};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(null = "none", empty = "blank")]
    subtitle: Vec<Option<String>>,
    #[alo(lookup = subtitle, null = "none", exclude)]
    not: Vec<Option<String>>,
    #[alo(lookup = subtitle__iexact, null = "-", empty = "blank", csv)]
    any_case: Vec<Option<String>>,
    #[alo(lookup = subtitle, empty = "blank", min_len = 9)]
    one: Option<String>,
    #[alo(null = "unknown", max = 1000)]
    pages: Option<Option<i32>>,
    #[alo(null = "none")]
    author: Vec<Option<i64>>,
    #[alo(null = "none")]
    genres: Vec<Option<i64>>,
    #[alo(null = "none")]
    format: Option<Option<Format>>,
}

db_tests! {
    async fn the_words_find_null_and_the_empty_string(db) {
        library::load(db).await;
        db.execute("UPDATE book SET subtitle = '' WHERE id = 8").await;
        finds::<Form>(db, &[
            ("subtitle=none", &[2, 4, 7]),
            ("subtitle=blank", &[8]),
            ("subtitle=Roman&subtitle=none&subtitle=blank", &[2, 3, 4, 7, 8]),
            ("subtitle=", &[1, 2, 3, 4, 5, 6, 7, 8]),
            ("not=none&not=Roman", &[1, 5, 6, 8]),
            ("not=Roman", &[1, 2, 4, 5, 6, 7, 8]),
            ("any_case=ROMAN,-,blank", &[2, 3, 4, 7, 8]),
            ("one=blank", &[8]),
            ("pages=unknown", &[4, 7]),
            ("pages=96", &[5]),
            ("format=none", &[]),
        ])
        .await;
    }

    async fn null_on_a_relation_is_no_related_row(db) {
        library::load(db).await;
        finds::<Form>(db, &[("author=4,none", &[7, 8]), ("genres=none,4", &[4, 5, 6, 8])]).await;
    }
}

#[test]
fn other_values_are_still_checked() {
    check::<Form>(&[
        ("pages=none", "pages:invalid"),
        ("pages=2000", "pages:max"),
        ("pages=unknown&pages=3", "pages:repeated"),
        ("one=short", "one:min_len"),
    ]);
}

#[test]
fn links_and_descriptions_name_them() {
    let query = "subtitle=a&subtitle=none&subtitle=blank&pages=unknown";
    let form = Form::parse(query).unwrap();
    assert_eq!(form.subtitle, [Some("a".to_owned()), None, Some(String::new())]);
    assert_eq!(form.pages, Some(None));
    assert_eq!(form.to_query_string(), query);
    assert_eq!(described(&form), ["Subtitle: a, None or Blank", "Pages: None"]);
    assert_eq!(Form::parse("").unwrap().to_query_string(), "");
}

#[test]
fn they_can_be_defaults_and_need_no_model() {
    #[derive(QueryForm)]
    struct Own {
        #[alo(null = "none", default = None)]
        shelf: Option<Option<i32>>,
        #[alo(empty = "blank", default = "blank")]
        note: String,
    }
    check::<Own>(&[
        ("", r#"shelf__isnull: true, note: """#),
        ("shelf=3&note=x", r#"shelf: 3, note: "x""#),
    ]);
    assert_eq!(Own::parse("shelf=none&note=blank").unwrap().to_query_string(), "");
}
