//! The addresses and form keys of the first release, which bookmarks and scripts still have.

use ureq::http::Response;

use crate::harness::{App, column};

/// A draft with every key that the first builder's form sent.
const DRAFT: &str = "model=tracks&id=&name=Old&column=genre.name&aggregate=&alias=Style\
    &sort=Then+ascending&column=milliseconds&aggregate=max&alias=Longest&sort=Descending\
    &distinct=on&match=any&field=genre.name&test=is&value=Jazz\
    &field=genre.name&test=starts+with&value=jaz";

#[track_caller]
fn answer(app: &App, path: &str) -> Response<String> {
    let reply = app.get(path, &[]);
    match reply.headers().get("location") {
        Some(location) => answer(app, location.to_str().unwrap()),
        None => {
            assert_eq!(reply.status(), 200, "{path}: {}", reply.body());
            reply
        }
    }
}

#[test]
fn the_search_page_and_its_helpers_answer() {
    let app = App::start();
    assert!(answer(&app, "/").body().contains("83 tracks"));
    assert!(answer(&app, "/tracks?genre=Rock,Jazz&page=2").body().contains("34 tracks"));
    assert!(answer(&app, "/tracks/complete?text=compo&cursor=5").body().contains("composer"));
    let artists =
        serde_json::from_str::<serde_json::Value>(answer(&app, "/tracks/artists?text=a").body());
    assert!(!column(&artists.unwrap()["items"], "value").is_empty());
    for (kind, names) in [
        ("text/css", &["style.css", "tracks.css", "reports.css"][..]),
        ("text/javascript", &["query-box.js", "suggest.js", "tracks.js"]),
        ("image/svg+xml", &["icon.svg"]),
    ] {
        for name in names {
            let reply = answer(&app, &format!("/static/{name}"));
            assert!(reply.headers()["content-type"].to_str().unwrap().starts_with(kind), "{name}");
        }
    }
    assert_eq!(app.get("/static/other.css", &[]).status(), 404);
}

#[test]
fn a_report_is_built_saved_exported_and_deleted() {
    let app = App::start();
    for button in
        ["", "add_column", "add_criterion", "raise.1", "remove_column.1", "remove_criterion.0"]
    {
        let page = answer(&app, &format!("/reports?{DRAFT}&do={button}"));
        assert!(page.body().contains(">Jazz</td>"), "{button}");
    }
    let tests = "is,is+not,contains,does+not+contain,starts+with,is+above,is+at+least,is+below,\
        is+at+most,is+empty,is+not+empty";
    for test in tests.split(',') {
        answer(&app, &format!("/reports?model=tracks&column=*&field=composer&test={test}&value=a"));
    }
    let file = answer(&app, &format!("/reports/export.csv?{DRAFT}")).into_body();
    assert!(file.contains("Style,Longest\r\nJazz,"), "{file}");

    let saved = format!("/reports/{}", app.save_report(&[], DRAFT));
    assert!(answer(&app, &saved).body().contains(">Jazz</td>"));
    assert_eq!(answer(&app, &format!("{saved}/export.csv")).into_body(), file);
    assert_eq!(app.post(&format!("{saved}/delete"), &[], "").status(), 303);
    assert_eq!(app.get(&saved, &[]).status(), 404);
}

#[test]
fn prices_change_with_one_request() {
    let app = App::start();
    let ticked = app.post("/tracks/price?", &[], "selected=1&selected=2&price=7.77");
    assert_eq!(ticked.status(), 303);
    assert_eq!(app.tracks("price_min=7", "id"), ["1", "2"]);
    let all = "price=8.88&all_matching=true&ignore_warnings=true";
    assert_eq!(
        app.post("/tracks/price?genre=Jazz", &[("Accept-Language", "de")], all).status(),
        303
    );
    assert_eq!(app.tracks("price_min=8&price_max=9", "id"), app.tracks("genre=Jazz", "id"));
}
