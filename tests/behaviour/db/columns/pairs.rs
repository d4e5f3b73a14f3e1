//! Every pair of a Rust type and a column type that sqlx can fetch.

use std::net::IpAddr;

use alo_core::rows::{Change, Output, Rows};
use alo_core::tree::{Expr, Node, Op, Path, Test};
use alo_core::{Date, DateTime, Decimal, Duration, Field, Filter, Scalar, Time, Value, family};
use alo_tests::{Db, Pool, db_tests};
use chrono::{FixedOffset, Local, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use sqlx::postgres::types::{PgCiText, PgInterval, PgMoney};
use uuid::Uuid;
use uuid::fmt::{Hyphenated, Simple};

use super::{model, table, update, values, walk_by_cursor};
use crate::db::HasId;

const MANUAL: &str = include_str!("../../../../docs/columns.md");

const INTEGERS: &[&str] = &["7", "-3", "100", "7"];
const UNSIGNED: &[&str] = &["7", "0", "100", "7"];
const HUGE: &[&str] = &["18446744073709551615", "1", "9223372036854775808", "1"];
const TRUTHS: &[&str] = &["2", "0", "-1", "1", "2"];
const FLOATS: &[&str] = &["4.7", "-0.1", "1e30", "5", "4.7"];
const DECIMALS: &[&str] = &["'10.5'", "'9.99'", "'-2'", "'100'", "'10.50'"];
const TEXTS: &[&str] = &["'pear'", "'Zoé'", "'apple'", "'pear'", "''"];
const LABELS: &[&str] = &["'medium'", "'low'", "'high'", "'low'"];
const DATES: &[&str] = &["'2024-02-29'", "'1969-12-31'", "'2024-02-29'", "'2031-01-01'"];
const TIMES: &[&str] = &["'10:00:00.5'", "'00:00:00'", "'10:00:00'", "'23:59:59.999999'"];
const WALL_TIMES: &[&str] =
    &["'2024-05-01 10:00:00.5'", "'2024-05-01T10:00:00'", "'1999-12-31 23:59:59.000001'"];
const OFFSETS: &[&str] = &[
    "'2024-05-01T10:00:00.5Z'",
    "'2024-05-01T10:00:00Z'",
    "'2024-05-01T11:00:00+02:00'",
    "'2024-05-01 10:00:00+00:00'",
];
const LENGTHS: &[&str] = &["'100:00:00'", "'00:00:01.5'", "'02:00:00'", "'02:00:00'"];
const UUID_BYTES: &[&str] =
    &["x'67e5504410b1426f9247bb680e5fe0c8'", "x'0b7e1a523c1d4e0f8a551f2e3d4c5b6a'"];
const UUID_TEXTS: &[&str] =
    &["'67e55044-10b1-426f-9247-bb680e5fe0c8'", "'0B7E1A52-3C1D-4E0F-8A55-1F2E3D4C5B6A'"];
const UUID_DIGITS: &[&str] =
    &["'67e5504410b1426f9247bb680e5fe0c8'", "'0b7e1a523c1d4e0f8a551f2e3d4c5b6a'"];
const ADDRESSES: &[&str] = &["'10.0.0.10'", "'2001:db8::1'", "'10.0.0.9'"];

/// Tries each Rust type on each of its column types, in the database of the given pool.
macro_rules! pairs {
    ($db:ident, $pool:ident: $($type:ty: $($column:literal),+ => $literals:expr;)*) => {$({
        model!(Row, $type);
        let Pool::$pool(pool) = $db.pool() else { unreachable!() };
        let fetch = async || {
            // The column's type changes from pair to pair, so the statement must not be kept.
            let select = sqlx::query_scalar("SELECT v FROM t ORDER BY id").persistent(false);
            let fetched: Vec<Option<$type>> = select.fetch_all(pool).await.expect("sqlx fetches it");
            fetched.iter().map(|v| v.as_ref().map_or(Value::Null, Scalar::to_value)).collect()
        };
        for column in [$($column),+] {
            println!("{} on {column}", stringify!($type));
            assert!(MANUAL.contains(&format!("`{column}`")), "the manual lacks {column}");
            table($db, column, &[&$literals[..], &["NULL"]].concat()).await;
            forget_statements($db).await;
            holds::<Row>($db, &fetch).await;
        }
    })*};
}

async fn forget_statements(db: &Db) {
    alo_tests::with_pool!(db, |pool| {
        while pool.size() > 0 {
            pool.acquire().await.unwrap().close().await.unwrap();
        }
    });
}

async fn holds<M: HasId>(db: &Db, fetch: &impl AsyncFn() -> Vec<Value>) {
    let column = M::table().column("v").unwrap();
    let expr = || Expr::column(Path::new(), column);
    let test = |op, operand: Vec<Value>| {
        let operand = if op == Op::In {
            operand.into()
        } else {
            alo_core::tree::Operand::from(operand[0].clone())
        };
        Filter::<M>::from_node(Node::Test(Test::new(expr(), op, operand)))
    };
    let fetched = fetch().await;
    let all: Vec<i64> = (1..=fetched.len() as i64).collect();
    let having = |wanted: &[Value]| -> Vec<i64> {
        all.iter().copied().filter(|&id| wanted.contains(&fetched[id as usize - 1])).collect()
    };
    let present = &fetched[..fetched.len() - 1];

    // Each value is found, and a filter and its negation share out all rows.
    for value in present {
        let equal = having(std::slice::from_ref(value));
        finds!(db, test(Op::Exact, vec![value.clone()]) => equal);
        if column.kind().is_ordered() {
            let mut parts = equal;
            for op in [Op::Lt, Op::Gt] {
                let found = db.ids(M::query().filter(test(op, vec![value.clone()]))).await;
                finds!(db, test(op, vec![value.clone()]) => found);
                parts.extend(found);
            }
            parts.sort_unstable();
            assert_eq!(parts, having(present), "below, at and above {value}");
        }
    }
    finds!(db, test(Op::In, present[..2].to_vec()) => having(&present[..2]));

    // Pages of one row equal the single page.
    let key = || Field::<M, family::Opaque>::new(expr());
    assert_eq!(walk_by_cursor(db, M::query().order_by(key().asc())).await.len(), all.len());
    assert_eq!(walk_by_cursor(db, M::query().order_by(key().desc())).await.len(), all.len());

    // A report has the values that sqlx fetches, and a group for each.
    let listed = values(db, Rows::from(M::query()).select(expr())).await.concat();
    assert_eq!(listed, fetched);
    for group in values(db, Rows::from(M::query()).select(expr()).select(Output::count())).await {
        assert_eq!(group[1], Value::from(having(&group[..1]).len() as i64), "{group:?}");
    }

    // A changed value reads back.
    for value in present {
        let last = Rows::new(M::table(), Node::with_keys(M::table(), &[(all.len() as i64).into()]));
        update(db, last, Change::new(column, value.clone())).await.unwrap();
        assert_eq!(fetch().await.last(), Some(value));
    }
}

db_tests! {
    async fn on_sqlite(db: sqlite) {
        pairs! { db, Sqlite:
            bool: "BOOLEAN", "INTEGER" => TRUTHS;
            i8: "INTEGER" => INTEGERS;
            i16: "INTEGER" => INTEGERS;
            i32: "INTEGER" => INTEGERS;
            i64: "INTEGER", "NUMERIC" => INTEGERS;
            u32: "INTEGER" => UNSIGNED;
            u64: "INTEGER" => UNSIGNED;
            f32: "REAL" => FLOATS;
            f64: "REAL" => FLOATS;
            Decimal: "NUMERIC", "REAL", "TEXT" => DECIMALS;
            String: "TEXT", "TEXT COLLATE NOCASE" => TEXTS;
            Box<str>: "TEXT" => TEXTS;
            Date: "DATE", "TEXT" => DATES;
            NaiveDate: "DATE" => DATES;
            time::Date: "DATE" => DATES;
            Time: "TIME", "TEXT" => TIMES;
            NaiveTime: "TIME" => TIMES;
            time::Time: "TIME" => TIMES;
            DateTime: "DATETIME", "TEXT" => OFFSETS;
            chrono::DateTime<Utc>: "DATETIME" => OFFSETS;
            chrono::DateTime<Local>: "DATETIME" => OFFSETS;
            chrono::DateTime<FixedOffset>: "DATETIME" => OFFSETS;
            time::OffsetDateTime: "DATETIME" => OFFSETS;
            NaiveDateTime: "DATETIME" => WALL_TIMES;
            time::PrimitiveDateTime: "DATETIME" => WALL_TIMES;
            Duration: "NUMERIC", "REAL" => &["90", "1.5", "-3600"];
            Uuid: "BLOB" => UUID_BYTES;
            Hyphenated: "TEXT" => UUID_TEXTS;
            Simple: "TEXT" => UUID_DIGITS;
        }
    }

    async fn on_postgres(db: postgis) {
        db.execute("CREATE EXTENSION citext; CREATE DOMAIN a_domain AS citext").await;
        pairs! { db, Postgres:
            bool: "boolean" => &["true", "false", "true"];
            i16: "smallint" => INTEGERS;
            i32: "integer" => INTEGERS;
            i64: "bigint" => INTEGERS;
            f32: "real" => FLOATS;
            f64: "double precision" => FLOATS;
            Decimal: "numeric", "numeric(8, 2)" => DECIMALS;
            rust_decimal::Decimal: "numeric" => DECIMALS;
            PgMoney: "money" => DECIMALS;
            String: "text", "varchar(9)", "char(9)", "name", "citext", "a_domain" => TEXTS;
            PgCiText: "citext" => TEXTS;
            Date: "date" => DATES;
            NaiveDate: "date" => DATES;
            time::Date: "date" => DATES;
            Time: "time" => TIMES;
            NaiveTime: "time" => TIMES;
            time::Time: "time" => TIMES;
            DateTime: "timestamptz", "timestamp" => OFFSETS;
            chrono::DateTime<Utc>: "timestamptz" => OFFSETS;
            chrono::DateTime<Local>: "timestamptz" => OFFSETS;
            chrono::DateTime<FixedOffset>: "timestamptz" => OFFSETS;
            time::OffsetDateTime: "timestamptz" => OFFSETS;
            NaiveDateTime: "timestamp" => WALL_TIMES;
            time::PrimitiveDateTime: "timestamp" => WALL_TIMES;
            Duration: "interval" => &["'1 month'", "'30 days'", "'-1.5 s'"];
            PgInterval: "interval" => LENGTHS;
            Uuid: "uuid" => UUID_TEXTS;
            IpAddr: "inet", "cidr" => ADDRESSES;
        }
    }

    async fn on_mysql(db: mysql) {
        pairs! { db, MySql:
            bool: "TINYINT(1)", "INT" => TRUTHS;
            bool: "BIT(1)" => &["1", "0", "1"];
            i8: "TINYINT" => INTEGERS;
            i16: "SMALLINT" => INTEGERS;
            i32: "MEDIUMINT", "INT" => INTEGERS;
            i64: "BIGINT" => INTEGERS;
            u8: "TINYINT UNSIGNED", "BIT(8)" => UNSIGNED;
            u16: "YEAR" => &["2024", "1999", "2024"];
            u32: "INT UNSIGNED" => UNSIGNED;
            u64: "BIGINT UNSIGNED", "BIT(64)" => HUGE;
            f32: "FLOAT", "DOUBLE" => FLOATS;
            f64: "FLOAT", "DOUBLE" => FLOATS;
            Decimal: "DECIMAL(8, 2)" => DECIMALS;
            rust_decimal::Decimal: "DECIMAL(8, 2)" => DECIMALS;
            String: "VARCHAR(9)", "CHAR(9)", "TEXT", "VARCHAR(9) CHARACTER SET latin1" => TEXTS;
            String: "ENUM('low', 'medium', 'high')", "SET('low', 'medium', 'high')" => LABELS;
            Date: "DATE" => DATES;
            NaiveDate: "DATE" => DATES;
            time::Date: "DATE" => DATES;
            Time: "TIME(6)" => TIMES;
            NaiveTime: "TIME(6)" => TIMES;
            time::Time: "TIME(6)" => TIMES;
            DateTime: "DATETIME(6)", "TIMESTAMP(6) NULL" => WALL_TIMES;
            chrono::DateTime<Utc>: "DATETIME(6)", "TIMESTAMP(6) NULL" => WALL_TIMES;
            time::OffsetDateTime: "DATETIME(6)", "TIMESTAMP(6) NULL" => WALL_TIMES;
            NaiveDateTime: "DATETIME(6)" => WALL_TIMES;
            time::PrimitiveDateTime: "DATETIME(6)" => WALL_TIMES;
            Duration: "TIME(6)" => LENGTHS;
            std::time::Duration: "TIME(6)" => LENGTHS;
            TimeDelta: "TIME(6)" => LENGTHS;
            time::Duration: "TIME(6)" => LENGTHS;
            Uuid: "BINARY(16)" => UUID_BYTES;
            Hyphenated: "CHAR(36)" => UUID_TEXTS;
            Simple: "CHAR(32)" => UUID_DIGITS;
            IpAddr: "VARCHAR(45)" => ADDRESSES;
        }
    }
}
