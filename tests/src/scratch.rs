//! Makes a database for one test, and removes it whatever the test does.

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::pin::Pin;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{SystemTime, UNIX_EPOCH};

use sqlx::mysql::MySqlConnectOptions;
use sqlx::pool::PoolOptions;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, Database, MySqlConnection, PgConnection};

use crate::{Db, Pool};

type Body = for<'a> fn(&'a Db) -> Pin<Box<dyn Future<Output = ()> + 'a>>;

/// Runs a test on `"sqlite"`, `"postgres"`, `"mysql"` or `"postgis"`; see [`db_tests`](crate::db_tests).
pub fn run(system: &str, body: Body) {
    let name = unique_name();
    match system {
        "sqlite" => block_on(async {
            // Unlike `:memory:`, this is one database for all connections, with a file's locking.
            let options = SqliteConnectOptions::new().filename(format!("/{name}")).vfs("memdb");
            let options = options.create_if_missing(true).with_regexp();
            let _keeps_it_alive = options.connect().await.expect("SQLite opens");
            body(&Db::new(Pool::Sqlite(pool().connect_lazy_with(options)), None)).await;
        }),
        "postgres" => {
            let Some(server) = server("ALO_POSTGRES_URL") else { return };
            let joint = if server.contains('?') { '&' } else { '?' };
            // Tables that were never analysed look large, and so worth minutes of compiling.
            let url = format!("{server}{joint}options=-c%20search_path%3D{name}%20-c%20jit%3Doff");
            let (make, remove) =
                (format!("CREATE SCHEMA {name}"), format!("DROP SCHEMA {name} CASCADE"));
            between(&server, make, remove, async { body(&postgres(url)).await });
        }
        // An extension belongs to a whole database, so a schema will not do.
        "postgis" => {
            let Some(server) = server("ALO_POSTGRES_URL") else { return };
            let joint = if server.contains('?') { '&' } else { '?' };
            let (make, remove) =
                (format!("CREATE DATABASE {name}"), format!("DROP DATABASE {name} (FORCE)"));
            between(&server, make, remove, async {
                let db = postgres(format!("{server}{joint}dbname={name}"));
                match db.try_execute("CREATE EXTENSION postgis").await {
                    Ok(()) => body(&db).await,
                    Err(error) => skip(&format!("PostGIS is missing ({error})")),
                }
            });
        }
        "mysql" => {
            let Some(server) = server("ALO_MYSQL_URL") else { return };
            let options: MySqlConnectOptions = server.parse().expect("ALO_MYSQL_URL is a URL");
            let options = options.database(&name);
            let url = options.to_url_lossy().to_string();
            let make = format!("CREATE DATABASE {name} CHARACTER SET utf8mb4");
            between(&server, make, format!("DROP DATABASE {name}"), async {
                body(&Db::new(Pool::MySql(pool().connect_lazy_with(options)), Some(url))).await;
            });
        }
        other => panic!("no database system is called `{other}`"),
    }
}

fn postgres(url: String) -> Db {
    Db::new(
        Pool::Postgres(pool().connect_lazy(&url).expect("ALO_POSTGRES_URL is a URL")),
        Some(url),
    )
}

fn pool<DB: Database>() -> PoolOptions<DB> {
    PoolOptions::new().max_connections(4).test_before_acquire(false)
}

fn unique_name() -> String {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    format!("alo_test_{now}_{}_{}", std::process::id(), NEXT.fetch_add(1, Ordering::Relaxed))
}

fn server(variable: &str) -> Option<String> {
    let url = std::env::var(variable).ok().filter(|url| !url.is_empty());
    if url.is_none() {
        skip(&format!("{variable} is not set"));
    }
    url
}

fn skip(reason: &str) {
    assert!(!std::env::var("CI").is_ok_and(|ci| ci == "true"), "{reason}, and CI needs it");
    let test = std::thread::current();
    let line = format!("skipped {}: {reason}\n", test.name().unwrap_or("a test"));
    // The test runner would swallow `eprintln!`.
    let _ = std::io::stderr().write_all(line.as_bytes());
}

/// Dropping the runtime closes the connections, so none of them holds a lock afterwards.
fn block_on(future: impl Future<Output = ()>) {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    runtime.expect("a runtime starts").block_on(future);
}

fn between(server: &str, make: String, remove: String, test: impl Future<Output = ()>) {
    block_on(administer(server, make));
    let outcome = catch_unwind(AssertUnwindSafe(|| block_on(test)));
    block_on(administer(server, remove));
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
}

async fn administer(server: &str, sql: String) {
    let statement = sqlx::raw_sql(AssertSqlSafe(sql.clone()));
    let done = async {
        if server.starts_with("postgres") {
            let mut connection = PgConnection::connect(server).await?;
            statement.execute(&mut connection).await?;
            connection.close().await
        } else {
            let mut connection = MySqlConnection::connect(server).await?;
            statement.execute(&mut connection).await?;
            connection.close().await
        }
    };
    done.await.unwrap_or_else(|error| panic!("{sql}: {error}"));
}
