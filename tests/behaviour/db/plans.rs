//! The databases' own plans show that an index serves the common filters.

use alo_core::{Circle, Coords, Date, Distance, Model, Paging, Query};
use alo_tests::{Db, Pool, db_tests};
use sqlx::{AssertSqlSafe, MySql, Postgres, Row, Sqlite};

use super::{has_id, page, parsed};

#[derive(Model, sqlx::FromRow)]
#[alo(belongs_to(shop: Shop, key = shop_id), point(place, longitude = x, latitude = y))]
#[alo(geometry(flat), geography(round))]
struct Sale {
    id: i64,
    day: chrono::NaiveDate,
    at: chrono::DateTime<chrono::Utc>,
    amount: i32,
    shop_id: i64,
    x: f64,
    y: f64,
}

#[derive(Model)]
#[alo(has_many(sales: Sale, key = shop_id))]
struct Shop {
    id: i64,
    code: i32,
}

has_id!(Sale);

const COLUMNS: &str = "day {date} NOT NULL, at {datetime} NOT NULL, amount INTEGER NOT NULL,
    shop_id BIGINT NOT NULL, x {float} NOT NULL, y {float} NOT NULL";

/// 10,000 sales over 110 years, in 1,000 shops.
async fn load(db: &Db) {
    let day = db.pick(
        "date('1950-01-01', (n * 4) || ' days')",
        "DATE '1950-01-01' + n * 4",
        "DATE '1950-01-01' + INTERVAL n * 4 DAY",
    );
    let at = format!("{day}{}", db.pick(" || ' 00:00:00'", "", ""));
    let indexes = ["day", "at", db.pick("amount", "amount, id", "amount"), "shop_id", "y, x"].map(
        |columns| {
            format!("CREATE INDEX by_{} ON sale ({columns});", columns.split(',').next().unwrap())
        },
    );
    db.execute(&format!(
        "CREATE TABLE digit (d INTEGER); INSERT INTO digit VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
         CREATE TABLE shop (id {{id}}, code INTEGER NOT NULL); CREATE INDEX by_code ON shop (code);
         CREATE TABLE sale (id {{id}}, {COLUMNS}); {}
         INSERT INTO sale SELECT n, {day}, {at}, n * 7919 % 5000, n % 1000, n * 31 % 360 - 180, n * 17 % 170 - 85
            FROM (SELECT (a.d * 1000 + b.d * 100 + c.d * 10 + e.d) * 7 % 10000 AS n FROM digit a, digit b, digit c, digit e) numbers;
         INSERT INTO shop SELECT id, amount FROM sale WHERE id < 1000; {}",
        indexes.concat(),
        db.pick("ANALYZE", "ANALYZE sale, shop", "ANALYZE TABLE sale, shop"),
    ))
    .await;
}

/// The steps of the plan, one to a line.
async fn plan(db: &Db, query: &Query<impl Model>) -> String {
    let explain = |sql: String| {
        AssertSqlSafe(format!("EXPLAIN {}{sql}", db.pick("QUERY PLAN ", "", "FORMAT=TRADITIONAL ")))
    };
    let steps: Vec<String> = match db.pool() {
        Pool::Sqlite(pool) => {
            let (sql, binds) = query.to_sqlx::<Sqlite>().unwrap();
            let rows = sqlx::query_with(explain(sql), binds).fetch_all(pool).await.unwrap();
            rows.iter().map(|row| row.get("detail")).collect()
        }
        Pool::Postgres(pool) => {
            let (sql, binds) = query.to_sqlx::<Postgres>().unwrap();
            sqlx::query_scalar_with(explain(sql), binds).fetch_all(pool).await.unwrap()
        }
        Pool::MySql(pool) => {
            let (sql, binds) = query.to_sqlx::<MySql>().unwrap();
            let rows = sqlx::query_with(explain(sql), binds).fetch_all(pool).await.unwrap();
            let cells = |row: &sqlx::mysql::MySqlRow| {
                ["type", "key", "Extra"]
                    .map(|name| row.get::<Option<String>, _>(name).unwrap_or_default())
            };
            rows.iter().map(|row| cells(row).join(" ")).collect()
        }
    };
    steps.join("\n")
}

