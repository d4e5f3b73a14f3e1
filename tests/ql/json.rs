//! Reading JSON filters.

use alo_core::{BoundingBox, Circle, Coords, Date, Distance, Filter, Model, NoModel, column};
use alo_core::{Choices, Decimal, Duration, SqlTemplate, SqlTransform, Time};
use alo_ql::{Exposure, to_query_text};
use alo_tests::library::{Book, Format, Review};
use serde::de::DeserializeSeed;

use crate::{cleaning, everything, in_zone, json, marked, query};

#[track_caller]
fn assert_reads_back<M: alo_core::Root>(exposure: &Exposure<M>, filter: &Filter<M>) {
    let text = serde_json::to_string(filter).unwrap();
    assert_eq!(exposure.read_json(&text, &cleaning()).as_ref(), Ok(filter), "{text}");
}

#[test]
fn what_the_typed_api_builds_reads_back_equal() {
    const EVEN: SqlTemplate = SqlTemplate::new("multiple_of", "{} % {value} = 0");
    const LENGTH: SqlTransform<i64> = SqlTransform::new(SqlTemplate::new("length", "length({})"));
    let book = Book::fields();
    let paris = Coords::new(2.35, 48.85).unwrap();
    let exposure = everything().allow(book.title().sql_transform(&LENGTH)).operator(
        Review::fields().stars(),
        "multiple_of",
        |stars, of: i32, _| Ok(stars.sql_operator(&EVEN, &of)),
    );
    let place = || book.publisher().location();
    for filter in [
        Filter::everything(),
        Filter::nothing(),
        book.title().is_in(["e\u{301}", "é", " \"\\\n"]) & book.title().contains("\u{212b}"),
        book.price().exact("12345678901234567890.120".parse::<Decimal>().unwrap()),
        book.rating().range(0.1 + 0.2, 1e300) | book.id().exact(i64::MIN),
        book.format().is_in([Format::Ebook]) & book.author().exact(3) & book.genres().is_in([1, 2]),
        book.title().lt(book.author().name()) | book.rating().gte(book.reviews().count()),
        book.added_at()
            .exact(Date::new(2024, 2, 29).unwrap())
            .in_zone(&"Asia/Tokyo".parse().unwrap()),
        book.added_at().date().gt(book.published()).in_zone(&"+05:30".parse().unwrap()),
        book.reviews().all(Filter::everything()) & book.author().books().genres().isnull(true),
        place().distance_gte(Circle::new(paris, Distance::miles(3.0))) | place().contains(paris),
        place().contained(BoundingBox::new(170.0, -10.0, -170.0, 10.0).unwrap()),
        book.title().sql_transform(&LENGTH).lt(5) & book.reviews().stars().sql_operator(&EVEN, &2),
    ] {
        assert_reads_back(&exposure, &filter);
    }
}

#[derive(Choices, Clone, Copy)]
#[alo(integer)]
enum Level {
    Low = 1,
    High = 5,
}

#[derive(Model)]
#[alo(has_many(items: Item, key = parent_id))]
#[allow(dead_code)]
struct Item {
    id: i64,
    parent_id: i64,
    count: i32,
    each: i32,
    range: f32,
    r#in: Time,
    type_: Date,
    any: Duration,
    code: uuid::Uuid,
    level: Level,
}

#[test]
fn awkward_names_and_the_other_types_read_back_in_both_forms() {
    let item = Item::fields();
    let exposure = Exposure::<Item>::new().allow_all::<Item>();
    for filter in [
        item.count().exact(1)
            & item.items().count().exact(2)
            & item.items().each().count().exact(3),
        item.items().each().each().gt(1) | item.items().any(item.count().lt(2)),
        item.range().range(0.1_f32, 0.7_f32),
        item.r#in().is_in([Time::new(23, 59, 1).unwrap()]) & item.r#in().hour().exact(1),
        item.type_().year().exact(2024),
        item.any().gt("1:30:00".parse::<Duration>().unwrap()),
        item.code().exact(uuid::Uuid::from_u128(7)),
        item.level().is_in([Level::High, Level::Low]),
    ] {
        assert_reads_back(&exposure, &filter);
        let text = to_query_text(&filter, cleaning().zone()).unwrap();
        assert_eq!(exposure.read_query(&text, &cleaning()), Ok(filter), "{text}");
    }
}

