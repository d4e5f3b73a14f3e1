//! The tests that each field is offered, and the rows that they find.

use alo_tests::db_tests;
use serde_json::json;

use super::{draft, rows, send, site};
use crate::client::get;

db_tests! {
    async fn each_test_finds_its_rows(db) {
        let site = site(db).await;
        for (criterion, ids) in [
            ("title&test=contains&value=SALT", "1 2"),
            ("title&test=ends with&value=road", "1"),
            ("format&test=is none of&value=ebook&value=&value=hardback&value=", "2 3 6"),
            ("pages&test=is between&value=150&value=320", "1 3 6 8"),
            // The second box is hidden for this test, so its value does not count.
            ("pages&test=is&value=320&value=96", "1 6"),
            ("pages&test=is empty&value=", "4 7"),
            ("in_print&test=is&value=false", "3 6 7"),
            ("published&test=is during&value=1985", "1 2"),
            ("added_at&test=is during&value=last month", "1 2"),
            ("added_at&test=is not during&value=this year", "4 5 7"),
            ("added_at&test=is during&value=2024-02-29", "1 2"),
            ("added_at&test=is on or before&value=2024-02-29", "1 2 5 6"),
            ("added_at&test=is on or before&value=yesterday", "1 2 5 6"),
            ("added_at&test=is after&value=2024-02-29", "3 8"),
            ("added_at&test=is between&value=2024-01-01&value=2024-02-29", "1 2 6"),
            ("added_at&test=is&value=2024-02-29", "1 2"),
            ("reviews.stars.average&test=is above&value=3.9", "5 6"),
            // A new row has no test yet, and takes the first that suits its field.
            ("added_at&test=&value=2023", "5"),
            ("id&value=1&field=id&value=8&match=any", "1 8"),
        ] {
            let page = send(draft(&format!("column=id&field={criterion}")), &site).await;
            assert_eq!(rows(&page).join(" "), ids, "{criterion}");
        }
    }

    async fn a_field_is_offered_the_tests_that_suit_its_type(db) {
        let site = site(db).await;
        for (field, offered, withheld) in [
            ("title", "starts with", &["is above", "is empty", "is during"][..]),
            ("subtitle", "is empty", &["is between"]),
            ("price", "is between", &["contains", "is before"]),
            ("added_at", "is on or before", &["is above", "contains"]),
            ("in_print", "is not", &["is above", "is one of"]),
        ] {
            let page = send(draft(&format!("column=id&field={field}&test=")), &site).await;
            let tests = page.texts("#criteria [name=test] option");
            assert!(tests.iter().any(|test| test == offered), "{field}: {tests:?}");
            assert!(tests.iter().all(|test| !withheld.contains(&&**test)), "{field}: {tests:?}");
        }
        let page = send(draft("column=id&field=format&value=ebook"), &site).await;
        let choices = page.texts("#criteria [name=value]:first-child option");
        assert_eq!(choices, ["", "Hardback", "Paperback", "Ebook"]);
    }

    async fn values_come_from_the_rows_that_the_visitor_may_see(db) {
        let site = site(db).await;
        let values = async |role: &str, query: &str| {
            get(&format!("/reports/values?model=books&{query}")).by(role).to(&site).await
        };
        let all = values("manager", "field=publisher.name").await.json();
        assert_eq!(all, json!({"values": ["Harbour Press", "Maison Verte", "Nomad Books"]}));
        let own = values("harbour", "field=publisher.name").await.json();
        assert_eq!(own, json!({"values": ["Harbour Press"]}));
        let typed = values("harbour", "field=title&text=%25").await.json();
        assert_eq!(typed, json!({"values": ["100% Wool"]}));
        assert_eq!(values("manager", "field=title&text=%00").await.json(), json!({"values": []}));
        assert_eq!(values("harbour", "field=price").await.status, 400);
        assert_eq!(values("stranger", "field=title").await.status, 403);

        // Without the script, an empty box comes with its values.
        let page = send(draft("column=id&field=published.year&value=").by("harbour"), &site).await;
        assert_eq!(page.attributes("#criteria datalist option", "value"), ["1985", "2010", "2021"]);
    }

    async fn a_fault_stands_beside_its_row_and_in_place_of_the_preview(db) {
        let site = site(db).await;
        let costly = "author.books.author.books.author.books.reviews.count&value=1";
        for (criterion, reason) in [
            ("pages&value=many", "Must be a whole number"),
            ("pages&test=contains&value=1", "This test does not fit this field."),
            ("pages&test=is during&value=1", "This test does not fit this field."),
            ("pages&test=is between&value=1", "Enter a value."),
            ("published&test=is during&value=soon", "Must be a period"),
            ("price&value=1", "Unknown name"),
            (costly, "Too costly"),
        ] {
            let request = draft(&format!("column=id&field=id&value=1&field={criterion}"));
            let page = send(request.by("harbour"), &site).await;
            let fault = page.text(".criterion:nth-child(2) .fault");
            assert!(page.status == 400 && fault.starts_with(reason), "{criterion}: {fault}");
            assert_eq!(page.text("#preview [href='#fault-criteria.1']"), fault);
        }
        for query in ["colour=red", "value=1", "column=id&sort=up", "chart=pie", "filter=[", "zone=Mars"] {
            assert_eq!(draft(query).to(&site).await.status, 400, "{query}");
        }
    }
}
