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

/// Runs a test on `"sqlite"`, `"postgres"`, `"mysql"`, `"postgis"` or `"shards"`; see
/// [`db_tests`](crate::db_tests).
///
/// On `"postgres"` a test has a schema of its own. `ALO_POSTGRES_LAYOUT=databases` gives it a
/// database instead, since PgBouncer refuses a search path, and `shards` also shards its tables.
pub fn run(system: &str, body: Body) {
    let layout = std::env::var("ALO_POSTGRES_LAYOUT").unwrap_or_default();
    match (system, layout.as_str()) {
        ("sqlite", _) => on_sqlite(body),
        ("mysql", _) => on_mysql(body),
        ("postgres", "") => in_postgres_schema(body),
        ("postgres", "databases") => in_postgres_database(async |db| body(&db).await),
        ("postgres", "shards") | ("shards", _) => {
            in_postgres_database(async |db| body(&db.sharded()).await);
        }
        ("postgres", other) => panic!("no ALO_POSTGRES_LAYOUT is called `{other}`"),
        // An extension belongs to a whole database, so a schema will not do.
        ("postgis", _) => in_postgres_database(async |db| {
            match db.try_execute("CREATE EXTENSION postgis").await {
                Ok(()) => body(&db).await,
                Err(error) => skip(&format!("PostGIS is missing ({error})")),
            }
        }),
        (other, _) => panic!("no database system is called `{other}`"),
    }
}

fn on_sqlite(body: Body) {
    // Unlike `:memory:`, this is one database for all connections, with a file's locking.
    let options = SqliteConnectOptions::new().filename(format!("/{}", unique_name())).vfs("memdb");
    let options = options.create_if_missing(true).with_regexp();
    block_on(async {
        let _keeps_it_alive = options.connect().await.expect("SQLite opens");
        body(&Db::new(Pool::Sqlite(pool().connect_lazy_with(options)), None)).await;
    });
}

fn on_mysql(body: Body) {
    let Some(server) = server("ALO_MYSQL_URL") else { return };
    let name = unique_name();
    let options: MySqlConnectOptions = server.parse().expect("ALO_MYSQL_URL is a URL");
    let options = options.database(&name);
    let url = options.to_url_lossy().to_string();
    let make = format!("CREATE DATABASE {name} CHARACTER SET utf8mb4");
    between(&server, &[make], format!("DROP DATABASE {name}"), async {
        body(&Db::new(Pool::MySql(pool().connect_lazy_with(options)), Some(url))).await;
    });
}

fn in_postgres_schema(body: Body) {
    let Some(server) = server("ALO_POSTGRES_URL") else { return };
    let name = unique_name();
    // Tables that were never analysed look large, and so worth minutes of JIT compiling.
    let options = format!("options=-c%20search_path%3D{name}%20-c%20jit%3Doff");
    let make = format!("CREATE SCHEMA {name}");
    between(&server, &[make], format!("DROP SCHEMA {name} CASCADE"), async {
        body(&postgres(with_parameter(&server, &options))).await;
    });
}

fn in_postgres_database(test: impl AsyncFnOnce(Db)) {
    let Some(server) = server("ALO_POSTGRES_URL") else { return };
    let name = unique_name();
    let make = [format!("CREATE DATABASE {name}"), format!("ALTER DATABASE {name} SET jit = off")];
    between(&server, &make, format!("DROP DATABASE {name} (FORCE)"), async {
        test(postgres(with_parameter(&server, &format!("dbname={name}")))).await;
    });
}

fn with_parameter(url: &str, parameter: &str) -> String {
    let joint = if url.contains('?') { '&' } else { '?' };
    format!("{url}{joint}{parameter}")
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

fn between(server: &str, make: &[String], remove: String, test: impl Future<Output = ()>) {
    for statement in make {
        block_on(administer(server, statement));
    }
    let outcome = catch_unwind(AssertUnwindSafe(|| block_on(test)));
    block_on(administer(server, &remove));
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
}

async fn administer(server: &str, sql: &str) {
    let statement = sqlx::raw_sql(AssertSqlSafe(sql));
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
