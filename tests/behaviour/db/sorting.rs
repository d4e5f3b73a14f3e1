//! Sorting and numbered pages.

use alo_core::{Error, Model, Order, Paging, Query};
use alo_tests::library::{self, Book};
use alo_tests::{db_tests, with_pool};

use super::{NONE, ids_on, page, walk};

#[derive(Model)]
#[alo(table = "book")]
struct Sealed {
    id: i64,
    #[alo(opaque)]
    title: String,
}

fn sorted<const N: usize>(keys: [Order<Book>; N]) -> Query<Book> {
    keys.into_iter().fold(Book::query(), Query::order_by)
}

db_tests! {
    async fn nulls_come_last_and_the_key_breaks_ties(db) {
        library::load(db).await;
        let book = Book::fields();
        for (query, expected) in [
            (sorted([]), [1, 2, 3, 4, 5, 6, 7, 8]),
            (sorted([book.id().desc(), book.title().asc()]), [8, 7, 6, 5, 4, 3, 2, 1]),
            (sorted([book.pages().asc()]), [5, 8, 3, 1, 6, 2, 4, 7]),
            (sorted([book.pages().desc()]), [2, 6, 1, 3, 8, 5, 7, 4]),
            (sorted([book.price().desc()]), [7, 5, 1, 6, 2, 3, 8, 4]),
            (sorted([book.added_at().desc()]), [8, 3, 2, 1, 6, 5, 7, 4]),
            (sorted([book.format().asc()]), [4, 8, 1, 5, 7, 2, 3, 6]),
            (sorted([book.published().month().asc()]), [3, 5, 7, 8, 4, 1, 6, 2]),
            (sorted([book.added_at().time().asc()]), [1, 3, 6, 8, 5, 2, 4, 7]),
            (sorted([book.added_at().date().desc()]), [8, 3, 2, 1, 6, 5, 7, 4]),
            (sorted([book.in_print().asc(), book.rating().desc()]), [6, 7, 3, 5, 1, 2, 8, 4]),
            (sorted([book.rating().desc(), book.pages().asc()]), [6, 5, 1, 2, 8, 4, 3, 7]),
            (sorted([book.author().born().desc(), book.title().asc()]), [8, 4, 3, 2, 1, 5, 7, 6]),
            (sorted([book.author().mentor().name().asc()]), [3, 4, 8, 5, 6, 1, 2, 7]),
            (sorted([book.cover().colour().desc()]), [3, 1, 8, 7, 6, 5, 4, 2]),
            (sorted([book.reviews().count().desc(), book.id().asc()]), [6, 1, 2, 3, 5, 4, 7, 8]),
        ] {
            for per_page in [1, 3] {
                assert_eq!(walk(db, query.clone(), per_page).await, expected, "{query:?}");
            }
        }
    }

    async fn numbered_pages(db) {
        library::load(db).await;
        let numbered = |number, per_page| {
            page(db, sorted([Book::fields().pages().desc()]).paged(Paging::numbered(number, per_page)))
        };
        let first = numbered(1, 3).await;
        assert_eq!((ids_on(&first), first.count(), first.page_count()), (vec![2, 6, 1], 8, 3));
        assert_eq!((first.previous(), first.next_numbered()), (None, Some(Paging::numbered(2, 3))));
        let last = numbered(3, 3).await;
        assert_eq!((ids_on(&last), last.count()), (vec![7, 4], 8));
        assert_eq!((last.previous(), last.next()), (Some(Paging::numbered(2, 3)), None));
        assert_eq!(numbered(2, 4).await.next(), None);
        for past in [numbered(4, 3).await, numbered(u32::MAX, u32::MAX).await] {
            assert_eq!((ids_on(&past), past.count()), (NONE.to_vec(), 8));
        }
        let empty = page(db, Book::query().filter(Book::fields().id().lt(0))).await;
        assert_eq!((empty.count(), empty.page_count()), (0, 1));
    }

    async fn a_page_without_its_count(db) {
        library::load(db).await;
        let query = Book::query().paged(Paging::numbered(2, 3));
        let page = with_pool!(db, |pool| query.fetch_page_uncounted(pool).await).unwrap();
        assert_eq!(db.ids(query.clone().paged(page.next().unwrap())).await, [7, 8]);
        assert_eq!(page.into_rows(), db.all(query.clone()).await);
        assert_eq!(db.ids(query.unpaged()).await.len(), 8);
    }

    async fn an_opaque_column_is_no_sort_key(db) {
        let refused = db.try_ids(Sealed::query().order_by(Sealed::fields().title().asc())).await;
        assert!(matches!(&refused, Err(Error::Invalid(why)) if why.contains("`title`")), "{refused:?}");
    }
}
