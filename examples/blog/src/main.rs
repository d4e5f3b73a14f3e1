//! A blog's article list: filters, search, sorts and pages over the app's own SELECT.

use alo_core::{Model, Paging, QueryForm, Sort};
use alo_web::{PageLinks, Rejection, Valid};
use axum::http::{HeaderMap, header};
use axum::{Json, Router, extract::State, routing::get};
use chrono::{DateTime, Utc};
use serde::Serialize;
use sqlx::{FromRow, PgPool};

#[derive(Model, FromRow, Serialize)]
#[alo(binds(viewer: Option<i64>), select = "
    SELECT a.*, u.name AS author,
        (SELECT COUNT(*) FROM favourite f WHERE f.article_id = a.id) AS favourites,
        EXISTS (SELECT FROM favourite f WHERE f.article_id = a.id AND f.user_id = {viewer}) AS favourited
    FROM article a JOIN users u ON u.id = a.author_id
")]
#[alo(many_to_many(fans: User, through = "favourite", from = "article_id", to = "user_id"))]
#[alo(fulltext(text, columns(title, body), language = "english", vector = "words"))]
struct Article {
    id: i64,
    title: String,
    body: String,
    tags: Vec<String>,
    created_at: DateTime<Utc>,
    author: String,
    favourites: i64,
    favourited: bool,
}

#[derive(Model)]
#[alo(table = "users")]
struct User {
    id: i64,
    name: String,
}

#[derive(QueryForm)]
#[alo(model = Article, deny_unknown)]
struct ArticleForm {
    #[alo(lookup = text__search)]
    q: Option<String>,
    #[alo(lookup = tags, match_all)]
    tag: Vec<String>,
    author: Option<String>,
    #[alo(lookup = fans__name)]
    favourited_by: Option<String>,
    favourited: Option<bool>,
    #[alo(sort(best = text__rank(q), date = created_at, favourites), default = "best,-date")]
    sort: Sort,
    #[alo(paging(offset, per_page = 20, max = 100))]
    paging: Paging,
}

#[derive(Serialize)]
struct ArticleList {
    count: u64,
    #[serde(flatten)]
    links: PageLinks,
    articles: Vec<Article>,
}

async fn articles(
    State(pool): State<PgPool>,
    headers: HeaderMap,
    Valid(form): Valid<ArticleForm>,
) -> Result<Json<ArticleList>, Rejection> {
    let viewer = viewer(&pool, &headers).await?;
    let page = form.query().bind("viewer", viewer).fetch_page(&pool).await?;
    let links = PageLinks::new("/articles", &form, &page);
    Ok(Json(ArticleList { count: page.count(), links, articles: page.into_rows() }))
}

/// The id of the user whose token the request bears, if there is such a user.
async fn viewer(pool: &PgPool, headers: &HeaderMap) -> sqlx::Result<Option<i64>> {
    let authorization = headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok());
    let Some(token) = authorization.and_then(|text| text.strip_prefix("Bearer ")) else {
        return Ok(None);
    };
    let user = sqlx::query_scalar("SELECT id FROM users WHERE token = $1");
    user.bind(token).fetch_optional(pool).await
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::var("DATABASE_URL").map_err(|_| "set DATABASE_URL to a PostgreSQL URL")?;
    let address = std::env::var("ADDRESS").unwrap_or_else(|_| "127.0.0.1:3000".to_owned());
    let pool = PgPool::connect(&url).await?;
    let app = Router::new().route("/articles", get(articles)).with_state(pool);
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("http://{}/articles", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
