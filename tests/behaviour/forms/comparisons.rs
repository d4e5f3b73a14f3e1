//! A range in one key, and a field whose operator the user picks.

use alo_core::form::Comparison;
use alo_core::tree::Op;
use alo_core::{Date, Decimal, QueryForm, Range};
use alo_tests::library::Book;
use alo_tests::{db_tests, library};

use super::{check, described, errors_of, finds};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(csv, max = 1000)]
    pages: Option<Range<i32>>,
    #[alo(lookup = published, csv)]
    between: Option<Range<Date>>,
    #[alo(lookup = title, csv)]
    titles: Option<Range<String>>,
    #[alo(lookup = published__month, csv)]
    months: Option<Range<i32>>,
    #[alo(operators(exact, lt, gte), min = 0, alias = "cost")]
    price: Option<Comparison<Decimal>>,
    #[alo(operators(icontains, startswith, regex), exclude)]
    title: Option<Comparison<String>>,
    #[alo(operators(gt, lt))]
    published: Option<Comparison<Date>>,
}

db_tests! {
    async fn a_csv_range_has_both_ends_in_one_key(db) {
        library::load(db).await;
        finds::<Form>(db, &[
            ("pages=150,320", &[1, 3, 6, 8]),
            ("pages=321, ", &[2]),
            ("pages=,96&pages_empty=on", &[4, 5, 7]),
            ("pages=,", &[1, 2, 3, 4, 5, 6, 7, 8]),
            ("between=1985-12-31,1999-01-01", &[2, 3]),
            (r#"titles="Old, Old",Q"#, &[6]),
        ])
        .await;
    }

    async fn the_user_picks_the_operator(db) {
        library::load(db).await;
        finds::<Form>(db, &[
            ("price=9.99", &[2, 6]),
            ("price=9.99&price_op=", &[2, 6]),
            ("price=9.99&price_op=lt", &[3, 4, 8]),
            ("cost_op=GTE&cost=19.99", &[5, 7]),
            ("price_op=lt", &[1, 2, 3, 4, 5, 6, 7, 8]),
            ("title=salt", &[3, 4, 5, 6, 7, 8]),
            ("title=Salt&title_op=startswith", &[1, 3, 4, 5, 6, 7, 8]),
            ("published=2010-01-03", &[6, 8]),
        ])
        .await;
    }
}

#[test]
fn a_csv_range_refuses_what_is_not_two_ends() {
    check::<Form>(&[
        ("pages=5", "pages:invalid"),
        ("pages=1,2,3", "pages:invalid"),
        ("pages=,5,", "pages:invalid"),
        ("pages=1,x", "pages:invalid"),
        ("pages=9,3", "pages:min_above_max"),
        ("pages=1,000", "pages:ambiguous"),
        ("pages=1,2000", "pages:max"),
        ("pages=1,2&pages=1,3", "pages:repeated"),
        ("months=1,13", "months:out_of_range"),
    ]);
}

#[test]
fn only_a_listed_operator_can_be_picked() {
    check::<Form>(&[
        ("price=1&price_op=gt", "price_op:choice"),
        ("price_op=gt", "price_op:choice"),
        ("price=-1&price_op=gt", "price:min price_op:choice"),
        ("price=1&price_op=lt&price_op=gte", "price_op:repeated"),
    ]);
    let errors = errors_of::<Form>("price=1&price_op=between");
    assert_eq!(errors.to_string(), "price_op: Must be exact, lt or gte.");
}

#[test]
fn a_pattern_is_checked_for_the_operator_that_is_picked() {
    assert!(Form::parse("title=(").is_ok());
    assert_eq!(errors_of::<Form>("title=(&title_op=regex").get("title").len(), 1);
}

#[test]
fn links_and_descriptions_name_both() {
    let form = Form::parse("pages=,96&price_op=LT&price=1.50&published=2000-01-01&published_op=gt");
    let form = form.unwrap();
    assert_eq!(form.to_query_string(), "pages=,96&price=1.5&price_op=lt&published=2000-01-01");
    let words = ["Pages: up to 96", "Price: less than 1.50", "Published: after 2000-01-01"];
    assert_eq!(described(&form), words);
}

#[test]
fn a_program_can_set_any_operator() {
    #[derive(QueryForm)]
    struct Own {
        #[alo(operators(exact, lt))]
        pages: Option<Comparison<i32>>,
    }
    let form = Own { pages: Some(Comparison::new(Op::Gte, 7)) };
    assert_eq!(form.parameters().to_string(), "pages__gte: 7");
}
