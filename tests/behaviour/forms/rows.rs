use alo_core::{
    BoundingBox, Coords, Date, DateOrDateTime, Decimal, Field, Filter, Model, Paging, Period,
    QueryForm, Range, Sort, Zone, family,
};
use alo_tests::library::{self, Book, Format};
use alo_tests::{Db, db_tests, with_pool};

use super::{codes, errors_of};

trait Roughly<R> {
    fn roughly(self, value: &i32) -> Filter<R>;
}

impl<R, Reach> Roughly<R> for Field<R, family::Integer, Reach> {
    fn roughly(self, value: &i32) -> Filter<R> {
        self.range(i64::from(*value) - 60, i64::from(*value) + 60)
    }
}

fn titled(text: &str) -> Filter<Book> {
    Book::fields().title().startswith(text) | Book::fields().subtitle().startswith(text)
}

#[derive(Debug, QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(search(title, subtitle, author__name))]
    search: Option<String>,
    #[alo(search(genres__name))]
    genre_words: Option<String>,
    #[alo(lookup = title__iendswith)]
    ends: Vec<String>,
    #[alo(with = titled)]
    starts: Option<String>,
    #[alo(lookup = pages, op = roughly)]
    about: Option<i32>,
    author: Option<i64>,
    #[alo(lookup = author__mentor__isnull)]
    self_taught: Option<bool>,
    #[alo(lookup = genres__name__in, csv)]
    genre: Vec<String>,
    #[alo(lookup = genres__name, match_all, csv)]
    all_genres: Vec<String>,
    #[alo(lookup = genres, exclude)]
    not_genre: Vec<i64>,
    #[alo(lookup = subtitle__icontains, exclude)]
    not_subtitle: Option<String>,
    #[alo(lookup = reviews__reader)]
    reader: Option<String>,
    #[alo(lookup = reviews__stars__gte)]
    stars: Option<i32>,
    format: Option<Format>,
    price: Option<Range<Decimal>>,
    pages: Option<Range<i32>>,
    #[alo(lookup = added_at)]
    added: Option<Range<DateOrDateTime>>,
    #[alo(lookup = added_at__year)]
    year: Option<i32>,
    published: Option<Period>,
    #[alo(zone)]
    tz: Option<Zone>,
    #[alo(lookup = publisher__location__contained)]
    r#box: Option<BoundingBox>,
    #[alo(ignore)]
    from: Option<Coords>,
    #[alo(sort(
        pages,
        author = author__name,
        reviews = reviews__count,
        best = [-rating, title],
        distance = publisher__location__distance_to(from),
    ))]
    sort: Sort,
    #[alo(paging(per_page = 10, max = 20))]
    paging: Paging,
}

async fn expect(db: &Db, cases: &[(&str, &[i64])]) {
    library::load(db).await;
    for (query, ids) in cases {
        assert_eq!(db.ids(Form::parse(*query).unwrap().query()).await, *ids, "for {query}");
    }
}

#[derive(QueryForm)]
#[alo(tables(b, a))]
struct OwnSql {
    #[alo(lookup = b__title__icontains)]
    title: Option<String>,
    #[alo(lookup = a__country)]
    country: Vec<String>,
    #[alo(lookup = published__year)]
    year: Option<i32>,
    #[alo(lookup = published__month)]
    month: Option<i32>,
    published: Option<Range<Date>>,
    #[alo(lookup = added_at__lte)]
    until: Option<Date>,
    #[alo(lookup = page_count__isnull)]
    unknown_length: Option<bool>,
    price: Option<Decimal>,
}

