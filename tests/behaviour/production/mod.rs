//! Time limits, cancelling and budgets.

mod budget;
mod errors;
mod room;
mod shards;
mod stopping;
mod time_limit;

use std::time::Duration;

use alo_core::{Dialect, Model};
use alo_guard::{Engine, Guard};
use alo_tests::Db;
use sqlx::pool::PoolOptions;

/// A limit that endless work reaches soon.
const SHORT: Duration = Duration::from_millis(400);
/// A limit that no test reaches.
const LONG: Duration = Duration::from_secs(90);
/// How long a test waits for something that must happen, however slow the machine is.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Debug, Model, sqlx::FromRow)]
#[alo(has_many(endless: Endless, key = number_id))]
struct Number {
    id: i64,
    mark: i64,
}

/// A view that no database finishes reading.
#[derive(Debug, Model, sqlx::FromRow)]
struct Endless {
    id: i64,
    number_id: i64,
}

async fn load(db: &Db) {
    let rows: Vec<String> = (1..=300).map(|id| format!("({id}, 0)")).collect();
    db.execute(&format!(
        "CREATE TABLE number (id {{id}}, mark BIGINT NOT NULL);
        INSERT INTO number VALUES {};
        CREATE VIEW endless AS SELECT a.id, a.id AS number_id
        FROM number a, number b, number c, number d, number e
        WHERE a.id + b.id + c.id + d.id + e.id < 0",
        rows.join(", ")
    ))
    .await;
}

async fn marked(db: &Db) -> Vec<i64> {
    db.ids(Number::query().filter(Number::fields().mark().gt(0))).await
}

/// A guard on a pool of its own, whose connections are open already.
async fn guard<DB: Engine>(like: &sqlx::Pool<DB>, connections: u32, limit: Duration) -> Guard<DB> {
    let options = PoolOptions::new().max_connections(connections).acquire_timeout(PATIENCE);
    let pool = options.connect_lazy_with((*like.connect_options()).clone());
    let mut open = Vec::new();
    for _ in 0..connections {
        open.push(pool.acquire().await.unwrap());
    }
    Guard::new(pool).time_limit(limit)
}

/// Waits until `holds` is true.
async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let waiting = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    tokio::time::timeout(PATIENCE, waiting).await.unwrap_or_else(|_| panic!("never saw {what}"));
}

/// Whether the server is reading this test's endless view. SQLite has no way to ask.
async fn is_reading_endless(db: &Db) -> bool {
    let sql = db.pick(
        "",
        "SELECT COUNT(*) FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE relation = 'endless'::regclass AND datname = current_database() AND state = 'active'",
        "SELECT COUNT(*) FROM information_schema.processlist
        WHERE db = DATABASE() AND id <> CONNECTION_ID() AND info LIKE '%`endless`%'",
    );
    db.select::<(i64,)>(sql).await[0].0 > 0
}

/// Waits for the server to stop. A test that ended sooner would take the stopping task with it.
async fn until_stopped(db: &Db) {
    if db.dialect() != Dialect::Sqlite {
        eventually("the statement stop", async || !is_reading_endless(db).await).await;
    }
}
