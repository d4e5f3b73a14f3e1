use alo_core::form::query_string;
use alo_core::{
    BoundingBox, Circle, Date, DateOrDateTime, Duration, Period, QueryForm, Range, Time,
};
use alo_web::Documented;
use serde_json::{Value, json};
use sqlx::ConnectOptions;
use sqlx::sqlite::SqliteConnectOptions;
use utoipa::{IntoParams, OpenApi, PartialSchema};

use crate::client::get;
use crate::forms::BookForm;

#[derive(QueryForm)]
#[alo(deny_unknown)]
struct Visit {
    #[alo(min_len = 2)]
    name: String,
    #[alo(default = vec![1, 2], max_len = 3)]
    rooms: Vec<u8>,
    #[alo(min = 0.5, default = 1.5)]
    weight: Option<f64>,
    #[alo(min = Date::new(2000, 1, 1).unwrap())]
    days: Option<Range<Date>>,
    since: Option<DateOrDateTime>,
    opens: Option<Time>,
    lasts: Option<Duration>,
    period: Option<Period>,
    id: Option<uuid::Uuid>,
    #[alo(ignore, latitude_first)]
    around: Option<Circle>,
    #[alo(ignore)]
    area: Option<BoundingBox>,
}

#[expect(dead_code, reason = "only their descriptions are used")]
mod handlers {
    use super::{BookForm, Documented, Visit};

    type VisitBody = Documented<Visit>;

    #[utoipa::path(get, path = "/books", params(Documented<BookForm>), responses((status = 200, description = "Books"), Documented<BookForm>))]
    pub fn books() {}

    #[utoipa::path(
        post,
        path = "/visits",
        request_body = inline(VisitBody),
        responses((status = 200, description = "Visits"), Documented<Visit>),
    )]
    pub fn visits() {}

    #[utoipa::path(delete, path = "/books", responses((status = 204, description = "Gone")))]
    pub fn forget() {}
}

#[derive(OpenApi)]
#[openapi(paths(handlers::books, handlers::visits, handlers::forget))]
struct Api;

fn paths() -> Value {
    serde_json::to_value(Api::openapi()).unwrap()["paths"].take()
}

fn parameter(name: &str) -> Value {
    let all = paths()["/books"]["get"]["parameters"].take();
    all.as_array().unwrap().iter().find(|one| one["name"] == name).expect(name).clone()
}

#[test]
fn every_key_is_a_query_parameter() {
    let all = paths()["/books"]["get"]["parameters"].take();
    let all = all.as_array().unwrap();
    let keys = BookForm::info().fields().iter().flat_map(|field| field.keys());
    assert_eq!(Vec::from_iter(all.iter().map(|one| one["name"].clone())), Vec::from_iter(keys));
    assert!(all.iter().all(|one| one["in"] == "query" && one["required"] == false));
}

#[test]
fn parameters_have_their_type_bounds_default_and_help() {
    assert_eq!(parameter("title")["description"], "Words from the <title>.");
    assert_eq!(parameter("title")["schema"], json!({"type": "string", "maxLength": 80}));
    assert_eq!(
        parameter("year")["schema"],
        json!({"type": "integer", "format": "int32", "minimum": 1800, "maximum": 2100})
    );
    assert_eq!(parameter("year")["description"], "Year. Also read as `y`.");
    assert_eq!(
        parameter("per_page")["schema"],
        json!({"type": "integer", "format": "int64", "minimum": 1, "maximum": 50, "default": 3})
    );
    assert_eq!(parameter("give_or_take")["schema"]["default"], 50);
    assert_eq!(parameter("price_min")["schema"], json!({"type": "number"}));
    assert_eq!(parameter("price_empty")["schema"], json!({"type": "boolean"}));
    assert_eq!(parameter("added")["schema"], json!({"type": "string", "format": "date"}));
}

#[test]
fn lists_have_their_choices_and_their_style() {
    assert_eq!(
        parameter("format")["schema"]["items"]["enum"],
        json!(["hardback", "paperback", "ebook"])
    );
    let sort = parameter("sort");
    assert_eq!(
        sort["schema"]["items"]["enum"],
        json!(["title", "-title", "price", "-price", "pages", "-pages"])
    );
    assert_eq!(sort["schema"]["default"], json!(["title"]));
    for (name, explode) in [("genre", true), ("author", true), ("not_genre", true), ("sort", false)]
    {
        assert_eq!(
            (&parameter(name)["style"], &parameter(name)["explode"]),
            (&json!("form"), &json!(explode))
        );
    }
}

