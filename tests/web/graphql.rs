//! Forms as input objects, and pages as connections.

use alo_core::{Date, Decimal, Paging, QueryForm, Range, Sort};
use alo_tests::library::{self, Book, Format};
use alo_tests::{Db, db_tests, with_pool};
use alo_web::graphql::{self, FormInput, PageArguments, PageConnection};
use async_graphql::{
    Context, EmptyMutation, EmptySubscription, Object, Request, Result, Schema, SimpleObject,
    Variables,
};
use serde_json::{Value, json};

#[derive(QueryForm)]
#[alo(model = Book)]
struct BookForm {
    /// Any part of the title.
    #[alo(lookup = title__icontains)]
    title: Option<String>,
    #[alo(lookup = pages, min = 1)]
    page_count: Option<Range<i32>>,
    #[alo(lookup = price__lte)]
    max_price: Option<Decimal>,
    #[alo(lookup = published__gte)]
    since: Option<Date>,
    format: Vec<Format>,
    #[alo(sort(price, page_count = pages), direction = "order", default = "price")]
    sort: Sort,
    #[alo(paging(per_page = 3, max = 5))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(context = i64)]
struct OddForm {
    #[alo(rename = "3d-size")]
    size: i32,
    #[alo(rename = "3dSize", null = "none")]
    depth: Vec<Option<i32>>,
    #[alo(value = *context)]
    owner: i64,
}

#[derive(SimpleObject)]
struct BookNode {
    id: i64,
}

impl From<Book> for BookNode {
    fn from(book: Book) -> Self {
        Self { id: book.id }
    }
}

struct Root;

#[Object]
impl Root {
    async fn books(
        &self,
        context: &Context<'_>,
        #[graphql(default)] filter: FormInput<BookForm>,
        first: Option<i32>,
        after: Option<String>,
        last: Option<i32>,
        before: Option<String>,
    ) -> Result<PageConnection<BookNode>> {
        let arguments = PageArguments::new(first, after, last, before);
        let query = arguments.apply::<BookForm>(filter.parse()?.query())?;
        let page = with_pool!(context.data::<Db>()?, |pool| query.fetch_page(pool).await);
        graphql::connection(page.map_err(graphql::error)?)
    }

    async fn conditions(&self, filter: FormInput<OddForm>) -> Result<String> {
        Ok(filter.parse_with(&7)?.parameters().to_string())
    }
}

fn schema() -> Schema<Root, EmptyMutation, EmptySubscription> {
    Schema::new(Root, EmptyMutation, EmptySubscription)
}

async fn run(db: &Db, query: &str, variables: Value) -> Value {
    let request = Request::new(query).variables(Variables::from_json(variables)).data(db.clone());
    serde_json::to_value(schema().execute(request).await).unwrap()
}

async fn books(db: &Db, arguments: &str) -> Value {
    let wanted = "totalCount nodes { id } edges { cursor } \
                  pageInfo { hasNextPage hasPreviousPage startCursor endCursor }";
    run(db, &format!("{{ books({arguments}) {{ {wanted} }} }}"), json!({})).await
}

#[track_caller]
fn ids(answer: &Value) -> Vec<i64> {
    let nodes = answer["data"]["books"]["nodes"].as_array().unwrap_or_else(|| panic!("{answer}"));
    nodes.iter().map(|node| node["id"].as_i64().unwrap()).collect()
}

fn page_info<'a>(answer: &'a Value, name: &str) -> &'a Value {
    &answer["data"]["books"]["pageInfo"][name]
}

#[test]
fn the_schema_has_the_types_the_choices_and_the_help() {
    let sdl = schema().sdl().replace("\"\"\"", "");
    let sdl = sdl.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in [
        "input BookFormInput { Any part of the title. title: String",
        "At least 1. pageCountMin: Int",
        "pageCountEmpty: Boolean",
        "maxPrice: Decimal",
        "scalar Decimal",
        "since: Date",
        "format: [BookFormFormat!]",
        "enum BookFormFormat { Hardback HARDBACK Paperback PAPERBACK Ebook EBOOK }",
        "The default is PRICE_ASC. sort: [BookFormSort!] }",
        "enum BookFormSort { PRICE_ASC PRICE_DESC PAGE_COUNT_ASC PAGE_COUNT_DESC }",
        "_3dSize: Int!",
        "_3dSize2: [String!]",
    ] {
        assert!(sdl.contains(part), "{part} is not in {sdl}");
    }
    assert!(!sdl.contains("Blank") && !sdl.contains("owner"), "{sdl}");
}

