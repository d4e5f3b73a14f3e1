//! Models on a SELECT, and computed columns.

use alo_core::rows::{Aggregate, Change, Output, Rows};
use alo_core::{DateTime, Decimal, Error, Model, Scope, Value};
use alo_tests::library::{self, Review};
use alo_tests::{db_tests, with_pool};
use sqlx::FromRow;

use super::{NONE, has_id, parsed, walk};

#[derive(Debug, PartialEq, Model, FromRow)]
#[alo(select = "
    WITH liked AS (SELECT book_id FROM review WHERE reader = {viewer} AND stars >= {least})
    SELECT b.id, b.title, b.publisher_id, COUNT(r.id) AS reviewed, '{viewer}?' AS braces,
        CASE WHEN b.id IN (SELECT book_id FROM liked) THEN 'yes' ELSE 'no' END AS liked,
        COUNT(CASE WHEN r.reader = {viewer} THEN 1 END) AS own
    FROM book b LEFT JOIN review r ON r.book_id = b.id
    GROUP BY b.id, b.title, b.publisher_id -- Isn't this {all}?
")]
#[alo(binds(viewer: Option<String>, least: i32))]
#[alo(has_many(reviews: Review, key = book_id), belongs_to(house: House, key = publisher_id))]
struct Listed {
    id: i64,
    title: String,
    publisher_id: i64,
    reviewed: i64,
    braces: String,
    liked: String,
    own: i64,
    #[alo(sql = "{reviewed} - {own}")]
    by_others: i64,
}

#[derive(Debug, Model, FromRow)]
#[alo(table = "publisher", has_many(books: Listed, key = publisher_id))]
struct House {
    id: i64,
    name: String,
}

#[derive(Debug, PartialEq, Model, FromRow)]
#[alo(table = "book", belongs_to(house: House, key = publisher_id))]
struct Stock {
    id: i64,
    title: String,
    #[alo(column = "page_count")]
    pages: Option<i32>,
    #[alo(scale = 2)]
    price: Decimal,
    publisher_id: i64,
    #[alo(sql = "{price} * 3", scale = 2)]
    three: Decimal,
    #[alo(sql = "{three} + {price}")]
    four: Decimal,
    #[alo(sql = "{pages} + {id}")]
    odd: Option<i64>,
    #[alo(sql = "{title} || '!'", sql(mysql = "CONCAT({title}, /* loud */ '!')"))]
    shout: String,
    #[alo(sql = "SELECT COUNT(*) FROM review WHERE review.book_id = {id}")]
    reviewed: i64,
}

#[derive(Debug, Model, FromRow)]
#[alo(table = "review", belongs_to(stock: Stock, key = book_id))]
struct Opinion {
    id: i64,
    book_id: i64,
}

#[derive(Debug, Model)]
#[alo(select = "SELECT id FROM book WHERE id > ?")]
struct WithPlaceholder {
    id: i64,
}

#[derive(Debug, Model)]
#[alo(select = "SELECT id, seconds AS at FROM event")]
struct Event {
    id: i64,
    at: DateTime,
    #[alo(sql = "{at} + 60")]
    later: DateTime,
}

has_id!(Listed, Stock, House, Opinion);

