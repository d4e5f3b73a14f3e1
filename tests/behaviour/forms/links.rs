//! A form reads the links that it writes.

use alo_core::{Date, Decimal, Model, Paging, Query, QueryForm, Range, Sort};
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests, with_pool};

use super::{codes, errors_of};

/// The ids on all pages, and the last link.
async fn walk<F: QueryForm<Model = Book, Context = ()>>(
    db: &Db,
    first: &str,
    adjust: fn(Query<Book>) -> Query<Book>,
) -> (Vec<i64>, String) {
    let mut link = first.to_owned();
    let mut seen = Vec::new();
    while seen.len() < 20 {
        let form = F::parse(&link).unwrap_or_else(|errors| panic!("{link}: {errors}"));
        let query = adjust(form.query());
        let page = with_pool!(db, |pool| query.fetch_page(pool).await).unwrap();
        seen.extend(page.rows().iter().map(|book| book.id));
        let Some(next) = page.next() else { break };
        link = form.query_string_for(&next);
    }
    (seen, link)
}

fn year(date: Date) -> Result<i32, &'static str> {
    date.to_string()[..4].parse().map_err(|_| "Must have a year.")
}

fn hundreds(number: i32) -> Result<i32, &'static str> {
    number.checked_mul(100).ok_or("Too many.")
}

fn upper(text: String) -> Result<String, &'static str> {
    Ok(text.to_uppercase())
}

fn from_cents(cents: Range<i32>) -> Result<Range<Decimal>, &'static str> {
    let price = |cents: &i32| Decimal::new((*cents).into(), 2);
    Ok(Range::new(cents.min().and_then(price), cents.max().and_then(price)))
}

fn this_year() -> i32 {
    2024
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book)]
struct Cleaned {
    paging: Paging,
    #[alo(lookup = published__year__lt, clean = year, default = this_year())]
    before: i32,
    #[alo(lookup = pages__gte, clean = hundreds)]
    hundreds: Option<i32>,
    #[alo(lookup = price, clean = from_cents)]
    cents: Option<Range<Decimal>>,
    #[alo(lookup = author__country, clean = upper)]
    country: Option<String>,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Listing {
    #[alo(sort(in_print, title))]
    sort: Sort,
    paging: Paging,
}

db_tests! {
    async fn links_hold_when_the_program_adds_to_the_order(db) {
        library::load(db).await;
        let longest_first = |query: Query<Book>| query.order_by(Book::fields().pages().desc());
        let (ids, _) = walk::<Listing>(db, "per_page=3", longest_first).await;
        assert_eq!(ids, [2, 6, 1, 3, 8, 5, 7, 4]);
        let (ids, last) = walk::<Listing>(db, "sort=in_print&per_page=3", longest_first).await;
        assert_eq!(ids, [6, 3, 7, 2, 1, 8, 5, 4]);
        let resorted = last.replace("sort=in_print", "sort=title");
        assert_eq!(codes(&errors_of::<Listing>(&resorted)), "after:cursor");
    }

    async fn links_keep_values_that_clean_would_not_read_back(db) {
        library::load(db).await;
        for (query, ids) in [
            ("before=1999-06-01", &[1, 2, 7][..]),
            ("hundreds=3", &[1, 2, 6]),
            ("cents_min=20&cents_max=999", &[2, 3, 6, 8]),
        ] {
            let link = format!("{query}&per_page=1");
            assert_eq!(walk::<Cleaned>(db, &link, |query| query).await.0, ids, "{query}");
        }
    }
}

#[test]
fn what_was_sent_is_written_only_while_it_is_needed() {
    let mut form = Cleaned::parse("before=1+Jun+1999&hundreds=3&country=fr").unwrap();
    assert_eq!(form.to_query_string(), "before=1999-06-01&hundreds=3&country=FR");
    assert_eq!(form.describe()[2].query_string_without(), Some("before=1999-06-01&hundreds=3"));
    assert_eq!(form, Cleaned::parse("before=1999-01-01&hundreds=3&country=FR").unwrap());
    form.hundreds = None;
    assert_eq!(form.to_query_string(), "before=1999-06-01&country=FR");
    assert!(Cleaned::parse("before=1999").is_err(), "no request can skip `clean`");

    #[derive(QueryForm)]
    #[alo(model = Book)]
    struct Sorted {
        #[alo(lookup = pages__gte, clean = hundreds)]
        hundreds: Option<i32>,
        #[alo(sort(title))]
        sort: Sort,
    }
    assert_eq!(Sorted::parse("hundreds=3").unwrap().to_query_string(), "hundreds=3");
}
