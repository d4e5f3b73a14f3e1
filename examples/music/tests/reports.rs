use crate::harness::{App, Browser, MARKUP, REP, keys, open};

const GENRES: &str = "model=tracks&column=genre.name&column=*";

/// The preview's rows, each with its number first.
fn preview(browser: &Browser) -> Vec<String> {
    let script = "return [...document.querySelectorAll('#preview :is(thead, tbody) tr')]
        .map(row => [...row.cells].map(cell => cell.textContent).join())";
    serde_json::from_value(browser.script(script, &[])).unwrap()
}

#[test]
fn staff_build_save_reopen_and_export_a_report() {
    let Some((app, browser)) = open("/reports") else { return };
    browser.follow(".models [href$='=invoices']");
    browser.choose(".column:nth-child(1) [name=column]", "billing_country");
    browser.follow("[value='remove_column.1']");
    browser.follow("[value=add_column]");
    browser.choose(".column:nth-child(2) [name=column]", "total");
    browser.choose(".column:nth-child(2) [name=aggregate]", "sum");
    browser.choose(".column:nth-child(2) [name=sort]", "Descending");
    browser.fill(".column:nth-child(2) [name=alias]", "Revenue");

    browser.follow("[value=add_criterion]");
    browser.choose("[name=field]", "invoice_date.year");
    browser.fill("[name=value]", "last");
    browser.follow("#update");
    assert_eq!(browser.text(".criterion .fault"), "Must be a whole number, such as 42.");
    browser.fill("[name=value]", "2024");
    browser.follow("#update");
    let rows = preview(&browser);
    assert_eq!(rows[..3], ["#,Billing country,Revenue", "1,Canada,26.34", "2,Germany,26.19"]);
    assert_eq!(browser.text("#count"), "6 rows");
    assert_eq!(browser.text("figcaption"), "Revenue by Billing country");
    browser
        .wait_until("document.querySelector('figure').getBoundingClientRect().top < innerHeight");

    browser.follow("#save");
    assert_eq!(browser.text("#fault-name"), "Must not be blank.");
    browser.fill("#name", MARKUP);
    browser.navigate(|| browser.press("#name", keys::ENTER));
    assert_eq!(browser.text(".alo-done:target"), "The report is saved.");

    browser.visit(&app.url("/reports"));
    browser.follow("#own > li > a");
    assert_eq!((browser.text("h1"), preview(&browser)), (MARKUP.into(), rows.clone()));
    assert!(browser.texts("b").is_empty());

    // Renaming keeps the one report, and both ways to export it give the preview's rows.
    browser.fill("#name", "Revenue 2024");
    browser.follow("#rename");
    assert_eq!(browser.texts("#own > li > a"), ["Revenue 2024"]);
    for control in ["#own [href$='.csv']", "[formaction$='.csv']"] {
        let file = browser.download(control, "Revenue 2024.csv");
        let unnumbered = rows.iter().map(|row| row.split_once(',').unwrap().1);
        assert!(file.trim_start_matches('\u{feff}').lines().eq(unnumbered), "{file}");
    }

    browser.resize(360, 740);
    let page = "document.documentElement";
    assert_eq!(
        browser.script(&format!("return {page}.scrollWidth > {page}.clientWidth"), &[]),
        false
    );
    browser.click("#own summary");
    browser.follow("#own button");
    assert!(browser.texts("#own > li > a").is_empty());
}

#[test]
fn a_criterion_follows_its_field_and_back_restores_it() {
    let start = "/reports?model=invoices&column=*&field=total&test=is+above&value=0";
    let Some((_app, browser)) = open(start) else { return };
    let all = preview(&browser);
    let tests = || browser.texts("#criteria [name=test] option");
    browser.choose("[name=field]", "invoice_date");
    assert_eq!(tests()[0], "is during");

    browser.choose("[name=field]", "billing_country");
    browser.choose("[name=test]", "is one of");
    browser.fill("[name=value]", "anad");
    browser.wait_until(
        "[...document.querySelector('[name=value]').list.options].map(o => o.value) == 'Canada'",
    );
    browser.fill("[name=value]", "Canada");
    browser.fill("[name=value]:nth-child(2)", "Germany");
    assert_eq!(browser.properties("#criteria [name=value]", "value"), ["Canada", "Germany", ""]);
    browser.click("[name=distinct]");
    browser.navigate(|| browser.press("[name=value]", keys::ENTER));
    assert_ne!(preview(&browser), all);

    browser.script("history.back()", &[]);
    browser.wait_until("location.search.includes('field=total') && document.querySelector('[name=field]')?.value == 'total'");
    assert_eq!((preview(&browser), browser.value("[name=value]")), (all, "0".into()));
    assert_eq!(browser.properties("[name=distinct]", "checked"), ["false"]);
}

#[test]
fn only_staff_get_in_and_only_from_this_site() {
    let app = App::start();
    let form = format!("{GENRES}&name=Genres");
    let saved = format!("/reports/{}", app.save_report(&[], &form));
    let stranger = [("X-Support-Rep", "99")];
    let draft = format!("/reports/export.csv?{GENRES}");
    for path in ["/reports", &saved, &format!("{saved}/export.csv"), &draft] {
        assert_eq!(app.get(path, REP).status(), 200, "{path}");
        assert_eq!(app.get(path, &stranger).status(), 403, "{path}");
    }
    let delete = format!("{saved}/delete");
    for path in ["/reports", &delete] {
        for headers in [stranger, [("Origin", "https://other.example")]] {
            assert_eq!(app.post(path, &headers, &form).status(), 403, "{path}");
        }
    }
    assert_eq!(app.get(&delete, &[]).status(), 405);
    assert_eq!(app.get(&saved, &[]).status(), 200);
}

#[test]
fn a_colleague_saves_a_copy_and_cannot_delete() {
    let app = App::start();
    let id = app.save_report(&[], &format!("{GENRES}&name=Original"));
    assert_ne!(app.save_report(REP, &format!("{GENRES}&name=Copy&id={id}")), id);
    assert_eq!(app.post(&format!("/reports/{id}/delete"), REP, "").status(), 403);
    assert!(app.get(&format!("/reports/{id}"), &[]).body().contains("<h1>Original</h1>"));
}

#[test]
fn a_wrong_draft_is_told_why() {
    let app = App::start();
    for (path, status, reason) in [
        ("/reports?model=trakcs", 400, "Did you mean tracks?"),
        ("/reports?model=customers&column=email", 400, "is not available"),
        ("/reports?model=customers&column=city&field=email&test=is&value=a", 400, "email"),
        ("/reports?column=name&aggregate=sum", 400, "name has no sum."),
        ("/reports?column=playlists.name", 400, "Group by it"),
        ("/reports?column=name&field=bytes&test=contains&value=1", 400, "does not fit"),
        ("/reports?column=name&field=name&test=is&value=", 400, "Enter a value."),
        ("/reports?column=name&field=name&test=is&value=a%00", 400, "NUL"),
        ("/reports?column=name&alias=caf%E9", 400, "UTF-8"),
        ("/reports?colour=red", 400, "no such control"),
        ("/reports/export.csv?model=tracks", 400, "Choose at least one column."),
        ("/reports/export.pdf?model=tracks&column=name", 404, "nothing at this address"),
        ("/reports/%00", 404, "nothing at this address"),
    ] {
        let page = app.get(path, &[]);
        assert_eq!(page.status(), status, "{path}");
        assert!(page.body().contains(reason), "{path}");
    }
}
