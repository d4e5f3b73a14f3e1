use alo_core::{Model, Paging, QueryForm, Sort};
use chrono::NaiveDate;
use rust_decimal::Decimal;
use sqlx::{Postgres, QueryBuilder};

use super::{PER_PAGE, SELECT, Sent, finish};

#[derive(Model)]
struct Track {
    id: i64,
    name: String,
    genre: String,
    composer: Option<String>,
    price: Decimal,
    milliseconds: i32,
    released: NaiveDate,
    in_stock: bool,
}

#[derive(QueryForm)]
#[alo(model = Track)]
struct Form {
    #[alo(lookup = name__icontains, max_len = 100)]
    title: Option<String>,
    #[alo(max_len = 20)]
    genre: Vec<String>,
    #[alo(lookup = price__gte, min = 0)]
    min_price: Option<Decimal>,
    #[alo(lookup = milliseconds__lte, min = 0)]
    max_ms: Option<i32>,
    #[alo(lookup = released__year, min = 1900, max = 2100)]
    year: Option<i32>,
    #[alo(lookup = composer__icontains, max_len = 100)]
    composer: Option<String>,
    in_stock: Option<bool>,
    #[alo(sort(name, price))]
    sort: Sort,
    paging: Paging,
}

pub fn select(request: &str) -> Sent {
    Form::parse(request).ok()?.query().to_sqlx::<Postgres>().ok()
}

pub fn push_where(request: &str) -> Sent {
    let form = Form::parse(request).ok()?;
    let mut builder = QueryBuilder::new(SELECT);
    form.parameters().push_where(&mut builder).ok()?;
    builder.push(match form.sort.keys().next() {
        Some(("name", false)) => " ORDER BY name, id",
        Some(("name", true)) => " ORDER BY name DESC, id DESC",
        Some((_, false)) => " ORDER BY price, id",
        Some((_, true)) => " ORDER BY price DESC, id DESC",
        None => " ORDER BY id",
    });
    let offset = (i64::from(form.paging.number()?) - 1) * PER_PAGE;
    builder.push(" LIMIT 25 OFFSET ").push_bind(offset);
    finish(builder)
}
