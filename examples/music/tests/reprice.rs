use crate::harness::{App, REP, open};

const ERROR: &str = "[data-key=price] .alo-error";

#[test]
fn staff_change_the_price_of_ticked_tracks() {
    let Some((app, browser)) = open("/tracks?genre=Rock,Jazz&page=2") else { return };
    browser.follow("#actions button");
    assert_eq!(browser.text("[role=alert]"), "Tick at least one row.");
    browser.follow(".alo-dialog a");

    // The box in the heading ticks the whole page.
    browser.click("#tick-page");
    browser.click("tr:last-child [name=selected]");
    assert_eq!(browser.properties("#tick-page", "indeterminate"), ["true"]);
    let ticked = browser.properties("[name=selected]:checked", "value");
    browser.follow("#actions button");

    // A refused price keeps the ticks, and success leads back to the same page of the list.
    browser.fill("[name=price]", "7.777");
    browser.follow(".alo-dialog button");
    assert_eq!(browser.text(".alo-notices"), "This applies to 8 rows.");
    assert_eq!(browser.text(ERROR), "Must have at most two decimal places.");
    browser.fill("[name=price]", "7.77");
    browser.follow(".alo-dialog button");
    assert_eq!(browser.text(".alo-done:target"), "Done: Change the price");
    assert_eq!(browser.texts("td:last-child")[..2], ["7.77", "7.77"]);
    assert_eq!(app.tracks("price_min=7", "id"), ticked);
}

#[test]
fn all_matching_tracks_get_the_price_as_it_was_typed() {
    let Some((app, browser)) = open("/tracks?genre=Rock,Jazz") else { return };
    let before = app.tracks("", "unit_price");
    browser.click("[name=all_matching]");
    browser.follow("#actions button");
    assert_eq!(browser.text(".alo-notices strong"), "This applies to 34 rows.");
    for typed in ["1,49", "5:00", "1 49"] {
        browser.fill("[name=price]", typed);
        browser.follow(".alo-dialog button");
        assert_eq!(app.tracks("", "unit_price"), before, "{typed}");
        assert_eq!(browser.value("[name=price][aria-invalid=true]"), typed);
    }
    browser.fill("[name=price]", "7.77");
    browser.follow(".alo-dialog button");
    assert_eq!(app.tracks("price_min=7", "id"), app.tracks("genre=Rock,Jazz", "id"));
}

#[test]
fn a_refused_request_changes_no_price() {
    let app = App::start();
    let before = app.tracks("", "unit_price");
    let stranger = ("X-Support-Rep", "99");
    let elsewhere = ("Origin", "https://other.example");
    for (query, headers, form, status, reason) in [
        ("", &[elsewhere][..], "price=7&selected=1", 403, "own pages"),
        ("", &[("Sec-Fetch-Site", "cross-site")], "price=7&selected=1", 403, "own pages"),
        ("", &[stranger], "price=7&selected=1", 403, "not allowed"),
        ("", &[], "", 400, "Tick at least one row."),
        ("", &[], "{price: 7}", 400, "cannot be read as a form"),
        ("", &[], "price=7&all_matching=on", 400, "every page"),
        ("", &[], "price=7&selected=&all_matching=no", 400, "Tick at least one row."),
        ("", &[], "price=-1&selected=1", 400, "Must be 0 or more."),
        ("", &[], "price=7&selected=one", 400, "number"),
        ("genre=Jazz", &[], "price=7&selected=21&selected=1", 400, "Only 1 of the 2"),
        ("sold_in=Japan", REP, "price=7&selected=1", 400, "Only 0 of the 1"),
        ("gnere=Jazz", &[], "price=7&all_matching=on&ignore_warnings=on", 400, "genre"),
    ] {
        let reply = app.post(&format!("/tracks/price?{query}"), headers, form);
        assert_eq!(reply.status(), status, "{form}");
        assert!(reply.body().contains(reason), "{form}: {}", reply.body());
    }
    assert_eq!(app.get("/tracks/price?price=7&selected=1", &[]).status(), 405);
    assert_eq!(app.tracks("", "unit_price"), before);
    assert!(!app.get("/tracks", &[stranger]).body().contains("/tracks/price"));
}

#[test]
fn the_sample_rows_can_be_read_while_they_are_changed() {
    let app = &App::start();
    let all = "price=2&all_matching=on&ignore_warnings=on";
    std::thread::scope(|threads| {
        for _ in 0..3 {
            threads.spawn(|| (0..20).for_each(|_| assert_eq!(app.tracks("", "id").len(), 83)));
            threads.spawn(|| {
                (0..20).for_each(|_| assert_eq!(app.post("/tracks/price", &[], all).status(), 303))
            });
        }
    });
}
