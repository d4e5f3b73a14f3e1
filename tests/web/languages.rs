//! Rejections, forms and links in the visitor's language, on both frameworks.

use actix_web::test::{TestRequest, call_service, init_service, read_body};
use actix_web::{App, HttpMessage, HttpResponse, dev::Service, web};
use alo_core::{Choices, Decimal, Paging, Period, QueryForm, Range};
use alo_i18n::{Language, Languages};
use alo_web::{Rejection, Submitted, Valid};
use axum::body::{Body, to_bytes};
use axum::http::Request;
use axum::routing::get;
use axum::{Extension, Router};
use serde_json::{Value, json};
use tower::ServiceExt;

#[derive(Clone, Copy, Debug, PartialEq, Choices)]
enum Cover {
    Paper,
    Cloth,
}

#[derive(Debug, QueryForm)]
#[alo(context = Language, locale = context.locale())]
struct Form {
    /// The year it came out.
    #[alo(max = 2100)]
    year: Option<i32>,
    price: Option<Range<Decimal>>,
    cover: Option<Cover>,
    added: Option<Period>,
    paging: Paging,
}

fn languages() -> Languages {
    let own = "label-year = Jahr\nlabel-the-year-it-came-out = Das <Erscheinungsjahr>.\nlabel-cloth = Leinen";
    Languages::new().with(&[("de", own)]).unwrap()
}

async fn books(Valid(form): Valid<Form>) -> String {
    form.to_query_string()
}

async fn missing() -> Result<String, Rejection> {
    Err(Rejection::not_found())
}

#[derive(Debug, PartialEq)]
struct Answer {
    status: u16,
    vary: Vec<String>,
    language: Vec<String>,
    body: String,
}

/// How the app is set up beside the middleware.
#[derive(Clone, Copy, PartialEq)]
enum Setup {
    Plain,
    OwnResponse,
    AlwaysFrench,
}

async fn on_axum(uri: &str, header: &str, setup: Setup) -> Answer {
    let routes = Router::new().route("/books", get(books)).route("/missing", get(missing));
    let mut app = routes.layer(languages());
    if setup == Setup::OwnResponse {
        app = app
            .layer(Extension(alo_web::axum::OnRejection::new(|rejection| rejection.to_string())));
    } else if setup == Setup::AlwaysFrench {
        app = app.layer(Extension(languages().negotiate("fr")));
    }
    let request = Request::get(uri).header("accept-language", header).body(Body::empty()).unwrap();
    let (head, body) = app.oneshot(request).await.unwrap().into_parts();
    let body = to_bytes(body, usize::MAX).await.unwrap();
    let lines =
        |name| head.headers.get_all(name).iter().map(|line| line.to_str().unwrap().to_owned());
    assert!(lines("content-length").all(|length| length == body.len().to_string()));
    Answer {
        status: head.status.as_u16(),
        vary: lines("vary").collect(),
        language: lines("content-language").collect(),
        body: String::from_utf8(body.into()).unwrap(),
    }
}

async fn on_actix(uri: &str, header: &str, setup: Setup) -> Answer {
    let mut app =
        App::new().route("/books", web::get().to(books)).route("/missing", web::get().to(missing));
    if setup == Setup::OwnResponse {
        let plain = |rejection: Rejection| HttpResponse::Ok().body(rejection.to_string());
        app = app.app_data(alo_web::actix::OnRejection::new(plain));
    }
    let app = app.wrap(languages()).wrap_fn(move |request, inner| {
        if setup == Setup::AlwaysFrench {
            request.extensions_mut().insert(languages().negotiate("fr"));
        }
        inner.call(request)
    });
    let request = TestRequest::get().uri(uri).insert_header(("accept-language", header));
    let response = call_service(&init_service(app).await, request.to_request()).await;
    let headers = response.headers().clone();
    let lines =
        |name| headers.get_all(name).map(|line| line.to_str().unwrap().to_owned()).collect();
    Answer {
        status: response.status().as_u16(),
        vary: lines("vary"),
        language: lines("content-language"),
        body: String::from_utf8(read_body(response).await.into()).unwrap(),
    }
}

