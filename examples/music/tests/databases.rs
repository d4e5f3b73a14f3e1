//! The app on each of the three databases, with the sample rows.

use std::io::Cursor;

use alo_core::form::query_string;
use alo_tests::db_tests;
use calamine::{Reader, Xlsx};
use scraper::{Html, Selector};

use crate::harness::{App, MARKUP, REP, column, json_lines};

/// Each counted choice on a page: its key, its value and its count.
fn facets(page: &str) -> Vec<(String, String, u64)> {
    let page = Html::parse_document(page);
    let choices = Selector::parse(".alo-choice > input, option").unwrap();
    let counted = page.select(&choices).filter_map(|control| {
        let parent = scraper::ElementRef::wrap(control.parent()?)?;
        let key = control.attr("name").or(parent.attr("name"))?;
        let text: String =
            if control.attr("name").is_some() { parent } else { control }.text().collect();
        let count = text.rsplit(' ').next()?.trim_matches(['(', ')']).parse().ok()?;
        Some((key.to_owned(), control.attr("value")?.to_owned(), count))
    });
    counted.collect()
}

db_tests! {
    async fn each_count_on_the_page_is_that_of_the_list_with_that_choice(db) {
        let app = App::on(db).await;
        for (search, headers) in [
            ("search=love", &[][..]),
            ("genre=Rock&playlist=2&price_max=1&sold_year=2024", &[]),
            ("q=milliseconds%3E200000&unsold=no", REP),
        ] {
            let facets = facets(app.get(&format!("/tracks?{search}"), headers).body());
            assert!(facets.iter().filter(|(.., count)| *count > 0).count() > 8, "{facets:?}");
            for (key, value, count) in facets {
                let others = search.split('&').filter(|pair| !pair.starts_with(&format!("{key}=")));
                let others = others.collect::<Vec<_>>().join("&");
                let path = format!("/api/tracks?{others}&{}", query_string([(key, value)]));
                assert_eq!(app.json(&path, headers, 200)["count"], count, "{path}");
            }
        }
    }

    async fn an_export_holds_the_rows_of_all_pages(db) {
        let app = App::on(db).await;
        let search = "not_genre=Folk&sort=-price,artist";
        let names = app.tracks(search, "name");
        assert!(names.len() > 50 && names.contains(&MARKUP.to_owned()));
        let next = app.json(&format!("/api/tracks?{search}"), &[], 200)["next"].take();
        let with_cursor = next.as_str().unwrap().trim_start_matches("/api/tracks?");
        for query in [search, &format!("{search}&page=2&per_page=5"), with_cursor] {
            let file = |extension| app.download(&format!("/export/tracks.{extension}?{query}"), &[]);
            let lines = String::from_utf8(file("jsonl").into_body()).unwrap();
            assert_eq!(column(&json_lines(&lines), "name"), names);

            let mut book = Xlsx::new(Cursor::new(file("xlsx").into_body())).unwrap();
            let sheet = book.worksheet_range_at(0).unwrap().unwrap();
            let cells: Vec<_> = sheet.rows().map(|row| row[1].to_string()).collect();
            assert_eq!((cells[0].as_str(), &cells[1..]), ("name", &names[..]));

            let csv = file("csv");
            assert_eq!(csv.headers()["content-disposition"], "attachment; filename=\"tracks.csv\"");
            let csv = String::from_utf8(csv.into_body()).unwrap();
            assert_eq!(csv.lines().count(), names.len() + 1);
            assert!(csv.contains(",\"'=SUM(Love, Noise)\","), "{csv}");
        }
        assert_eq!(app.get("/export/tracks.csv?sold_in=Japan", REP).body().lines().count(), 1);
        assert_eq!(app.json("/export/tracks.csv?page=0", &[], 400)["errors"]["page"][0]["code"], "min");
        app.json("/export/tracks.pdf", &[], 404);
    }

    async fn the_command_exports_a_saved_report_within_a_scope(db) {
        let app = App::on(db).await;
        let id = app.save_report(&[], "name=Sales&model=invoices&column=billing_country&sort=Ascending\
            &column=*&field=invoice_date.year&test=is&value=2024");
        for (more, condition) in [(&[][..], ""), (&["--as", "3"], "AND customer_id IN (3, 6)")] {
            let output = app.command(&[&["export", &id, "sales.csv"], more].concat());
            assert!(output.status.success(), "{output:?}");
            let by_hand: Vec<(String, i64)> = db.select(&format!(
                "SELECT billing_country, COUNT(*) FROM invoice WHERE invoice_date >= '2024-01-01'
                AND invoice_date < '2025-01-01' {condition} GROUP BY 1 ORDER BY 1"
            )).await;
            let by_hand: String = by_hand.iter().map(|(country, count)| format!("{country},{count}\r\n")).collect();
            assert_eq!(app.file("sales.csv").unwrap(), format!("\u{feff}Billing country,Count\r\n{by_hand}"));
        }
        for (arguments, reason) in [
            (&["export", "7", "none.csv"][..], "no saved report has the id 7"),
            (&["export", &id, "none.pdf"], "must end with"),
            (&["export", &id, "none.csv", "--as", "99"], "staff only"),
            (&["export", &id, "missing/none.csv"], "cannot write missing/none.csv"),
            (&["export"], "usage:"),
        ] {
            let output = app.command(arguments);
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(!output.status.success() && said.contains(reason), "{said}");
        }
        assert_eq!(app.file("none.csv"), None);
    }

    async fn a_new_price_reaches_the_matching_tracks_only(db) {
        let app = App::on(db).await;
        let search = "sold_in=Brazil&not_genre=Rock";
        let form = "price=7.70&all_matching=on&ignore_warnings=on";
        // The second time, MySQL finds rows that already have that price.
        for _ in 0..2 {
            assert_eq!(app.post(&format!("/tracks/price?{search}"), &[], form).status(), 303);
        }
        let changed = app.tracks("price_min=7.7&price_max=7.7", "id");
        assert_eq!(changed, app.tracks(search, "id"));
        let again = format!("price=7.70&selected={}", changed[0]);
        assert_eq!(app.post("/tracks/price", &[], &again).status(), 303);
    }
}
