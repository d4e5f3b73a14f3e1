//! `stored = …`, and what SQLite does without it.

use alo_core::rows::{Aggregate, Change, Output, Rows};
use alo_core::schema::Stored;
use alo_core::{Date, DateTime, Decimal, Duration, Model, Paging, Zone, family};
use alo_core::{Error, Field};
use alo_tests::{Db, db_tests, with_pool};
use uuid::Uuid;

use super::{delete, lines, model, table, update, walk_by_cursor};
use crate::db::{HasId, NONE, parsed};

model!(
    Seconds,
    #[alo(stored = unix_seconds)]
    i32
);
model!(
    Millis,
    #[alo(stored = unix_millis)]
    i64
);
model!(Micros, #[alo(stored = unix_micros)] chrono::DateTime<chrono::Utc>);
model!(
    Nanos,
    #[alo(stored = unix_nanos)]
    i64
);
model!(
    Julian,
    #[alo(stored = julian_day)]
    f64
);
model!(
    Fractions,
    #[alo(stored = unix_seconds)]
    f64
);
model!(Undeclared, DateTime);
model!(
    Sortable,
    #[alo(stored = sortable_text)]
    DateTime
);
model!(
    Django,
    #[alo(stored = micros)]
    i64
);
model!(
    Whole,
    #[alo(stored = seconds)]
    Duration
);
model!(
    Token,
    #[alo(stored = text)]
    Uuid
);
model!(
    TokenString,
    #[alo(stored = text)]
    String
);
model!(BinaryToken, Uuid);
model!(Amount, Decimal);
model!(
    TextAmount,
    #[alo(stored = text)]
    Decimal
);
model!(
    Money,
    #[alo(stored = money)]
    Decimal
);

fn at(text: &str) -> DateTime {
    parsed(text)
}

/// The rows hold 2024-05-01 at 10:00 and at 23:59:59, the last second of 1969, and NULL.
async fn instants<M: HasId>(db: &Db, v: impl Fn() -> Field<M, family::DateTime>) {
    let tokyo: Zone = parsed("Asia/Tokyo");
    finds!(db,
        v().exact(at("2024-05-01T10:00:00Z")) => [1],
        v().gt(at("2024-05-01T10:00:00Z")) => [2],
        v().gte(at("2024-05-01T09:59:59.5Z")) => [1, 2],
        v().gte(at("2024-05-01T10:00:00.5Z")) => [2],
        v().lt(parsed::<Date>("2000-01-01")) => [3],
        v().lt(parsed::<Date>("9000-01-01")) => [1, 2, 3],
        v().is_in([at("1969-12-31T23:59:59Z"), at("0001-01-01T00:00:00Z")]) => [3],
        v().exact(parsed::<Date>("2024-05-02")).in_zone(&tokyo) => [2],
        v().hour().exact(23) => [2, 3],
        v().hour().exact(19).in_zone(&tokyo) => [1],
        v().second().exact(59) => [2, 3],
        v().time().exact(parsed::<alo_core::Time>("10:00")) => [1],
        v().isnull(true) => [4],
    );
    assert_eq!(walk_by_cursor(db, M::query().order_by(v().desc())).await, [2, 1, 3, 4]);

    let latest = Output::aggregate(Aggregate::Max, v().into_expr());
    let by_year = Rows::from(M::query()).select(v().year()).select(latest);
    let expected = ["1969 1969-12-31T23:59:59Z", "2024 2024-05-01T23:59:59Z", "null null"];
    assert_eq!(lines(db, by_year).await, expected);

    let old = || Rows::from(M::query().filter(v().year().lt(2000)));
    assert_eq!(update(db, old(), Change::set(v(), at("1999-01-02T03:04:05Z"))).await.unwrap(), 1);
    assert_eq!(lines(db, old().select(v())).await, ["1999-01-02T03:04:05Z"]);
}

#[track_caller]
fn assert_names(result: Result<impl std::fmt::Debug, Error>, option: &str) {
    let message = result.expect_err("it is refused").to_string();
    assert!(message.contains("`v`") && message.contains(option), "{message}");
}

#[derive(Default, Model)]
#[alo(table = "t")]
struct Mixed {
    id: i64,
    #[alo(stored = unix_seconds)]
    v: Option<i64>,
    #[alo(stored = unix_millis)]
    millis: Option<i64>,
    native: Option<DateTime>,
}

db_tests! {
    async fn numbers_are_instants_in_their_unit(db) {
        table(db, "INTEGER", &["1714557600", "1714607999", "-1", "NULL"]).await;
        instants(db, || Seconds::fields().v()).await;
    }

    async fn so_are_finer_units(db) {
        let with = |zeros: &str| ["1714557600", "1714607999", "-1"].map(|n| format!("{n}{zeros}"));
        let fill = async |[a, b, c]: [String; 3]| table(db, "BIGINT", &[&a, &b, &c, "NULL"]).await;
        fill(with("000")).await;
        instants(db, || Millis::fields().v()).await;
        fill(with("000000")).await;
        instants(db, || Micros::fields().v()).await;
        fill(with("000000000")).await;
        instants(db, || Nanos::fields().v()).await;
    }

    async fn so_are_julian_days_and_fractions(db) {
        let days = ["2460431.9166666665", "2460432.499988426", "2440587.499988426", "NULL"];
        table(db, "{float}", &days).await;
        instants(db, || Julian::fields().v()).await;
        table(db, "{float}", &["1714557600.25", "1714557600.75"]).await;
        let v = || Fractions::fields().v();
        finds!(db,
            v().exact(at("2024-05-01T10:00:00.25Z")) => [1],
            v().lte(at("2024-05-01T10:00:00.5Z")) => [1],
        );
    }

    async fn instants_of_different_units_compare(db) {
        db.execute(
            "CREATE TABLE t (id {id}, v BIGINT, millis BIGINT, native {datetime});
             INSERT INTO t VALUES (1, 60, 60000, '1970-01-01 00:01:00'), (2, 60, 59999, '1970-01-01 00:02:00')",
        )
        .await;
        let row = Mixed::fields();
        finds!(db, row.v().exact(row.millis()) => [1], row.v().lt(row.native()) => [2]);
    }

    async fn own_sql_can_name_a_unit(db: sqlite) {
        table(db, "INTEGER", &["1714557600", "5"]).await;
        let recent = Stored::UnixSeconds.column::<DateTime>("v").year().exact(2024);
        let mut builder = sqlx::QueryBuilder::<sqlx::Sqlite>::new("SELECT id FROM t");
        recent.push_where(&mut builder).unwrap();
        let alo_tests::Pool::Sqlite(pool) = db.pool() else { unreachable!() };
        assert_eq!(builder.build_query_scalar::<i64>().fetch_all(pool).await.unwrap(), [1]);
    }

    async fn durations_have_their_units(db) {
        table(db, "BIGINT", &["90000000", "1500000", "NULL"]).await;
        let v = || Django::fields().v();
        let length = parsed::<Duration>;
        finds!(db, v().exact(length("1m30s")) => [1], v().is_in([length("1.5s")]) => [2]);
        assert_eq!(lines(db, Rows::from(Django::query()).select(v())).await, ["PT1M30S", "PT1.5S", "null"]);
        update(db, Rows::from(Django::find(&3)), Change::set(v(), length("2s"))).await.unwrap();
        assert_eq!(db.select::<(i64,)>("SELECT v FROM t WHERE id = 3").await, [(2_000_000,)]);

        table(db, "BIGINT", &["1", "2"]).await;
        let v = || Whole::fields().v();
        finds!(db,
            v().exact(length("1.5s")) => NONE,
            v().gt(length("1.5s")) => [2],
            v().is_in([length("1.5s"), length("1s")]) => [1],
        );
    }

    async fn a_uuid_as_text_is_found_in_any_spelling(db) {
        let spellings = [
            "'67e55044-10b1-426f-9247-bb680e5fe0c8'",
            "'67E55044-10B1-426F-9247-BB680E5FE0C8'",
            "'67e5504410b1426f9247bb680e5fe0c8'",
            "'0b7e1a52-3c1d-4e0f-8a55-1f2e3d4c5b6a'",
        ];
        table(db, "VARCHAR(36)", &spellings).await;
        let token: Uuid = parsed("67e55044-10b1-426f-9247-bb680e5fe0c8");
        let v = || Token::fields().v();
        finds!(db, v().exact(token) => [1, 2, 3], v().lt(token) => [4]);
        finds!(db, TokenString::fields().v().exact(token) => [1, 2, 3]);
        assert_eq!(walk_by_cursor(db, Token::query().order_by(v().asc())).await.len(), 4);
    }

    async fn money_is_a_decimal(db: postgres) {
        table(db, "money", &["'10.50'", "'9.99'"]).await;
        let v = || Money::fields().v();
        finds!(db, v().gt(parsed::<Decimal>("9.994")) => [1], v().exact(parsed::<Decimal>("9.994")) => NONE);
        assert_eq!(walk_by_cursor(db, Money::query().order_by(v().asc())).await, [2, 1]);
    }

    async fn an_instant_that_is_a_number_is_not_guessed_at(db: sqlite) {
        let v = || Undeclared::fields().v();
        let millennium = at("2000-01-01T00:00:00Z");
        for index in ["SELECT 1", "CREATE INDEX by_v ON t (v)"] {
            table(db, "DATETIME", &["'2024-01-01 00:00:00'", "1714557600", "2460431.5"]).await;
            db.execute(index).await;
            for filter in [v().lt(millennium), v().gt(millennium), v().hour().exact(3)] {
                let query = Undeclared::query().filter(filter);
                assert_names(db.try_ids(query.clone()).await, "stored = unix_seconds");
                assert_names(with_pool!(db, |pool| query.count(pool).await), "stored");
                assert_names(delete(db, query.into()).await, "stored");
            }
            let change = Change::set(v(), millennium);
            assert_names(update(db, Undeclared::find(&2).into(), change).await, "stored");
            // Sorting reads each value as sqlx does, and so loses no row.
            assert_eq!(walk_by_cursor(db, Undeclared::query().order_by(v().asc())).await, [1, 3, 2]);
        }
    }

    async fn a_change_does_not_guess_at_other_text(db: sqlite) {
        table(db, "TEXT", &["'1714557600'"]).await;
        let old = Undeclared::fields().v().lt(at("2000-01-01T00:00:00Z"));
        assert_names(delete(db, Undeclared::query().filter(old).into()).await, "stored");

        table(db, "TEXT", &["'67e55044-10b1-426f-9247-bb680e5fe0c8'"]).await;
        let kept = BinaryToken::fields().v().exact(parsed::<Uuid>("67e55044-10b1-426f-9247-bb680e5fe0c8"));
        assert_names(delete(db, BinaryToken::query().filter(!kept).into()).await, "stored = text");
    }

    async fn sortable_text_sorts_by_its_index(db: sqlite) {
        table(db, "TEXT", &["'2024-01-02 00:00:00'", "'2024-01-01 00:00:00'"]).await;
        db.execute("CREATE INDEX by_v ON t (v)").await;
        let query = Sortable::query().filter(Sortable::fields().v().isnull(false));
        let query = query.order_by(Sortable::fields().v().asc());
        assert_eq!(walk_by_cursor(db, query.clone()).await, [2, 1]);
        let explain = format!("EXPLAIN QUERY PLAN {}", query.statement(db.dialect()).unwrap().sql());
        let steps = db.select::<(i64, i64, i64, String)>(&explain).await;
        assert!(steps.len() == 1 && steps[0].3.contains("by_v"), "{steps:?}");
    }

    async fn decimals_in_a_text_column_sort_as_numbers(db: sqlite) {
        table(db, "TEXT", &["'10.5'", "'9.99'", "'100'"]).await;
        let query = Amount::query().order_by(Amount::fields().v().asc());
        assert_eq!(walk_by_cursor(db, query.clone()).await, [2, 1, 3]);
        // A single statement with a limit cannot be sent again once it has seen the text.
        assert_names(db.try_ids(query.paged(Paging::numbered(1, 2))).await, "stored = text");
        let declared = TextAmount::query().order_by(TextAmount::fields().v().asc());
        assert_eq!(db.ids(declared.paged(Paging::numbered(1, 2))).await, [2, 1]);
    }
}
