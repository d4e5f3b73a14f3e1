//! Typed reports against hand-written SQL.

use alo_core::{Model, Paging, Scope};
use alo_report::{Column, Report};
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::{self, Invoice, Line, Track, branch, cents, money, run};

/// Revenue by billing country in 2023, among the invoices that meet `condition`.
pub async fn revenue_by_hand(db: &Db, condition: &str) -> Vec<String> {
    let sql = format!(
        "SELECT billing_country, {} AS revenue, COUNT(*) FROM invoice
         WHERE issued >= '2023-01-01' AND issued < '2024-01-01' AND {condition}
         GROUP BY billing_country ORDER BY revenue DESC",
        cents(db, "SUM(total)"),
    );
    let rows: Vec<(String, i64, i64)> = db.select(&sql).await;
    assert_eq!(rows.len(), 5);
    rows.iter().map(|(country, sum, count)| format!("{country}|{}|{count}", money(*sum))).collect()
}

pub async fn sold_per_genre_by_hand(db: &Db) -> Vec<String> {
    let sql = "SELECT COALESCE(g.name, 'null'), COUNT(DISTINCT t.id)
               FROM track t JOIN invoice_line l ON l.track_id = t.id
               LEFT JOIN genre g ON g.id = t.genre_id
               GROUP BY g.name ORDER BY g.name IS NULL, g.name";
    let rows: Vec<(String, i64)> = db.select(sql).await;
    assert_eq!((rows.len(), rows.iter().map(|row| row.1).sum()), (5, 90));
    rows.iter().map(|(genre, count)| format!("{genre}|{count}")).collect()
}

fn revenue(filter: alo_core::Filter<Invoice>, scope: &Scope) -> Report<Invoice> {
    let invoice = Invoice::fields();
    Report::new(Invoice::query().filter(invoice.issued().year().exact(2023) & filter).scope(scope))
        .column("Country", invoice.billing_country())
        .column("Revenue", Column::sum(invoice.total()))
        .column("Invoices", Column::count())
        .descending(Column::sum(invoice.total()))
}

