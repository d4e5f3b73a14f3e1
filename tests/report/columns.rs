//! Columns that are stored in their own way, types of the app's own, and values beyond any type.

use std::net::IpAddr;

use alo_core::rows::Change;
use alo_core::{Date, DateTime, Decimal, Model, QueryForm, Scalar};
use alo_report::{Batch, Column, Csv, JsonLines, Report, Selection, Xlsx};
use alo_tests::{Db, db_tests, with_pool};
use calamine::Data;

use crate::export::bytes;
use crate::readers;
use crate::shop::run;

#[derive(Clone, Copy, Debug, Scalar)]
struct VisitId(i64);

#[derive(Model)]
struct Visit {
    id: VisitId,
    address: IpAddr,
    #[alo(stored = unix_millis)]
    at: i64,
    #[alo(stored = seconds)]
    stay: i64,
    day: jiff::civil::Date,
}

#[derive(QueryForm)]
struct Ticked {
    #[alo(flatten)]
    rows: Selection,
}

async fn load_visits(db: &Db) {
    let address = db.pick("TEXT", "INET", "VARCHAR(45)");
    db.execute(&format!(
        "CREATE TABLE visit (id {{id}}, address {address}, at BIGINT, stay BIGINT, day {{date}});
         INSERT INTO visit VALUES (1, '10.0.0.1', 1709208000500, 90, '2024-02-29'),
             (2, '2001:db8::1', 1709208000000, 3600, '2024-03-01'),
             (3, '10.0.0.1', 946684799000, 60, '1999-12-31')",
    ))
    .await;
}

fn visits() -> Report<Visit> {
    let visit = Visit::fields();
    Report::new(Visit::query())
        .column("Id", visit.id())
        .column("Address", visit.address())
        .column("At", visit.at())
        .column("Stay", visit.stay())
        .column("Day", visit.day())
}

#[derive(Model)]
struct Odd {
    id: i64,
    ratio: Option<f64>,
    amount: Option<Decimal>,
    big: Option<u64>,
    day: Option<Date>,
    at: Option<DateTime>,
}

/// One plain row, and one with whatever the database can hold that Rust's types cannot.
async fn load_odd(db: &Db) {
    let odd_row = db.pick(
        "-9e999, 9e999, NULL, NULL, NULL",
        "'-Infinity', 'NaN', NULL, 'infinity', '-infinity'",
        "NULL, NULL, 18446744073709551615, '0000-00-00', '0000-00-00 00:00:00'",
    );
    db.execute(&format!(
        "{} CREATE TABLE odd (id {{id}}, ratio {{float}}, amount NUMERIC(9, 1), big {}, day {{date}}, at {{datetime}});
         INSERT INTO odd VALUES (1, 1.5, 2.5, 7, '2024-02-29', '2024-02-29 12:00:00'), (2, {odd_row})",
        db.pick("", "", "SET SESSION sql_mode = '';"),
        db.pick("BIGINT", "BIGINT", "BIGINT UNSIGNED"),
    ))
    .await;
}

db_tests! {
    async fn values_are_in_the_fields_terms_however_they_are_stored(db) {
        load_visits(db).await;
        assert_eq!(run(db, &visits()).await[..2], [
            "1|10.0.0.1|2024-02-29T12:00:00.5Z|PT1M30S|2024-02-29",
            "2|2001:db8::1|2024-02-29T12:00:00Z|PT1H|2024-03-01",
        ]);
        let sheet = readers::xlsx(&bytes(db, &visits(), &Xlsx::new()).await).remove(0);
        let [Data::Float(1.0), Data::String(_), Data::DateTime(at), Data::DateTime(stay), Data::DateTime(_)] = &sheet[1][..]
        else {
            panic!("{:?}", sheet[1]);
        };
        assert_eq!(at.to_ymd_hms_milli(), (2024, 2, 29, 12, 0, 0, 500));
        assert_eq!((stay.as_f64() * 86_400.0).round(), 90.0);

        let visit = Visit::fields();
        let by_year = Report::new(Visit::query())
            .column("Year", visit.at().year())
            .column("Last", Column::max(visit.at()))
            .column("Longest", Column::max(visit.stay()))
            .column("Addresses", Column::count_distinct(visit.address()))
            .column("Lowest address", Column::min(visit.address()));
        assert_eq!(run(db, &by_year).await, [
            "1999|1999-12-31T23:59:59Z|PT1M|1|10.0.0.1",
            "2024|2024-02-29T12:00:00.5Z|PT1H|2|10.0.0.1",
        ]);
    }

    async fn a_batch_writes_a_value_as_its_column_keeps_it(db) {
        load_visits(db).await;
        let ticked = Ticked::parse("selected=3").unwrap();
        let batch = Batch::new(Visit::query(), &ticked.rows).unwrap();
        let instant = DateTime::from_unix_micros(5_250_000).unwrap();
        let changes = [Change::set(Visit::fields().at(), instant)];
        assert_eq!(with_pool!(db, |pool| batch.update(&changes, pool).await).unwrap(), 1);
        assert_eq!(db.select::<(i64,)>("SELECT at FROM visit WHERE id = 3").await, [(5_250,)]);
    }

    async fn a_value_beyond_its_type_fails_no_export(db) {
        load_odd(db).await;
        let odd = Odd::fields();
        let report = Report::new(Odd::query())
            .column("ratio", odd.ratio())
            .column("amount", odd.amount())
            .column("big", odd.big())
            .column("day", odd.day())
            .column("at", odd.at());
        let expected = db.pick(
            ["-inf", "inf", "", "", ""],
            ["-inf", "NaN", "", "infinity", "-infinity"],
            ["", "", "18446744073709551615", "", ""],
        );
        let records = readers::csv(&bytes(db, &report, &Csv::new()).await, ',');
        assert_eq!(records[1], ["1.5", "2.5", "7", "2024-02-29", "2024-02-29T12:00:00Z"]);
        assert_eq!(records[2], expected.map(|text| text.replace('-', "'-")));

        let sheet = readers::xlsx(&bytes(db, &report, &Xlsx::new()).await).remove(0);
        assert_eq!(sheet[2], expected.map(|text| if text.is_empty() { Data::Empty } else { text.into() }));

        let object = readers::jsonl(&bytes(db, &report, &JsonLines::new()).await).remove(1);
        let members = report.headings().iter().map(|heading| &object[heading.name()]);
        assert!(members.map(|member| member.as_str().unwrap_or_default()).eq(expected), "{object}");
    }

    async fn a_value_beyond_its_type_fails_no_group(db) {
        load_odd(db).await;
        let odd = Odd::fields();
        let totals = Report::new(Odd::query())
            .column("a", Column::average(odd.ratio()))
            .column("b", Column::sum(odd.big()))
            .column("c", Column::max(odd.day()));
        assert_eq!(run(db, &totals).await, [db.pick(
            "-inf|7|2024-02-29",
            "-inf|7|infinity",
            "1.5|18446744073709551622|2024-02-29",
        )]);
        let amounts = Report::new(Odd::query())
            .column("a", Column::sum(odd.amount()))
            .column("b", Column::average(odd.amount()));
        assert_eq!(run(db, &amounts).await, [db.pick("inf|inf", "NaN|NaN", "2.5|2.5")]);
        let years = Report::new(Odd::query()).column("Year", odd.at().year()).column("Rows", Column::count());
        assert!(run(db, &years).await.contains(&"2024|1".to_owned()));
    }
}
