//! No query reaches past the request's scope.

use alo_core::{Model, Scope};
use alo_tests::db_tests;
use alo_tests::library::{self, Author, Book, Review};

use crate::{json, query};

db_tests! {
    async fn rows_outside_the_scope_count_as_absent(db) {
        library::load(db).await;
        // Left: books 1, 2, 4, 5 and 8; authors 2 to 5; reviews 1, 2 and 3 of those books.
        let scope = Scope::new()
            .only(Book::fields().in_print().exact(true))
            .only(Author::fields().id().gt(1))
            .only(Review::fields().approved().exact(true));
        for (filter, ids) in [
            (query("in_print = false or id > 0"), &[1, 2, 4, 5, 8][..]),
            (query("not in_print = true"), &[]),
            (query("author.name ~ 'ada' or author.mentor.id = 1"), &[]),
            (query("author.id = 1"), &[]),
            (query("author = None"), &[1, 2]),
            (query("author.name !~ 'ada'"), &[1, 2, 4, 5, 8]),
            (query("reviews.stars = 5"), &[1]),
            (query("reviews = None"), &[4, 5, 8]),
            (query("reviews count = 1"), &[2]),
            (query("reviews all (approved = true)"), &[1, 2, 4, 5, 8]),
            (query("reviews none (reader = 'bob')"), &[2, 4, 5, 8]),
            (query("genres.books.in_print = false"), &[]),
            (query("author.books count = 1"), &[4, 5, 8]),
            (json(r#"["in", "author", [1, 2]]"#), &[4]),
            (json(r#"["gt", "published", {"column": "author__born"}]"#), &[4, 8]),
        ] {
            let found = db.ids(Book::query().filter(filter.clone()).scope(&scope)).await;
            assert_eq!(found, ids, "{filter}");
        }
    }
}
