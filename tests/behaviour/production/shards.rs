//! Tables that are spread over two servers by the hash of their key, behind postgres_fdw.

use alo_core::{Model, Query};
use alo_tests::library::{self, Book};
use alo_tests::{Db, Pool, db_tests};
use sqlx::{AssertSqlSafe, Postgres};

/// The statements that the plan of `query` sends to the shards.
async fn remote_sql(db: &Db, query: Query<Book>) -> Vec<String> {
    let Pool::Postgres(pool) = db.pool() else { unreachable!() };
    let (sql, binds) = query.to_sqlx::<Postgres>().unwrap();
    let explain = AssertSqlSafe(format!("EXPLAIN (VERBOSE) {sql}"));
    let plan: Vec<String> = sqlx::query_scalar_with(explain, binds).fetch_all(pool).await.unwrap();
    plan.into_iter().filter(|step| step.contains("Remote SQL")).collect()
}

db_tests! {
    async fn a_key_reaches_its_own_shard_only(db: shards) {
        library::load(db).await;
        let book = Book::fields();
        for shard in ["shard0", "shard1"] {
            let ids: Vec<(i64,)> = db.select(&format!("SELECT id FROM {shard}.book ORDER BY id")).await;
            let ids: Vec<i64> = ids.into_iter().map(|(id,)| id).collect();
            for (filter, found) in [(book.id().exact(ids[0]), &ids[..1]), (book.id().is_in(&ids), &ids)] {
                let query = Book::query().filter(filter);
                assert_eq!(db.ids(query.clone()).await, found);
                let remote = remote_sql(db, query).await;
                assert!(remote.len() == 1 && remote[0].contains(shard), "{remote:?}");
            }
        }
    }

    async fn the_shards_filter_and_sort(db: shards) {
        library::load(db).await;
        let book = Book::fields();
        let filter = book.pages().gt(100) & book.title().contains("a");
        let remote = remote_sql(db, Book::query().filter(filter).order_by(book.pages().desc())).await;
        assert_eq!(remote.len(), 2, "{remote:?}");
        for sql in remote {
            let (_, conditions) = sql.split_once(" WHERE ").expect(&sql);
            let (conditions, order) = conditions.split_once(" ORDER BY ").expect(&sql);
            assert!(conditions.contains("page_count >") && conditions.contains("title"), "{sql}");
            assert!(order.starts_with("page_count DESC"), "{sql}");
        }
    }
}
