//! Pages by the keys that an app already has, backwards, and with a count that stops.

use alo_core::{Errors, Model, Order, Paging, QueryForm, Sort};
use alo_guard::Guard;
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests, with_pool};

use super::{NONE, has_id, ids_on, page, parsed, walk};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book, deny_unknown)]
struct Renamed {
    #[alo(sort(price, pages), rename = "sort_by", direction = "order")]
    sort: Sort,
    #[alo(paging(keys(page = "p", per_page = "page_size", after = "cursor")))]
    paging: Paging,
    #[alo(lookup = id__gt)]
    after: Option<i64>,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book, deny_unknown)]
struct ByOffset {
    #[alo(sort(published, title), direction = "order", default = "-published")]
    sort: Sort,
    #[alo(paging(offset, per_page = 3, max = 5, count_up_to = 4))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct ByComputedKeys {
    #[alo(sort(
        title = title__lower,
        subtitle = subtitle__lower__nulls_first,
        pages = pages__nulls_first,
        stars = reviews__stars__sum,
        mean = reviews__stars__average__nulls_first,
        reader = reviews__reader__max,
        born = author__born__nulls_first,
        year = added_at__year__nulls_first,
    ))]
    sort: Sort,
}

#[derive(Model, sqlx::FromRow)]
#[alo(fulltext(text, columns(body), fts5 = "memo_fts"))]
struct Memo {
    id: i64,
    body: String,
}

has_id!(Memo);

#[derive(QueryForm)]
#[alo(model = Memo)]
struct Ranked {
    #[alo(lookup = text__search)]
    q: Option<String>,
    #[alo(sort(best = text__rank(q), id), default = "best,-id")]
    sort: Sort,
}

async fn ids<F: QueryForm<Model = Book, Context = ()>>(db: &Db, request: &str) -> Vec<i64> {
    ids_on(&page(db, F::parse(request).unwrap().query()).await)
}

#[track_caller]
fn refusal<F: QueryForm<Context = ()>>(request: &str) -> String {
    F::parse(request).err().as_ref().map(Errors::to_string).expect(request)
}

