use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use roas::v3_1::spec::Spec;
use roas::validation::Validate;
use serde_json::{Value, json};

use crate::harness::{App, REP, column, music};

fn ids(page: &Value) -> Vec<i64> {
    page["results"].as_array().unwrap().iter().map(|row| row["id"].as_i64().unwrap()).collect()
}

#[test]
fn following_next_gives_each_row_once() {
    let app = App::start();
    let mut seen = Vec::new();
    let mut next = json!("/api/tracks?sort=-composer,price&per_page=7");
    while let Some(path) = next.as_str() {
        let page = app.json(path, &[], 200);
        seen.extend(ids(&page));
        next = page["next"].clone();
    }
    assert_eq!(seen.len(), 83);
    assert_eq!(seen, ids(&app.json("/api/tracks?sort=-composer,price&per_page=200", &[], 200)));
}

#[test]
fn bad_input_is_refused_by_key() {
    let app = App::start();
    let errors = &app.json("/api/tracks?seconds=-1&gnere=Rock", &[], 400)["errors"];
    assert_eq!(errors["seconds"][0]["code"], "min");
    assert!(errors["gnere"][0]["message"].as_str().unwrap().contains("genre"));
    let errors = &app.json("/api/customers", &[("X-Support-Rep", "me")], 400)["errors"];
    assert_eq!(errors["X-Support-Rep"][0]["code"], "invalid");
}

#[test]
fn messages_follow_the_language_and_only_the_page_reads_a_decimal_comma() {
    let app = App::start();
    let german = &[("Accept-Language", "de")];
    let errors = &app.json("/api/tracks?seconds=99999&price_max=0,99", german, 400)["errors"];
    assert_eq!(errors["seconds"][0]["message"], "Darf höchstens 86400 sein.");
    assert_eq!(errors["price_max"][0]["code"], "invalid");
    let count = app.tracks("price_max=0.99", "id").len();
    let page = app.get("/tracks?price_max=0,99", german).into_body();
    assert!(page.contains(&format!(">{count} Titel<")) && page.contains("Interpret"), "{page}");
}

#[test]
fn find_forgives_accents_and_search_does_not() {
    let app = App::start();
    let accented = app.tracks("search=%C3%A1gua", "name");
    assert!(!accented.is_empty());
    assert_eq!(app.tracks("find=agua", "name"), accented);
    assert!(app.tracks("search=agua", "name").is_empty());
}

#[test]
fn the_docs_page_shows_the_document_from_this_host() {
    let app = App::start();
    assert_eq!(app.get("/docs", &[]).headers()["location"], "/docs/");
    assert!(app.get("/docs/", &[]).body().contains("./swagger-ui-bundle.js"));
    assert!(app.get("/docs/swagger-initializer.js", &[]).body().contains("\"/openapi.json\""));
}

#[test]
fn a_filter_above_the_budget_is_refused() {
    let path = "/api/plays?q=customer.plays.track.album.artist.albums.tracks.playlists+count%3C0";
    let refusal = App::start().json(path, &[], 400)["errors"]["q"][0].take();
    assert_eq!(refusal["limit"], "cost");
    assert!(refusal["message"].as_str().unwrap().contains("fewer than 8 relations"), "{refusal}");
}

#[test]
fn a_support_rep_sees_only_their_customers_and_nobody_sees_addresses() {
    let app = App::start();
    let own = app.json("/api/customers", REP, 200);
    assert_eq!(ids(&own), [3, 6]);
    assert!(!own.to_string().contains("example.com"));
    app.json("/api/customers?q=email~'customer'", &[], 400);
    let page = app.get("/tracks", REP).into_body();
    assert!(page.contains("Brazil") && !page.contains("Japan"));
}

#[test]
fn completion_offers_stored_values_within_the_scope() {
    let app = App::start();
    let labels = |text: &str, headers| {
        let path = format!("/tracks/complete?text={text}&cursor=999");
        let items = app.json(&path, headers, 200)["items"].take();
        let mut labels = column(&items, "label");
        labels.sort();
        labels
    };
    assert_eq!(labels("genre.name='o", &[]).len(), 5);
    assert_eq!(labels("playlists+any+(name='ro", &[]), ["Road Trip"]);
    assert_eq!(labels("plays.customer.country=", REP), ["Brazil", "Germany", "null"]);
    assert!(labels("plays.customer.email='", &[]).is_empty());
    assert!(labels("name='%5Cu0000", &[]).is_empty());
}

#[test]
fn a_database_that_is_away_gives_503() {
    // A server that hangs up on everyone.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || listener.incoming().for_each(drop));
    for scheme in ["postgres", "mysql"] {
        let app = App::with_env(&[("DATABASE_URL", &format!("{scheme}://music@{address}/music"))]);
        assert_eq!(
            app.json("/api/tracks", &[], 503)["errors"]["__all__"][0]["code"],
            "unavailable"
        );
        let page = app.get("/tracks", &[]);
        assert_eq!(page.status(), 503);
        assert!(page.body().contains("<h1>Service Unavailable</h1>"));
    }
}

#[test]
fn the_openapi_document_is_valid_and_each_operation_answers() {
    let validate = |document: &Value| {
        let spec: Spec = serde_json::from_value(document.clone()).unwrap();
        spec.validate(Default::default(), None)
    };
    let app = App::start();
    let mut document = app.json("/openapi.json", &[], 200);
    validate(&document).unwrap();

    let paths = document["paths"].as_object().unwrap();
    assert_eq!(paths.len(), 8);
    for (path, item) in paths.iter().filter(|(path, _)| path.starts_with("/api/")) {
        let schema = &item["get"]["responses"]["200"]["content"]["application/json"]["schema"];
        let columns = schema["properties"]["results"]["items"]["properties"].as_object().unwrap();
        let page = app.json(path, &[], 200);
        assert!(page["results"][0].as_object().unwrap().keys().eq(columns.keys()), "{path}");
    }

    let parameters = document["paths"]["/api/tracks"]["get"]["parameters"].as_array_mut().unwrap();
    let seconds = parameters.iter().find(|one| one["name"] == "seconds").unwrap().clone();
    assert_eq!(seconds["schema"]["maximum"], 86_400);
    parameters.push(seconds);
    assert!(validate(&document).is_err(), "the validator sees a repeated parameter");
}

#[test]
fn the_answer_to_an_overlong_address_is_documented() {
    let app = App::start();
    // By hand, since the client refuses such an address too.
    let mut stream = TcpStream::connect(app.url("").trim_start_matches("http://")).unwrap();
    let request = format!("GET /api/tracks?name={} HTTP/1.1\r\n\r\n", "a".repeat(66_000));
    stream.write_all(request.as_bytes()).unwrap();
    let mut start = [0; 12];
    stream.read_exact(&mut start).unwrap();
    assert_eq!(&start, b"HTTP/1.1 414");
    let document = app.json("/openapi.json", &[], 200);
    assert!(document["paths"]["/api/tracks"]["get"]["responses"]["414"].is_object());
}

#[test]
fn a_database_that_cannot_be_opened_stops_the_start() {
    let folder = tempfile::tempdir().unwrap();
    let missing = format!("sqlite://{}/missing.db", folder.path().display());
    for (url, reason) in [(&*missing, "unable to open"), ("oracle://", "must start with sqlite:")] {
        let output = music(&[("DATABASE_URL", url)]).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && said.contains(reason), "{said}");
    }
}
