use alo_tests::{Pool, db_tests, library, with_pool};
use alo_web::Rejection;
use serde_json::json;

use crate::browser::Page;
use crate::client::{BOTH, FORM, JSON, get, post};

fn refused(status: u16, code: &str) -> (u16, String) {
    (status, code.to_owned())
}

#[tokio::test]
async fn a_query_a_form_and_json_are_read_alike() {
    let json = r#"{"title": " Été ", "genre": ["Craft", "Poetry"], "year": 1985}"#;
    let text = "title=+%C3%89t%C3%A9+&genre=Craft&genre=Poetry&year=1985";
    for request in [
        get(&format!("/books?{text}")),
        post("/books", FORM, text),
        post("/books", "Application/X-WWW-Form-Urlencoded; charset=\"UTF-8\"", text),
        post("/books", JSON, json),
        post("/books", "application/vnd.api+json", json).method("PUT"),
        post(&format!("/books?{text}"), "", ""),
        post("/books?year=1985", FORM, format!("\u{feff}{text}")),
    ] {
        let expected = crate::forms::follow(&format!("/books?{text}"));
        assert_eq!(
            crate::forms::follow(&format!("/books?{}", request.answer().await.ok())),
            expected
        );
    }
}

#[tokio::test]
async fn head_reads_the_query() {
    for framework in BOTH {
        assert_eq!(get("/books?year=1985").method("HEAD").send(framework).await.status, 200);
        assert_eq!(get("/books?year=soon").method("HEAD").send(framework).await.status, 400);
    }
}

#[tokio::test]
async fn bad_input_gets_problem_json_with_every_error() {
    let answer = get("/books?year=3000&title=caf%E9").answer().await;
    assert_eq!(answer.refusal("title"), refused(400, "encoding"));
    let problem = answer.json();
    assert_eq!((&problem["type"], &problem["status"]), (&json!("about:blank"), &json!(400)));
    assert_eq!(problem["title"], "Bad Request");
    assert_eq!(
        problem["errors"]["year"],
        json!([{"code": "max", "message": "Must be 2100 or less.", "max": 2100}]),
    );
    for broken in ["{\"year\": ", "[1]"] {
        assert_eq!(post("/books", JSON, broken).answer().await.refusal("__all__").0, 400);
    }
}

#[tokio::test]
async fn the_app_can_replace_the_response() {
    let answer = get("/plain?year=3000").answer().await;
    assert_eq!((answer.status, answer.body.as_str()), (422, "400: year: Must be 2100 or less."));
    assert!(post("/plain", "text/csv", "a").answer().await.body.starts_with("415: "));
}

#[tokio::test]
async fn a_body_that_cannot_be_read_is_a_415() {
    for request in [
        post("/books", "text/plain", "year=1985"),
        post("/books", "", "year=1985"),
        post("/books", "multipart/form-data; boundary=x", "--x--"),
        post("/books", &format!("{FORM}; charset=iso-8859-1"), "year=1985"),
        post("/books", FORM, "year=1985").header("content-encoding", "gzip"),
    ] {
        assert_eq!(request.answer().await.refusal("__all__"), refused(415, "content_type"));
    }
}

#[tokio::test]
async fn the_forms_limit_bounds_the_body() {
    assert_eq!(post("/price", FORM, format!("cents={:0>14}", 7)).answer().await.ok(), "7");
    let answer = post("/price", FORM, format!("cents={:0>15}", 7)).answer().await;
    assert_eq!(answer.refusal("__all__"), refused(413, "limit"));
    assert_eq!(answer.json()["errors"]["__all__"][0]["max"], 20);
    let query = get(&format!("/price?cents={:0>15}", 7)).answer().await;
    assert_eq!(query.refusal("__all__"), refused(400, "limit"));
}