db_tests! {
    async fn lookups(db) {
        expect(db, &[
            ("", &[1, 2, 3, 4, 5, 6, 7, 8]),
            ("ends=IRON&ends=wool", &[2, 5]),
            ("starts=S", &[2, 8]),
            ("about=160", &[3, 8]),
            ("author=2&format=EBOOK", &[4]),
            ("self_taught=yes", &[1, 2, 7]),
            ("not_subtitle=R", &[2, 4, 7, 8]),
            ("price_min=0.20&price_max=9.99", &[2, 3, 6, 8]),
            ("pages_max=150&pages_empty=on", &[4, 5, 7, 8]),
            ("box_0=3,52&box_1=2,48", &[3, 4]),
        ]).await;
    }

    async fn to_many_relations(db) {
        expect(db, &[
            ("genre=History,Poetry", &[1, 2, 3, 6, 7]),
            ("all_genres=History,Poetry", &[7]),
            ("all_genres=History&genre=Adventure", &[1]),
            ("not_genre=2,3", &[4, 5, 8]),
            ("reader=ann&stars=5", &[1, 6]),
        ]).await;
    }

    async fn search(db) {
        expect(db, &[
            ("search=salt+marsh", &[1, 2]),
            ("search=salt+-journey", &[2]),
            ("search=%22salt+road%22", &[1]),
            ("search=“road+salt”", &[]),
            ("search=-a", &[]), ("search=-salt+-paper+-ballads", &[3, 4, 5, 8]),
            ("search=%25", &[5]),
            ("genre_words=hist+poe", &[7]),
        ]).await;
    }

    async fn days_and_zones(db) {
        expect(db, &[
            ("added_min=2024-02-29&added_max=2024-02-29", &[1, 2]),
            ("added_min=2024-03-01&added_max=2024-03-01&tz=Europe/Paris", &[2, 3]),
            ("year=2023", &[5]),
            ("year=2023&tz=America/New_York", &[5, 6]),
            ("published=1985-12&tz=Asia/Tokyo", &[2]),
        ]).await;
    }

    async fn sorting_and_pages(db) {
        expect(db, &[
            ("sort=-pages", &[2, 6, 1, 3, 8, 5, 7, 4]),
            ("sort=best", &[6, 5, 1, 2, 8, 4, 7, 3]),
            ("sort=-author,pages&per_page=3", &[8, 5, 6]),
            ("sort=-reviews&per_page=2&page=2", &[1, 5]),
            ("sort=distance&from=2,48", &[3, 4, 1, 2, 5, 8, 6, 7]),
        ]).await;
    }

    async fn links_walk_the_pages_and_a_cursor_keeps_to_its_sort(db) {
        library::load(db).await;
        let mut link = Some("sort=-pages&per_page=3".to_owned());
        let mut last = String::new();
        let mut seen = Vec::new();
        while let Some(query_string) = link {
            let form = Form::parse(&query_string).unwrap();
            let query = form.query();
            let page = with_pool!(db, |pool| query.fetch_page(pool).await).unwrap();
            seen.extend(page.rows().iter().map(|book| book.id));
            link = page.next().map(|next| form.query_string_for(&next));
            last = query_string;
        }
        assert_eq!(seen, [2, 6, 1, 3, 8, 5, 7, 4]);
        assert_eq!(codes(&errors_of::<Form>(&last.replace("-pages", "pages"))), "after:cursor");
        assert_eq!(codes(&errors_of::<Form>(&format!("{last}&page=2"))), "after:conflict");
    }

    async fn without_a_model(db) {
        library::load(db).await;
        for (query, ids) in [
            ("", &[1, 2, 3, 4, 5, 6, 8][..]),
            ("title=ÉTÉ&country=FR&country=GB", &[3]),
            ("year=1985&month=12", &[2]),
            ("published_min=1985-12-31&published_max=1999-01-01", &[2, 3]),
            ("until=2024-02-29", &[1, 2, 5, 6]),
            ("unknown_length=1", &[4]),
            ("price=9.99", &[2, 6]),
        ] {
            let parameters = OwnSql::parse(query).unwrap().parameters();
            let found: Vec<i64> = with_pool!(db, |pool| {
                let mut builder = sqlx::QueryBuilder::new("SELECT b.id FROM book b JOIN author a ON a.id = b.author_id");
                parameters.push_where(&mut builder).unwrap();
                builder.push(" ORDER BY b.id").build_query_scalar().fetch_all(pool).await.unwrap()
            });
            assert_eq!(found, ids, "for {query}");
        }
    }
}

#[test]
fn sorts_pages_and_boxes_are_refused_by_key() {
    for (query, expected) in [
        ("sort=pages,-pages", "sort:repeated"),
        ("sort=distance", "from:needed"),
        ("page=0&per_page=21&after=garbage", "page:min per_page:max after:cursor"),
        ("box_0=1,2", "box_1:needed"),
        ("box=1,2,3,4&box_1=1,2", "box_1:conflict"),
        ("box=1,4,3,2", "box:invalid"),
    ] {
        assert_eq!(codes(&errors_of::<Form>(query)), expected, "for {query}");
    }
    assert_eq!(
        errors_of::<Form>("sort=-page").to_string(),
        "sort: Must be pages, author, reviews, best or distance. Did you mean pages?",
    );
}
