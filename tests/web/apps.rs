//! The same small app in both frameworks.

use std::future::{Ready, ready};

use alo_core::{Error, Limits, Model, Query, QueryForm, Scope};
use alo_tests::library::Book;
use alo_tests::{AnyRow, Db, Pool, with_pool};
use alo_web::{
    Facet, Found, Loader, PageLinks, PathParameter, Rejection, Remembered, SameOrigin, Submitted,
    TrustedOrigins, Valid, ValidQuery,
};
use sqlx::SqlitePool;

use crate::forms::BookForm;
use crate::keys::Role;

struct Reader(String);

impl Reader {
    fn named(header: Option<&[u8]>) -> Result<Self, Rejection> {
        let name = header.ok_or_else(|| Rejection::forbidden("Sign in first."))?;
        Ok(Self(String::from_utf8_lossy(name).into()))
    }
}

#[derive(QueryForm)]
#[alo(context = Reader)]
struct Reviews {
    #[alo(default = context.0.clone())]
    reader: Option<String>,
    stars: Option<i32>,
}

#[derive(QueryForm)]
#[alo(deny_unknown, limits = Limits::new().with_input_bytes(20))]
struct Price {
    cents: u32,
}

#[derive(Model, sqlx::FromRow)]
struct Tag {
    #[alo(primary_key)]
    name: String,
}

/// Sees only the books that are in print.
#[derive(Clone)]
struct Shop(Db);

impl Shop {
    fn scope() -> Scope {
        Scope::new().only(Book::fields().in_print().exact(true))
    }
}

impl<M: Model + AnyRow> Loader<M> for Shop {
    async fn load(&self, query: Query<M>) -> Result<Option<M>, Error> {
        let query = query.scope(&Self::scope());
        with_pool!(self.0, |pool| query.fetch_optional(pool).await)
    }
}

struct BookId;

impl PathParameter for BookId {
    const NAME: &str = "book";
}

async fn books(Valid(form): Valid<BookForm>) -> String {
    form.to_query_string()
}

async fn page(search: Submitted<BookForm>) -> String {
    format!("{}{}", search.view().html(), search.view().active_filters_html())
}

async fn price_page(price: Submitted<Price>) -> String {
    price.view().html().into()
}

async fn reviews(Valid(form): Valid<Reviews>) -> String {
    form.parameters().to_string()
}

async fn price(price: Valid<Price>) -> String {
    price.cents.to_string()
}

async fn batch(_: SameOrigin, books: ValidQuery<BookForm>, price: Valid<Price>) -> String {
    format!("{} at {}", books.to_query_string(), price.cents)
}

async fn guarded(_: SameOrigin) -> &'static str {
    "done"
}

async fn title<L, P>(book: Found<Book, L, P>) -> String {
    book.into_inner().title
}

async fn tag<L>(tag: Found<Tag, L>) -> String {
    tag.name.clone()
}

async fn role<L>(role: Found<Role, L>) -> String {
    role.name.clone()
}

async fn list(Shop(db): &Shop, path: &str, form: &BookForm) -> Result<String, Rejection> {
    let page = with_pool!(db, |pool| form.query().fetch_page(pool).await)?;
    let ids: Vec<i64> = page.rows().iter().map(|book| book.id).collect();
    let links = PageLinks::new(path, form, &page);
    Ok(serde_json::json!({"ids": ids, "links": links, "header": links.header()}).to_string())
}

/// As an axum handler calls it, its future must be `Send`.
async fn genres(Shop(db): &Shop, mut search: Submitted<BookForm>) -> Result<String, Rejection> {
    let facet = Facet::values("genre");
    let scope = Shop::scope();
    let choices = with_pool!(db, |pool| {
        let mut transaction = pool.begin().await?;
        if let Some(form) = search.form() {
            let errors = facet.validate(form, &scope, pool).await?;
            search.refuse(&errors);
        }
        facet.counts(&search, &scope, &mut transaction).await?
    });
    Ok(search.view().choices(choices).html().into())
}

fn sqlite(db: Option<&Db>) -> Option<SqlitePool> {
    match db?.pool() {
        Pool::Sqlite(pool) => Some(pool.clone()),
        _ => None,
    }
}

fn trusted() -> TrustedOrigins {
    TrustedOrigins::new(["https://admin.example/"])
}

impl<S: Sync> axum::extract::FromRequestParts<S> for Reader {
    type Rejection = Rejection;

    async fn from_request_parts(
        parts: &mut axum::http::request::Parts,
        _: &S,
    ) -> Result<Self, Rejection> {
        Self::named(parts.headers.get("x-reader").map(|name| name.as_bytes()))
    }
}