db_tests! {
    async fn renamed_keys_and_every_spelling_of_a_direction(db) {
        library::load(db).await;
        let dearest_first = [7, 5, 1, 6, 2, 3, 8, 4];
        for sort in ["-price", "price:desc", "price+DESC", "price+:+desc", "price&order=DESC", "-price&order=desc"] {
            assert_eq!(ids::<Renamed>(db, &format!("sort_by={sort}")).await, dearest_first, "{sort}");
        }
        assert_eq!(ids::<Renamed>(db, "sort_by=price:asc,pages&order=desc&page_size=5").await, [4, 8, 3, 2, 6]);
        assert_eq!(ids::<Renamed>(db, "sort_by=price&p=2&page_size=5").await, [1, 5, 7]);
        assert_eq!(ids::<Renamed>(db, "order=desc&after=5").await, [8, 7, 6]);

        let form = Renamed::parse("sort_by=-price&page_size=5").unwrap();
        let next = form.query_string_for(&page(db, form.query()).await.next().unwrap());
        assert!(next.starts_with("sort_by=price&order=desc&page_size=5&cursor="), "{next}");
        assert_eq!(ids::<Renamed>(db, &next).await, [3, 8, 4]);
    }

    async fn a_direction_alone_turns_the_default(db) {
        library::load(db).await;
        assert_eq!(ids::<ByOffset>(db, "").await, [8, 6, 5]);
        assert_eq!(ids::<ByOffset>(db, "order=desc").await, [8, 6, 5]);
        assert_eq!(ids::<ByOffset>(db, "order=asc").await, [7, 1, 2]);
    }

    async fn links_of_a_form_with_an_offset_have_offsets(db) {
        library::load(db).await;
        let form = ByOffset::parse("offset=1&limit=2").unwrap();
        let found = page(db, form.query()).await;
        assert_eq!(ids_on(&found), [6, 5]);
        assert_eq!(found.paging().number(), None);
        assert_eq!(form.query_string_for(&found.next().unwrap()), "offset=3&limit=2");
        assert_eq!(form.query_string_for(&found.previous().unwrap()), "limit=2");
        assert_eq!(ids::<ByOffset>(db, "offset=9223372036854775807").await, NONE);
    }

    async fn a_count_stops_at_its_bound(db) {
        library::load(db).await;
        for (request, count, is_exact) in [("", 4, false), ("offset=3", 6, false), ("offset=6", 8, true), ("offset=20", 4, false)] {
            let found = page(db, ByOffset::parse(request).unwrap().query()).await;
            assert_eq!((found.count(), found.is_count_exact()), (count, is_exact), "{request}");
        }
        for (bound, count, is_exact) in [(7, 7, false), (8, 8, true), (u64::MAX, 8, true)] {
            let found = page(db, Book::query().paged(Paging::numbered(1, 2)).count_up_to(bound)).await;
            assert_eq!((found.count(), found.is_count_exact()), (count, is_exact), "{bound}");
        }
    }

    async fn a_guard_keeps_the_bound(db) {
        library::load(db).await;
        let query = ByOffset::parse("").unwrap().query();
        let found = with_pool!(db, |pool| Guard::new(pool.clone()).fetch_page(&query).await).unwrap();
        assert_eq!((found.count(), found.is_count_exact()), (4, false));
    }

    async fn cursors_walk_both_ways_over_computed_keys(db) {
        library::load(db).await;
        for (sort, expected) in [
            ("title", [5, 4, 7, 6, 2, 1, 3, 8]),
            ("-subtitle", [7, 4, 2, 8, 3, 6, 5, 1]),
            ("pages", [4, 7, 5, 8, 3, 1, 6, 2]),
            ("-pages", [7, 4, 2, 6, 1, 3, 8, 5]),
            ("-stars", [6, 2, 1, 5, 8, 7, 4, 3]),
            ("mean", [3, 4, 7, 8, 1, 2, 5, 6]),
            ("reader,-pages", [5, 2, 1, 6, 3, 7, 4, 8]),
            ("-born,year", [7, 5, 6, 8, 4, 3, 1, 2]),
        ] {
            let query = ByComputedKeys::parse(format!("sort={sort}").as_str()).unwrap().query();
            for per_page in [1, 3] {
                assert_eq!(walk(db, query.clone(), per_page).await, expected, "{sort}");
            }
        }
    }

    async fn a_rank_sorts_best_first_and_is_skipped_without_a_text(db) {
        db.execute("CREATE TABLE memo (id {id}, body {text})").await;
        for statement in Memo::table().full_texts()[0].ddl("memo", db.dialect()) {
            db.execute(&statement).await;
        }
        db.execute(
            "INSERT INTO memo VALUES (1, 'hose tape clamp'), (2, 'hose hose hose'), (3, 'hose tape clamp'),
                (4, 'kettle'), (5, 'boxes'), (6, 'bottles'), (7, 'spade')",
        )
        .await;
        for (request, expected) in [("q=hose", &[2, 3, 1][..]), ("q=hose&sort=-best,id", &[1, 3, 2]), ("q=+", &[7, 6, 5, 4, 3, 2, 1])] {
            assert_eq!(walk(db, Ranked::parse(request).unwrap().query(), 1).await, expected, "{request}");
        }
    }

    async fn nulls_first_in_every_mix(db) {
        library::load(db).await;
        let book = Book::fields();
        let every_way = |up: Order<Book>, down: Order<Book>| [up.clone(), down.clone(), up.nulls_first(), down.nulls_first()];
        for first in every_way(book.pages().asc(), book.pages().desc()) {
            for second in every_way(book.rating().asc(), book.rating().desc()) {
                let query = Book::query().order_by(first.clone()).order_by(second);
                assert_eq!(walk(db, query, 1).await.len(), 8);
            }
        }
    }

    async fn the_last_page_and_the_pages_around_a_row(db) {
        library::load(db).await;
        let query = Book::query().order_by(Book::fields().pages().asc()).with_row_cursors();
        let last = page(db, query.clone().paged(Paging::last(3))).await;
        assert_eq!((ids_on(&last), last.next(), last.count()), (vec![2, 4, 7], None, 8));
        let middle = last.row_cursors()[1].to_string();
        assert_eq!(db.ids(query.clone().paged(Paging::after(parsed(&middle), 3))).await, [7]);
        let before = query.paged(Paging::before(parsed(&middle), 3));
        assert_eq!(db.ids(before.clone()).await, [1, 6, 2]);
        assert_eq!(with_pool!(db, |pool| before.fetch_one(pool).await).unwrap().id, 1);
    }

    async fn an_empty_page_leads_back_to_the_rows(db) {
        library::load(db).await;
        let at = async |paging: Option<Paging>| page(db, Book::query().paged(paging.unwrap())).await;
        let first = at(Some(Paging::numbered(1, 3))).await;
        let second = at(first.next()).await;
        db.execute("DELETE FROM book WHERE id NOT IN (4, 5, 6)").await;

        let before = at(second.previous()).await;
        assert_eq!((ids_on(&before), before.previous()), (vec![], None));
        assert_eq!(ids_on(&at(before.next()).await), [4, 5, 6]);
        let after = at(second.next()).await;
        assert_eq!((ids_on(&after), after.next()), (vec![], None));
        assert_eq!(ids_on(&at(after.previous()).await), [4, 5, 6]);
    }
}

#[test]
fn a_bad_direction_or_page_is_refused_under_its_own_key() {
    assert!(
        refusal::<Renamed>("sort_by=price&order=down").starts_with("order: Must be asc or desc.")
    );
    assert_eq!(
        refusal::<Renamed>("sort_by=price:down"),
        "sort_by: Only asc or desc can follow a sort key."
    );
    assert_eq!(
        refusal::<Renamed>("sort_by=-price&order=asc"),
        "order: Cannot be given together with sort_by."
    );
    assert!(
        refusal::<Renamed>("sort_by=-price:desc").starts_with("sort_by: Must be price or pages.")
    );
    assert!(refusal::<Renamed>("page=2").starts_with("page: Unknown key."));
    assert_eq!(refusal::<ByOffset>("offset=-1"), "offset: Must be 0 or more.");
    assert_eq!(refusal::<ByOffset>("limit=6"), "limit: Must be 5 or less.");
    assert!(refusal::<ByOffset>("after=x").starts_with("after: Unknown key."));
}

#[test]
fn a_sort_with_a_direction_is_written_so_that_it_reads_back() {
    for (request, written) in [
        ("order=desc", ""),
        ("order=asc", "sort=published"),
        ("sort=title:desc&offset=0", "sort=title&order=desc"),
        ("sort=title,published+asc&order=desc", "sort=-title,published"),
    ] {
        let form = ByOffset::parse(request).unwrap();
        assert_eq!(form.to_query_string(), written);
        assert_eq!(ByOffset::parse(written).unwrap(), form);
    }
    assert_eq!(Renamed::parse("order=desc").unwrap().to_query_string(), "order=desc");
}
