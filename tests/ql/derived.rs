//! Aggregates, `lower` and `unaccent`, and when an exposure opens them.

use alo_core::tree::Op;
use alo_core::{Model, SqlTemplate, SqlTransform};
use alo_ql::{Exposure, Suggestion, to_query_text};
use alo_tests::db_tests;
use alo_tests::library::{self, Author, Book, Review};

use crate::{cleaning, everything, json, query};

#[track_caller]
fn assert_names(exposure: &Exposure<Book>, open: &[&str], closed: &[&str]) {
    for name in open {
        assert_eq!(exposure.resolve(name).unwrap().name(), *name);
    }
    for name in closed {
        assert_eq!(exposure.resolve(name).expect_err(name).code(), "unknown_name", "{name}");
    }
}

#[test]
fn they_read_as_the_typed_api_builds_them_and_print_back() {
    let book = Book::fields();
    for (text, filter) in [
        ("reviews.stars.sum > 5", book.reviews().stars().sum().gt(5)),
        (
            "author.books.published.max.year = 2010",
            book.author().books().published().max().year().exact(2010),
        ),
        (
            "author.books.published.year.min = 1985",
            book.author().books().published().year().min().exact(1985),
        ),
        ("reviews.stars.max != null", book.reviews().stars().max().isnull(false)),
        (r#"author.name.lower = "ada""#, book.author().name().lower().exact("ada")),
    ] {
        assert_eq!(query(text), filter);
        assert_eq!(json(&serde_json::to_string(&filter).unwrap()), filter);
        assert_eq!(to_query_text(&filter, cleaning().zone()).unwrap(), text);
    }
}

#[test]
fn they_follow_from_what_is_readable_and_counted() {
    let book = Book::fields();
    let stars = || Review::fields().stars();
    let senseless =
        ["pages.sum", "author.id.max", "reviews.reader.sum", "reviews.count.sum", "pages.lower"];
    assert_names(&everything(), &["reviews.stars.average", "title.lower"], &senseless);
    assert_names(&everything(), &[], &["title.unaccent", "title.lower.lower"]);
    for narrowed in [
        everything().hide(stars()),
        everything().allow_only(stars(), &[Op::Exact]),
        everything().hide(book.reviews().count()),
        everything().allow_only(book.reviews(), &[Op::IsNull]),
        Exposure::new().allow(book.reviews().stars()),
    ] {
        assert_names(&narrowed, &[], &["reviews.stars.sum", "author.books.reviews.stars.max"]);
    }
    assert_names(&everything().allow_only(book.title(), &[Op::Exact]), &[], &["title.lower"]);
}

#[test]
fn each_can_be_allowed_and_hidden_by_itself() {
    let book = Book::fields();
    let mean = || book.reviews().stars().average();
    let only_the_mean = ["reviews.stars.average"];
    let alone = Exposure::new().allow(mean());
    assert_names(&alone, &only_the_mean, &["reviews.stars", "reviews.stars.max"]);
    let narrowed = everything().allow_only(Review::fields().stars(), &[Op::Exact]).allow(mean());
    assert_names(&narrowed, &only_the_mean, &["reviews.stars.max"]);
    assert_names(&alone.clone().hide(Review::fields().stars()), &[], &only_the_mean);
    assert_names(&alone.hide(book.reviews()), &[], &only_the_mean);

    let without = everything().hide((mean(), book.title().lower()));
    assert_names(&without, &["reviews.stars.max"], &["reviews.stars.average", "title.lower"]);
    assert_names(&without.allow(mean()), &only_the_mean, &[]);

    let bounded = everything().allow_only(mean(), &[Op::Gte]);
    assert_eq!(
        bounded.resolve("author.books.reviews.stars.average").unwrap().operators(),
        [Op::Gte]
    );
}

#[test]
fn the_developers_transform_keeps_its_name() {
    const LOWER: SqlTransform<i64> = SqlTransform::new(SqlTemplate::new("lower", "length({})"));
    let own = || Book::fields().title().sql_transform(&LOWER);
    let read = everything().allow(own()).read_query("title.lower = 2", &cleaning());
    assert_eq!(read, Ok(own().exact(2)));
}

#[test]
fn completion_and_the_schema_offer_them() {
    let book = Book::fields();
    let exposure =
        Exposure::<Book>::new().allow((book.title(), book.reviews(), book.reviews().stars()));
    let completion = exposure.complete("reviews.stars.", usize::MAX);
    assert!(completion.items().iter().map(Suggestion::label).eq(["sum", "average", "min", "max"]));

    let members = &exposure.schema()["models"][0]["members"];
    assert_eq!(members[0]["derived"][0]["name"], "title.lower");
    assert_eq!(members[1]["derived"][1]["name"], "reviews.stars.average");
    assert_eq!(members[1]["derived"][1]["type"], "decimal");
}

db_tests! {
    async fn accents_are_ignored_where_the_developer_asks_for_it(db) {
        library::load(db).await;
        db.execute("UPDATE author SET name = 'Søren Łódź' WHERE id = 2").await;
        let name = || Author::fields().name().unaccent();
        let exposure = Exposure::<Author>::new().allow(name());
        let by_query = exposure.read_query("name.unaccent ~ 'soren lödz'", &cleaning()).unwrap();
        assert_eq!(db.ids(Author::query().filter(by_query)).await, [2]);

        let by_words = alo_ql::QuickRules::new().search(name()).read("lodz SOREN", &cleaning());
        assert_eq!(db.ids(Author::query().filter(by_words.unwrap())).await, [2]);
    }
}
