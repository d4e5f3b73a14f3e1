//! alo's SQL beside hand-written SQL, on 1,000,000 rows in each database.
//!
//! The servers are named by `ALO_POSTGRES_URL` and `ALO_MYSQL_URL`. The rows stay in a database
//! `alo_bench` on each, and in a SQLite file in the temporary directory, for the next run.
//! Arguments keep only the lines whose database and request have them all, in any letter case:
//! `cargo bench --bench databases -- postgresql iexact`.

mod articles;
mod data;
mod request;
mod requests;

use std::error::Error;
use std::time::{Duration, Instant};

use alo_core::{Backend, Dialect, Paging, Query};
use sqlx::mysql::MySqlConnectOptions;
use sqlx::postgres::PgConnectOptions;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{Acquire, AssertSqlSafe, ConnectOptions, Executor, FromRow};

use articles::Article;
use data::Product;
use request::{Bind, Listed, Request};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const PER_PAGE: u32 = 25;
/// PostgreSQL settles on a statement's plan after five runs.
const WARM_UP: usize = 6;
const FEWEST_ROUNDS: usize = 15;
const TIME_EACH: Duration = Duration::from_secs(3);

/// One connection. Each method gives the ids on a page, or a count.
trait Client<M: Listed> {
    const DIALECT: Dialect;

    async fn execute(&mut self, sql: &str) -> Outcome;
    async fn by_hand(&mut self, sql: &str, request: &Request<M>) -> Outcome<Vec<i64>>;
    async fn count(&mut self, query: &Query<M>) -> Outcome<Vec<i64>>;
    async fn page(&mut self, query: &Query<M>) -> Outcome<(Vec<i64>, Option<Paging>)>;
}

struct On<DB: Backend>(DB::Connection);

trait Bindable<DB: Backend>: for<'q> sqlx::Encode<'q, DB> + sqlx::Type<DB> {}

impl<DB: Backend, T: for<'q> sqlx::Encode<'q, DB> + sqlx::Type<DB>> Bindable<DB> for T {}

impl<DB: Backend, M: Listed> Client<M> for On<DB>
where
    for<'c> &'c mut DB::Connection: Executor<'c, Database = DB> + Acquire<'c, Database = DB>,
    M: for<'r> FromRow<'r, DB::Row>,
    (i64,): for<'r> FromRow<'r, DB::Row>,
    i64: Bindable<DB>,
    f64: Bindable<DB>,
    &'static str: Bindable<DB>,
    chrono::NaiveDate: Bindable<DB>,
    chrono::DateTime<chrono::Utc>: Bindable<DB>,
{
    const DIALECT: Dialect = DB::DIALECT;

    async fn execute(&mut self, sql: &str) -> Outcome {
        sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut self.0).await?;
        Ok(())
    }

    async fn by_hand(&mut self, sql: &str, request: &Request<M>) -> Outcome<Vec<i64>> {
        let query =
            request.binds.iter().fold(sqlx::query(AssertSqlSafe(sql)), |query, bind| match *bind {
                Bind::Integer(value) => query.bind(value),
                Bind::Float(value) => query.bind(value),
                Bind::Text(value) => query.bind(value),
                Bind::Day(value) => query.bind(value),
                Bind::Instant(value) => query.bind(value),
            });
        let rows = query.fetch_all(&mut self.0).await?;
        let id = |row| {
            Ok(if request.counts { <(i64,)>::from_row(row)?.0 } else { M::from_row(row)?.id() })
        };
        rows.iter().take(PER_PAGE as usize).map(id).collect()
    }

    async fn count(&mut self, query: &Query<M>) -> Outcome<Vec<i64>> {
        Ok(vec![query.count(&mut self.0).await?.try_into()?])
    }

    async fn page(&mut self, query: &Query<M>) -> Outcome<(Vec<i64>, Option<Paging>)> {
        let page = query.fetch_page_uncounted(&mut self.0).await?;
        Ok((page.rows().iter().map(M::id).collect(), page.next()))
    }
}

/// Runs `ways` things in turn, again and again, and gives the shortest time of each in ms.
async fn shortest(ways: usize, mut run: impl AsyncFnMut(usize) -> Outcome) -> Outcome<Vec<f64>> {
    let mut best = vec![f64::MAX; ways];
    let start = Instant::now();
    for round in (0..).take_while(|&round| round < FEWEST_ROUNDS || start.elapsed() < TIME_EACH) {
        for way in (0..ways).map(|way| (way + round) % ways) {
            let began = Instant::now();
            run(way).await?;
            if round >= WARM_UP {
                best[way] = best[way].min(began.elapsed().as_secs_f64() * 1e3);
            }
        }
    }
    Ok(best)
}

fn whole_statement<M: Listed>(tail: &str, counts: bool, dialect: Dialect) -> String {
    let table = M::table().sql_name();
    let sql = match counts {
        true => format!("SELECT COUNT(*) FROM {table} p {tail}"),
        // One row more shows whether there is a next page.
        false => format!("SELECT {} FROM {table} p {tail} LIMIT {}", M::COLUMNS, PER_PAGE + 1),
    };
    let numbered = |sql: String, number| sql.replacen('?', &format!("${number}"), 1);
    // Where a statement numbers its placeholders itself, a `?` is an operator.
    if dialect == Dialect::Postgres && !sql.contains("$1") {
        (1..=sql.matches('?').count()).fold(sql, numbered)
    } else {
        sql
    }
}

