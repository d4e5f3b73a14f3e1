//! Each type of column: compared, listed, sorted and carried by a cursor.

use std::time::Duration;

use alo_core::{Choices, Decimal, Model, Query};
use alo_tests::{Db, Pool, db_tests, with_pool};
use uuid::Uuid;

use super::{NONE, fetch_only_id, has_id, parsed, walk};

#[derive(Default, Model)]
struct Sample {
    id: i64,
    small: Option<i16>,
    single: Option<f32>,
    money: Option<rust_decimal::Decimal>,
    token: Option<Uuid>,
    length: Option<Duration>,
    mood: Option<Mood>,
    level: Option<Level>,
    day: Option<time::Date>,
    clock: Option<time::Time>,
    naive: Option<time::PrimitiveDateTime>,
    at: Option<time::OffsetDateTime>,
}

fetch_only_id!(Sample);
has_id!(Price);

#[derive(Clone, Copy, Choices)]
enum Mood {
    Sad,
    #[alo(rename = "so-so")]
    Middling,
    Happy,
}

#[derive(Clone, Copy, Choices)]
#[alo(integer)]
enum Level {
    Low = -1,
    Medium = 5,
    High = 10,
}

#[derive(Model, sqlx::FromRow)]
struct Price {
    id: i64,
    amount: Option<Decimal>,
}

fn day(number: u8) -> time::Date {
    time::Date::from_calendar_date(2024, time::Month::February, number).unwrap()
}

fn clock(micros: u32) -> time::Time {
    time::Time::from_hms_micro(9, 0, 0, micros).unwrap()
}

fn token(number: u128) -> Uuid {
    Uuid::from_u128(number << 120 | 0xff)
}

/// Rows 3, 1 and 2 hold rising values, written as sqlx writes them. Row 4 holds NULLs.
async fn load(db: &Db) {
    let moods = "ENUM('sad', 'so-so', 'happy')";
    if let Pool::Postgres(_) = db.pool() {
        db.execute(&format!("CREATE TYPE mood AS {moods}")).await;
    }
    let (single, mood) = db.pick(("REAL", "TEXT"), ("REAL", "mood"), ("FLOAT", moods));
    let lengths = ["'00:00:01.5'", "'01:30:00'", "'100:00:00'"];
    let [short, medium, long] = db.pick(["1.5", "5400", "360000"], lengths, lengths);
    db.execute(&format!(
        "CREATE TABLE sample (id {{id}}, small SMALLINT, single {single}, money NUMERIC(12, 4),
            token {{uuid}}, length {{duration}}, mood {mood}, level INTEGER,
            day {{date}}, clock {{time}}, naive {{naive}}, at {{datetime}});
         INSERT INTO sample (id, small, money, length, mood, level) VALUES
            (3, -7, -0.0001, {short}, 'happy', -1), (1, 0, 9.5, {medium}, 'sad', 5),
            (2, 32767, 10000, {long}, 'so-so', 10), (4, NULL, NULL, NULL, NULL, NULL)"
    ))
    .await;
    for (id, rank) in [(3_i64, 1_u8), (1, 2), (2, 3)] {
        let naive = day(29).with_time(clock(rank.into()));
        with_pool!(db, |pool| {
            let mut update = sqlx::QueryBuilder::new("UPDATE sample SET single = ");
            update
                .push_bind(f32::from(rank) / 10.0)
                .push(", token = ")
                .push_bind(token(rank.into()));
            update
                .push(", day = ")
                .push_bind(day(rank))
                .push(", clock = ")
                .push_bind(clock(rank.into()));
            update
                .push(", naive = ")
                .push_bind(naive)
                .push(", at = ")
                .push_bind(naive.assume_utc());
            update.push(" WHERE id = ").push_bind(id).build().execute(pool).await.unwrap();
        });
    }
}

/// Tries the operators with the value of row 1.
macro_rules! ordered {
    ($db:expr, $($field:expr => $middle:expr),+ $(,)?) => {
        let cases = [$([
            ($field.exact($middle), vec![1]),
            ($field.is_in([$middle, $middle]), vec![1]),
            ($field.gt($middle), vec![2]),
            ($field.lte($middle), vec![1, 3]),
            ($field.range($middle, $middle), vec![1]),
        ]),+];
        super::check($db, &alo_core::Scope::new(), cases.concat()).await;
        for (ascending, descending) in [$(($field.asc(), $field.desc())),+] {
            assert_eq!(walk($db, Sample::query().order_by(ascending), 1).await, [3, 1, 2, 4]);
            assert_eq!(walk($db, Sample::query().order_by(descending), 1).await, [2, 1, 3, 4]);
        }
    };
}

