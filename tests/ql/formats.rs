//! Format version 1, which every later release must read with the same meaning.
//! Add to the fixtures; never change a line of them.

use alo_core::{Filter, Model};
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use crate::{json, query};

/// Each line is the ids of the library's books that match, a tab, and the stored text.
fn stored(fixture: &str) -> impl Iterator<Item = (Vec<i64>, &str)> {
    fixture.lines().map(|line| {
        let (ids, text) = line.split_once('\t').unwrap();
        (serde_json::from_str(ids).unwrap(), text)
    })
}

const FILTERS: &str = include_str!("fixtures/json-filters-v1.tsv");
const QUERIES: &str = include_str!("fixtures/queries-v1.tsv");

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
