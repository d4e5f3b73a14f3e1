//! Format version 1, which every later release must read with the same meaning.
//! Add to the fixtures; never change a line of them.

use alo_core::tree::Op;
use alo_core::{Filter, Model};
use alo_ql::Exposure;
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use crate::{cleaning, everything, json, query};

/// Each line is the ids of the library's books that match, a tab, and the stored text.
fn stored(fixture: &str) -> impl Iterator<Item = (Vec<i64>, &str)> {
    fixture.lines().map(|line| {
        let (ids, text) = line.split_once('\t').unwrap();
        (serde_json::from_str(ids).unwrap(), text)
    })
}

const FILTERS: &str = include_str!("fixtures/json-filters-v1.tsv");
const QUERIES: &str = include_str!("fixtures/queries-v1.tsv");
const SYNTAX_PAGE: &str = include_str!("../../docs/query-syntax.md");

db_tests! {
    async fn stored_filters_and_queries_find_the_same_rows(db) {
        library::load(db).await;
        for (fixture, read) in [(FILTERS, json as fn(&str) -> Filter<Book>), (QUERIES, query)] {
            assert!(stored(fixture).count() > 20);
            for (ids, text) in stored(fixture) {
                assert_eq!(db.ids(Book::query().filter(read(text))).await, ids, "{text}");
            }
        }
    }
}

#[test]
fn filters_are_still_written_as_version_1() {
    for (_, text) in stored(FILTERS) {
        assert_eq!(serde_json::to_string(&json(text)).unwrap(), text);
    }
}

/// The first two cells of the rows in the syntax page's tables with this heading.
fn examples(heading: &str) -> Vec<(&'static str, &'static str)> {
    let tables =
        SYNTAX_PAGE.split("\n\n").filter(|part| part.starts_with(&format!("| {heading} |")));
    let rows = tables.flat_map(|table| table.lines().skip(2));
    rows.map(|row| row["| `".len()..row.len() - " |".len()].split_once("` | ").unwrap()).collect()
}

#[test]
fn the_syntax_pages_queries_are_among_the_stored_ones() {
    let opening = SYNTAX_PAGE.lines().skip_while(|line| *line != "```text").nth(1).unwrap();
    assert!(examples("Query").len() > 30);
    for (example, _) in examples("Query").into_iter().chain([(opening, "")]) {
        assert!(stored(QUERIES).any(|(_, text)| text == example), "add to the fixture: {example}");
    }
}

#[test]
fn the_syntax_pages_optional_queries_are_read_where_they_are_offered() {
    #[derive(Model)]
    #[alo(fulltext(text, columns(title)))]
    struct Book {
        id: i64,
        title: String,
        tags: Vec<String>,
        #[alo(opaque)]
        details: serde_json::Value,
    }
    let book = Book::fields();
    let exposure = Exposure::<Book>::new()
        .allow((book.title().unaccent(), book.text(), book.tags()))
        .allow_only(book.details(), Op::ON_JSON);
    let examples = examples("Query, where offered");
    assert!(examples.len() > 10);
    for (example, _) in examples {
        let read = exposure.read_query(example, &cleaning());
        assert!(read.is_ok(), "{example}: {read:?}");
    }
}

#[test]
fn the_syntax_pages_mistakes_get_its_messages() {
    assert!(!examples("Mistake").is_empty());
    for (mistake, message) in examples("Mistake") {
        assert_eq!(everything().read_query(mistake, &cleaning()).unwrap_err().message(), message);
    }
}
