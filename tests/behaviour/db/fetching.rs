use alo_core::{Error, Model, Paging};
use alo_tests::library::{self, Book, Format};
use alo_tests::{db_tests, with_pool};
use futures_util::TryStreamExt;

use super::{has_id, parsed, walk};

#[derive(Debug, PartialEq, Model, sqlx::FromRow)]
#[alo(table = "order", belongs_to(group: Self, key = r#type))]
struct Awkward {
    #[alo(primary_key, column = "select")]
    id: i64,
    #[alo(column = "Two Words?")]
    range: String,
    r#type: Option<i64>,
    #[sqlx(rename = "from")]
    count: i32,
    #[sqlx(skip)]
    cached: Vec<u8>,
}

has_id!(Awkward);

db_tests! {
    async fn a_whole_row(db) {
        library::load(db).await;
        let expected = Book {
            id: 2,
            title: "Salt and Iron".to_owned(),
            subtitle: None,
            pages: Some(480),
            price: parsed("9.99"),
            rating: Some(3.75),
            in_print: true,
            format: Format::Paperback,
            published: parsed("1985-12-31"),
            added_at: Some(parsed("2024-02-29T23:59:59.9Z")),
            author_id: Some(1),
            publisher_id: 1,
        };
        assert_eq!(db.all(Book::find(&2)).await, [expected]);
    }

    async fn each_way_on_a_pool(db) {
        library::load(db).await;
        let book = Book::fields();
        let some = Book::query().filter(book.pages().gt(300)).order_by(book.id().desc());
        let none = Book::find(&99);
        let paged = some.clone().paged(Paging::numbered(2, 2));
        with_pool!(db, |pool| {
            assert_eq!(some.fetch_one(pool).await.unwrap().id, 6);
            assert!(matches!(none.fetch_one(pool).await, Err(Error::Database(sqlx::Error::RowNotFound))));
            assert_eq!(none.fetch_optional(pool).await.unwrap(), None);
            assert_eq!(paged.count(pool).await.unwrap(), 3);
            assert!(some.exists(pool).await.unwrap() && !none.exists(pool).await.unwrap());
            let streamed: Vec<i64> = some.stream(pool).map_ok(|book| book.id).try_collect().await.unwrap();
            assert_eq!(streamed, [6, 2, 1]);
        });
    }

    async fn each_way_in_a_spawned_transaction(db) {
        library::load(db).await;
        let task = with_pool!(db, |pool| {
            let pool = pool.clone();
            tokio::spawn(async move {
                let mut transaction = pool.begin().await?;
                sqlx::query("DELETE FROM book WHERE id < 6").execute(&mut *transaction).await?;
                let query = Book::query();
                Ok::<_, Error>([
                    query.fetch_all(&mut *transaction).await?.len() as u64,
                    query.stream(&mut *transaction).try_collect::<Vec<_>>().await?.len() as u64,
                    query.count(&mut *transaction).await?,
                    query.fetch_page(&mut transaction).await?.count(),
                    query.fetch_page(&mut *transaction).await?.count(),
                    query.fetch_one(&mut *transaction).await?.id as u64,
                    Book::find(&1).exists(&mut *transaction).await?.into(),
                ])
            })
        });
        assert_eq!(task.await.unwrap().unwrap(), [3, 3, 3, 3, 3, 6, 0]);
        assert_eq!(db.ids(Book::query()).await.len(), 8);
    }

    async fn names_that_are_keywords(db) {
        db.execute(
            r#"CREATE TABLE "order" ("select" {id}, "Two Words?" {text}, "type" BIGINT, "from" INTEGER);
               INSERT INTO "order" VALUES (1, 'a', NULL, 10), (2, 'b', 1, 20), (3, 'c', 2, 30)"#,
        )
        .await;
        let row = Awkward::fields();
        let query = Awkward::query().filter(row.group().range().exact("a") & row.count().gt(5));
        let expected = Awkward { id: 2, range: "b".to_owned(), r#type: Some(1), count: 20, cached: Vec::new() };
        assert_eq!(db.all(query).await, [expected]);
        assert_eq!(walk(db, Awkward::query().order_by(row.group().count().desc()), 1).await, [3, 2, 1]);
    }

    async fn a_stream_reports_a_failure(db) {
        let failed = with_pool!(db, |pool| Book::query().stream(pool).try_next().await);
        assert!(matches!(failed, Err(Error::Database(_))), "{failed:?}");
    }
}
