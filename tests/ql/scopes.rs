//! No query reaches past the request's scope.

use alo_core::{Dialect, Error, Model, Scope};
use alo_ql::Exposure;
use alo_tests::library::{self, Author, Book, Review};
use alo_tests::{db_tests, with_pool};

use crate::{cleaning, everything, json, query};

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
            (query("author.name ~ 'ada' or author.name ~ 'dara' or author.id = 1"), &[8]),
            (query("reviews.stars != 5 and reviews.stars != 4"), &[2, 4, 5, 8]),
            (query("genres.books.genres.books count = 2"), &[1, 2]),
            (json(r#"["in", "author", [1, 2]]"#), &[4]),
            (json(r#"["gt", "published", {"column": "author__born"}]"#), &[4, 8]),
        ] {
            let found = db.ids(Book::query().filter(filter.clone()).scope(&scope)).await;
            assert_eq!(found, ids, "{filter}");
        }
    }

    async fn suggested_values_are_those_in_scope(db) {
        library::load(db).await;
        let completion = everything().complete("author.name = 'a", 16);
        let names = completion.column().unwrap().values_with(completion.typed()).unwrap();
        let names = names.scope(&Scope::new().only(Author::fields().id().gt(1)));
        let rows = with_pool!(db, |pool| names.fetch_all(pool).await).unwrap();
        let completion = completion.with_values(rows.into_iter().flatten());
        let labels: Vec<_> = completion.items().iter().map(|item| item.label()).collect();
        assert_eq!(labels, ["Chiyo Ōtani", "Dara O'Neill"]);
    }
}

#[derive(Model)]
#[alo(has_many(invoices: Invoice, key = shop_id))]
#[allow(dead_code)]
struct Shop {
    id: i64,
}

#[derive(Model)]
#[alo(scoped, belongs_to(shop: Shop, key = shop_id))]
#[allow(dead_code)]
struct Invoice {
    id: i64,
    shop_id: i64,
}

#[test]
fn no_way_to_a_scoped_model_works_without_a_scope() {
    let exposure = Exposure::<Shop>::new().allow_all::<Shop>().allow_all::<Invoice>();
    for text in [
        "invoices = null",
        "invoices.id = 1 or invoices.id = 2",
        "invoices.id != 1 and invoices.id != 2",
        "invoices all (id = 1)",
        "invoices count > 1",
        "invoices.shop.invoices count > 1",
        "invoices.shop.invoices.id = 1",
    ] {
        let query = Shop::query().filter(exposure.read_query(text, &cleaning()).unwrap());
        let statement = query.statement(Dialect::Sqlite);
        assert!(matches!(statement, Err(Error::MissingScope("Invoice"))), "{text}");
    }
}
