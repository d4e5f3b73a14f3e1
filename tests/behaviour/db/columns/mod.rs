//! Columns and keys as existing databases have them.

mod changes;
mod choices;
mod keys;
mod odd_values;
mod pairs;
mod stored;

use alo_core::rows::{Change, Rows};
use alo_core::{Error, Paging, Query, Value};
use alo_tests::{Db, with_pool};

use super::{HasId, ids_on, page, parsed};

/// Declares a model of the table `t (id, v)`. Only its id is fetched.
macro_rules! model {
    ($name:ident, $(#[$option:meta])* $value:ty) => {
        #[derive(Default, alo_core::Model)]
        #[alo(table = "t")]
        struct $name {
            id: i64,
            $(#[$option])*
            v: Option<$value>,
        }

        $crate::db::fetch_only_id!($name);
    };
}

use model;

/// Makes the table `t` anew, with a row for each SQL literal and ids from 1.
async fn table(db: &Db, column: &str, literals: &[&str]) {
    let rows: Vec<String> = (1..).zip(literals).map(|(id, v)| format!("({id}, {v})")).collect();
    // Without this mode, MySQL refuses the zero dates that old tables hold.
    let (lenient, strict) =
        db.pick(("", ""), ("", ""), ("SET sql_mode = '';", "SET sql_mode = DEFAULT"));
    db.execute(&format!(
        "DROP TABLE IF EXISTS t; {lenient} CREATE TABLE t (id {{id}}, v {column});
         INSERT INTO t VALUES {}; {strict}",
        rows.join(", "),
    ))
    .await;
}

async fn values(db: &Db, rows: Rows) -> Vec<Vec<Value>> {
    with_pool!(db, |pool| rows.fetch_all(pool).await)
        .unwrap_or_else(|error| panic!("{rows:?}: {error}"))
}

/// The rows as text, with a space between the values of each.
async fn lines(db: &Db, rows: Rows) -> Vec<String> {
    let line = |row: Vec<Value>| row.iter().map(Value::to_string).collect::<Vec<_>>().join(" ");
    values(db, rows).await.into_iter().map(line).collect()
}

async fn update(db: &Db, rows: Rows, change: Change) -> Result<u64, Error> {
    let changes = [change];
    with_pool!(db, |pool| rows.update(&changes, pool).await)
}

async fn delete(db: &Db, rows: Rows) -> Result<u64, Error> {
    with_pool!(db, |pool| rows.delete(pool).await)
}

/// The rows that pages of one row give. It stops once there are more than `expected`.
async fn follow_cursors<M: HasId>(db: &Db, query: &Query<M>, expected: usize) -> Vec<i64> {
    let mut found = Vec::new();
    let mut paging = Some(Paging::numbered(1, 1));
    while let Some(current) = paging.filter(|_| found.len() <= expected) {
        let page = page(db, query.clone().paged(current)).await;
        found.extend(ids_on(&page));
        let text = page.next().map(|next| next.cursor().expect("a cursor").to_string());
        paging = text.map(|text| Paging::after(parsed(&text), 1));
    }
    found
}

/// The same, after checking that they are the rows of a single page, and of no page.
async fn walk_by_cursor<M: HasId>(db: &Db, query: Query<M>) -> Vec<i64> {
    let expected = ids_on(&page(db, query.clone().paged(Paging::numbered(1, 100))).await);
    assert_eq!(follow_cursors(db, &query, expected.len()).await, expected, "{query:?}");
    assert_eq!(db.ids(query).await, expected, "without a page");
    expected
}