async fn ask(uri: &str, header: &str, setup: Setup) -> Answer {
    let answer = on_axum(uri, header, setup).await;
    assert_eq!(answer, on_actix(uri, header, setup).await);
    assert_eq!(answer.vary, ["Accept-Language"]);
    answer
}

#[tokio::test]
async fn a_rejection_follows_the_header() {
    let answer = ask("/books?year=3000", "de-AT,en;q=0.5", Setup::Plain).await;
    assert_eq!(answer.status, 400);
    assert_eq!(answer.language, ["de"]);
    let problem: Value = serde_json::from_str(&answer.body).unwrap();
    assert_eq!(problem["detail"], "year: Darf höchstens 2100 sein.");
    let error = json!({"code": "max", "message": "Darf höchstens 2100 sein.", "max": 2100});
    assert_eq!(problem["errors"], json!({"year": [error]}));

    let answer = ask("/books?year=3000", "ja", Setup::Plain).await;
    assert_eq!(answer.language, ["en"]);
    assert!(answer.body.contains("Must be 2100 or less."));
}

#[tokio::test]
async fn a_handlers_rejection_follows_it_too() {
    let answer = ask("/missing", "es", Setup::Plain).await;
    assert_eq!(answer.status, 404);
    assert!(answer.body.contains("No hay nada en esta dirección."));
}

#[tokio::test]
async fn the_apps_own_response_gets_translated_errors() {
    let answer = ask("/books?year=3000", "pt", Setup::OwnResponse).await;
    assert_eq!(answer.body, "year: Deve ser 2100 ou menos.");
}

#[tokio::test]
async fn the_apps_own_rule_wins_over_the_header() {
    assert_eq!(ask("/missing", "de", Setup::AlwaysFrench).await.language, ["fr"]);
}

#[tokio::test]
async fn a_form_reads_the_locale_of_the_header() {
    assert_eq!(ask("/books?price_min=1,5", "de", Setup::Plain).await.body, "price_min=1.5");
    assert_eq!(ask("/books?price_min=1,5", "en", Setup::Plain).await.status, 400);
}

#[test]
fn a_form_is_shown_in_the_language() {
    let german = languages().negotiate("de");
    let search = Submitted::<Form>::new("/books", "year=3000&price_min=1,5", german.clone());
    let view = search.view().reword("Clear", "Neu").in_language(&german);
    let html = String::from(view.html());
    for text in [
        ">Jahr<",
        "Das &lt;Erscheinungsjahr&gt;.",
        "Jahr: Darf höchstens 2100 sein.",
        ">Leinen<",
        ">Beliebig<",
        ">Von<",
        ">Pro Seite<",
        ">Suchen<",
        ">Neu<",
        r#"value="1,5""#,
    ] {
        assert!(html.contains(text), "{text} in {html}");
    }
    assert_eq!(view.active_filters()[1].text(), "ab 1.5");
}

#[test]
fn links_hold_the_neutral_spelling() {
    let german = languages().negotiate("de");
    let search = Submitted::<Form>::new(
        "/books",
        "price_max=1,125&cover=cloth&added=letztes+Jahr",
        german.clone(),
    );
    assert_eq!(search.query_string(), "price_max=1.1250&cover=cloth&added=last+year");
    let filters = search.view().in_language(&german).active_filters();
    assert_eq!(filters[0].text(), "bis 1,1250");
    assert_eq!(filters[1].text(), "Leinen");
    assert_eq!(filters[1].remove_link(), Some("/books?price_max=1.1250&added=last+year"));
    assert!(search.link_with("price_min", "1.005").ends_with("price_min=1.0050"));
}
