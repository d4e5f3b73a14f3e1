//! `alo_core::rows`: what facets, choices and changes are built on.

use alo_core::rows::{Aggregate, Change, Output, Rows};
use alo_core::{Error, Filter, Model, Scope};
use alo_tests::library::{self, Author, Book, Genre, Publisher, Review};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{self, Track, branch, read, try_read};

fn books(filter: Filter<Book>) -> Rows {
    Book::query().filter(filter).into()
}

async fn update(db: &Db, rows: Rows, changes: &[Change]) -> Result<u64, Error> {
    with_pool!(db, |pool| rows.update(changes, pool).await)
}

db_tests! {
    async fn a_row_counts_once_for_each_related_value(db) {
        library::load(db).await;
        let book = Book::fields();
        let genres = Rows::from(Book::query()).select(book.genres().name()).select(Output::count());
        let all = ["Adventure|2", "Craft|2", "History|3", "Poetry|3", "null|2"];
        assert_eq!(read(db, genres.clone()).await, all);
        let scope = Scope::new().only(!Genre::fields().name().exact("History"));
        let visible = ["Adventure|2", "Craft|2", "Poetry|3", "null|3"];
        assert_eq!(read(db, genres.scope(&scope)).await, visible);

        // Book 6 has two reviews with five stars.
        let stars = books(book.id().gte(5)).select(book.reviews().stars()).select(Output::count());
        assert_eq!(read(db, stars).await, ["4|2", "5|1", "null|2"]);
    }

    async fn a_count_is_what_adding_the_value_to_the_filter_gives(db) {
        shop::load(db).await;
        let track = Track::fields();
        let scope = branch(1);
        let invoice = track.lines().invoice();
        for filter in [
            invoice.issued().year().exact(2023) & track.price().gt(1),
            track.lines().id().lt(300) & invoice.total().gt(100) & track.genre().name().exact("Jazz"),
            !invoice.issued().year().exact(2023) & track.lines().count().gt(8),
            invoice.issued().year().exact(2022) | track.price().lt(1),
        ] {
            let query = Track::query().filter(filter).scope(&scope);
            let mut expected = Vec::new();
            for country in shop::COUNTRIES {
                let narrowed = query.clone().filter(invoice.billing_country().exact(country));
                match db.ids(narrowed).await.len() {
                    0 => {}
                    count => expected.push(format!("{country}|{count}")),
                }
            }
            let facet = Rows::from(query).select(invoice.billing_country()).select(Output::count());
            let mut found = read(db, facet).await;
            found.retain(|line| !line.starts_with("null"));
            assert!(!found.is_empty());
            assert_eq!(found, expected);
        }
    }

    async fn suggests_only_the_related_values_that_match(db) {
        library::load(db).await;
        let name = Book::fields().genres().name();
        let names = books(name.clone().icontains("RY")).select(name).distinct();
        assert_eq!(read(db, names.clone()).await, ["History", "Poetry"]);
        assert_eq!(read(db, names.limit(1)).await, ["History"]);
    }

    async fn bounds_cross_relations_within_the_scope(db) {
        library::load(db).await;
        let stars = Author::fields().books().reviews().stars().into_expr();
        let bounds = Rows::from(Author::query())
            .select(Output::aggregate(Aggregate::Min, stars.clone()))
            .select(Output::aggregate(Aggregate::Max, stars))
            .select(Output::count());
        assert_eq!(read(db, bounds.clone()).await, ["2|5|5"]);
        let scope = Scope::new().only(Review::fields().reader().exact("cy"));
        assert_eq!(read(db, bounds.scope(&scope)).await, ["4|4|5"]);
    }

    async fn groups_by_a_count_that_has_bound_values(db) {
        library::load(db).await;
        let scope = Scope::new().only(Review::fields().approved().exact(true));
        let reviews = Book::fields().reviews().count();
        let rows = Rows::from(Book::query()).scope(&scope).select(reviews).select(Output::count());
        assert_eq!(read(db, rows).await, ["0|4", "1|2", "2|2"]);
    }

    async fn refuses_what_has_no_right_answer(db: sqlite) {
        library::load(db).await;
        let book = Book::fields();
        let all = || Rows::from(Book::query());
        let stars = book.reviews().stars().into_expr();
        let price = book.price().into_expr();
        let of = |function, expr: &alo_core::tree::Expr| Output::aggregate(function, expr.clone());
        for (rows, reason) in [
            (all(), "no column"),
            (all().select(stars.clone()), "several values"),
            (all().select(of(Aggregate::Sum, &stars)), "several values"),
            (all().select(of(Aggregate::Sum, &price)).select(of(Aggregate::Max, &stars)), "several"),
            (all().select(of(Aggregate::Sum, &book.title().into_expr())), "has no sum"),
            (all().select(Output::count()).ascending(price), "not grouped by"),
            (all().select(Author::fields().id()), "not reached from `Book`"),
            (Rows::from(Publisher::query()).select(Publisher::fields().location()), "no value"),
        ] {
            let error = try_read(db, &rows).await.unwrap_err();
            assert!(matches!(&error, Error::Invalid(text) if text.contains(reason)), "{error}");
        }
        for (rows, change, reason) in [
            (all(), Change::clear(book.title()), "cannot hold null"),
            (all(), Change::set(book.author().name(), "X"), "own columns"),
            (all(), Change::new(Book::table().column("pages").unwrap(), "X".into()), "cannot hold"),
            (all().limit(1), Change::clear(book.pages()), "limited"),
        ] {
            let error = update(db, rows, &[change]).await.unwrap_err();
            assert!(matches!(&error, Error::Invalid(text) if text.contains(reason)), "{error}");
        }
    }

    async fn updates_by_a_filter_that_leads_back_to_the_table(db) {
        library::load(db).await;
        let book = Book::fields();
        // The first change would stop the author's other book from matching.
        let rows = books(book.author().books().pages().exact(320));
        let scope = Scope::new().only(!book.id().exact(5));
        let changes = [Change::set(book.pages(), 1), Change::clear(book.subtitle())];
        assert_eq!(update(db, rows.scope(&scope), &changes).await.unwrap(), 3);
        let changed = book.pages().exact(1) & book.subtitle().isnull(true);
        assert_eq!(db.ids(Book::query().filter(changed.clone())).await, [1, 2, 6]);
        // Rows that hold the values already count too.
        assert_eq!(update(db, books(changed), &changes).await.unwrap(), 3);
    }

    async fn deletes_within_the_scope(db) {
        library::load(db).await;
        let review = Review::fields();
        let rows = Rows::from(Review::query().filter(review.book().reviews().reader().exact("cy")))
            .scope(&Scope::new().only(review.approved().exact(true)));
        assert_eq!(with_pool!(db, |pool| rows.delete(pool).await).unwrap(), 3);
        assert_eq!(db.ids(Review::query()).await, [1, 2, 3, 4, 6, 9]);
    }
}