fn seen_by(viewer: Option<&str>) -> Scope {
    Scope::new().bind("viewer", viewer).bind("least", 4)
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

db_tests! {
    async fn a_select_is_filtered_by_its_columns_and_relations(db) {
        library::load(db).await;
        let book = Listed::fields();
        finds!(db; &seen_by(Some("ann")),
            book.reviewed().gte(2) => [1, 2, 6],
            book.liked().exact("yes") & book.title().icontains("o") => [1, 5],
            book.by_others().exact(1) => [1, 2, 3],
            book.braces().exact("{viewer}?") & book.id().lt(3) => [1, 2],
            book.reviews().reader().exact("cy") => [3, 6],
            book.house().name().startswith("Nomad") => [6, 7],
        );
        finds!(db; &seen_by(Some("bob")), book.liked().exact("yes") => [2, 6]);
        finds!(db; &seen_by(None), book.liked().exact("yes") => NONE);
        finds!(db; &seen_by(Some("' OR '' = '")), book.liked().exact("yes") => NONE);
    }

    async fn a_select_is_reached_through_relations(db) {
        library::load(db).await;
        let books = House::fields().books();
        let scope = seen_by(Some("bob"));
        finds!(db; &scope,
            books.liked().exact("yes") => [1, 3],
            books.reviewed().sum().exact(5) => [1],
            books.count().exact(0) => [4],
        );
        let narrowed = scope.only(Listed::fields().own().exact(0));
        finds!(db; &narrowed, books.count().exact(1) => [3]);
    }

    async fn a_row_that_a_select_leaves_out_is_absent(db) {
        #[derive(Model)]
        #[alo(select = "SELECT id FROM publisher WHERE id = 1")]
        struct First {
            id: i64,
        }

        #[derive(Model)]
        #[alo(table = "book", belongs_to(first: First, key = publisher_id))]
        struct Printed {
            id: i64,
            publisher_id: i64,
        }

        library::load(db).await;
        let book = Printed::fields();
        let of_first = db.ids(Printed::query().filter(book.publisher_id().exact(1))).await;
        finds!(db,
            book.first().isnull(false) => of_first,
            book.first().id().is_in([1, 3]) => of_first,
            book.first().id().exact(3) => NONE,
        );
    }

    async fn a_select_is_sorted_paged_and_grouped(db) {
        library::load(db).await;
        let book = Listed::fields();
        let query = Listed::query().scope(&seen_by(None)).bind("viewer", "cy");
        let most = query.clone().order_by(book.reviewed().desc());
        assert_eq!(walk(db, most, 2).await, [6, 2, 1, 5, 3, 8, 7, 4]);
        let by_house = query.clone().order_by(book.house().name().desc()).order_by(book.own().asc());
        assert_eq!(walk(db, by_house, 3).await, [7, 6, 4, 3, 1, 2, 5, 8]);
        let groups = Rows::from(query).select(book.liked()).select(Output::count());
        let found = with_pool!(db, |pool| groups.fetch_all(pool).await).unwrap();
        assert_eq!(found, [vec![Value::from("no"), 7.into()], vec!["yes".into(), 1.into()]]);
    }

    async fn a_value_that_is_missing_or_unfit_is_an_error(db) {
        library::load(db).await;
        let query = Listed::query().bind("viewer", "ann");
        assert_refused(db.try_ids(query.clone()).await, "needs a value for `least`");
        assert_refused(db.try_ids(query.clone().bind("least", "four")).await, "`least`");
        assert_refused(db.try_ids(query.bind("least", None::<i32>)).await, "`least`");
        let through = House::query().filter(House::fields().books().isnull(true));
        assert_refused(db.try_ids(through).await, "needs a value for `viewer`");
    }

    async fn a_placeholder_of_the_users_cannot_take_one_of_our_values(db: sqlite, mysql) {
        library::load(db).await;
        let query = WithPlaceholder::query().filter(WithPlaceholder::fields().id().lt(3));
        assert_refused(db.try_ids(query).await, "declare `binds(");
    }

    async fn numbers_under_an_instant_are_not_misread(db: sqlite) {
        db.execute("CREATE TABLE event (id {id}, seconds INTEGER); INSERT INTO event VALUES (1, 1700000000)").await;
        let event = Event::fields();
        let since: DateTime = parsed("2000-01-01T00:00:00Z");
        for filter in [event.at().gte(since), event.later().gte(since), event.later().lt(since)] {
            assert_refused(db.try_ids(Event::query().filter(filter)).await, "stored = unix_seconds");
        }
    }

    async fn neither_can_be_changed(db) {
        library::load(db).await;
        let listed = Rows::from(Listed::query().scope(&seen_by(None)));
        let retitle = [Change::set(Listed::fields().title(), "x")];
        assert_refused(with_pool!(db, |pool| listed.delete(pool).await), "stands on a SELECT");
        assert_refused(with_pool!(db, |pool| listed.update(&retitle, pool).await), "stands on a SELECT");
        let stock = Rows::from(Stock::query());
        let recount = [Change::set(Stock::fields().reviewed(), 1)];
        assert_refused(with_pool!(db, |pool| stock.update(&recount, pool).await), "is computed");
    }

    async fn a_computed_column_is_fetched_filtered_and_sorted(db) {
        library::load(db).await;
        let stock = Stock::fields();
        let [first] = &db.all(Stock::find(&1)).await[..] else { panic!() };
        assert_eq!((first.three, first.odd), (parsed("37.50"), Some(321)));
        assert_eq!((&*first.shout, first.reviewed), ("The Salt Road!", 2));
        finds!(db,
            stock.three().exact(parsed::<Decimal>("0.30")) => [4],
            stock.four().is_in([parsed::<Decimal>("39.96"), parsed("0.8")]) => [2, 6, 8],
            stock.odd().isnull(true) => [4, 7],
            stock.shout().iendswith("WOOL!") => [5],
            stock.shout().exact("Un Été à Brest!") => [3],
            stock.reviewed().gt(stock.publisher_id()) => [1, 2],
        );
        finds!(db, Opinion::fields().stock().reviewed().exact(3) => [7, 8, 9]);
        assert_eq!(walk(db, Stock::query().order_by(stock.odd().desc()), 1).await, [2, 6, 1, 3, 8, 5, 7, 4]);
        assert_eq!(walk(db, Stock::query().order_by(stock.three().asc()), 1).await, [4, 8, 3, 2, 6, 1, 5, 7]);
        let by_stock = Opinion::query().order_by(Opinion::fields().stock().odd().asc());
        assert_eq!(walk(db, by_stock, 2).await, [6, 5, 1, 2, 7, 8, 9, 3, 4]);
    }

    async fn a_computed_column_is_summed_and_chooses_the_rows_of_a_change(db) {
        library::load(db).await;
        let stock = Stock::fields();
        let sum = Output::aggregate(Aggregate::Sum, stock.three().into_expr());
        let total = Rows::from(Stock::query()).select(sum);
        let found = with_pool!(db, |pool| total.fetch_all(pool).await).unwrap();
        assert_eq!(found[0][0].to_string(), "254.31");
        let unread = Rows::from(Stock::query().filter(stock.reviewed().exact(0)));
        assert_eq!(with_pool!(db, |pool| unread.delete(pool).await).unwrap(), 3);
        assert_eq!(db.ids(Stock::query()).await, [1, 2, 3, 5, 6]);
    }
}