db_tests! {
    async fn literals_and_variables_filter_alike(db) {
        library::load(db).await;
        let filter = r#"{format: [HARDBACK, PAPERBACK], maxPrice: 12.5, since: "1985-07-01", title: null, sort: PAGE_COUNT_DESC}"#;
        assert_eq!(ids(&books(db, &format!("filter: {filter}")).await), [2, 6, 3]);
        let query = "query($filter: BookFormInput!) { books(filter: $filter) { nodes { id } } }";
        let filter = json!({"format": ["PAPERBACK"], "maxPrice": "12.50", "sort": ["PAGE_COUNT_DESC"]});
        assert_eq!(ids(&run(db, query, json!({"filter": filter})).await), [2, 6, 3]);
    }

    async fn a_connection_walks_both_ways(db) {
        library::load(db).await;
        let first = books(db, "filter: {}").await;
        assert_eq!(ids(&first), [4, 8, 3]);
        assert_eq!(first["data"]["books"]["totalCount"], 8);
        assert_eq!([page_info(&first, "hasPreviousPage"), page_info(&first, "hasNextPage")], [false, true]);
        let second = books(db, &format!("first: 5, after: {}", page_info(&first, "endCursor"))).await;
        assert_eq!(ids(&second), [2, 6, 1, 5, 7]);
        assert_eq!([page_info(&second, "hasPreviousPage"), page_info(&second, "hasNextPage")], [true, false]);
        let inside = &second["data"]["books"]["edges"][1]["cursor"];
        assert_eq!(ids(&books(db, &format!("last: 2, before: {inside}")).await), [3, 2]);
        assert_eq!(ids(&books(db, "last: 2").await), [5, 7]);
    }

    async fn errors_come_back_by_field(db: sqlite) {
        library::load(db).await;
        let cursor = page_info(&books(db, "first: 1").await, "endCursor").clone();
        for (arguments, field, code) in [
            ("filter: {pageCountMin: 0}", "pageCountMin", "min"),
            (r#"filter: {maxPrice: "cheap", since: "never"}"#, "maxPrice", "invalid"),
            (r#"filter: {maxPrice: "cheap", since: "never"}"#, "since", "invalid"),
            ("filter: {maxPrice: {a: 1}}", "maxPrice", "invalid"),
            ("filter: {sort: [PRICE_ASC, PRICE_DESC]}", "sort", "repeated"),
            ("first: 6", "first", "max"),
            ("last: -1", "last", "min"),
            ("first: 1, last: 1", "last", "conflict"),
            (r#"before: "garbage""#, "before", "cursor"),
            (&format!("filter: {{sort: PRICE_DESC}}, after: {cursor}"), "after", "cursor"),
        ] {
            let answer = books(db, arguments).await;
            let extensions = &answer["errors"][0]["extensions"];
            assert_eq!(extensions["code"], "BAD_USER_INPUT", "{answer}");
            assert_eq!(extensions["errors"][field][0]["code"], code, "{answer}");
        }
    }

    async fn the_client_never_sees_the_databases_text(db: sqlite) {
        let answer = books(db, "first: 1").await;
        assert_eq!(answer["errors"][0]["extensions"]["code"], "INTERNAL_SERVER_ERROR");
        assert!(!answer.to_string().contains("table"), "{answer}");
    }

    async fn odd_keys_and_a_context(db: sqlite) {
        let answer = run(db, r#"{ conditions(filter: {_3dSize: 2, _3dSize2: ["5"]}) }"#, json!({})).await;
        let conditions = answer["data"]["conditions"].as_str().unwrap_or_else(|| panic!("{answer}"));
        assert!(conditions.starts_with("size: 2, depth") && conditions.ends_with("owner: 7"), "{conditions}");
    }
}