#[derive(QueryForm)]
struct Tagged {
    #[alo(csv)]
    tag: Vec<String>,
    id: Vec<i64>,
    size: Option<u32>,
    narrow: Option<f32>,
    wide: Option<f64>,
}

#[test]
fn numbers_have_a_format_that_holds_their_type() {
    let members = json!(Documented::<Tagged>::schema())["properties"].take();
    assert_eq!(members["id"]["items"]["format"], "int64");
    for (name, format) in [("size", "int64"), ("narrow", "float"), ("wide", "double")] {
        assert_eq!(members[name]["format"], format);
    }
}

#[tokio::test]
async fn an_item_that_fits_the_schema_is_read_as_one_item() {
    let tag = json!(Documented::<Tagged>::into_params(|| None))[0].take();
    let pattern = tag["schema"]["items"]["pattern"].as_str().unwrap();
    // SQLite's REGEXP stands in for a client's validator.
    let mut validator =
        SqliteConnectOptions::new().in_memory(true).with_regexp().connect().await.unwrap();
    for item in ["Rock", "a \"b\"", "\"a, b\"", "\"a\"\",b\"", "a, b", "\"a\",\"b\"", "\"a"] {
        let form = Tagged::parse(&query_string([("tag", item)]));
        let fits = sqlx::query_scalar("SELECT ? REGEXP ?").bind(item).bind(pattern);
        let fits: bool = fits.fetch_one(&mut validator).await.unwrap();
        assert_eq!(fits, form.is_ok_and(|form| form.tag.len() == 1), "{item}");
    }
    assert!(tag["description"].as_str().unwrap().contains("double quotes"));

    let in_body = json!(Documented::<Tagged>::schema())["properties"]["tag"].take();
    assert_eq!(in_body["items"], json!({"type": "string"}));
}

#[test]
fn a_body_is_described_too() {
    let body =
        paths()["/visits"]["post"]["requestBody"]["content"]["application/json"]["schema"].take();
    assert_eq!(
        (&body["required"], &body["additionalProperties"]),
        (&json!(["name"]), &json!(false))
    );
    let member = |name: &str| &body["properties"][name];
    assert_eq!(
        (&member("rooms")["default"], &member("rooms")["maxItems"]),
        (&json!([1, 2]), &json!(3))
    );
    assert_eq!(
        member("rooms")["items"],
        json!({"type": "integer", "format": "int32", "minimum": 0, "maximum": 255})
    );
    assert_eq!(
        (&member("weight")["minimum"], &member("weight")["default"]),
        (&json!(0.5), &json!(1.5))
    );
    assert_eq!(
        member("days_min")["description"],
        "Days. The lowest value, included. At least 2000-01-01."
    );
    assert_eq!(member("since")["anyOf"][1]["format"], "date");
    assert!(
        member("around")["description"]
            .as_str()
            .unwrap()
            .ends_with("5 km, written `latitude,longitude`.")
    );
}

#[tokio::test]
async fn the_400_is_the_one_that_is_sent_and_only_where_the_form_is_taken() {
    let paths = paths();
    assert_eq!(paths["/books"]["delete"]["parameters"], Value::Null);
    assert_eq!(paths["/books"]["delete"]["responses"]["400"], Value::Null);

    let answer = get("/books?year=soon").answer().await;
    let content_type = answer.header("content-type").unwrap();
    let schema = &paths["/books"]["get"]["responses"]["400"]["content"][content_type]["schema"];
    let names = |object: &Value| {
        std::collections::BTreeSet::from_iter(object.as_object().unwrap().keys().cloned())
    };
    assert_eq!(names(&schema["properties"]), names(&answer.json()));
}

#[test]
fn an_operation_built_by_hand_gets_the_same() {
    let mut operation = utoipa::openapi::path::Operation::new();
    Documented::<BookForm>::add_to(&mut operation);
    let operation = json!(operation);
    let derived = paths()["/books"]["get"].take();
    assert_eq!(operation["parameters"], derived["parameters"]);
    assert_eq!(operation["responses"]["400"], derived["responses"]["400"]);
}