/// The plan seeks in `index`, and reads no table or index from end to end.
async fn assert_seeks(db: &Db, query: Query<impl Model>, index: &str) -> String {
    let plan = plan(db, &query).await;
    let scans = |step: &str| match db.pool() {
        Pool::Sqlite(_) => step.starts_with("SCAN alo"),
        Pool::Postgres(_) => step.contains("Seq Scan"),
        Pool::MySql(_) => step.starts_with("ALL ") || step.starts_with("index "),
    };
    let seeks = plan.contains(index) && plan.contains(db.pick("SEARCH", "Index Cond", ""));
    assert!(seeks && !plan.lines().any(scans), "{query:?}\n{plan}");
    plan
}

fn nearby() -> Circle {
    Circle::new(Coords::new(10.0, 50.0).unwrap(), Distance::kilometers(20.0))
}

db_tests! {
    async fn filters_use_indexes(db) {
        load(db).await;
        let sale = Sale::fields();
        let paris = parsed("Europe/Paris");
        for (filter, index) in [
            (sale.day().year().exact(2010), "by_day"),
            (sale.at().year().exact(2010), "by_at"),
            (sale.at().year().exact(2010).in_zone(&paris), "by_at"),
            (sale.at().date().exact(parsed::<Date>("2010-03-28")).in_zone(&paris), "by_at"),
            (sale.amount().range(100, 110), "by_amount"),
            (sale.shop().exact(7), "by_shop_id"),
            (sale.shop().code().exact(2919), "by_shop_id"),
            (sale.place().distance_lte(nearby()), "by_y"),
        ] {
            assert_seeks(db, Sale::query().filter(filter), index).await;
        }
        let sold_that = Shop::fields().sales().amount().exact(2919);
        let plan = plan(db, &Shop::query().filter(sold_that)).await;
        assert!(plan.contains("by_amount"), "{plan}");
    }

    async fn a_cursor_page_seeks_and_does_not_sort(db) {
        load(db).await;
        let amount = || Sale::fields().amount();
        for order in [amount().asc(), amount().desc()] {
            let query = Sale::query().order_by(order);
            let deep = page(db, query.clone().paged(Paging::numbered(500, 10))).await;
            let plan = assert_seeks(db, query.paged(deep.next().unwrap()), "by_amount").await;
            // Seeking by both keys keeps a page quick among many equal amounts.
            assert!(plan.contains(db.pick("(amount,rowid)", "ROW(amount, id)", "range")), "{plan}");
            assert!(!plan.contains(db.pick("TEMP B-TREE", "Sort", "filesort")), "{plan}");
        }
    }

    async fn postgis_indexes(db: postgis) {
        load(db).await;
        db.execute(
            "ALTER TABLE sale ADD flat geometry(Point, 4326), ADD round geography(Point, 4326);
             UPDATE sale SET flat = ST_Point(x, y, 4326), round = ST_Point(x, y, 4326);
             CREATE INDEX by_flat ON sale USING gist (flat); CREATE INDEX by_round ON sale USING gist (round);
             ANALYZE sale",
        )
        .await;
        let area = alo_core::BoundingBox::new(10.0, 50.0, 11.0, 51.0).unwrap();
        for (place, index) in [(Sale::fields().flat(), "by_flat"), (Sale::fields().round(), "by_round")] {
            let near = place.clone().distance_lte(nearby());
            for filter in [near, place.clone().contained(area), place.contains(nearby().center())] {
                assert_seeks(db, Sale::query().filter(filter), index).await;
            }
        }
    }

    async fn a_year_reads_one_partition(db: postgres) {
        let sale = Sale::fields();
        for (column, filter) in [("day", sale.day().year().exact(2010)), ("at", sale.at().year().exact(2010))] {
            let partitions = [2009, 2010, 2011].map(|year| {
                format!("CREATE TABLE in_{year} PARTITION OF sale FOR VALUES FROM ('{year}-01-01') TO ('{}-01-01');", year + 1)
            });
            let table = format!("CREATE TABLE sale (id BIGINT, {COLUMNS}) PARTITION BY RANGE ({column})");
            db.execute(&format!("DROP TABLE IF EXISTS sale; {table}; {}", partitions.concat())).await;
            let plan = plan(db, &Sale::query().filter(filter)).await;
            assert!(plan.contains("in_2010") && plan.matches("in_20").count() == 1, "{plan}");
        }
    }
}
