//! Ways from the reference request to PostgreSQL text and encoded binds.

mod alo;
mod by_hand;
mod peers;

use std::hint::black_box;

use sqlx::postgres::PgArguments;
use sqlx::{Arguments, Execute, Postgres, QueryBuilder};

const REQUEST: &str = "title=love&genre=Rock&genre=Jazz&min_price=0.99&max_ms=300000&year=2010\
                       &composer=&in_stock=true&sort=-name&page=2";
const SELECT: &str =
    "SELECT id, name, genre, composer, price, milliseconds, released, in_stock FROM track";
const PER_PAGE: i64 = 25;

/// `None` for a request that is refused.
type Sent = Option<(String, PgArguments)>;

pub struct Contender {
    pub name: &'static str,
    pipeline: fn(&str) -> Sent,
}

pub const ALL: [Contender; 5] = [
    Contender { name: "serde_html_form + garde + `QueryBuilder`", pipeline: peers::query_builder },
    Contender { name: "serde_html_form + garde + sea-query", pipeline: peers::sea_query },
    Contender {
        name: "Hand-written parser, `String` and `PgArguments`",
        pipeline: by_hand::select,
    },
    Contender { name: "alo writes the SELECT", pipeline: alo::select },
    Contender { name: "alo's `push_where` on a `QueryBuilder`", pipeline: alo::push_where },
];

impl Contender {
    pub fn run(&self) {
        black_box((self.pipeline)(black_box(REQUEST)));
    }
}

/// Each must bind every condition and the page, and refuse what is out of bounds.
pub fn check() {
    for Contender { name, pipeline } in ALL {
        let (sql, binds) = pipeline(REQUEST).expect(name);
        // alo has a placeholder for each item of a short list, and sea-query one for the limit too.
        assert!(matches!(binds.len(), 8..=10), "{name}: {sql}");
        assert_eq!(sql.matches('$').count(), binds.len(), "{name}: {sql}");
        for bad in ["year=1", "max_ms=-1", "min_price=-1", "page=0", "sort=secret", "in_stock=2"] {
            assert!(pipeline(bad).is_none(), "{name} takes {bad}");
        }
    }
}

/// What sqlx takes out of a builder to run it.
fn finish(mut builder: QueryBuilder<Postgres>) -> Sent {
    let binds = builder.build().take_arguments().ok()??;
    Some((builder.into_string(), binds))
}