async fn compare<M: Listed, C: Client<M>>(
    client: &mut C,
    request: &Request<M>,
) -> Outcome<(f64, f64)> {
    let whole = |tail: &String| whole_statement::<M>(tail, request.counts, C::DIALECT);
    let by_hand: Vec<String> = request.by_hand.iter().map(whole).collect();
    let expected = client.by_hand(&by_hand[0], request).await?;
    assert!(expected.first().is_some_and(|&first| first > 0), "{}: no rows", request.name);
    let times = shortest(by_hand.len() + 1, async |way| {
        let found = match way {
            0 if request.counts => client.count(&(request.alo)()).await?,
            0 => client.page(&(request.alo)()).await?.0,
            _ => client.by_hand(&by_hand[way - 1], request).await?,
        };
        assert_eq!(found, expected, "{}", request.name);
        Ok(())
    })
    .await?;
    Ok((times[0], times[1..].iter().copied().fold(f64::MAX, f64::min)))
}

async fn deep_page(
    client: &mut impl Client<Product>,
    query: Query<Product>,
) -> Outcome<(f64, f64)> {
    let numbered = |number| query.clone().paged(Paging::numbered(number, PER_PAGE));
    let cursor = client.page(&numbered(900_000 / PER_PAGE)).await?.1.ok_or("no next page")?;
    let pages = [query.clone().paged(cursor), numbered(1)];
    let expected = client.page(&numbered(900_000 / PER_PAGE + 1)).await?.0;
    assert_eq!(client.page(&pages[0]).await?.0, expected);
    let times = shortest(2, async |way| client.page(&pages[way]).await.map(drop)).await?;
    Ok((times[0], times[1]))
}

fn is_wanted(database: &str, name: &str) -> bool {
    let line = format!("{database} {name}").to_lowercase();
    let mut words = std::env::args().skip(1).filter(|word| word != "--bench");
    words.all(|word| line.contains(&word.to_lowercase()))
}

fn print(database: &str, name: &str, (ours, other): (f64, f64)) {
    println!("| {database} | {name} | {ours:.3} | {other:.3} | {:.2} |", ours / other);
}

/// Runs `script`, unless an earlier run has got to its end, where it makes the table `last`.
async fn load<M: Listed>(client: &mut impl Client<M>, last: &str, script: &[&str]) -> Outcome {
    let table = M::table().sql_name();
    // This also fails on rows that were loaded with other columns.
    let probe = format!("SELECT {} FROM {table} p, {last} LIMIT 0", M::COLUMNS);
    if client.execute(&probe).await.is_err() {
        eprintln!("Loading {table}");
        for statement in script {
            client.execute(statement).await?;
        }
    }
    Ok(())
}

async fn measure_products<C: Client<Product>>(database: &str, client: &mut C) -> Outcome {
    let mut requests = requests::all(C::DIALECT);
    requests.retain(|request| is_wanted(database, request.name));
    let deep_pages: Vec<_> = requests::orders()
        .into_iter()
        .map(|(order, query)| (format!("Cursor at row 900,000 by {order}"), query))
        .filter(|(name, _)| is_wanted(database, name))
        .collect();
    if requests.is_empty() && deep_pages.is_empty() {
        return Ok(());
    }
    load(client, "loaded", &Vec::from_iter(data::script(C::DIALECT).split(';'))).await?;
    for request in &requests {
        print(database, request.name, compare(client, request).await?);
    }
    for (name, query) in deep_pages {
        print(database, &name, deep_page(client, query).await?);
    }
    Ok(())
}

async fn measure_articles<C: Client<Article>>(database: &str, client: &mut C) -> Outcome {
    let mut requests = articles::requests(C::DIALECT);
    requests.retain(|request| is_wanted(database, request.name));
    if !requests.is_empty() {
        let script = articles::script(C::DIALECT);
        load(client, "articles_loaded", &Vec::from_iter(script.iter().map(String::as_str))).await?;
    }
    for request in &requests {
        print(database, request.name, compare(client, request).await?);
    }
    Ok(())
}

async fn measure(database: &str, mut client: impl Client<Product> + Client<Article>) -> Outcome {
    measure_products(database, &mut client).await?;
    measure_articles(database, &mut client).await
}

fn server(variable: &str) -> Option<String> {
    std::env::var(variable).inspect_err(|_| eprintln!("Skipped: {variable} is not set")).ok()
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Outcome {
    println!(
        "| Database | Request | alo, ms | By hand or first page, ms | Ratio |\n|---|---|---|---|---|"
    );
    let file = std::env::temp_dir().join("alo_bench.sqlite");
    let options = SqliteConnectOptions::new().filename(file).create_if_missing(true);
    measure("SQLite", On::<sqlx::Sqlite>(options.connect().await?)).await?;
    if let Some(url) = server("ALO_POSTGRES_URL") {
        let options: PgConnectOptions = url.parse()?;
        let mut server = options.connect().await?;
        if server
            .fetch_optional("SELECT 1 FROM pg_database WHERE datname = 'alo_bench'")
            .await?
            .is_none()
        {
            server.execute("CREATE DATABASE alo_bench").await?;
        }
        measure("PostgreSQL", On::<sqlx::Postgres>(options.database("alo_bench").connect().await?))
            .await?;
    }
    if let Some(url) = server("ALO_MYSQL_URL") {
        let options: MySqlConnectOptions = url.parse()?;
        options
            .connect()
            .await?
            .execute("CREATE DATABASE IF NOT EXISTS alo_bench CHARACTER SET utf8mb4")
            .await?;
        measure("MariaDB", On::<sqlx::MySql>(options.database("alo_bench").connect().await?))
            .await?;
    }
    Ok(())
}
