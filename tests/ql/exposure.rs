//! Only what the developer lists can be named, and nothing hints at the rest.

use alo_core::tree::Op;
use alo_core::{Model, Problem};
use alo_ql::{Exposed, Exposure};
use alo_tests::db_tests;
use alo_tests::library::{self, Author, Book, Review};

use crate::{cleaning, everything};

fn read(exposure: &Exposure<Book>, text: &str) -> Result<(), Problem> {
    match text.starts_with('[') {
        true => exposure.read_json(text, &cleaning()).map(drop),
        false => exposure.read_query(text, &cleaning()).map(drop),
    }
}

#[track_caller]
fn assert_allows(exposure: &Exposure<Book>, allowed: &[&str], refused: &[&str]) {
    for text in allowed {
        assert_eq!(read(exposure, text), Ok(()), "{text}");
    }
    for text in refused {
        assert!(read(exposure, text).is_err(), "{text}");
        assert_eq!(read(&everything(), text), Ok(()), "{text} is wrong in itself");
    }
}

fn names(members: &[Exposed]) -> Vec<&str> {
    members.iter().map(Exposed::name).collect()
}

#[test]
fn nothing_can_be_named_at_first() {
    assert_allows(
        &Exposure::new(),
        &["[]"],
        &["id = 1", "author = None", r#"["any", "reviews", []]"#],
    );
    assert!(Exposure::<Book>::new().members().is_empty());
}

#[test]
fn a_hidden_name_is_refused_in_the_words_of_a_missing_one() {
    let author = Author::fields();
    let exposure = everything().hide((author.born(), author.pupils()));
    for (hidden, missing) in [("born", "borm"), ("pupils", "pupilz")] {
        for text in [
            "author.? = None",
            "author.?.year = 1931",
            "author.? count > 1",
            "author any (? = None)",
            "reviews.book.author.mentor.?.id = 1",
            r#"["like", "author__?", 1]"#,
            r#"["isnull", "author__?__year", true]"#,
            r#"["gt", "published", {"column": "author__?"}]"#,
            r#"["gt", "id", {"column": "author__?__count"}]"#,
            r#"["none", "author__?", []]"#,
        ] {
            let told = |name| {
                let problem = read(&exposure, &text.replace('?', name)).expect_err(text);
                serde_json::to_string(&problem).unwrap()
            };
            assert_eq!(told(hidden).replacen(hidden, missing, 1), told(missing), "{text}");
            assert!(!told(missing).contains(hidden), "{text}");
        }
        let offered = [&exposure.complete("author.", 7), &exposure.complete("author any (", 12)];
        let shown = serde_json::json!([offered, exposure.schema()]).to_string();
        assert!(shown.contains("country") && !shown.contains(hidden), "{shown}");
    }
}

#[test]
fn a_relation_does_not_give_away_its_hidden_key() {
    let exposure = everything().hide(Author::fields().id());
    let by_key =
        [r#"["exact", "author", 1]"#, r#"["in", "author", [1]]"#, r#"["gt", "author", 1]"#];
    assert_allows(&exposure, &[r#"["isnull", "author", true]"#, "author = None"], &by_key);
    assert!(!read(&exposure, "author = 1").unwrap_err().message().contains("author.id"));

    let exposure = everything().allow_only(Author::fields().id(), &[Op::Exact]);
    assert_allows(&exposure, &by_key[..1], &by_key[1..]);
}

#[test]
fn a_narrowed_column_cannot_be_probed_another_way() {
    let exposure = everything().allow_only(Author::fields().born(), &[Op::Exact]);
    assert_allows(
        &exposure,
        &["author.born != '1931-03-02'", r#"["exact", "published", {"column": "author__born"}]"#],
        &[
            "author.born > '1931-03-02'",
            "author.born ~ '1931'",
            "author.born.year = 1931",
            "author.born = None",
            "author.born != None",
            r#"["exact", "author__born", null]"#,
            r#"["gt", "published", {"column": "author__born"}]"#,
        ],
    );
    assert!(!exposure.resolve("author.born").unwrap().is_readable());

    let exposure = everything().allow_only(Book::fields().pages(), &[Op::IsNull]);
    let with_values = ["pages = 1", "pages in (None)", r#"["exact", "pages", {"column": "id"}]"#];
    assert_allows(&exposure, &["pages != None"], &with_values);

    let exposure = everything().allow_only(Book::fields().pages(), &[Op::In]);
    assert_allows(&exposure, &["pages in (1)"], &["pages in (1, None)"]);
}

#[test]
fn a_part_exposes_no_more_than_itself() {
    let exposure = Exposure::new().allow(Book::fields().author().born().year());
    assert_allows(
        &exposure,
        &["author.born.year > 1950"],
        &["author.born = '1931-03-02'", "author.born.month = 3", "author = None", "author.id = 1"],
    );
    let author = exposure.resolve("author").unwrap();
    assert_eq!(names(&exposure.members_of(&author)), ["author.born.year"]);
}

#[test]
fn hiding_a_part_takes_the_parts_that_came_with_it() {
    let day = || Book::fields().added_at().date();
    let exposure = Exposure::<Book>::new().allow(day());
    assert_allows(&exposure, &["added_at.month = 2"], &["added_at.hour = 1"]);
    assert_eq!(names(&exposure.hide(day()).members()), [""; 0]);
}

#[test]
fn a_narrowed_relation_is_followed_but_not_counted() {
    let exposure = everything().allow_only(Book::fields().reviews(), &[]);
    let counted = ["reviews count > 1", "reviews.count > 1", r#"["gt", "reviews__count", 1]"#];
    assert_allows(&exposure, &["reviews.stars = 5", "reviews all (stars = 5)"], &counted);
    assert_allows(&exposure.allow(Book::fields().reviews().count()), &counted, &["reviews = None"]);
}

#[test]
fn operators_can_be_withheld_everywhere() {
    let exposure = Exposure::new().without_operators(&[Op::Regex]).allow_all::<Book>();
    assert_allows(
        &exposure,
        &["title iregex 'a'"],
        &["title regex 'a'", r#"["regex", "title", "a"]"#],
    );
}

#[test]
fn changing_a_clone_leaves_the_original() {
    let book = Book::fields();
    let public = Exposure::<Book>::new().allow((book.title(), book.reviews()));
    let staff = public.clone().allow((book.price(), Review::fields().reader())).hide(book.title());
    assert_eq!(names(&public.members()), ["title", "reviews", "reviews.count"]);
    assert_eq!(names(&staff.members()), ["reviews", "reviews.count", "price"]);
    assert_eq!(names(&staff.for_model::<Review>().members()), ["reader"]);
    assert!(Exposure::<Book>::new().members_of(&staff.resolve("reviews").unwrap()).is_empty());
}

#[test]
fn the_schema_has_only_the_models_that_can_be_reached() {
    let book = Book::fields();
    let exposure = Exposure::<Book>::new()
        .allow_only((book.format(), book.published().month(), book.reviews().stars()), &[Op::In])
        .allow_all::<Author>();
    assert_eq!(
        exposure.schema(),
        serde_json::json!({"version": 1, "models": [
            {"name": "Book", "members": [
                {"name": "format", "type": "choice", "nullable": false, "operators": ["in"],
                 "query_operators": ["in"], "choices": [
                    {"name": "hardback", "label": "Hardback"},
                    {"name": "paperback", "label": "Paperback"},
                    {"name": "ebook", "label": "Ebook"},
                ]},
                {"name": "published.month", "type": "integer", "nullable": false, "min": 1,
                 "max": 12, "operators": ["in"], "query_operators": ["in"]},
                {"name": "reviews", "type": "relation", "model": 1, "to_many": true,
                 "operators": [], "query_operators": ["any", "all", "none"]},
            ]},
            {"name": "Review", "members": [
                {"name": "stars", "type": "integer", "nullable": true, "operators": ["in"],
                 "query_operators": ["in"]},
            ]},
        ]}),
    );
}

fn with_own_operators() -> Exposure<Book> {
    let book = Book::fields();
    let review = Review::fields();
    Exposure::new()
        .allow((book.reviews(), review.reader()))
        .operator(book.added_at(), "within_days", |added, days: u16, cleaning| {
            let first = cleaning.today().add_days(-i64::from(days)).ok_or("Too long ago.")?;
            Ok(added.range(first, cleaning.today()))
        })
        .operator(review.stars(), "above", |stars, least: i32, _| Ok(stars.gt(least)))
        .operator(review.stars(), "unlike", |stars, these: i32, _| Ok(!stars.exact(these)))
}

db_tests! {
    async fn own_operators_hold_wherever_their_model_is_reached(db) {
        library::load(db).await;
        let exposure = with_own_operators();
        for (text, ids) in [
            ("added_at within_days 1", &[1, 2, 3][..]),
            ("added_at not WITHIN_DAYS 0", &[1, 2, 4, 5, 6, 7, 8]),
            ("reviews.stars above 4 and reviews.reader = 'bob'", &[2, 6]),
            ("reviews.stars unlike 5", &[1, 2, 3, 5, 6]),
            ("reviews none (stars above 3)", &[3, 4, 7, 8]),
        ] {
            let filter = exposure.read_query(text, &cleaning()).unwrap();
            assert_eq!(db.ids(Book::query().filter(filter)).await, ids, "{text}");
        }
        let filter = exposure.read_json(r#"["within_days", "added_at", 0]"#, &cleaning()).unwrap();
        assert_eq!(db.ids(Book::query().filter(filter)).await, [3]);
    }
}

#[test]
fn an_own_operator_exposes_only_itself_and_checks_its_value() {
    let exposure = with_own_operators();
    assert_allows(&exposure, &[], &["added_at = None", "added_at.year = 2024"]);
    for text in ["added_at within_days -1", "added_at within_days ''", "added_at within_days null"]
    {
        let problem = read(&exposure, text).unwrap_err();
        assert_eq!(crate::detail(&problem, "column"), "22", "{text}: {problem}");
    }
}

#[test]
#[should_panic(expected = "an operator cannot be called `any`")]
fn an_own_operator_cannot_take_a_keyword() {
    let _ = everything().operator(Book::fields().id(), "any", |id, n: i64, _| Ok(id.gt(n)));
}
