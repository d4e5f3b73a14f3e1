//! The floor: code for this one request shape, with no messages and no tolerance of spellings.

use rust_decimal::Decimal;
use sqlx::postgres::PgArguments;
use sqlx::{Arguments, Encode, Postgres, Type};

use super::peers::{anywhere, new_year};
use super::{PER_PAGE, SELECT, Sent};

struct Statement(String, PgArguments);

impl Statement {
    fn add<'q>(
        &mut self,
        sql: &str,
        value: impl Encode<'q, Postgres> + Type<Postgres>,
    ) -> Option<()> {
        self.1.add(value).ok()?;
        self.0.push_str(sql);
        self.0.push_str(
            ["$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9", "$10"].get(self.1.len() - 1)?,
        );
        Some(())
    }
}

pub fn select(request: &str) -> Sent {
    let mut out = Statement(String::with_capacity(512), PgArguments::default());
    out.1.reserve(10, 256);
    out.0.extend([SELECT, " WHERE TRUE"]);
    let mut genres = Vec::new();
    let mut order = " ORDER BY id";
    let mut page = 1;
    for (key, text) in form_urlencoded::parse(request.as_bytes()).filter(|pair| !pair.1.is_empty())
    {
        match (&*key, &*text) {
            ("title", _) => out.add(" AND name ILIKE ", anywhere(Some(&text))?)?,
            ("composer", _) => out.add(" AND composer ILIKE ", anywhere(Some(&text))?)?,
            ("genre", _) => genres.push(text),
            ("min_price", _) => {
                out.add(" AND price >= ", text.parse().ok().filter(Decimal::is_sign_positive)?)?
            }
            ("max_ms", _) => out
                .add(" AND milliseconds <= ", text.parse().ok().filter(|&most: &i32| most >= 0)?)?,
            ("year", _) => {
                let year = text.parse().ok().filter(|year| (1900..=2100).contains(year))?;
                out.add(" AND released >= ", new_year(year)?)?;
                out.add(" AND released < ", new_year(year + 1)?)?;
            }
            ("in_stock", _) => out.add(" AND in_stock = ", text.parse::<bool>().ok()?)?,
            ("sort", "name") => order = " ORDER BY name, id",
            ("sort", "-name") => order = " ORDER BY name DESC, id DESC",
            ("sort", "price") => order = " ORDER BY price, id",
            ("sort", "-price") => order = " ORDER BY price DESC, id DESC",
            ("sort", _) => return None,
            ("page", _) => page = text.parse::<u32>().ok().filter(|&page| page > 0)?,
            _ => {}
        }
    }
    if !genres.is_empty() {
        out.add(" AND genre = ANY(", genres)?;
        out.0.push(')');
    }
    out.0.push_str(order);
    out.add(" LIMIT 25 OFFSET ", (i64::from(page) - 1) * PER_PAGE)?;
    Some((out.0, out.1))
}
