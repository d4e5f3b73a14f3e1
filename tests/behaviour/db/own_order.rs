//! A form's order and page in the user's own SQL.

use alo_core::{Model, Page, Paging, QueryForm, Scope, Sort};
use alo_guard::Guard;
use alo_tests::library::{self, Book, Review};
use alo_tests::{Db, db_tests, with_pool};
use sqlx::QueryBuilder;

use super::page;

const JOINED: &str = "SELECT b.id, a.id FROM book b JOIN author a ON a.id = b.author_id";

#[derive(Debug, QueryForm)]
#[alo(tables(a, b), deny_unknown)]
struct Joined {
    #[alo(lookup = b__page_count__gte)]
    least: Option<i32>,
    #[alo(unique = b__id, direction = "order")]
    #[alo(sort(
        pages = b__page_count,
        unknown = b__page_count__nulls_first,
        author = [a__name__lower, -b__published__year],
    ))]
    sort: Sort,
    #[alo(paging(count_up_to = 6))]
    paging: Paging,
}

#[derive(QueryForm)]
struct Grouped {
    #[alo(sort(reviews = reviews__not_null), unique = (reader, approved))]
    sort: Sort,
    #[alo(paging(offset))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Modelled {
    #[alo(sort(reviews = reviews__count, author = author__name, price))]
    sort: Sort,
    paging: Paging,
}

async fn pushed(db: &Db, request: &str) -> Vec<i64> {
    let form = Joined::parse(request).unwrap();
    with_pool!(db, |pool| {
        let mut builder = QueryBuilder::new(JOINED);
        form.push_clauses(&mut builder).unwrap();
        builder.build_query_scalar().fetch_all(pool).await.unwrap()
    })
}

/// The page of the books after the first, by a SELECT that has a bound value and ends in a comment.
async fn fetched(db: &Db, form: &Joined) -> Page<(i64, i64)> {
    with_pool!(db, |pool| {
        let mut builder = QueryBuilder::new(JOINED);
        builder.push(" WHERE b.id > ").push_bind(1_i64);
        form.parameters().push_and(&mut builder).unwrap();
        builder.push(" -- the list");
        form.fetch_page_of(builder, pool).await.unwrap()
    })
}

db_tests! {
    async fn named_columns_sort_and_page(db) {
        library::load(db).await;
        assert_eq!(pushed(db, "").await, [1, 2, 3, 4, 5, 6, 8]);
        assert_eq!(pushed(db, "order=desc&per_page=2").await, [8, 6]);
        assert_eq!(pushed(db, "sort=pages").await, [5, 8, 3, 1, 6, 2, 4]);
        assert_eq!(pushed(db, "sort=-pages").await, [2, 6, 1, 3, 8, 5, 4]);
        assert_eq!(pushed(db, "sort=-unknown").await, [4, 2, 6, 1, 3, 8, 5]);
        assert_eq!(pushed(db, "sort=author&per_page=3&page=2").await, [3, 6, 5]);
        assert_eq!(pushed(db, "least=200&sort=pages&per_page=2").await, [3, 1]);
    }

    async fn one_select_gives_the_rows_the_count_and_the_links(db) {
        library::load(db).await;
        let form = Joined::parse("least=100&sort=-pages&per_page=3").unwrap();
        let first = fetched(db, &form).await;
        assert_eq!(first.rows(), [(2, 1), (6, 3), (3, 2)]);
        assert_eq!((first.count(), first.previous()), (4, None));

        let next = form.query_string_for(&first.next().unwrap());
        assert_eq!(next, "least=100&sort=pages&order=desc&page=2&per_page=3");
        let second = fetched(db, &Joined::parse(next.as_str()).unwrap()).await;
        assert_eq!((second.rows(), second.count(), second.next()), (&[(8, 4)][..], 4, None));
        assert_eq!(second.previous(), Some(Paging::numbered(1, 3)));

        for (request, count) in [("page=9", 6), ("page=9&least=900", 0), ("least=900", 0)] {
            let empty = fetched(db, &Joined::parse(request).unwrap()).await;
            assert_eq!((empty.rows().len(), empty.count(), empty.is_count_exact()), (0, count, true));
        }
        db.execute("UPDATE book SET author_id = 5 WHERE id = 7").await;
        let bounded = fetched(db, &Joined::parse("per_page=2").unwrap()).await;
        assert_eq!((bounded.count(), bounded.is_count_exact()), (6, false));
    }

    async fn groups_are_sorted_by_an_aggregate_and_counted(db) {
        library::load(db).await;
        let form = Grouped::parse("sort=-reviews&limit=2&offset=1").unwrap();
        let select = "WITH r AS (SELECT * FROM review) SELECT reader, COUNT(*) AS reviews FROM r GROUP BY reader, approved";
        let found: Page<(String, i64)> = with_pool!(db, |pool| form.fetch_page_of(QueryBuilder::new(select), pool).await.unwrap());
        assert_eq!(found.rows(), [("bob".to_owned(), 2), ("ann".to_owned(), 2)]);
        assert_eq!(found.count(), 5);
        assert_eq!(form.query_string_for(&found.next().unwrap()), "sort=-reviews&offset=3&limit=2");
    }

    async fn a_model_sorts_own_sql_as_it_sorts_its_own(db) {
        library::load(db).await;
        let scope = Scope::new().only(Review::fields().approved().exact(true));
        for request in ["", "sort=-reviews,price", "sort=-author&per_page=3&page=2"] {
            let form = Modelled::parse(request).unwrap();
            let found: Vec<i64> = with_pool!(db, |pool| {
                let mut builder = QueryBuilder::new("SELECT b.id FROM book b");
                form.order_clause().alias("b").scope(&scope).push(&mut builder).unwrap();
                builder.build_query_scalar().fetch_all(pool).await.unwrap()
            });
            assert_eq!(found, db.ids(form.query().scope(&scope)).await, "{request}");
        }
    }

    async fn a_page_is_fetched_under_a_guard_in_a_task_of_its_own(db) {
        library::load(db).await;
        let form = Joined::parse("sort=pages&per_page=1").unwrap();
        let found: Page<(i64, i64)> = with_pool!(db, |pool| {
            let guard = Guard::new(pool.clone());
            let task = tokio::spawn(async move {
                guard.run(async |connection| form.fetch_page_of(QueryBuilder::new(JOINED), connection).await).await
            });
            task.await.unwrap().unwrap()
        });
        assert_eq!(found.rows(), [(5, 3)]);
    }

    async fn a_cursor_is_never_passed_over(db: sqlite) {
        library::load(db).await;
        let form = Modelled::parse("per_page=2").unwrap();
        let next = form.query_string_for(&page(db, form.query()).await.next().unwrap());
        assert!(Joined::parse(next.as_str()).unwrap_err().keys().eq(["after"]));
        let order = Modelled::parse(next.as_str()).unwrap().order_clause();
        assert!(order.statement(db.dialect()).unwrap_err().to_string().contains("paging(numbered)"));
    }
}
