//! Filters added to the user's own `QueryBuilder`.

use alo_core::{Clause, Filter, Model, Scope, column};
use alo_tests::library::{self, Author, Book, Format};
use alo_tests::{Db, db_tests, with_pool};
use chrono::NaiveDate;
use sqlx::QueryBuilder;

async fn with_where(db: &Db, select: &str, clause: Clause<'_>) -> Vec<i64> {
    with_pool!(db, |pool| {
        let mut builder = QueryBuilder::new(select);
        clause.push_where(&mut builder).unwrap();
        builder.push(" ORDER BY 1").build_query_scalar().fetch_all(pool).await.unwrap()
    })
}

db_tests! {
    async fn without_a_model(db) {
        library::load(db).await;
        let plain = column::<String>("title").icontains("salt") & column::<NaiveDate>("published").month().exact(12);
        assert_eq!(with_where(db, "SELECT id FROM book", plain.clause()).await, [2]);
        let joined = "SELECT b.id FROM book b JOIN author a ON a.id = b.author_id";
        let filter = column::<String>("a.country").is_in(["GB", "JP"]) & column::<i64>("id").gt(1);
        assert_eq!(with_where(db, joined, filter.clause().alias("b")).await, [2, 5, 6]);
        let nothing: Filter = Filter::everything();
        assert_eq!(with_where(db, "SELECT id FROM book", nothing.clause()).await.len(), 8);
    }

    async fn with_a_model(db) {
        library::load(db).await;
        let book = Book::fields();
        let filter = book.genres().name().exact("Poetry") & !book.format().exact(Format::Hardback);
        assert_eq!(with_where(db, "SELECT id FROM book", filter.clause()).await, [3, 6]);
        assert_eq!(with_where(db, "SELECT b.id FROM book b", filter.clause().alias("b")).await, [3, 6]);
        let pupils = Author::fields().mentor().name().startswith("Ada");
        assert_eq!(with_where(db, "SELECT id FROM author", pupils.clause()).await, [2, 4]);
        let scope = Scope::new().only(book.pages().gt(300));
        assert_eq!(with_where(db, "SELECT id FROM book", filter.clause().scope(&scope)).await, [6]);
        let all = Filter::<Book>::everything();
        assert_eq!(with_where(db, "SELECT id FROM book", all.clause().scope(&scope)).await, [1, 2, 6]);
    }

    async fn under_the_users_alias(db) {
        library::load(db).await;
        let found: Vec<i64> = with_pool!(db, |pool| {
            let mut builder = QueryBuilder::new("SELECT b.id FROM book b");
            Book::fields().pages().gt(400).push_where_as(&mut builder, "b").unwrap();
            builder.build_query_scalar().fetch_all(pool).await.unwrap()
        });
        assert_eq!(found, [2]);
    }

    async fn between_the_users_own_binds(db) {
        library::load(db).await;
        let book = Book::fields();
        let filter = book.pages().is_in([96, 320]) | book.author().country().exact("FR");
        let found: Vec<i64> = with_pool!(db, |pool| {
            let mut builder = QueryBuilder::new("SELECT b.id FROM book b WHERE b.id > ");
            builder.push_bind(1_i64);
            filter.push_and_as(&mut builder, "b").unwrap();
            Filter::<Book>::everything().push_and(&mut builder).unwrap();
            book.reviews().isnull(false).push_and_as(&mut builder, "b").unwrap();
            // A refused filter leaves the builder as it was.
            assert!(book.title().regex("(").push_and(&mut builder).is_err());
            builder.push(" AND b.id < ").push_bind(6_i64).push(" ORDER BY 1");
            builder.build_query_scalar().fetch_all(pool).await.unwrap()
        });
        assert_eq!(found, [3, 5]);
    }

    async fn the_builder_can_be_reset_and_used_again(db) {
        library::load(db).await;
        let found: Vec<i64> = with_pool!(db, |pool| {
            let mut builder = QueryBuilder::new("SELECT id FROM book");
            builder.push(" WHERE id > ").push_bind(7_i64);
            column::<i64>("id").lt(2).push_and(&mut builder).unwrap();
            column::<i64>("id").exact(4).push_where(builder.reset()).unwrap();
            builder.build_query_scalar().fetch_all(pool).await.unwrap()
        });
        assert_eq!(found, [4]);
    }
}
