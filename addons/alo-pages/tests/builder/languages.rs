//! The builder in the visitor's language.

use alo_tests::db_tests;

use super::{draft, location, rows, send, site};
use crate::client::{Request, get, post};

fn in_german(request: Request) -> Request {
    request.header("accept-language", "de")
}

db_tests! {
    async fn a_title_of_the_apps_is_translated_in_the_menu(db: sqlite) {
        let languages = alo_i18n::Languages::new().with(&[("de", "label-analysis = Auswertung")]).unwrap();
        let builder = super::builder_on(db, "2024-03-01").title("Analysis");
        let site = site(db).await.page("/analysis", builder).languages(languages);
        for (language, menu) in [("en", ["Reports", "Analysis"]), ("de", ["Berichte", "Auswertung"])] {
            let page = send(crate::client::get("/analysis").header("accept-language", language), &site).await;
            assert_eq!(page.texts("header nav a"), menu);
        }
    }

    async fn typed_values_become_neutral_in_the_address(db) {
        let site = site(db).await;
        for (criterion, neutral, shown, ids) in [
            ("price&test=is above&value=12,5", "12.5", "12,5", "5 7"),
            ("added_at&test=is during&value=letztes Jahr", "last+year", "letztes Jahr", "5"),
            ("added_at&test=is during&value=letzte 2 Tage", "last+2+days", "last 2 days", "1 2 3"),
            ("published&test=is&value=3.1.2010", "2010-01-03", "2010-01-03", "5"),
        ] {
            let typed = draft(&format!("spelling=local&column=id&field={criterion}"));
            let answer = send(in_german(typed), &site).await;
            let address = location(&answer);
            assert!(address.contains(&format!("value={neutral}&")), "{address}");
            assert_eq!(rows(&send(get(address), &site).await).join(" "), ids);
            let page = send(in_german(get(address)), &site).await;
            assert_eq!(rows(&page).join(" "), ids);
            assert_eq!(page.attributes("#criteria [name=value]", "value")[0], shown);
        }
    }

    async fn a_number_with_two_readings_is_refused_and_left_as_typed(db) {
        let site = site(db).await;
        let form = "spelling=local&name=Teuer&column=id&field=price&value=1.500";
        for request in [draft(form), post("/reports", form)] {
            let page = send(in_german(request), &site).await;
            assert!(page.status == 400 && page.text(".criterion .fault").contains("1500"));
            assert_eq!(page.attributes("#criteria [name=value]", "value")[0], "1.500");
        }
    }

    async fn a_saved_report_has_headings_and_numbers_in_each_readers_language(db) {
        let site = site(db).await;
        let form = "spelling=local&name=Preise&column=in_print&column=price&aggregate=sum\
            &field=price&test=is+above&value=0,15";
        let saved = send(in_german(post("/reports", form)), &site).await;
        let german = send(in_german(get(location(&saved))), &site).await;
        assert_eq!(german.texts("thead th")[2], "Summe: Price");
        assert_eq!(rows(&german), ["Nein|41,99", "Ja|42,68", "|84,67"]);
        let english = send(get(location(&saved)), &site).await;
        assert_eq!(english.texts("thead th")[2], "Sum of price");
        assert_eq!(rows(&english)[2], "|84.67");
    }

    async fn no_text_is_left_as_its_id_and_faults_are_translated(db) {
        let site = site(db).await;
        for tag in ["en", "de", "fr", "es", "pt"] {
            let grouped = draft("column=format&column=*&field=added_at&test=is empty");
            let page = send(grouped.header("accept-language", tag), &site).await;
            assert!(page.status == 200 && !page.body.contains("builder-"), "{tag}");
        }
        let page = send(in_german(draft("column=genres.name")), &site).await;
        assert!(page.text(".column .fault").starts_with("genres.name hat mehrere Werte"));
    }
}
