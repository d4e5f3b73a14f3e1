//! Each kind of column gives the same value on each database, and money stays exact.

use alo_core::rows::{Change, Output, Rows};
use alo_core::{Choices, Cleaning, Date, DateTime, Decimal, Duration, Model, Time};
use alo_report::{Column, Report};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{read, run, try_read};

#[derive(Clone, Copy, Choices)]
pub enum Mood {
    Calm,
    Wild,
}

#[derive(Model)]
pub struct Sample {
    id: i64,
    yes: Option<bool>,
    big: Option<i64>,
    wide: Option<f64>,
    narrow: Option<f32>,
    #[alo(scale = 2)]
    money: Option<Decimal>,
    words: Option<String>,
    token: Option<uuid::Uuid>,
    on_day: Option<Date>,
    clock: Option<Time>,
    instant: Option<DateTime>,
    naive: Option<chrono::NaiveDateTime>,
    span: Option<Duration>,
    mood: Option<Mood>,
}

/// What row 1 holds. Row 2 is all NULL.
pub const SAMPLE: &str = "1|true|9007199254740993|1.5|0.1|-12.50|Ærø|\
    67e55044-10b1-426f-9247-bb680e5fe0c8|2024-02-29|13:14:15.25|2024-02-29T12:00:00.5Z|\
    2023-06-01T06:00:00Z|P1DT2H|wild";

pub async fn load_samples(db: &Db) {
    let narrow = db.pick("REAL", "REAL", "FLOAT");
    let mood = db.pick("TEXT", "mood", "ENUM('wild', 'calm')");
    db.execute(&format!(
        "{} CREATE TABLE sample (id {{id}}, yes BOOLEAN, big BIGINT, wide {{float}},
             narrow {narrow}, money NUMERIC(30, 2), words {}, token {{uuid}}, on_day {{date}},
             clock {{time}}, instant {{datetime}}, naive {{naive}}, span {{duration}}, mood {mood});
         INSERT INTO sample (id) VALUES (1), (2);",
        db.pick("", "CREATE TYPE mood AS ENUM ('wild', 'calm');", ""),
        db.pick("TEXT", "TEXT", "MEDIUMTEXT"),
    ))
    .await;
    let columns = Sample::table().columns().iter().zip(SAMPLE.split('|')).skip(1);
    let changes: Vec<_> = columns
        .map(|(column, text)| {
            Change::new(column, column.kind().parse(text, &Cleaning::new()).unwrap())
        })
        .collect();
    let first = Rows::from(Sample::find(&1));
    assert_eq!(with_pool!(db, |pool| first.update(&changes, pool).await).unwrap(), 1);
}

fn every_column() -> Rows {
    let column = |column| alo_core::tree::Expr::column(Default::default(), column);
    Sample::table().columns().iter().map(column).fold(Sample::query().into(), Rows::select)
}

#[derive(Model)]
struct Payment {
    id: i64,
    #[alo(scale = 2)]
    amount: Decimal,
    undeclared: Decimal,
}

db_tests! {
    async fn every_kind_is_written_read_and_grouped(db) {
        load_samples(db).await;
        let expected = [SAMPLE.to_owned(), format!("2{}", "|null".repeat(13))];
        assert_eq!(read(db, every_column()).await, expected);
        assert_eq!(read(db, every_column().distinct()).await, expected);

        let sample = Sample::fields();
        let parts = Report::new(Sample::find(&1))
            .column("a", sample.instant().time())
            .column("b", sample.naive().date())
            .column("c", Column::max(sample.clock()))
            .column("d", Column::max(sample.span()))
            .column("e", Column::min(sample.naive()));
        let expected = "12:00:00.5|2023-06-01|13:14:15.25|P1DT2H|2023-06-01T06:00:00Z";
        assert_eq!(run(db, &parts).await, [expected]);
    }

    async fn sums_of_money_are_exact(db) {
        // As floats the first two are a thousandth off, which the forty after them make cents.
        let mut amounts = vec!["9999999999999.99", "-9999999999999.98"];
        amounts.extend(["9000000000000.01"; 40]);
        let rows: Vec<_> = (0..).zip(amounts).map(|(id, sum)| format!("({id}, {sum}, 0.1)")).collect();
        db.execute(&format!(
            "CREATE TABLE payment (id {{id}}, amount NUMERIC(15, 2), undeclared NUMERIC(5, 1));
             INSERT INTO payment VALUES {}",
            rows.join(", "),
        ))
        .await;
        let payment = Payment::fields();
        let report = Report::new(Payment::query())
            .column("Sum", Column::sum(payment.amount()))
            .column("Mean", Column::average(payment.amount()))
            .column("Other sum", Column::sum(payment.undeclared()))
            .column("Other mean", Column::average(payment.undeclared()));
        assert_eq!(run(db, &report).await, ["360000000000000.41|8571428571428.581190|4.2|0.1"]);
    }

    async fn spellings_of_one_instant_are_one_group(db: sqlite) {
        load_samples(db).await;
        db.execute(
            "DELETE FROM sample; INSERT INTO sample (id, instant) VALUES
             (1, '2024-02-29 12:00:00'), (2, '2024-02-29T12:00:00Z'), (3, '2024-02-29T14:00:00+02:00')",
        )
        .await;
        let rows = Rows::from(Sample::query()).select(Sample::fields().instant());
        assert_eq!(read(db, rows.clone()).await, ["2024-02-29T12:00:00Z"; 3]);
        assert_eq!(read(db, rows.clone().select(Output::count())).await, ["2024-02-29T12:00:00Z|3"]);

        db.execute("UPDATE sample SET instant = 'soon'").await;
        let error = try_read(db, &rows).await.unwrap_err().to_string();
        assert!(error.contains("instant") && error.contains("soon"), "{error}");
    }
}