#[tokio::test]
async fn nothing_that_is_sent_is_dropped() {
    assert_eq!(
        post("/books?year=1985", FORM, "title=salt").answer().await.ok(),
        "title=salt&year=1985"
    );
    let clash = post("/books?year=1985", FORM, "year=1999").answer().await;
    assert_eq!(clash.refusal("year"), refused(400, "repeated"));
    let beside_json = post("/books?year=1985", JSON, "{}").answer().await;
    assert_eq!(beside_json.refusal("__all__"), refused(400, "query_string"));
    let in_a_get = post("/books", FORM, "year=1985").method("GET").answer().await;
    assert_eq!(in_a_get.refusal("__all__"), refused(400, "body"));
}

#[tokio::test]
async fn one_form_can_read_the_query_and_another_the_body() {
    for (content_type, body) in [(FORM, "cents=499"), (JSON, r#"{"cents": 499}"#)] {
        assert_eq!(
            post("/batch?year=1985", content_type, body).answer().await.ok(),
            "year=1985 at 499"
        );
    }
    assert_eq!(post("/batch?year=x", FORM, "cents=1").answer().await.refusal("year").0, 400);
    let misplaced = post("/batch?year=1985", FORM, "cents=1&title=a").answer().await;
    assert_eq!(misplaced.refusal("title"), refused(400, "unknown"));
}

#[tokio::test]
async fn the_context_comes_from_the_request() {
    assert_eq!(get("/reviews").header("x-reader", "ann").answer().await.ok(), r#"reader: "ann""#);
    assert_eq!(
        get("/reviews?stars=x").answer().await.refusal("__all__"),
        refused(403, "forbidden")
    );
}

#[tokio::test]
async fn a_page_runs_on_bad_input_and_knows_its_whole_path() {
    let page = Page::of(get("/nested/page?year=soon").answer().await.ok());
    assert_eq!(page.attr("form", "action"), Some("/nested/page"));
    assert_eq!(page.attr("[name=year][aria-invalid]", "value"), Some("soon"));
}

#[tokio::test]
async fn a_required_field_is_not_an_error_before_the_form_is_sent() {
    assert!(Page::of(get("/price/page").answer().await.ok()).texts(".alo-error").is_empty());
    for sent in [get("/price/page?cents="), post("/price/page", FORM, "")] {
        assert_eq!(Page::of(sent.answer().await.ok()).texts(".alo-error"), ["Required."]);
    }
}

#[tokio::test]
async fn changes_from_other_origins_are_refused() {
    for (method, site, origin, status) in [
        ("POST", "same-origin", "https://shop.example", 200),
        ("POST", "none", "", 200),
        ("POST", "", "", 200),
        ("POST", "", "https://shop.example", 200),
        ("POST", "cross-site", "https://admin.example", 200),
        ("GET", "cross-site", "https://other.example", 200),
        ("OPTIONS", "cross-site", "https://other.example", 200),
        ("POST", "cross-site", "https://other.example", 403),
        ("POST", "same-site", "https://blog.shop.example", 403),
        ("POST", "cross-site", "http://shop.example", 403),
        ("DELETE", "", "https://other.example", 403),
        ("POST", "", "https://shop.example:8443", 403),
        ("POST", "", "https://shop.example.other.example", 403),
        ("POST", "", "null", 403),
    ] {
        let request = get("/guarded").method(method).header("host", "shop.example");
        let answer = request.header("sec-fetch-site", site).header("origin", origin).answer().await;
        assert_eq!(answer.status, status, "{method} {site} {origin}");
    }
}

db_tests! {
    async fn a_row_is_found_by_its_path_within_the_scope(db) {
        library::load(db).await;
        assert_eq!(get("/books/2").on(db).answer().await.ok(), "Salt and Iron");
        assert_eq!(get("/shelves/1/5").on(db).answer().await.ok(), "100% Wool");
        // Book 3 is out of print.
        for key in ["3", "99", "abc", "99999999999999999999", "%00", "%FF"] {
            let answer = get(&format!("/books/{key}")).on(db).answer().await;
            assert_eq!(answer.refusal("__all__"), refused(404, "not_found"), "{key}");
        }
    }

    async fn a_text_key_is_decoded_once(db) {
        db.execute("CREATE TABLE tag (name {text}); INSERT INTO tag VALUES ('é/ +%41')").await;
        assert_eq!(get("/tags/%C3%A9%2F%20%2B%2541").on(db).answer().await.ok(), "é/ +%41");
        assert_eq!(get("/tags/a%00").on(db).answer().await.status, 404);
    }

    async fn a_pool_loads_rows_by_itself(db: sqlite) {
        library::load(db).await;
        assert_eq!(get("/any/3").on(db).answer().await.ok(), "Un Été à Brest");
    }

    async fn faults_of_the_server_are_not_described_to_the_client(db: sqlite) {
        for uri in ["/books/1", "/misrouted/1", "/list"] {
            let answer = get(uri).on(db).answer().await;
            assert_eq!(answer.refusal("__all__"), refused(500, "server_error"));
            assert!(!answer.body.to_lowercase().contains("book"), "{answer:?}");
        }
        with_pool!(db, |pool| pool.close().await);
        assert_eq!(get("/list").on(db).answer().await.refusal("__all__"), refused(503, "unavailable"));
    }

    async fn a_database_that_is_away_for_a_moment_is_a_503(db) {
        let status = async |sql| Rejection::from(db.try_execute(sql).await.unwrap_err()).status();
        assert_eq!(status("SELECT * FROM missing").await, 500);
        match db.pool() {
            Pool::Sqlite(pool) => {
                let _writer = pool.begin_with("BEGIN IMMEDIATE").await.unwrap();
                assert_eq!(status("PRAGMA busy_timeout = 0; CREATE TABLE late (id {id})").await, 503);
            }
            Pool::Postgres(_) => {
                assert_eq!(status("DO $$ BEGIN RAISE too_many_connections; END $$").await, 503);
                assert_eq!(status("SET LOCAL statement_timeout = 1; SELECT pg_sleep(9)").await, 503);
                assert_eq!(status("SELECT pg_terminate_backend(pg_backend_pid())").await, 503);
            }
            Pool::MySql(_) => assert_eq!(status("KILL CONNECTION_ID()").await, 503),
        }
    }

    async fn next_links_walk_through_the_filtered_rows(db) {
        library::load(db).await;
        let mut next = Some("/list?in_print=on&sort=-price&per_page=2".to_owned());
        let mut pages = Vec::new();
        while let Some(link) = next {
            let page = get(&link).on(db).answer().await.json();
            next = page["links"]["next"].as_str().map(str::to_owned);
            let in_header = |key: &str, relation: &str| {
                page["links"][key].as_str().map(|link| format!("<{link}>; rel=\"{relation}\""))
            };
            let links: Vec<String> = in_header("next", "next").into_iter().chain(in_header("previous", "prev")).collect();
            assert_eq!(page["header"], links.join(", "));
            assert_eq!(page["links"]["previous"].is_null(), pages.is_empty());
            pages.push(page["ids"].clone());
        }
        assert_eq!(json!(pages), json!([[5, 1], [2, 8], [4]]));
        let second = get("/list?in_print=on&page=2").on(db).answer().await.json();
        assert_eq!(second["links"], json!({"next": null, "previous": "/list?in_print=true"}));
    }

    async fn a_handler_counts_and_validates_choices(db) {
        library::load(db).await;
        let page = Page::of(get("/genres?year=1985").on(db).answer().await.ok());
        assert_eq!(page.texts("[data-key=genre] label"), [" Adventure 1", " Craft 0", " History 2"]);
        // Only books that are out of print are poetry.
        let page = Page::of(get("/genres?genre=Poetry").on(db).answer().await.ok());
        assert_eq!(page.texts(".alo-error"), ["Poetry is not one of the choices."]);
    }
}
