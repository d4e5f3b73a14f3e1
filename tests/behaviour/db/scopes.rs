use alo_core::{Error, Filter, Model, Scope};
use alo_tests::library::{self, Author, Book, Genre, Review};
use alo_tests::{db_tests, with_pool};

use super::{NONE, walk};

#[derive(Model)]
#[alo(table = "author", scoped)]
struct Guarded {
    id: i64,
    name: String,
}

#[derive(Model)]
#[alo(table = "book", belongs_to(author: Guarded, key = author_id))]
struct Open {
    id: i64,
    author_id: Option<i64>,
}

/// Hides Ada, the reviews that were not approved, and History.
fn public() -> Scope {
    Scope::new()
        .only(Author::fields().id().gt(1))
        .only(Review::fields().approved().exact(true))
        .only(!Genre::fields().name().exact("History"))
}

db_tests! {
    async fn at_the_root(db) {
        library::load(db).await;
        let author = Author::fields();
        let either = Scope::new().only(author.id().exact(2) | author.country().isnull(true));
        finds!(db; &either,
            Filter::everything() => [2, 4],
            author.id().exact(1) | author.id().exact(2) => [2],
        );
        let query = Author::query().scope(&public());
        assert_eq!(with_pool!(db, |pool| query.count(pool).await).unwrap(), 4);
        assert_eq!(db.ids(query.scope(&Scope::new().only(author.id().lt(4)))).await, [2, 3]);
        let ada = Author::find(&1).scope(&public());
        assert!(!with_pool!(db, |pool| ada.exists(pool).await).unwrap());
        assert_eq!(db.ids(ada.scope(&Scope::unrestricted())).await, NONE);
    }

    async fn through_relations(db) {
        library::load(db).await;
        let book = Book::fields();
        let review = Review::fields();
        finds!(db; &public(),
            book.author().name().startswith("Ada") => NONE,
            book.author().exact(1) => NONE,
            book.author().is_in([1, 2]) | book.id().exact(7) => [3, 4, 7],
            book.author().isnull(true) => [1, 2, 7],
            book.author().name().isnull(true) => [1, 2, 7],
            book.author().mentor().isnull(false) => [5, 6],
            book.author().mentor().exact(1) => NONE,
            book.author().pupils().count().gte(1) => [3, 4],
            book.published().gt(book.author().born()) => [3, 4, 8],
            book.reviews().stars().exact(5) => [1, 6],
            book.reviews().isnull(true) => [4, 5, 7, 8],
            book.reviews().count().exact(2) => [1, 6],
            book.reviews().all(review.stars().lte(2)) => [2, 4, 5, 7, 8],
            book.reviews().none(review.reader().exact("ann")) => [3, 4, 5, 6, 7, 8],
            book.genres().exact(2) => NONE,
            book.genres().count().exact(1) => [1, 5, 7],
            book.genres().books().any(book.id().exact(2)) => NONE,
        );
    }

    async fn in_sorts(db) {
        library::load(db).await;
        let book = Book::fields();
        let sorted = |order| Book::query().scope(&public()).order_by(order);
        assert_eq!(walk(db, sorted(book.author().name().asc()), 3).await, [3, 4, 5, 6, 8, 1, 2, 7]);
        assert_eq!(walk(db, sorted(book.author().mentor().id().asc()), 3).await, [5, 6, 1, 2, 3, 4, 7, 8]);
        assert_eq!(walk(db, sorted(book.reviews().count().desc()), 3).await, [6, 1, 3, 2, 8, 7, 5, 4]);
    }

    async fn inside_other_scopes(db) {
        library::load(db).await;
        let book = Book::fields();
        let author = Author::fields();
        let with_author = public().only(book.author().isnull(false));
        assert_eq!(db.ids(Book::query().scope(&with_author)).await, [3, 4, 5, 6, 8]);
        let circular = Scope::new()
            .only(book.author().country().isnull(false))
            .only(author.books().pages().gt(300));
        assert_eq!(db.ids(Book::query().scope(&circular)).await, [1, 2, 5, 6]);
        assert_eq!(db.ids(Author::query().scope(&circular)).await, [1, 3]);
    }

    async fn a_scoped_model_is_not_reached_without_one(db) {
        library::load(db).await;
        let author = Open::fields().author();
        let missing = |found| matches!(found, Err(Error::MissingScope("Guarded")));
        assert!(missing(db.try_ids(Guarded::query()).await));
        assert!(missing(db.try_ids(Guarded::query().scope(&public())).await));
        assert!(missing(db.try_ids(Open::query().order_by(author.name().asc())).await));
        for filter in [author.exact(1), author.isnull(true), !author.name().exact("x")] {
            assert!(missing(filter.clause().statement(db.dialect()).map(|_| Vec::new())));
            assert!(missing(db.try_ids(Open::query().filter(filter)).await));
        }
        assert_eq!(db.ids(Open::query()).await.len(), 8);
        for lifted in [Scope::unrestricted(), Scope::new().all::<Guarded>()] {
            assert_eq!(db.ids(Guarded::query().scope(&lifted)).await.len(), 5);
        }
    }
}