db_tests! {
    async fn revenue_by_billing_country_for_one_year(db) {
        shop::load(db).await;
        let report = revenue(Default::default(), &Scope::unrestricted());
        let expected = revenue_by_hand(db, "1 = 1").await;
        assert_eq!(run(db, &report).await, expected);
        let top = report.limit(2);
        assert_eq!(run(db, &top).await, expected[..2]);
        assert_eq!(with_pool!(db, |pool| top.count(pool).await).unwrap(), 5);
    }

    async fn tracks_per_genre_among_the_sold_ones(db) {
        shop::load(db).await;
        let track = Track::fields();
        let report = Report::new(Track::query().filter(track.lines().isnull(false)))
            .column("Genre", track.genre().name())
            .column("Tracks", Column::count());
        assert_eq!(run(db, &report).await, sold_per_genre_by_hand(db).await);
    }

    async fn a_filter_across_many_rows_does_not_inflate_a_sum(db) {
        shop::load(db).await;
        let filter = Invoice::fields().lines().track().price().gt(1);
        let condition = "id IN (SELECT invoice_id FROM invoice_line l
                         JOIN track t ON t.id = l.track_id WHERE t.price > 1)";
        let report = revenue(filter, &Scope::unrestricted());
        assert_eq!(run(db, &report).await, revenue_by_hand(db, condition).await);
    }

    async fn a_group_across_many_rows_adds_each_row_once(db) {
        shop::load(db).await;
        let track = Track::fields();
        let report = Report::new(Track::query().scope(&Scope::unrestricted()))
            .column("Sold in", Column::each(track.lines().invoice().billing_country()))
            .column("Prices", Column::sum(track.price()))
            .column("Tracks", Column::count());
        let mut expected = Vec::new();
        for country in shop::COUNTRIES {
            let sql = format!(
                "SELECT {}, COUNT(*) FROM track WHERE id IN (SELECT track_id FROM invoice_line l
                 JOIN invoice i ON i.id = l.invoice_id WHERE billing_country = '{country}')",
                cents(db, "SUM(price)"),
            );
            let (sum, count): (i64, i64) = db.select(&sql).await[0];
            expected.push(format!("{country}|{}|{count}", money(sum)));
        }
        let found = run(db, &report).await;
        assert_eq!(found[..5], expected);
        assert!(found[5].starts_with("null|") && found[5].ends_with("|30"), "{found:?}");
    }

    async fn the_scope_holds_at_the_root_and_in_columns(db) {
        shop::load(db).await;
        let report = revenue(Default::default(), &branch(2));
        assert_eq!(run(db, &report).await, revenue_by_hand(db, "branch = 2").await);

        let by_branch = |scope: &Scope| {
            Report::new(Line::query().scope(scope))
                .column("Branch", Line::fields().invoice().branch())
                .column("Lines", Column::count())
        };
        let sql = "SELECT COUNT(*) FROM invoice_line WHERE invoice_id % 2 = 1";
        let (own,): (i64,) = db.select(sql).await[0];
        let expected = [format!("2|{own}"), format!("null|{}", 900 - own)];
        assert_eq!(run(db, &by_branch(&branch(2))).await, expected);

        let unscoped = by_branch(&Scope::new());
        let error = with_pool!(db, |pool| unscoped.fetch_all(pool).await).unwrap_err();
        assert!(matches!(error, alo_core::Error::MissingScope("Invoice")));
    }

    async fn a_list_keeps_the_order_of_its_query_and_has_all_pages(db) {
        library::load(db).await;
        let book = Book::fields();
        let query = Book::query().filter(book.price().gt(9)).order_by(book.author().name().desc());
        let report = Report::new(query.paged(Paging::numbered(2, 1)))
            .column("Title", book.title())
            .column("Mentor", book.author().mentor().name())
            .column("Year", book.published().year())
            .column("Reviews", book.reviews().count())
            .column("Price", book.price());
        let expected = [
            "Paper Cranes|Bruno Lefèvre|2010|3|9.99",
            "100% Wool|Bruno Lefèvre|2010|1|19.99",
            "Salt and Iron|null|1985|2|9.99",
            "The Salt Road|null|1985|2|12.50",
            "Old Ballads|null|1970|0|25.00",
        ];
        assert_eq!(run(db, &report).await, expected);
        let cheapest_first = run(db, &report.ascending(book.price())).await;
        assert_eq!(cheapest_first, [0, 2, 3, 1, 4].map(|index| expected[index]));
    }

    async fn every_aggregate_gives_the_same_value(db) {
        library::load(db).await;
        let book = Book::fields();
        let report = |filter| {
            Report::new(Book::query().filter(filter))
                .column("a", Column::count())
                .column("b", Column::count_of(book.pages()))
                .column("c", Column::count_distinct(book.price()))
                .column("d", Column::sum(book.pages()))
                .column("e", Column::average(book.pages()))
                .column("f", Column::average(book.price()))
                .column("g", Column::average(book.rating()))
                .column("h", Column::min(book.published()))
                .column("i", Column::max(book.added_at()))
                .column("j", Column::min(book.price()))
                .column("k", Column::sum(book.reviews().count()))
        };
        assert_eq!(
            run(db, &report(book.id().gt(0))).await,
            ["8|6|7|1576|262.6667|10.596250|3.7916666666666665|1970-01-01|2024-07-15T12:00:00Z|0.10|9"],
        );
        assert_eq!(
            run(db, &report(book.id().lt(0))).await,
            ["0|0|0|null|null|null|null|null|null|null|null"],
        );
    }

    async fn groups_sort_by_a_mean_with_nulls_last(db) {
        library::load(db).await;
        let book = Book::fields();
        let mean = Column::average(book.pages());
        let report =
            Report::new(Book::query()).column("By", book.author().id()).column("Pages", mean.clone());
        let mut expected = ["4|150.0000", "3|208.0000", "2|210.0000", "1|400.0000", "null|null"];
        assert_eq!(run(db, &report.clone().ascending(mean.clone())).await, expected);
        expected[..4].reverse();
        assert_eq!(run(db, &report.descending(mean)).await, expected);
    }

    async fn days_are_those_of_the_zone(db) {
        library::load(db).await;
        let added = Book::fields().added_at();
        let report = Report::new(Book::query().filter(Book::fields().id().is_in([1, 2, 3, 5, 6])))
            .column("Day", added.date())
            .column("Books", Column::count());
        let in_utc = ["2023-12-31|1", "2024-01-01|1", "2024-02-29|2", "2024-03-01|1"];
        assert_eq!(run(db, &report).await, in_utc);
        let in_paris = report.in_zone(&"Europe/Paris".parse().unwrap());
        assert_eq!(run(db, &in_paris).await, ["2024-01-01|2", "2024-02-29|1", "2024-03-01|2"]);
    }
}
