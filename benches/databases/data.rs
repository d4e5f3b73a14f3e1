//! The tables: 1,000,000 products, with makers, reviews and tags.

use alo_core::{Decimal, Dialect, Model};
use chrono::{DateTime, NaiveDate, Utc};

use crate::request::Listed;

#[derive(Model, sqlx::FromRow)]
#[alo(belongs_to(maker: Maker, key = maker_id), has_many(reviews: Review, key = product_id))]
#[alo(many_to_many(tags: Tag, through = "product_tag", from = "product_id", to = "tag_id"))]
#[alo(point(place, longitude = x, latitude = y))]
pub struct Product {
    pub id: i64,
    name: String,
    price: Decimal,
    category: i32,
    rating: Option<i32>,
    released: NaiveDate,
    #[alo(stored = sortable_text)]
    added_at: DateTime<Utc>,
    maker_id: i64,
    x: f64,
    y: f64,
    #[alo(collation = "utf8mb4_general_ci")]
    mail: String,
    /// On PostgreSQL this is a `citext`.
    login: String,
    /// This is a `CHAR(8)`.
    code: String,
    /// This has no index.
    serial: i32,
}

impl Listed for Product {
    const COLUMNS: &str = "p.id, p.name, price, category, rating, released, added_at, maker_id, \
                           x, y, mail, login, code, serial";

    fn id(&self) -> i64 {
        self.id
    }
}

#[derive(Model)]
#[alo(has_many(products: Product, key = maker_id))]
pub struct Maker {
    id: i64,
    city: String,
}

#[derive(Model)]
pub struct Review {
    id: i64,
    product_id: i64,
    reader: i32,
    stars: i32,
}

#[derive(Model)]
pub struct Tag {
    id: i64,
    name: String,
}

pub fn pick<T>(dialect: Dialect, sqlite: T, postgres: T, mysql: T) -> T {
    match dialect {
        Dialect::Sqlite => sqlite,
        Dialect::Postgres => postgres,
        _ => mysql,
    }
}

/// A SELECT of the numbers `n` from 1 to 1,000,000.
pub fn numbers(dialect: Dialect) -> &'static str {
    pick(
        dialect,
        "WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers LIMIT 1000000) SELECT n FROM numbers",
        "SELECT generate_series(1::int8, 1000000) AS n",
        "SELECT CAST(seq AS SIGNED) AS n FROM seq_1_to_1000000",
    )
}

