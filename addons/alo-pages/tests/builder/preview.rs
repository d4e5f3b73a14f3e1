//! The table, its totals, the charts and the exports.

use alo_tests::db_tests;

use super::{draft, rows, send, site};
use crate::client::get;

const BY_FORMAT: &str = "column=format&column=price&aggregate=average\
    &column=author_id&aggregate=count_distinct&column=*";

db_tests! {
    async fn groups_get_true_totals_and_rounded_numbers(db) {
        let site = site(db).await;
        let page = draft(BY_FORMAT).to(&site).await;
        let expected = ["Ebook|0.15|2|2", "Hardback|19.16|2|3", "Paperback|8.99|3|3", "|10.60|4|8"];
        assert_eq!(rows(&page), expected);
        assert_eq!(page.attributes("tfoot [title]", "title"), ["10.596250"]);

        let file = get(&format!("/reports/export.csv?{BY_FORMAT}")).to(&site).await;
        let lines: Vec<&str> = file.body.trim_start_matches('\u{feff}').lines().collect();
        assert_eq!(lines[0], "Format,Average price,Count of different author id,Count");
        assert_eq!(lines[2..], ["hardback,19.163333,2,3", "paperback,8.993333,3,3"]);

        let own = send(draft("column=in_print&column=pages&aggregate=sum").by("harbour"), &site).await;
        assert_eq!(rows(&own), ["Yes|1,046", "|1,046"]);
    }

    async fn a_list_has_no_totals_and_no_chart(db) {
        let site = site(db).await;
        let query = "column=published.year&column=added_at.date&column=rating&field=id&value=2";
        let page = send(draft(query), &site).await;
        assert_eq!(rows(&page), ["1985|2024-02-29|3.75"]);
        assert_eq!(page.texts("thead th"), ["#", "Published year", "Added at (day)", "Rating"]);
        assert_eq!(page.text("#count"), "1 row");
        assert!(page.texts("figure, tfoot").is_empty());
    }

    async fn sums_of_related_rows_are_offered_and_added_up(db) {
        let site = site(db).await;
        let query = "model=authors&column=mentor_id&column=books.price.sum&aggregate=sum";
        let page = send(draft(query), &site).await;
        assert_eq!(rows(&page), ["1|7.30", "2|29.98", "|22.49", "|59.77"]);
        assert_eq!(page.text("#columns optgroup [selected][value*=price]"), "Books price (sum)");
    }

    async fn bars_are_as_long_as_their_values(db) {
        let site = site(db).await;
        let query = "column=author.country&column=*&sort=Descending&alias=%3Cb%3E&field=id&test=is not&value=4";
        let page = send(draft(query), &site).await;
        assert_eq!(page.text("figcaption"), "<b> by Author country");
        assert_eq!(page.texts("figure title"), ["GB: 2", "JP: 2", "(empty): 2", "FR: 1"]);
        let widths = page.attributes("figure rect:not(.track)", "width");
        assert_eq!(widths, ["100.0%", "100.0%", "100.0%", "50.0%"]);
        assert!(page.texts("b, [style]").is_empty());

        let hidden = send(draft(&format!("{query}&chart=hidden")), &site).await;
        assert!(hidden.texts("figure").is_empty());
    }

    async fn a_line_runs_in_order_of_time_and_leaves_room_for_gaps(db) {
        let site = site(db).await;
        let query = "column=added_at.year&column=added_at.month&column=*&sort=Descending";
        let page = send(draft(query), &site).await;
        let points = ["2023 · 12: 1", "2024 · 1: 1", "2024 · 2: 2", "2024 · 3: 1", "2024 · 7: 1"];
        assert_eq!(page.texts("circle title"), points);
        assert_eq!(page.attributes("circle", "cx"), ["0.0%", "14.29%", "28.57%", "42.86%", "100.0%"]);
        assert_eq!(page.attributes("circle", "cy")[1..3], ["50.0%", "0.0%"]);
        let solid = page.attributes("path:not(.gaps)", "d");
        assert_eq!(solid, ["M0.0,50.0L14.29,50.0L28.57,0.0L42.86,50.0M100.0,50.0"]);
        assert!(page.text("figcaption").ends_with("(5 of 6 groups)"));
        assert!(page.attributes("[role=img]", "aria-label")[0].contains("Highest: 2 (2024 · 2)"));
    }

    async fn the_page_works_under_any_path(db) {
        let site = site(db).await;
        let page = get("/shops/7/reports").to(&site).await;
        assert_eq!(rows(&page)[0], "The Salt Road|A Journey");
        assert_eq!(page.attributes("#builder", "action"), ["/shops/7/reports#preview"]);
        let mut links = page.attributes("[formaction]", "formaction");
        links.extend(page.attributes(".models a", "href"));
        assert!(links.iter().all(|link| link.starts_with("/shops/7/reports")), "{links:?}");
    }
}
