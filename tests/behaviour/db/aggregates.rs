//! Sums, means and extremes of related rows.

use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::tree::Expr;
use alo_core::{Date, DateTime, Decimal, Model, Scope, Value, Zone};
use alo_tests::library::{self, Author, Book, Genre, Publisher, Review};
use alo_tests::{Db, db_tests, with_pool};

use super::{NONE, parsed, walk};

async fn values(db: &Db, rows: Rows) -> Vec<Vec<Value>> {
    with_pool!(db, |pool| rows.fetch_all(pool).await).unwrap_or_else(|error| panic!("{error}"))
}

async fn texts(db: &Db, rows: Rows) -> Vec<String> {
    let line = |row: &Vec<Value>| row.iter().map(Value::to_string).collect::<Vec<_>>().join(" ");
    values(db, rows).await.iter().map(line).collect()
}

db_tests! {
    async fn filters_by_them(db) {
        library::load(db).await;
        let books = Author::fields().books();
        finds!(db,
            books.pages().sum().exact(800) => [1],
            books.pages().sum().lt(400) => [2, 4],
            books.pages().sum().isnull(true) => [5],
            books.pages().average().exact(208) => [3],
            books.price().sum().exact(parsed::<Decimal>("29.98")) => [3],
            books.price().average().exact(parsed::<Decimal>("11.245")) => [1],
            books.rating().average().gt(4.2) => [3],
            books.price().min().lt(1) => [2, 4],
            books.title().max().startswith("The") => [1],
            books.published().max().exact(parsed::<Date>("2010-10-10")) => [3],
            books.published().min().year().lt(2000) => [1, 2],
            books.published().year().max().exact(2004) => [2],
            books.added_at().max().exact(parsed::<Date>("2024-02-29")) => [1],
            books.added_at().min().gte(parsed::<DateTime>("2024-03-01T00:00:00Z")) => [2, 4],
            books.pages().max().gt(books.pages().min()) => [1, 3],
            books.pages().sum().gt(i64::MAX) => NONE,
        );
    }

    async fn two_of_them_and_a_test_of_the_rows_leave_each_other_alone(db) {
        library::load(db).await;
        let book = Book::fields();
        let stars = book.reviews().stars();
        finds!(db,
            stars.sum().exact(14) & book.genres().id().sum().exact(7) => [6],
            stars.sum().exact(7) & book.reviews().approved().exact(false) => [2],
            stars.average().exact(parsed::<Decimal>("4.6667")) => [6],
        );
    }

    async fn a_row_counts_once_however_it_is_reached(db) {
        library::load(db).await;
        // Both books of author 1 have the genre 2.
        finds!(db, Author::fields().books().genres().id().sum().exact(3) => [1]);
        // Those genres have the books 1, 2, 3 and 7.
        finds!(db, Author::fields().books().genres().books().pages().sum().exact(1010) => [1]);
        finds!(db, Genre::fields().books().publisher().id().sum().exact(4) => [2, 4]);
        finds!(db, Publisher::fields().books().reviews().stars().sum().exact(18) => [1]);
    }

    async fn rows_outside_the_scope_are_left_out(db) {
        library::load(db).await;
        let scope = Scope::new().only(Review::fields().approved().exact(true));
        let stars = Book::fields().reviews().stars();
        finds!(db; &scope, stars.sum().exact(9) => [6], stars.max().isnull(true) => [3, 4, 5, 7, 8]);
        let scope = Scope::new().only(Book::fields().in_print().exact(true));
        finds!(db; &scope, Author::fields().books().genres().books().pages().sum().exact(800) => [1]);
    }

    async fn an_instant_is_taken_in_the_filters_zone(db) {
        library::load(db).await;
        let earliest_year = Author::fields().books().added_at().year().min();
        let berlin: Zone = parsed("Europe/Berlin");
        finds!(db,
            earliest_year.clone().exact(2023) => [3],
            earliest_year.exact(2023).in_zone(&berlin) => NONE,
        );
    }

    async fn sorts_and_pages_by_them(db) {
        library::load(db).await;
        let books = Author::fields().books();
        for (order, ids) in [
            (books.pages().sum().desc(), [1, 3, 2, 4, 5]),
            (books.pages().average().asc(), [4, 3, 2, 1, 5]),
            (books.price().average().desc(), [3, 1, 2, 4, 5]),
            (books.price().sum().asc(), [4, 2, 1, 3, 5]),
            (books.rating().average().desc(), [3, 1, 4, 2, 5]),
            (books.added_at().max().desc(), [4, 2, 1, 3, 5]),
            (books.published().min().asc(), [1, 2, 3, 4, 5]),
            (books.title().min().asc(), [3, 2, 1, 4, 5]),
        ] {
            assert_eq!(walk(db, Author::query().order_by(order), 1).await, ids);
        }
    }

    async fn they_have_the_values_that_groups_give(db) {
        library::load(db).await;
        let book = Book::fields();
        let related = Author::fields().books();
        let columns: [(Expr, Expr); 4] = [
            (book.pages().into_expr(), related.pages().into_expr()),
            (book.price().into_expr(), related.price().into_expr()),
            (book.rating().into_expr(), related.rating().into_expr()),
            (book.added_at().into_expr(), related.added_at().into_expr()),
        ];
        let with_books = Author::query().filter(related.isnull(false));
        let with_author = Book::query().filter(book.author_id().isnull(false));
        for (own, across) in columns {
            for function in [Aggregate::Sum, Aggregate::Average, Aggregate::Min, Aggregate::Max] {
                let Some(summary) = across.aggregated(function) else {
                    assert!(!function.applies_to(own.kind()));
                    continue;
                };
                let listed = Rows::from(with_books.clone()).select(Author::fields().id());
                let grouped = Rows::from(with_author.clone()).select(book.author_id());
                assert_eq!(
                    texts(db, listed.select(summary.clone())).await,
                    texts(db, grouped.select(Output::aggregate(function, own.clone()))).await,
                    "{summary}",
                );
            }
        }
    }

    async fn groups_add_them_up(db) {
        library::load(db).await;
        let book = Book::fields();
        let stars = book.reviews().stars().sum().into_expr();
        let by_format = Rows::from(Book::query())
            .select(book.format())
            .select(Output::aggregate(Aggregate::Sum, stars))
            .select(Output::aggregate(Aggregate::Sum, book.price().into_expr()));
        let found = values(db, by_format).await;
        let row = |format: &str, stars, price| vec![format.into(), stars, parsed::<Decimal>(price).into()];
        assert_eq!(found, [
            row("ebook", Value::Null, "0.30"),
            row("hardback", 11.into(), "57.49"),
            row("paperback", 21.into(), "26.98"),
        ]);
    }
}