/// Makes the same rows on each database. The table `loaded` comes last, to show that all is there.
pub fn script(dialect: Dialect) -> String {
    let pick = |sqlite, postgres, mysql| pick(dialect, sqlite, postgres, mysql);
    let id = pick("INTEGER PRIMARY KEY", "BIGINT PRIMARY KEY", "BIGINT PRIMARY KEY");
    let date = pick("TEXT", "DATE", "DATE");
    let instant = pick("TEXT", "TIMESTAMPTZ", "DATETIME");
    let mail = pick("TEXT COLLATE NOCASE", "TEXT", "VARCHAR(40) COLLATE utf8mb4_general_ci");
    let mail_key = pick("mail", "lower(mail) text_pattern_ops", "mail");
    let login = pick("TEXT", "citext", "VARCHAR(20)");
    let extension = pick("", "CREATE EXTENSION IF NOT EXISTS citext;", "");
    let released = pick(
        "date('1995-01-01', (n * 7919 % 10957) || ' days')",
        "DATE '1995-01-01' + (n * 7919 % 10957)::int",
        "DATE '1995-01-01' + INTERVAL n * 7919 % 10957 DAY",
    );
    let added_at = pick(
        "strftime('%Y-%m-%dT%H:%M:%S+00:00', 1577836800 + n * 150, 'unixepoch')",
        "to_timestamp(1577836800 + n * 150)",
        "FROM_UNIXTIME(1577836800 + n * 150)",
    );
    let numbers = numbers(dialect);
    let word = |modulus: u32, words: &str| {
        let cases =
            words.split(' ').enumerate().map(|(at, word)| format!(" WHEN {at} THEN '{word} '"));
        format!("CASE n % {modulus}{} ELSE 'Plain ' END", cases.collect::<String>())
    };
    let finish = word(11, "Oak Brass Woollen Folding Small");
    let thing = word(97, "Lantern Chair Kettle Rug");
    // Only PostgreSQL's indexes do not end with the primary key by themselves.
    let and_id = pick("", ", id", "");
    let indexes = ["name", "price", "category", "rating", "released", "added_at", "maker_id"]
        .map(|column| format!("CREATE INDEX by_{column} ON product ({column}{and_id});"))
        .concat();
    format!(
        "{extension} DROP TABLE IF EXISTS loaded;
         DROP VIEW IF EXISTS series; DROP TABLE IF EXISTS product; DROP TABLE IF EXISTS maker;
         DROP TABLE IF EXISTS review; DROP TABLE IF EXISTS tag; DROP TABLE IF EXISTS product_tag;
         CREATE VIEW series AS {numbers};
         CREATE TABLE product (
            id {id}, name VARCHAR(60) NOT NULL, price NUMERIC(10, 2) NOT NULL,
            category INTEGER NOT NULL, rating INTEGER, released {date} NOT NULL,
            added_at {instant} NOT NULL, maker_id BIGINT NOT NULL,
            x DOUBLE PRECISION NOT NULL, y DOUBLE PRECISION NOT NULL,
            mail {mail} NOT NULL, login {login} NOT NULL, code CHAR(8) NOT NULL,
            serial INTEGER NOT NULL);
         CREATE TABLE maker (id {id}, city VARCHAR(40) NOT NULL);
         CREATE TABLE review (
            id {id}, product_id BIGINT NOT NULL, reader INTEGER NOT NULL, stars INTEGER NOT NULL);
         CREATE TABLE tag (id {id}, name VARCHAR(40) NOT NULL UNIQUE);
         CREATE TABLE product_tag (
            product_id BIGINT NOT NULL, tag_id BIGINT NOT NULL, PRIMARY KEY (product_id, tag_id));
         INSERT INTO product SELECT
            n, CONCAT({finish}, {thing}, n * 7919 % 1000003), n * 104729 % 100003 / 100.0, n * 31 % 7,
            CASE WHEN n % 20 > 0 THEN n * 13 % 101 END, {released}, {added_at}, n * 613 % 10007 + 1,
            n * 15485863 % 400009 / 10000.0 - 10, n * 32452843 % 200003 / 10000.0 + 40,
            CONCAT('User', n, '@Mail.org'), CONCAT('User', n), CONCAT('c', n), n
            FROM series;
         INSERT INTO maker SELECT n, CONCAT('City ', n % 2000) FROM series WHERE n <= 10007;
         INSERT INTO review SELECT n, n * 7919 % 700001 + 1, n * 17 % 5003, n % 5 + 1 FROM series;
         INSERT INTO tag SELECT n, CONCAT('tag ', n) FROM series WHERE n <= 1009;
         INSERT INTO product_tag SELECT n, n * 37 % 1009 + 1 FROM series;
         {indexes}
         CREATE INDEX by_mail ON product ({mail_key});
         CREATE INDEX by_login ON product (login);
         CREATE INDEX by_code ON product (code);
         CREATE INDEX by_place ON product (y, x);
         CREATE INDEX by_city ON maker (city);
         CREATE INDEX by_product ON review (product_id);
         CREATE INDEX by_reader ON review (reader);
         CREATE INDEX by_tag ON product_tag (tag_id, product_id);
         {};
         CREATE TABLE loaded (done INTEGER)",
        pick("ANALYZE", "VACUUM ANALYZE", "ANALYZE TABLE product, maker, review, tag, product_tag"),
    )
}
