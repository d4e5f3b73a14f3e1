use alo_core::{Filter, Model};
use alo_tests::library::Book;

fn cost(filter: Filter<Book>) -> usize {
    filter.node().estimated_cost()
}

#[test]
fn more_work_has_a_higher_estimate() {
    let book = Book::fields();
    let rising = [
        Filter::everything(),
        book.id().gt(7),
        book.author().name().exact("Zola"),
        book.title().regex("^a.*b$"),
        book.reviews().stars().gt(3),
        book.author().books().count().gt(3),
        book.genres().books().count().gt(3),
        book.genres().books().genres().books().count().gt(3),
    ]
    .map(cost);
    assert!(rising.is_sorted_by(|a, b| a < b), "{rising:?}");
}

#[test]
fn an_estimate_too_large_to_count_is_refused() {
    let mut books = Book::fields().genres().books();
    for _ in 0..40 {
        books = books.genres().books();
    }
    let filter = books.count().gt(0);
    assert!((filter.clone() & filter).node().check_cost(usize::MAX - 1).is_err());
}
