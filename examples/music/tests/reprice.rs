use crate::harness::{App, REP, open};

const ERROR: &str = "[data-key=price] .alo-error";

#[test]
fn staff_change_the_price_of_ticked_tracks() {
    let Some((app, browser)) = open("/tracks?genre=Rock,Jazz&page=2") else { return };
    browser.fill("#reprice [name=price]", "7.77");
    browser.follow("#reprice button");
    assert_eq!(browser.text("[role=alert]"), "Tick at least one row.");
    browser.follow(".dialog a");

    // A refused price keeps the ticks, and success leads back to the same page of the list.
    let ticked = browser.properties("tr:nth-child(-n+2) [name=selected]", "value");
    ticked.iter().for_each(|id| browser.click(&format!("[name=selected][value='{id}']")));
    browser.fill("#reprice [name=price]", "7.777");
    browser.follow("#reprice button");
    assert_eq!(browser.text("h1"), "Change the price of 2 tracks");
    assert_eq!(browser.text(ERROR), "Must have at most two decimal places.");
    browser.fill("[name=price]", "7.77");
    browser.follow(".dialog button");
    assert_eq!(browser.text(".done:target"), "The price is changed.");
    assert_eq!(browser.texts(".price")[..2], ["7.77", "7.77"]);
    assert_eq!(app.tracks("price_min=7", "id"), ticked);
}

#[test]
fn all_matching_tracks_change_only_after_a_confirmation() {
    let Some((app, browser)) = open("/tracks?genre=Rock,Jazz") else { return };
    browser.fill("#reprice [name=price]", "7.77");
    browser.follow("#reprice [name=all_matching]");
    assert_eq!(browser.text("h1"), "Change the price of 34 tracks");
    browser.follow(".dialog button");
    assert!(app.tracks("price_min=7", "id").is_empty());
    browser.click("[name=ignore_warnings]");
    browser.follow(".dialog button");
    assert_eq!(app.tracks("price_min=7", "id"), app.tracks("genre=Rock,Jazz", "id"));
}

#[test]
fn a_price_reaches_the_server_as_it_was_typed_on_the_confirmation_page() {
    let Some((app, browser)) = open("/tracks?genre=Jazz") else { return };
    let before = app.tracks("", "unit_price");
    browser.fill("#reprice [name=price]", "7.77");
    browser.follow("#reprice [name=all_matching]");
    browser.click("[name=ignore_warnings]");
    for typed in ["1,49", "5:00", "1 49"] {
        browser.fill("[name=price]", typed);
        browser.follow(".dialog button");
        assert_eq!(app.tracks("", "unit_price"), before, "{typed}");
        assert_eq!(browser.value("[name=price][aria-invalid=true]"), typed);
    }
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
        ("", &[stranger], "price=7&selected=1", 403, "staff only"),
        ("", &[], "", 400, "No track is selected."),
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
