//! The typed API against real databases.
#![allow(dead_code, reason = "most models here are filtered, and their fields never read")]

/// Checks the rows of each filter, and that its negation finds exactly the others.
macro_rules! finds {
    ($db:expr, $($filter:expr => $ids:expr),+ $(,)?) => {
        $crate::db::check($db, &alo_core::Scope::new(), vec![$(($filter, $ids.to_vec())),+]).await
    };
    ($db:expr; $scope:expr, $($filter:expr => $ids:expr),+ $(,)?) => {
        $crate::db::check($db, $scope, vec![$(($filter, $ids.to_vec())),+]).await
    };
}

mod aggregates;
mod binding;
mod columns;
mod computed;
mod cursors;
mod dates;
mod fetching;
mod json;
mod lists;
mod manual;
mod operators;
mod orders;
mod own_order;
mod own_sql;
mod paging;
mod patterns;
mod places;
mod plans;
mod relations;
mod scopes;
mod search;
mod sorting;
mod types;

use std::fmt::Debug;
use std::str::FromStr;

use alo_core::{Filter, Model, Page, Paging, Query, Scope};
use alo_tests::{AnyRow, Db, with_pool};

const NONE: [i64; 0] = [];

async fn check<M: Model>(db: &Db, scope: &Scope, cases: Vec<(Filter<M>, Vec<i64>)>) {
    let all = db.ids(M::query().scope(scope)).await;
    let mut faults = String::new();
    for (filter, ids) in cases {
        let others = all.iter().copied().filter(|id| !ids.contains(id)).collect();
        for (filter, expected) in [(filter.clone(), ids), (!filter, others)] {
            let found = db.try_ids(M::query().scope(scope).filter(filter.clone())).await;
            if found.as_ref().ok() != Some(&expected) {
                let filter = filter.to_string();
                faults += &format!("{filter:.200}\n  found {found:?}\n  expected {expected:?}\n");
                break;
            }
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[track_caller]
fn parsed<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().expect(text)
}

macro_rules! has_id {
    ($($model:ty),+) => {$(
        impl $crate::db::HasId for $model {
            fn id(&self) -> i64 {
                self.id
            }
        }
    )+};
}

/// For a model whose other columns do not decode on every database.
macro_rules! fetch_only_id {
    ($model:ty) => {
        $crate::db::has_id!($model);

        impl<'r, R: sqlx::Row> sqlx::FromRow<'r, R> for $model
        where
            (i64,): sqlx::FromRow<'r, R>,
        {
            fn from_row(row: &'r R) -> sqlx::Result<Self> {
                Ok(Self { id: <(i64,)>::from_row(row)?.0, ..Self::default() })
            }
        }
    };
}

use {fetch_only_id, has_id};

trait HasId: Model + AnyRow {
    fn id(&self) -> i64;
}

has_id!(alo_tests::library::Book, alo_tests::library::Author);

async fn page<M: HasId>(db: &Db, query: Query<M>) -> Page<M> {
    let page = with_pool!(db, |pool| query.fetch_page(pool).await);
    page.unwrap_or_else(|error| panic!("{query:?}: {error}"))
}

fn ids_on<M: HasId>(page: &Page<M>) -> Vec<i64> {
    page.rows().iter().map(HasId::id).collect()
}

/// Follows the cursors from the first page and back from the last, and checks that both ways give
/// the rows of one fetch.
async fn walk<M: HasId>(db: &Db, query: Query<M>, per_page: u32) -> Vec<i64> {
    let expected = db.ids(query.clone()).await;
    let forwards = follow(db, &query, Paging::numbered(1, per_page), Page::next).await;
    assert_eq!(forwards.concat(), expected, "{query:?}");
    let mut backwards = follow(db, &query, Paging::last(per_page), Page::previous).await;
    backwards.reverse();
    assert_eq!(backwards.concat(), expected, "backwards: {query:?}");
    expected
}

/// The ids on each page that `step` leads to from `start`, through the text of its cursor.
async fn follow<M: HasId>(
    db: &Db,
    query: &Query<M>,
    start: Paging,
    step: fn(&Page<M>) -> Option<Paging>,
) -> Vec<Vec<i64>> {
    let rows = db.ids(query.clone()).await.len();
    let per_page = start.per_page();
    let mut pages = Vec::new();
    let mut paging = Some(start);
    while let Some(current) = paging.filter(|_| pages.len() <= rows) {
        let paged = query.clone().paged(current);
        let page = page(db, paged.clone()).await;
        assert_eq!(page.count(), rows as u64);
        assert_eq!(db.ids(paged).await, ids_on(&page), "a page in one statement: {query:?}");
        pages.push(ids_on(&page));
        let text = step(&page).map(|next| next.cursor().expect("a cursor").to_string());
        paging = text.map(|text| Paging::after(parsed(&text), per_page));
    }
    pages
}
