use alo_core::Model;
use alo_tests::library::{self, Book};
use alo_tests::{db_tests, with_pool};

db_tests! {
    async fn finds_a_title(db) {
        library::load(db).await;
        let query = Book::query().filter(Book::fields().title().icontains("ÉTÉ"));
        assert_eq!(db.ids(query.clone()).await, [3]);
        assert_eq!(db.all(Book::query()).await.len(), 8);
        assert_eq!(with_pool!(db, |pool| query.count(pool).await).unwrap(), 1);
    }
}
