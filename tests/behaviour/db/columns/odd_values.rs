//! Values that one database has, and that must neither be lost nor fail the rows around them.

use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::{Date, DateTime, Decimal, Model, Paging, Scalar, Time};
use alo_tests::{Pool, db_tests, with_pool};

use super::{lines, model, table, walk_by_cursor};
use crate::db::{NONE, page, parsed};

model!(Instant, DateTime);
model!(Day, Date);
model!(Clock, Time);
model!(Amount, Decimal);
model!(Real, f64);
model!(Word, String);
model!(Byte, i8);
model!(Owned, UserId);

#[derive(Clone, Copy, Scalar)]
struct UserId(i64);

db_tests! {
    async fn infinite_and_far_instants_are_paged_and_reported(db: postgres) {
        let far = ["'infinity'", "'2024-01-01'", "'-infinity'", "'0044-03-15 BC'", "'12000-01-01'", "'infinity'"];
        table(db, "timestamptz", &far).await;
        let v = || Instant::fields().v();
        assert_eq!(walk_by_cursor(db, Instant::query().order_by(v().asc())).await, [3, 4, 2, 5, 1, 6]);
        finds!(db, v().gt(parsed::<Date>("2030-01-01")) => [1, 5, 6]);
        let listed = Rows::from(Instant::query()).select(v()).select(v().year()).limit(5);
        let expected = [
            "infinity null",
            "2024-01-01T00:00:00Z 2024",
            "-infinity null",
            "0044-03-15 00:00:00+00 BC -44",
            "12000-01-01 00:00:00+00 12000",
        ];
        assert_eq!(lines(db, listed).await, expected);
        let Pool::Postgres(pool) = db.pool() else { unreachable!() };
        let fetched = sqlx::query_scalar::<_, DateTime>("SELECT v FROM t WHERE id = 1");
        assert_eq!(fetched.fetch_one(pool).await.unwrap(), DateTime::MAX);
    }

    async fn so_are_far_days(db: postgres) {
        table(db, "date", &["'infinity'", "'0001-02-29 BC'", "'12000-01-01'", "'-infinity'"]).await;
        assert_eq!(walk_by_cursor(db, Day::query().order_by(Day::fields().v().asc())).await, [4, 2, 3, 1]);
    }

    async fn and_the_end_of_a_day(db: postgres) {
        table(db, "time", &["'24:00'", "'10:00'", "'24:00'"]).await;
        assert_eq!(walk_by_cursor(db, Clock::query().order_by(Clock::fields().v().asc())).await, [2, 1, 3]);
    }

    async fn and_numbers_that_no_decimal_holds(db: postgres) {
        table(db, "numeric", &["'NaN'", "1e50", "'NaN'", "round(2.0 / 3, 20) + 1e-45", "'-Infinity'", "1"]).await;
        let v = || Amount::fields().v();
        assert_eq!(walk_by_cursor(db, Amount::query().order_by(v().asc())).await, [5, 4, 6, 2, 1, 3]);
        let listed = lines(db, Rows::from(Amount::query()).select(v()).limit(2)).await;
        assert_eq!(listed, ["NaN".to_owned(), format!("1{}", "0".repeat(50))]);
        let sum = Output::aggregate(Aggregate::Sum, v().into_expr());
        assert_eq!(lines(db, Rows::from(Amount::query()).select(sum)).await, ["NaN"]);
    }

    async fn and_floats_that_are_no_numbers(db: postgres) {
        table(db, "{float}", &["'NaN'", "'Infinity'", "'NaN'", "1"]).await;
        assert_eq!(walk_by_cursor(db, Real::query().order_by(Real::fields().v().asc())).await, [4, 2, 1, 3]);
    }

    async fn an_amount_past_64_bits_is_summed(db: sqlite) {
        model!(Price, #[alo(scale = 2)] Decimal);
        let sum = || Output::aggregate(Aggregate::Sum, Price::fields().v().into_expr());
        for (large, total) in [("9e999", "inf"), ("1e20", "100000000000000000000.00")] {
            table(db, "NUMERIC", &["2.5", large]).await;
            assert_eq!(lines(db, Rows::from(Price::query()).select(sum())).await, [total]);
        }
    }

    async fn a_char_is_a_small_integer(db: postgres) {
        table(db, r#""char""#, &["'b'", "'a'"]).await;
        finds!(db, Byte::fields().v().exact(97) => [2]);
        assert_eq!(walk_by_cursor(db, Byte::query().order_by(Byte::fields().v().asc())).await, [2, 1]);
    }

    async fn citext_and_padded_text_compare_as_plain_sql_does(db: postgis) {
        db.execute("CREATE EXTENSION citext").await;
        table(db, "citext", &["'apple'", "'Banana'", "'cherry'", "'BANANA'"]).await;
        let v = || Word::fields().v();
        let many = || (0..200).map(|n| n.to_string()).chain(["APPLE".to_owned()]);
        finds!(db, v().exact("banana") => [2, 4], v().is_in(["APPLE", "x"]) => [1], v().is_in(many()) => [1]);
        assert_eq!(walk_by_cursor(db, Word::query().order_by(v().asc())).await, [1, 2, 4, 3]);
    }

    async fn padding_beyond_a_cursors_text_does_not_stop_it(db: postgres) {
        table(db, "char(300)", &["'b'", "'a'", "'b'"]).await;
        assert_eq!(walk_by_cursor(db, Word::query().order_by(Word::fields().v().desc())).await, [3, 1, 2]);
    }

    async fn texts_that_differ_late_lose_no_row(db) {
        let [a, b, c] = ["a", "b", "c"].map(|end| format!("'{}{end}'", "x".repeat(5000)));
        table(db, "TEXT", &[&c, &a, &b, "'y'"]).await;
        let query = Word::query().order_by(Word::fields().v().asc());
        assert_eq!(super::follow_cursors(db, &query, 4).await, [2, 3, 1, 4]);
    }

    async fn zero_dates_are_the_earliest(db: mysql) {
        let dates = ["'2024-01-01'", "'0000-00-00'", "'2023-00-00'", "'0000-00-00'", "'2022-01-01'"];
        for column in ["DATETIME", "DATETIME NOT NULL"] {
            table(db, column, &dates).await;
            let v = || Instant::fields().v();
            assert_eq!(walk_by_cursor(db, Instant::query().order_by(v().asc())).await, [2, 4, 5, 3, 1]);
            assert_eq!(walk_by_cursor(db, Instant::query().order_by(v().desc())).await, [1, 3, 5, 4, 2]);
            finds!(db, v().isnull(true) => NONE, v().year().lt(2022) => [2, 4]);
            let listed = lines(db, Rows::from(Instant::query()).select(v()).limit(2)).await;
            assert_eq!(listed, ["2024-01-01T00:00:00Z", "null"]);
        }
    }

    async fn a_character_that_the_column_cannot_hold_matches_nothing(db: mysql) {
        let is_mariadb = db.select::<(String,)>("SELECT version()").await[0].0.contains("MariaDB");
        let v = || Word::fields().v();
        for (charset, foreign) in [("latin1", "Ł"), ("utf8mb3", "🍕"), ("ascii", "é")] {
            table(db, &format!("VARCHAR(9) CHARACTER SET {charset}"), &["'?'", "'a'"]).await;
            if is_mariadb {
                finds!(db, v().exact(foreign) => NONE, v().is_in([foreign, "a"]) => [2]);
            } else {
                // MySQL refuses the value, which alo-web answers with 400.
                let refused = db.try_ids(Word::query().filter(v().exact(foreign))).await;
                assert!(refused.is_err() || refused.is_ok_and(|ids| ids.is_empty()));
            }
        }
    }

    async fn negation_does_not_depend_on_the_sql_mode(db: mysql) {
        table(db, "{text}", &["'a'", "NULL"]).await;
        let Pool::MySql(pool) = db.pool() else { unreachable!() };
        let mut connection = pool.acquire().await.unwrap();
        let mode = sqlx::query("SET sql_mode = 'HIGH_NOT_PRECEDENCE'");
        mode.execute(&mut *connection).await.unwrap();
        let others = Word::query().filter(!Word::fields().v().exact("a"));
        assert_eq!(others.fetch_one(&mut *connection).await.unwrap().id, 2);
    }

    async fn a_cursor_that_does_not_advance_is_an_error(db: postgres) {
        // With this operator, the column compares with a value otherwise than it sorts.
        db.execute(
            "CREATE DOMAIN odd AS int4;
             CREATE FUNCTION always(odd, int8) RETURNS bool LANGUAGE sql AS 'SELECT true';
             CREATE OPERATOR > (LEFTARG = odd, RIGHTARG = int8, FUNCTION = always)",
        )
        .await;
        table(db, "odd", &["1", "2"]).await;
        let row = Owned::fields();
        let query = Owned::query().order_by(row.v().asc()).order_by(row.id().desc());
        let first = page(db, query.clone().paged(Paging::numbered(1, 1))).await;
        let second = query.paged(first.next().unwrap());
        let error = with_pool!(db, |pool| second.fetch_page(pool).await).err().unwrap();
        assert!(error.to_string().contains("does not advance"), "{error}");
    }

    async fn a_newtype_is_its_inner_type(db) {
        table(db, "BIGINT", &["7", "8"]).await;
        finds!(db, Owned::fields().v().exact(UserId(8)) => [2], Owned::fields().v().lt(8) => [1]);
    }

    async fn own_types_are_bound_and_fetched(db) {
        db.execute("CREATE TABLE t (d {date}, c {time}, i {datetime}, l {duration})").await;
        type Row = (Date, Time, DateTime, alo_core::Duration);
        let row: Row =
            (parsed("2024-02-29"), parsed("10:00:00.5"), parsed("1999-01-02T03:04:05.000006Z"), parsed("-PT26H1.5S"));
        let insert = db.pick("INSERT INTO t VALUES (?, ?, ?, ?)", "INSERT INTO t VALUES ($1, $2, $3, $4)", "INSERT INTO t VALUES (?, ?, ?, ?)");
        with_pool!(db, |pool| {
            let insert = sqlx::query(insert).bind(row.0).bind(row.1).bind(row.2).bind(row.3);
            insert.execute(pool).await.unwrap();
            let unprepared = sqlx::raw_sql("SELECT d, c, i FROM t").fetch_one(pool).await.unwrap();
            let fetched: (Date, Time, DateTime) = sqlx::FromRow::from_row(&unprepared).unwrap();
            assert_eq!(fetched, (row.0, row.1, row.2));
        });
        assert_eq!(db.select::<Row>("SELECT * FROM t").await, [row]);
    }
}
