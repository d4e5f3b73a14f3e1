//! What one writes without alo: serde, a validator, and a ladder of `if let`.

use chrono::NaiveDate;
use garde::Validate;
use rust_decimal::Decimal;
use sea_query::extension::postgres::PgExpr;
use sea_query::{Expr, ExprTrait, Order, PostgresQueryBuilder, Query};
use sea_query_sqlx::SqlxBinder;
use serde::Deserialize;
use sqlx::{IntoArguments, Postgres, QueryBuilder};

use super::{PER_PAGE, SELECT, Sent, finish};

#[derive(Deserialize, Validate)]
struct Form {
    #[garde(length(chars, max = 100))]
    title: Option<String>,
    #[serde(default)]
    #[garde(length(max = 20))]
    genre: Vec<String>,
    #[garde(custom(not_negative))]
    min_price: Option<Decimal>,
    #[garde(range(min = 0))]
    max_ms: Option<i32>,
    #[garde(range(min = 1900, max = 2100))]
    year: Option<i32>,
    #[garde(length(chars, max = 100))]
    composer: Option<String>,
    #[garde(skip)]
    in_stock: Option<bool>,
    #[garde(skip)]
    sort: Option<Sort>,
    #[garde(range(min = 1))]
    page: Option<u32>,
}

#[derive(Clone, Copy, Deserialize)]
enum Sort {
    #[serde(rename = "name")]
    Name,
    #[serde(rename = "-name")]
    NameDown,
    #[serde(rename = "price")]
    Price,
    #[serde(rename = "-price")]
    PriceDown,
}

fn not_negative(price: &Option<Decimal>, _: &()) -> garde::Result {
    match price {
        Some(price) if price.is_sign_negative() => Err(garde::Error::new("is negative")),
        _ => Ok(()),
    }
}

fn read(request: &str) -> Option<Form> {
    serde_html_form::from_str(request).ok().filter(|form: &Form| form.validate().is_ok())
}

/// A LIKE pattern for a text that is not blank.
pub fn anywhere(text: Option<&str>) -> Option<String> {
    let text = text.map(str::trim).filter(|text| !text.is_empty())?;
    let mut pattern = String::with_capacity(text.len() + 8);
    pattern.push('%');
    for character in text.chars() {
        pattern.extend(matches!(character, '%' | '_' | '\\').then_some('\\'));
        pattern.push(character);
    }
    pattern.push('%');
    Some(pattern)
}

pub fn new_year(year: i32) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(year, 1, 1)
}

pub fn query_builder(request: &str) -> Sent {
    let form = read(request)?;
    let mut builder = QueryBuilder::<Postgres>::new(SELECT);
    builder.push(" WHERE TRUE");
    if let Some(pattern) = anywhere(form.title.as_deref()) {
        builder.push(" AND name ILIKE ").push_bind(pattern);
    }
    if !form.genre.is_empty() {
        builder.push(" AND genre = ANY(").push_bind(form.genre).push(")");
    }
    if let Some(price) = form.min_price {
        builder.push(" AND price >= ").push_bind(price);
    }
    if let Some(milliseconds) = form.max_ms {
        builder.push(" AND milliseconds <= ").push_bind(milliseconds);
    }
    if let Some(year) = form.year {
        builder.push(" AND released >= ").push_bind(new_year(year)?);
        builder.push(" AND released < ").push_bind(new_year(year + 1)?);
    }
    if let Some(pattern) = anywhere(form.composer.as_deref()) {
        builder.push(" AND composer ILIKE ").push_bind(pattern);
    }
    if let Some(in_stock) = form.in_stock {
        builder.push(" AND in_stock = ").push_bind(in_stock);
    }
    builder.push(match form.sort {
        Some(Sort::Name) => " ORDER BY name, id",
        Some(Sort::NameDown) => " ORDER BY name DESC, id DESC",
        Some(Sort::Price) => " ORDER BY price, id",
        Some(Sort::PriceDown) => " ORDER BY price DESC, id DESC",
        None => " ORDER BY id",
    });
    let offset = (i64::from(form.page.unwrap_or(1)) - 1) * PER_PAGE;
    builder.push(" LIMIT 25 OFFSET ").push_bind(offset);
    finish(builder)
}

pub fn sea_query(request: &str) -> Sent {
    let form = read(request)?;
    let like = |column, text: Option<String>| {
        anywhere(text.as_deref()).map(|pattern| Expr::col(column).ilike(pattern))
    };
    let mut select = Query::select();
    select
        .columns([
            "id",
            "name",
            "genre",
            "composer",
            "price",
            "milliseconds",
            "released",
            "in_stock",
        ])
        .from("track")
        .and_where_option(like("name", form.title))
        .and_where_option((!form.genre.is_empty()).then(|| Expr::col("genre").is_in(form.genre)))
        .and_where_option(form.min_price.map(|price| Expr::col("price").gte(price)))
        .and_where_option(form.max_ms.map(|most| Expr::col("milliseconds").lte(most)))
        .and_where_option(like("composer", form.composer))
        .and_where_option(form.in_stock.map(|is| Expr::col("in_stock").eq(is)));
    if let Some(year) = form.year {
        select.and_where(Expr::col("released").gte(new_year(year)?));
        select.and_where(Expr::col("released").lt(new_year(year + 1)?));
    }
    let (column, order) = match form.sort {
        Some(Sort::Name) => ("name", Order::Asc),
        Some(Sort::NameDown) => ("name", Order::Desc),
        Some(Sort::Price) => ("price", Order::Asc),
        Some(Sort::PriceDown) => ("price", Order::Desc),
        None => ("id", Order::Asc),
    };
    let per_page = PER_PAGE.unsigned_abs();
    select.order_by(column, order.clone()).order_by("id", order);
    select.limit(per_page).offset((u64::from(form.page.unwrap_or(1)) - 1) * per_page);
    let (sql, values) = select.build_sqlx(PostgresQueryBuilder);
    Some((sql, IntoArguments::<Postgres>::into_arguments(values)))
}
