//! The row of totals, against hand-written SQL.

use alo_core::{Model, Scope, Value};
use alo_report::{Column, Report};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{self, Invoice, Track, branch, cents, money, run};

/// A column without a total is a dash.
async fn totals<M>(db: &Db, report: &Report<M>) -> Vec<String> {
    let totals = with_pool!(db, |pool| report.fetch_totals(pool).await).unwrap();
    totals.iter().map(|total| total.as_ref().map_or("-".into(), Value::to_string)).collect()
}

db_tests! {
    async fn totals_come_from_the_rows_in_the_scope_and_not_from_the_groups(db) {
        shop::load(db).await;
        let invoice = Invoice::fields();
        let report = Report::new(Invoice::query().scope(&branch(1)))
            .column("Revenue", Column::sum(invoice.total()))
            .column("Country", invoice.billing_country())
            .column("Years", Column::count_distinct(invoice.issued().year()))
            .column("Mean", Column::average(invoice.total()))
            .descending(Column::sum(invoice.total()))
            .limit(2);
        let sql = format!("SELECT {}, COUNT(*) FROM invoice WHERE branch = 1", cents(db, "SUM(total)"));
        let (sum, count): (i64, i64) = db.select(&sql).await[0];
        assert_eq!(count, 200);
        let millionths = sum * 10_000 / count;
        let mean = format!("{}.{:06}", millionths / 1_000_000, millionths % 1_000_000);
        assert_eq!(totals(db, &report).await, [money(sum), "-".into(), "3".into(), mean]);
    }

    async fn a_row_in_several_groups_counts_once(db) {
        shop::load(db).await;
        let track = Track::fields();
        let report = Report::new(Track::query().scope(&Scope::unrestricted()))
            .column("Country", Column::each(track.lines().invoice().billing_country()))
            .column("Tracks", Column::count());
        let count = |row: &String| row.split_once('|').unwrap().1.parse::<i64>().unwrap();
        assert!(run(db, &report).await.iter().map(count).sum::<i64>() > 120);
        assert_eq!(totals(db, &report).await, ["-", "120"]);
    }

    async fn totals_of_no_rows_and_of_no_aggregates(db) {
        shop::load(db).await;
        let track = Track::fields();
        let list = Report::new(Track::query().filter(track.id().lt(0))).column("Name", track.name());
        assert_eq!(totals(db, &list).await, ["-"]);
        let grouped = list.column("Sum", Column::sum(track.price())).column("All", Column::count());
        assert_eq!(totals(db, &grouped).await, ["-", "null", "0"]);
    }

    async fn totals_take_days_in_the_reports_zone(db) {
        shop::load(db).await;
        let invoice = Invoice::fields();
        let first = Invoice::query().filter(invoice.id().exact(1)).scope(&Scope::unrestricted());
        let report = Report::new(first).column("Year", Column::max(invoice.issued().year()));
        assert_eq!(totals(db, &report).await, ["2022"]);
        assert_eq!(totals(db, &report.in_zone(&"Asia/Tokyo".parse().unwrap())).await, ["2023"]);
    }
}
