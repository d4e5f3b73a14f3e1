//! What an update stores, and which rows it locks.

use std::time::Duration;

use alo_core::rows::{Change, Rows};
use alo_core::{DateTime, Model, SqlTemplate};
use alo_tests::{Pool, db_tests, with_pool};

use super::{delete, model, table, update};
use crate::db::fetch_only_id;

#[derive(Default, Model)]
#[alo(table = "t", belongs_to(next: Self, key = v))]
struct Link {
    id: i64,
    v: Option<i64>,
}

fetch_only_id!(Link);
model!(Word, String);

db_tests! {
    async fn a_change_waits_for_no_other_row(db: postgres, mysql) {
        let next: Vec<String> = (2..202).map(|id| id.to_string()).collect();
        table(db, "BIGINT", &next.iter().map(String::as_str).collect::<Vec<_>>()).await;
        db.execute("CREATE INDEX by_v ON t (v)").await;
        let link = Link::fields();
        let directly = |id| Rows::from(Link::find(&id));
        let by_relation = |id| Rows::from(Link::find(&id).filter(link.next().v().gt(0)));
        let changes = async {
            assert_eq!(update(db, directly(10), Change::set(link.v(), 5)).await.unwrap(), 1);
            assert_eq!(update(db, by_relation(20), Change::set(link.v(), 5)).await.unwrap(), 1);
            assert_eq!(delete(db, directly(30)).await.unwrap(), 1);
            assert_eq!(delete(db, by_relation(40)).await.unwrap(), 1);
        };
        // The time only ends a wait for the lock, which is held until the test is over.
        with_pool!(db, |pool| {
            let mut other = pool.begin().await.unwrap();
            sqlx::query("UPDATE t SET v = 1 WHERE id = 100").execute(&mut *other).await.unwrap();
            tokio::time::timeout(Duration::from_secs(30), Box::pin(changes)).await.expect("no wait");
        });
    }

    async fn own_sql_may_read_the_changed_table(db) {
        const LARGEST: SqlTemplate = SqlTemplate::new("largest", "({} = (SELECT max(v) FROM t)) = {value}");
        table(db, "BIGINT", &["9", "1", "5"]).await;
        let largest = Link::query().filter(Link::fields().v().sql_operator(&LARGEST, &true));
        assert_eq!(delete(db, largest.into()).await.unwrap(), 1);
        assert_eq!(db.ids(Link::query()).await, [2, 3]);
    }

    async fn own_sql_can_say_braces(db) {
        const EMPTY: SqlTemplate = SqlTemplate::new("empty", "({} IN ('{{}}', '{a}')) = {value}");
        table(db, "{text}", &["'{}'", "'a'", "'{a}'"]).await;
        finds!(db, Word::fields().v().sql_operator(&EMPTY, &true) => [1, 3]);
    }

    async fn a_value_is_spelt_as_sqlx_spells_its_type(db: sqlite) {
        let Pool::Sqlite(pool) = db.pool() else { unreachable!() };
        macro_rules! spelt_alike {
            ($($type:ty: $($text:literal),+;)*) => {$({
                model!(Row, $type);
                for text in [$($text),+] {
                    let value: $type = alo_core::Scalar::parse(text, &Default::default()).unwrap();
                    table(db, "TEXT", &["NULL"]).await;
                    let change = Change::set(Row::fields().v(), value);
                    update(db, Row::query().into(), change).await.unwrap();
                    let both = sqlx::query_as("SELECT v, ? FROM t").bind(value).fetch_one(pool);
                    let (ours, by_sqlx): (String, String) = both.await.unwrap();
                    assert_eq!(ours, by_sqlx);
                }
            })*};
        }
        spelt_alike! {
            chrono::DateTime<chrono::Utc>: "2024-05-01T10:00Z", "2024-05-01T10:00:00.5Z";
            chrono::NaiveDateTime: "2024-05-01T10:00Z", "2024-05-01T10:00:00.00001Z";
            chrono::NaiveTime: "10:00", "10:00:00.5";
            time::OffsetDateTime: "2024-05-01T10:00Z", "2024-05-01T10:00:00.5Z";
            time::PrimitiveDateTime: "2024-05-01T10:00Z", "2024-05-01T10:00:00.25Z";
            time::Time: "10:00", "10:00:00.5";
            uuid::fmt::Hyphenated: "67e55044-10b1-426f-9247-bb680e5fe0c8";
            uuid::fmt::Simple: "67e55044-10b1-426f-9247-bb680e5fe0c8";
            DateTime: "2024-05-01T10:00:00.5Z";
        }
    }
}