async fn amounts(db: &Db, query: Query<Price>) -> Vec<Option<Decimal>> {
    db.all(query).await.into_iter().map(|price| price.amount).collect()
}

db_tests! {
    async fn ordered_types(db) {
        load(db).await;
        let sample = Sample::fields();
        let naive = day(29).with_time(clock(2));
        ordered!(db,
            sample.small() => 0,
            sample.single() => 0.2,
            sample.money() => rust_decimal::Decimal::new(950, 2),
            sample.token() => token(2),
            sample.length() => Duration::from_secs(5400),
            sample.day() => day(2),
            sample.clock() => clock(2),
            sample.naive() => naive,
            sample.at() => naive.assume_utc().to_offset(time::UtcOffset::from_hms(5, 30, 0).unwrap()),
        );
    }

    async fn values_beyond_the_column(db) {
        load(db).await;
        let sample = Sample::fields();
        let years = Duration::from_secs(1 << 40);
        let [huge, just_above] = [(i128::MAX / 2, 0), (95 * 10_i128.pow(34) + 1, 35)].map(|(digits, scale)| Decimal::new(digits, scale).unwrap());
        finds!(db,
            sample.small().lt(1_i64 << 40) => [1, 2, 3],
            sample.small().is_in([1_i64 << 40, 0]) => [1],
            sample.single().lt(1e300) => [1, 2, 3],
            sample.money().lt(huge) => [1, 2, 3],
            sample.money().gte(just_above) => [2],
            sample.length().lt(years) => [1, 2, 3],
            sample.length().exact(years) => NONE,
            sample.length().is_in([years, Duration::from_millis(1500)]) => [3],
            sample.length().gt(chrono::TimeDelta::days(-1000)) => [1, 2, 3],
        );
    }

    async fn enums(db) {
        load(db).await;
        let sample = Sample::fields();
        finds!(db,
            sample.mood().exact(Mood::Middling) => [2],
            sample.mood().is_in([Mood::Sad, Mood::Happy]) => [1, 3],
            sample.level().exact(Level::Low) => [3],
            sample.level().is_in([Level::Medium, Level::High]) => [1, 2],
        );
        for order in [sample.mood().asc(), sample.level().asc()] {
            assert_eq!(walk(db, Sample::query().order_by(order), 1).await, [3, 1, 2, 4]);
        }
    }

    async fn decimals_are_written_and_fetched_exactly(db) {
        db.execute("CREATE TABLE price (id {id}, amount NUMERIC(20, 6))").await;
        let texts = ["-12345678.000001", "-0.5", "0", "0.000001", "0.1", "7", "10000", "99999999999.99"];
        let values = texts.map(|text| Some(parsed::<Decimal>(text)));
        let values = [&values[..], &[None]].concat();
        with_pool!(db, |pool| {
            let mut insert = sqlx::QueryBuilder::new("INSERT INTO price ");
            insert.push_values((1_i64..).zip(&values), |mut row, (id, amount)| {
                row.push_bind(id).push_bind(*amount);
            });
            insert.build().execute(pool).await.unwrap();
        });
        let amount = || Price::fields().amount();
        assert_eq!(amounts(db, Price::query()).await, values);
        assert_eq!(walk(db, Price::query().order_by(amount().asc()), 1).await, Vec::from_iter(1..=9));
        for value in values.into_iter().flatten() {
            assert_eq!(amounts(db, Price::query().filter(amount().exact(value))).await, [Some(value)]);
        }
    }

    async fn decimals_in_a_text_column_compare_as_numbers(db: sqlite) {
        db.execute("CREATE TABLE price (id {id}, amount TEXT); INSERT INTO price VALUES (1, '9.50'), (2, '10.00'), (3, '100')").await;
        let amount = || Price::fields().amount();
        finds!(db,
            amount().gte(10) => [2, 3],
            amount().exact(9.5) => [1],
            amount().is_in([10, 100]) => [2, 3],
        );
        assert_eq!(amounts(db, Price::find(&1)).await[0].unwrap().to_string(), "9.50");
    }
}
