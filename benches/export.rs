//! The peak memory of exporting 100,000 and 1,000,000 rows, in each format and from each database.
//!
//! Each export runs in a process of its own, whose peak resident size is read from Linux's `/proc`.
//! The servers are named by `ALO_POSTGRES_URL` and `ALO_MYSQL_URL`; a database `alo_export_bench`
//! is made on each and removed again. It fails if the larger export takes over twice the memory.

use std::error::Error;
use std::process::Command;
use std::time::Instant;

use alo_core::{Date, Decimal, Model};
use alo_report::{Report, format_for, formats};
use sqlx::mysql::MySqlConnectOptions;
use sqlx::postgres::PgConnectOptions;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{AssertSqlSafe, ConnectOptions};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const SIZES: [i64; 2] = [100_000, 1_000_000];
const DATABASE: &str = "alo_export_bench";

#[derive(Model)]
struct Sale {
    id: i64,
    item: String,
    #[alo(scale = 2)]
    price: Decimal,
    sold: Date,
}

/// Every text differs, so a writer that kept a table of strings would show.
const ROWS: &str = "
    CREATE TABLE digit (d BIGINT);
    INSERT INTO digit VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
    CREATE TABLE sale (id BIGINT PRIMARY KEY, item VARCHAR(80), price NUMERIC(10, 2), sold DATE);
    INSERT INTO sale SELECT n, CONCAT('Café crème, order number ', n), n % 10000 / 100.0, '2024-02-29'
    FROM (SELECT a.d * 100000 + b.d * 10000 + c.d * 1000 + d.d * 100 + e.d * 10 + f.d AS n
          FROM digit a, digit b, digit c, digit d, digit e, digit f) numbers ORDER BY n";

/// Evaluates an expression with a new connection to the benchmark's own database, or with `false`
/// to the one that the address names.
macro_rules! connected {
    ($url:expr, $own:expr, |$connection:ident| $body:expr) => {
        if $url.starts_with("postgres") {
            let options: PgConnectOptions = $url.parse()?;
            let options = if $own { options.database(DATABASE) } else { options };
            let $connection = &mut options.connect().await?;
            $body
        } else if $url.starts_with("mysql") {
            let options: MySqlConnectOptions = $url.parse()?;
            let options = if $own { options.database(DATABASE) } else { options };
            let $connection = &mut options.connect().await?;
            $body
        } else {
            let options = SqliteConnectOptions::new().filename($url).create_if_missing(true);
            let $connection = &mut options.connect().await?;
            $body
        }
    };
}

async fn execute(url: &str, own: bool, sql: &str) -> Outcome {
    let statements = sqlx::raw_sql(AssertSqlSafe(sql));
    Ok(connected!(url, own, |connection| statements.execute(connection).await.map(drop))?)
}

/// In the child: exports, reads the file as a download would, and prints the peak in KiB.
async fn export(url: &str, extension: &str, rows: i64) -> Outcome {
    let sale = Sale::fields();
    let format = format_for(extension).ok_or("no such format")?;
    let report = Report::new(Sale::query().filter(sale.id().lt(rows)))
        .column("Id", sale.id())
        .column("Item", sale.item())
        .column("Price", sale.price())
        .column("Sold", sale.sold());
    let export = connected!(url, true, |connection| report.export(format, connection).await)?;
    assert_eq!(export.row_count(), rows.unsigned_abs());
    std::io::copy(&mut export.into_file(), &mut std::io::sink())?;
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    print!("{}", peak.trim_end_matches("kB").trim());
    Ok(())
}

/// The peak in MiB, and the seconds.
fn measure(url: &str, extension: &str, rows: i64) -> Outcome<(f64, f64)> {
    let start = Instant::now();
    let child = Command::new(std::env::current_exe()?)
        .args([url, extension, &rows.to_string()])
        .output()?;
    if !child.status.success() {
        return Err(String::from_utf8_lossy(&child.stderr).into());
    }
    Ok((str::from_utf8(&child.stdout)?.parse::<f64>()? / 1024.0, start.elapsed().as_secs_f64()))
}

/// Prints a line for each format, and gives the highest ratio.
async fn compare(name: &str, url: &str) -> Outcome<f64> {
    execute(url, true, ROWS).await?;
    let mut highest = 0f64;
    for extension in formats().iter().map(|format| format.extension()) {
        let (small, _) = measure(url, extension, SIZES[0])?;
        let (large, seconds) = measure(url, extension, SIZES[1])?;
        let ratio = large / small;
        println!(
            "| {name} | {extension} | {small:.1} MiB | {large:.1} MiB | {ratio:.2} | {seconds:.1} s |"
        );
        highest = highest.max(ratio);
    }
    Ok(highest)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Outcome {
    if let [_, url, extension, rows] = &std::env::args().collect::<Vec<_>>()[..] {
        return export(url, extension, rows.parse()?).await;
    }
    println!("| Database | Format | 100,000 rows | 1,000,000 rows | Ratio | Time for 1,000,000 |");
    println!("|---|---|--:|--:|--:|--:|");
    let folder = tempfile::tempdir()?;
    let mut highest = compare("SQLite", &folder.path().join("sales.db").to_string_lossy()).await?;
    for (name, variable) in [("PostgreSQL", "ALO_POSTGRES_URL"), ("MariaDB", "ALO_MYSQL_URL")] {
        let Ok(url) = std::env::var(variable) else {
            eprintln!("skipped {name}: {variable} is not set");
            continue;
        };
        let remove = format!("DROP DATABASE IF EXISTS {DATABASE}");
        execute(&url, false, &remove).await?;
        execute(&url, false, &format!("CREATE DATABASE {DATABASE}")).await?;
        let ratio = compare(name, &url).await;
        execute(&url, false, &remove).await?;
        highest = highest.max(ratio?);
    }
    if highest > 2.0 { Err("memory grows with the rows".into()) } else { Ok(()) }
}