pub fn axum(db: Option<Db>) -> axum::Router {
    use axum::extract::State;
    use axum::routing::{any, get};
    use axum::{Extension, Router, http::StatusCode};
    type Shopping = Extension<Shop>;

    let remembered =
        any(async |Remembered(search, cookie): Remembered<BookForm>| (cookie, page(search).await));
    let plain = alo_web::axum::OnRejection::new(|rejection| {
        (StatusCode::UNPROCESSABLE_ENTITY, format!("{}: {rejection}", rejection.status()))
    });
    let mut app = Router::new()
        .route("/books", any(books))
        .route("/plain", any(books).layer(Extension(plain)))
        .nest("/nested", Router::new().route("/page", any(page)))
        .route("/price/page", any(price_page))
        .route("/reviews", any(reviews))
        .route("/price", any(price))
        .route("/batch", any(batch))
        .route("/guarded", any(guarded))
        .route("/kept", remembered.clone())
        .route("/kept/{other}", remembered)
        .route("/books/{pk}", get(title::<Shopping, alo_web::Pk>))
        .route("/shelves/{pk}/{book}", get(title::<Shopping, BookId>))
        .route("/misrouted/{id}", get(title::<Shopping, alo_web::Pk>))
        .route("/tags/{pk}", get(tag::<Shopping>))
        .route("/roles/{pk}", get(role::<Shopping>))
        .route("/films/{film}/roles/{actor}", get(role::<Shopping>))
        .route(
            "/list",
            get(async |shop: Shopping, form: Valid<BookForm>| list(&shop, "/list", &form).await),
        )
        .route("/genres", get(async |shop: Shopping, search| genres(&shop, search).await))
        .layer(Extension(trusted()));
    if let Some(pool) = sqlite(db.as_ref()) {
        app = app.route("/any/{pk}", get(title::<State<SqlitePool>, alo_web::Pk>).with_state(pool));
    }
    match db {
        Some(db) => app.layer(Extension(Shop(db))),
        None => app,
    }
}

impl actix_web::FromRequest for Reader {
    type Error = Rejection;
    type Future = Ready<Result<Self, Rejection>>;

    fn from_request(
        request: &actix_web::HttpRequest,
        _: &mut actix_web::dev::Payload,
    ) -> Self::Future {
        ready(Self::named(request.headers().get("x-reader").map(|name| name.as_bytes())))
    }
}

pub fn actix(app: &mut actix_web::web::ServiceConfig, db: Option<Db>) {
    use actix_web::HttpResponse;
    use actix_web::web::{Data, resource, scope, to};
    type Shopping = Data<Shop>;

    let remembered = || {
        to(async |Remembered(search, cookie): Remembered<BookForm>| {
            cookie.attach(page(search).await)
        })
    };
    let plain = alo_web::actix::OnRejection::new(|rejection| {
        let mut response = HttpResponse::UnprocessableEntity();
        response.content_type("text/plain; charset=utf-8");
        response.body(format!("{}: {rejection}", rejection.status()))
    });
    app.route("/books", to(books))
        .service(resource("/plain").app_data(plain).to(books))
        .service(scope("/nested").route("/page", to(page)))
        .route("/price/page", to(price_page))
        .route("/reviews", to(reviews))
        .route("/price", to(price))
        .route("/batch", to(batch))
        .route("/guarded", to(guarded))
        .route("/kept", remembered())
        .route("/kept/{other}", remembered())
        .route("/books/{pk}", to(title::<Shopping, alo_web::Pk>))
        .route("/shelves/{pk}/{book}", to(title::<Shopping, BookId>))
        .route("/misrouted/{id}", to(title::<Shopping, alo_web::Pk>))
        .route("/tags/{pk}", to(tag::<Shopping>))
        .route("/roles/{pk}", to(role::<Shopping>))
        .route("/films/{film}/roles/{actor}", to(role::<Shopping>))
        .route(
            "/list",
            to(async |shop: Shopping, form: Valid<BookForm>| list(&shop, "/list", &form).await),
        )
        .route("/genres", to(async |shop: Shopping, search| genres(&shop, search).await))
        .app_data(trusted());
    if let Some(pool) = sqlite(db.as_ref()) {
        app.app_data(Data::new(pool))
            .route("/any/{pk}", to(title::<Data<SqlitePool>, alo_web::Pk>));
    }
    if let Some(db) = db {
        app.app_data(Data::new(Shop(db)));
    }
}
