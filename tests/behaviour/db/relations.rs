use alo_core::{Filter, Model};
use alo_tests::db_tests;
use alo_tests::library::{self, Author, Book, Genre, Review};

use super::NONE;

db_tests! {
    async fn to_one(db) {
        library::load(db).await;
        let book = Book::fields();
        let french = Author::fields().country().exact("FR");
        finds!(db,
            book.author().name().icontains("LEFÈ") => [3, 4],
            book.author().exact(3) => [5, 6],
            book.author().is_in([1, 4]) => [1, 2, 8],
            book.author().matches(french.clone()) => [3, 4],
            book.author().matches(!french.clone()) => [1, 2, 5, 6, 8],
            book.author().mentor().matches(french) => [5, 6],
            book.author().mentor().mentor().name().startswith("Ada") => [5, 6],
            book.author().mentor().exact(1) => [3, 4, 8],
            book.author().born().year().lt(1960) & book.publisher().name().contains("Verte") => [3, 4],
            book.cover().colour().exact("green") => [3],
            book.cover().exact(3) => [5],
        );
    }

    async fn a_missing_row_has_null_columns(db) {
        library::load(db).await;
        let book = Book::fields();
        finds!(db,
            book.author().isnull(true) => [7],
            book.author().isnull(false) => [1, 2, 3, 4, 5, 6, 8],
            book.author().id().isnull(true) => [7],
            book.author().country().isnull(true) => [7, 8],
            book.author().country().isnull(false) => [1, 2, 3, 4, 5, 6],
            book.author().mentor().isnull(true) => [1, 2, 7],
            book.author().mentor().isnull(false) => [3, 4, 5, 6, 8],
            book.author().mentor().country().isnull(true) => [1, 2, 7],
            book.cover().isnull(false) => [1, 3, 5],
            book.cover().colour().isnull(true) => [2, 4, 5, 6, 7, 8],
            book.reviews().isnull(true) => [4, 7, 8],
            book.reviews().stars().isnull(true) => [3, 4, 7, 8],
            book.reviews().stars().isnull(true) & book.reviews().approved().exact(true) => [3],
            book.genres().isnull(true) => [4, 8],
            book.genres().id().isnull(true) => [4, 8],
        );
    }

    async fn to_many_gives_each_row_once(db) {
        library::load(db).await;
        let book = Book::fields();
        let author = Author::fields();
        finds!(db,
            book.reviews().stars().gte(4) => [1, 2, 5, 6],
            book.genres().name().is_in(["History", "Poetry"]) => [1, 2, 3, 6, 7],
            book.genres().is_in([2, 3]) => [1, 2, 3, 6, 7],
            book.genres().books().title().contains("Wool") => [5, 6],
            book.author().books().reviews().reader().exact("cy") => [3, 4, 5, 6],
        );
        finds!(db,
            author.pupils().name().contains("Neill") => [1],
            author.pupils().pupils().isnull(false) => [1],
            author.books().genres().name().exact("Poetry") => [2, 3],
        );
    }

    async fn neighbours_speak_of_the_same_row(db) {
        library::load(db).await;
        let book = Book::fields();
        let review = Review::fields();
        let by_ann = || book.reviews().reader().exact("ann");
        let five = || book.reviews().stars().exact(5);
        finds!(db,
            by_ann() & five() => [1, 6],
            by_ann() & book.in_print().exact(true) & five() => [1],
            by_ann() & !five() => [5],
            by_ann() & book.reviews().any(review.stars().exact(5)) => [1, 2, 6],
            by_ann() & book.reviews().count().gte(2) => [1, 2, 6],
            by_ann() & (five() | book.id().exact(0)) => [1, 2, 6],
            book.genres().exact(1) & book.genres().exact(2) => NONE,
        );
        let chained = Book::query().filter(by_ann()).filter(five());
        assert_eq!(db.ids(chained).await, [1, 6]);
        let books = Author::fields().books();
        finds!(db,
            books.pages().gt(400) & books.reviews().stars().exact(5) & books.reviews().approved().exact(true) => NONE,
            books.pages().lt(400) & books.reviews().stars().exact(5) & books.reviews().approved().exact(true) => [1, 3],
        );
    }

    async fn any_all_and_none(db) {
        library::load(db).await;
        let book = Book::fields();
        let good = || Review::fields().stars().gte(4);
        let genre = |name| book.genres().any(Genre::fields().name().exact(name));
        finds!(db,
            book.reviews().any(good()) => [1, 2, 5, 6],
            book.reviews().all(good()) => [4, 5, 6, 7, 8],
            book.reviews().none(good()) => [3, 4, 7, 8],
            book.reviews().any(!good()) => [1, 2, 3],
            book.reviews().any(Filter::everything()) => [1, 2, 3, 5, 6],
            book.reviews().all(Filter::everything()) => [1, 2, 3, 4, 5, 6, 7, 8],
            book.reviews().all(Filter::nothing()) => [4, 7, 8],
            genre("History") & genre("Poetry") => [7],
        );
        let books = Author::fields().books();
        finds!(db,
            books.all(book.reviews().any(good())) => [1, 3, 5],
            books.reviews().all(good()) => [3, 4, 5],
            books.genres().none(Genre::fields().name().exact("Poetry")) => [1, 4, 5],
        );
    }

    async fn counts(db) {
        library::load(db).await;
        let book = Book::fields();
        let author = Author::fields();
        finds!(db,
            book.reviews().count().exact(0) => [4, 7, 8],
            book.reviews().count().gte(2) => [1, 2, 6],
            book.genres().count().is_in([1]) => [2, 5],
            book.genres().count().range(1, 1) => [2, 5],
            book.author().books().count().lt(2) => [7, 8],
        );
        finds!(db,
            author.books().reviews().count().exact(4) => [1, 3],
            // Ada's two books share a genre, which counts once.
            author.books().genres().count().exact(2) => [1, 2, 3],
        );
    }

    async fn many_subqueries_and_long_paths(db) {
        library::load(db).await;
        let book = Book::fields();
        let reviewed = |limit: i32| book.reviews().any(Review::fields().stars().gt(-limit));
        let around = |inner: Filter<Book>, _| book.genres().any(Genre::fields().books().any(inner));
        finds!(db,
            Filter::all((0..100).map(reviewed)) => [1, 2, 5, 6],
            Filter::all((0..100).map(|limit| !reviewed(limit))) => [3, 4, 7, 8],
            (0..4).fold(book.id().exact(5), around) => [1, 2, 3, 5, 6, 7],
        );
    }
}