#[test]
fn a_hidden_count_is_not_read_as_the_column_of_that_name() {
    let exposure = Exposure::<Item>::new().allow_all::<Item>().hide(Item::fields().items().count());
    assert_eq!(exposure.resolve("items__count").unwrap_err().code(), "unknown_name");
    assert!(exposure.resolve("items__each__count").is_ok());
}

#[test]
fn columns_of_your_own_sql_need_no_model() {
    let title = column::<String>("b.title");
    let added = column::<Date>("added");
    let exposure = Exposure::<NoModel>::new().allow((title.clone(), added.clone()));
    let filter = title.icontains("x") & added.year().exact(2024);
    assert_reads_back(&exposure, &filter);
    assert_eq!(exposure.read_query("b.title ~ 'x' and added.year = 2024", &cleaning()), Ok(filter));
    assert!(exposure.resolve("b").unwrap_err().message().contains("Did you mean b.title?"));
}

#[test]
fn clients_may_spell_things_their_way() {
    for (written, meant) in [
        (r#" [ "exact", "subtitle", null ] "#, "subtitle = None"),
        (r#"["exact", "author", null]"#, "author = None"),
        (r#"["exact", "author", 3]"#, "author.id = 3"),
        (r#"["in", "genres", [1, "2"]]"#, "genres.id in (1, 2)"),
        (r#"["gt", "price", 0.1000000000000000001]"#, "price > 0.1000000000000000001"),
        (r#"["exact", "author.name", "e\u0301"]"#, "author.name = 'é'"),
        (r#"["in", "pages", [1, null]]"#, "pages in (1) or pages = null"),
    ] {
        assert_eq!(json(written), query(meant), "{written}");
    }
}

#[test]
fn a_test_is_in_its_own_zone_or_else_the_readers() {
    let read = |text| everything().read_json(text, &in_zone("Asia/Tokyo")).unwrap();
    let at_nine =
        |zone: &str| Book::fields().added_at().hour().exact(9).in_zone(&zone.parse().unwrap());
    assert_eq!(
        read(
            r#"["or", ["exact", "added_at__hour", 9, {"zone": "europe/paris"}], ["exact", "added_at__hour", 9]]"#
        ),
        at_nine("Europe/Paris") | at_nine("Asia/Tokyo"),
    );
    assert_eq!(read(r#"["exact", "added_at__hour", 9, {"zone": "UTC"}]"#), at_nine("UTC"));
}

#[test]
fn an_exposure_is_a_serde_seed() {
    let value = serde_json::json!(["gt", "pages", 300]);
    assert_eq!((&everything()).deserialize(value).unwrap(), query("pages > 300"));
    let error = (&everything()).deserialize(serde_json::json!(["gt", "pags", 300])).unwrap_err();
    assert!(error.to_string().contains("Did you mean pages?"), "{error}");
}

#[test]
fn each_mistake_has_a_code_a_place_and_a_cause() {
    for (text, code, place, cause) in [
        (r#"["and","#, "syntax", "", "ends too early"),
        (r#"["é" "b"]"#, "syntax", "\"", "Not valid JSON"),
        ("[]\n x", "syntax", "x", "trailing"),
        (r#"{"title": "x"}"#, "syntax", r#"{"title": "x"}"#, "Expected a filter"),
        (r#"["and", 7]"#, "syntax", "7", "Expected a filter"),
        ("[[]]", "syntax", "[]", "name of an operator"),
        (r#"["adn", [], []]"#, "syntax", r#""adn""#, "Did you mean and?"),
        (r#"["not", [], []]"#, "syntax", r#"["not", [], []]"#, r#"["not", filter]"#),
        (r#"["any", "reviews"]"#, "syntax", r#"["any", "reviews"]"#, "relation, filter"),
        (r#"["any", "title", []]"#, "syntax", r#""title""#, "a relation"),
        (r#"["exact", "id"]"#, "syntax", r#"["exact", "id"]"#, "name, value"),
        (r#"["exact", "id", 1, 2]"#, "syntax", "2", "zone"),
        (r#"["exact", "id", {"a": 1}]"#, "syntax", r#"{"a": 1}"#, "a number"),
        (r#"["in", "id", [[1]]]"#, "syntax", "[1]", "a number"),
        (
            r#"["gt", "id", {"column": "id", "column": "x"}]"#,
            "syntax",
            r#"{"column": "id", "column": "x"}"#,
            "",
        ),
        (r#"["exact", "author__nme", "x"]"#, "unknown_name", "nme", "Did you mean name?"),
        (r#"["like", "title", "x"]"#, "operator", r#""like""#, "icontains"),
        (r#"["icontain", "title", "x"]"#, "operator", r#""icontain""#, "Did you mean"),
        (r#"["contains", "id", "1"]"#, "operator", r#""contains""#, "no operator"),
        (r#"["gt", "id", {"column": "title"}]"#, "operator", r#""title""#, "cannot be compared"),
        (r#"["gt", "id", {"column": "reviews__id"}]"#, "invalid", r#""reviews__id""#, "several"),
        (r#"["iexact", "title", {"column": "title"}]"#, "invalid", r#""title""#, "a value"),
        (r#"["exact", "id", [1]]"#, "invalid", "[1]", "single value"),
        (r#"["in", "id", 1]"#, "invalid", "1", "a list"),
        (r#"["range", "id", [1, null]]"#, "invalid", "null", "null"),
        (r#"["isnull", "pages", "perhaps"]"#, "invalid", r#""perhaps""#, ""),
        (r#"["exact", "title", 7]"#, "invalid", "7", "text"),
        (r#"["exact", "title", "\ud800"]"#, "encoding", r#""\ud800""#, "surrogate"),
        (r#"["exact", "title", {"raw": "\u0000"}]"#, "encoding", r#"{"raw": "\u0000"}"#, "NUL"),
        (r#"["gt", "rating", 1e999]"#, "out_of_range", "1e999", ""),
        (
            r#"["distance_lte", "publisher__location", [0, 0, -1]]"#,
            "invalid",
            "[0, 0, -1]",
            "metres",
        ),
    ] {
        let problem = everything().read_json(text, &cleaning()).expect_err(text);
        assert_eq!((problem.code(), marked(text, &problem)), (code, place), "{text}: {problem}");
        assert!(problem.message().contains(cause), "{text}: {problem}");
    }
    let text = r#"["exact", "added_at__hour", 9, {"zone": "Mars/Olympus"}]"#;
    let problem = everything().read_json(text, &cleaning()).unwrap_err();
    assert_eq!(marked(text, &problem), r#""Mars/Olympus""#);
}

#[test]
fn the_point_of_a_json_number_never_groups_thousands() {
    assert_eq!(json(r#"["in", "id", [500.000]]"#), Book::fields().id().is_in([500]));
}

#[test]
fn a_relation_with_a_composite_key_is_not_taken_for_its_first_column() {
    #[derive(Model)]
    #[alo(belongs_to(role: Role, key = (film, actor)))]
    struct Scene {
        id: i64,
        film: i64,
        actor: String,
    }
    #[derive(Model)]
    struct Role {
        #[alo(primary_key)]
        film: i64,
        #[alo(primary_key)]
        actor: String,
    }
    let exposure = Exposure::<Scene>::new().allow_all::<Scene>().allow_all::<Role>();
    let refusal = exposure.read_json(r#"["exact", "role", 7]"#, &cleaning()).unwrap_err();
    assert_eq!(refusal.code(), "operator");
    assert_reads_back(&exposure, &Scene::fields().role().exact((7, "ann".to_owned())));
}
