mod values;

use alo_core::form::query_string;
use alo_core::{Date, Error, Model, QueryForm, Scope, Zone};
use alo_tests::library::{self, Author, Book, Genre, Review};
use alo_tests::{Db, Pool, db_tests, with_pool};
use alo_web::{ChoiceList, Facet, Submitted};

use crate::browser::Page;
use crate::forms::{BookForm, HOSTILE, follow, search};

/// Values that a collation equates, that a comma would split, or that a form would clean.
async fn load_awkward(db: &Db) {
    library::load(db).await;
    let hostile = HOSTILE.replace('\'', "''");
    db.execute(&format!(
        "INSERT INTO genre VALUES (6, 'poetry'), (7, 'Poétry'), (8, 'Love, actually'), (9, ''),
            (10, 'Craft '), (11, '😀'), (12, '😢'), (13, '{hostile}'), (14, 'Poe\u{301}try');
        INSERT INTO book_genre VALUES (3, 6), (4, 6), (8, 7), (1, 8), (2, 9), (2, 10), (4, 11),
            (5, 12), (8, 13), (1, 14);
        INSERT INTO review VALUES (10, 8, 'ANN', 1, TRUE), (11, 1, 'ann', 4, TRUE);
        UPDATE author SET country = 'gb' WHERE id = 4"
    ))
    .await;
}

fn narrow_scope() -> Scope {
    Scope::new()
        .only(Book::fields().publisher_id().lt(3))
        .only(Review::fields().approved().exact(true))
        .only(Author::fields().id().lte(2))
        .only(!Genre::fields().id().exact(2))
}

pub async fn counts<F>(db: &Db, facet: &Facet<F>, query: &str, scope: &Scope) -> ChoiceList
where
    F: QueryForm<Model: Model, Context = ()> + Sync,
{
    let search = Submitted::new("/books", query, ());
    with_pool!(db, |pool| facet.counts(&search, scope, pool).await).unwrap()
}

pub fn shown(list: &ChoiceList) -> String {
    let item = |item: &alo_web::ChoiceItem| {
        let count = item.count().map(|count| format!(" {count}")).unwrap_or_default();
        format!("{}{}{count}", if item.is_selected() { "*" } else { "" }, item.label())
    };
    list.items().iter().map(item).collect::<Vec<_>>().join(", ")
}

fn authors() -> Facet<BookForm> {
    Facet::related("author", Author::fields().name())
}

/// Holds each count against the list that has the choice selected, and says how many were not 0.
pub async fn check_counts<F>(
    db: &Db,
    key: &str,
    facet: &Facet<F>,
    query: &str,
    scope: &Scope,
) -> usize
where
    F: QueryForm<Model: Model, Context = ()> + Sync,
{
    let field = F::info().field(key).unwrap();
    let keeps_others = field.matches_all() || field.excludes();
    let own = format!("{key}=");
    let others: Vec<_> =
        query.split('&').filter(|pair| keeps_others || !pair.starts_with(&own)).collect();
    let list = counts(db, facet, query, scope).await;
    for item in list.items() {
        let selected =
            format!("{}&{}", others.join("&"), query_string([(key, field.quote(item.value()))]));
        let filter = F::parse(&selected).unwrap().parameters().into_filter();
        let list = F::Model::query().filter(filter).scope(scope);
        let rows = with_pool!(db, |pool| list.count(pool).await).unwrap();
        assert_eq!(item.count(), Some(rows), "{key} under {query}: {selected}");
    }
    list.items().iter().filter(|item| item.count() > Some(0)).count()
}

#[derive(QueryForm)]
#[alo(model = Book)]
#[alo(logic(first(genre, year)), logic(and(reader, stars)))]
struct Ruled {
    #[alo(lookup = genres__name)]
    genre: Option<String>,
    #[alo(lookup = published__year, min = 2000)]
    year: Option<i32>,
    #[alo(default = true)]
    in_print: Option<bool>,
    #[alo(lookup = reviews__reader)]
    reader: Option<String>,
    #[alo(lookup = reviews__stars)]
    stars: Option<i32>,
}

/// Fields of which each further item leaves fewer rows, beside others on the same relations.
#[derive(QueryForm)]
#[alo(model = Book)]
struct Narrowing {
    #[alo(lookup = reviews__reader)]
    reader: Option<String>,
    #[alo(lookup = reviews__approved)]
    approved: Option<bool>,
    #[alo(lookup = reviews__stars__in, exclude)]
    not_stars: Vec<i32>,
    #[alo(lookup = reviews__stars__in, match_all)]
    all_stars: Vec<i32>,
    #[alo(lookup = author__country__in, exclude)]
    not_country: Vec<String>,
    #[alo(lookup = pages__in, exclude)]
    not_pages: Vec<i32>,
    #[alo(lookup = added_at__date__in, exclude)]
    not_added: Vec<Date>,
    #[alo(zone)]
    tz: Option<Zone>,
}

db_tests! {
    async fn a_choice_that_narrows_is_counted_with_the_selected_ones(db) {
        load_awkward(db).await;
        let mut with_rows = 0;
        for scope in [Scope::new(), narrow_scope()] {
            for query in [
                "",
                "reader=bob&approved=yes",
                "not_stars=4,9&not_country=FR&not_pages=96",
                "all_stars=5&reader=bob",
                "all_stars=5,2&not_stars=1",
                "tz=Asia/Tokyo&not_added=2024-03-01",
            ] {
                for key in ["not_stars", "all_stars", "not_country", "not_pages", "not_added"] {
                    for limit in [2, 100] {
                        let facet = Facet::<Narrowing>::values(key).limit(limit);
                        with_rows += check_counts(db, key, &facet, query, &scope).await;
                    }
                }
            }
        }
        assert!(with_rows > 200, "{with_rows}");
    }

    async fn many_choices_take_only_a_few_statements(db: mysql) {
        library::load(db).await;
        let genres: Vec<_> = (100..400).map(|id| format!("({id}, 'g{id}')")).collect();
        db.execute(&format!(
            "INSERT INTO genre VALUES {};
             INSERT INTO book_genre SELECT 1, id FROM genre WHERE id >= 100",
            genres.join(", "),
        ))
        .await;
        let Pool::MySql(pool) = db.pool() else { unreachable!() };
        let connection = &mut pool.acquire().await.unwrap();
        let statements = async |connection: &mut sqlx::MySqlConnection| {
            let status = sqlx::raw_sql("SHOW SESSION STATUS LIKE 'Com_stmt_execute'");
            let row = status.fetch_one(connection).await.unwrap();
            sqlx::Row::get::<String, _>(&row, 1).parse::<u32>().unwrap()
        };
        for key in ["genre", "not_genre", "all_genres"] {
            let query = query_string((300..420).map(|id| (key, format!("g{id}"))));
            let facet = Facet::values(key);
            let search = search(&query);
            let scope = Scope::new();
            let before = statements(connection).await;
            let list = facet.counts(&search, &scope, &mut *connection).await.unwrap();
            let sent = statements(connection).await - before;
            assert!(list.items().len() >= 100 && list.items().iter().all(|item| item.count().is_some()));
            assert!((1..=8).contains(&sent), "{key}: {sent}");
        }
    }

    async fn a_request_adds_a_bounded_number_of_choices(db: sqlite) {
        library::load(db).await;
        let query = query_string((1000..1900).map(|id| ("author", id.to_string())));
        let list = counts(db, &authors().limit(usize::MAX), &query, &Scope::new()).await;
        assert_eq!(list.items().len(), 5 + 100);
        // The view still has a ticked box for each.
        let page = Page::of(search(&query).view().choices(list).html());
        assert_eq!(page.all("[name=author][checked]").len(), 900);
    }

    async fn each_count_is_the_count_of_the_list_with_that_choice(db) {
        load_awkward(db).await;
        let keys = [
            "genre", "all_genres", "not_genre", "year", "country", "reader", "stars", "unreviewed",
            "format", "in_print", "costs", "added",
        ];
        let mut facets = Vec::from(keys.map(|key| (key, Facet::values(key))));
        facets.extend([
            ("author", authors()),
            ("author", authors().limit(2)),
            ("genre", Facet::values("genre").limit(3)),
            ("genre", Facet::related("genre", Genre::fields().name())),
        ]);
        let mut with_rows = 0;
        for scope in [Scope::new(), narrow_scope()] {
            for query in [
                "",
                "genre=POETRY&genre=Craft&page=2",
                "reader=ann&in_print=on",
                "stars=4,5&author=1,3",
                "all_genres=Adventure&not_genre=Craft",
                "format=ebook&tz=Asia/Tokyo",
                "about=300&give_or_take=100&tz=America/New_York&unreviewed=no",
            ] {
                for (key, facet) in &facets {
                    with_rows += check_counts(db, key, facet, query, &scope).await;
                }
            }
        }
        assert!(with_rows > 400, "{with_rows}");
    }

    async fn a_facet_is_counted_under_the_other_filters(db) {
        library::load(db).await;
        let genres = counts(db, &Facet::<BookForm>::values("genre"), "genre=Craft&in_print=on", &Scope::new()).await;
        assert_eq!(shown(&genres), "Adventure 1, *Craft 1, History 2, Poetry 0");
        assert!(genres.is_complete());
        assert_eq!(follow(genres.items()[0].href().unwrap()).genre, ["Craft", "Adventure"]);
        assert_eq!(genres.items()[1].href(), Some("/books?in_print=on"));
        // The stars and the reader are those of one review.
        let stars = counts(db, &Facet::<BookForm>::values("stars"), "reader=bob", &Scope::new()).await;
        assert_eq!(shown(&stars), "2 1, 4 0, 5 2");
    }

    async fn days_are_those_of_the_forms_zone(db) {
        library::load(db).await;
        let facet = Facet::<BookForm>::values("added");
        let scope = Scope::new();
        let days = counts(db, &facet, "tz=Asia/Tokyo", &scope).await;
        assert_eq!(shown(&days), "2024-01-01 2, 2024-02-29 1, 2024-03-01 2, 2024-07-15 1");
        let form = BookForm::parse("tz=America/New_York&added=2024-02-28").unwrap();
        assert!(with_pool!(db, |pool| facet.validate(&form, &scope, pool).await).unwrap().is_empty());
    }

    async fn rules_and_defaults_have_their_say(db) {
        library::load(db).await;
        let counted = async |key, query| shown(&counts(db, &Facet::<Ruled>::values(key), query, &Scope::new()).await);
        // A genre drops the year, and the year's field refuses the last century.
        assert_eq!(counted("genre", "year=2010").await, "Adventure 1, Craft 1, History 2, Poetry 0");
        assert_eq!(counted("year", "genre=History").await, "2004 2, 2010 2, 2021 2");
        assert_eq!(counted("in_print", "").await, "Yes 5, No 3");
        assert_eq!(counted("reader", "").await, "ann, bob, cy");
        assert_eq!(counted("reader", "stars=5").await, "ann 1, bob 1, cy 0");
        assert_eq!(counted("in_print", "year=soon&in_print=no").await, "Yes, *No");
    }

    async fn a_long_list_keeps_the_largest_and_the_selected(db) {
        library::load(db).await;
        let top = counts(db, &authors().limit(1), "author=5&year=2010", &Scope::new()).await;
        assert_eq!((shown(&top).as_str(), top.is_complete()), ("Chiyo Ōtani 2, *Emil Voss 0", false));
        let sorted = counts(db, &authors().most_rows_first(), "format=ebook", &Scope::new()).await;
        assert!(shown(&sorted).starts_with("Bruno Lefèvre 1, Dara O'Neill 1, Ada Marsh 0"));
    }

    async fn nothing_outside_the_scope_is_named(db) {
        library::load(db).await;
        let facet = authors();
        let scope = narrow_scope();
        assert_eq!(shown(&counts(db, &facet, "author=3", &scope).await), "Ada Marsh 2, Bruno Lefèvre 2, *3 0");
        let countries = Facet::<BookForm>::values("country");
        assert_eq!(shown(&with_pool!(db, |pool| countries.choices(&scope, pool).await).unwrap()), "FR, GB");
        assert_eq!(shown(&with_pool!(db, |pool| facet.suggest("i", &scope, pool).await).unwrap()), "");
        let prices = Facet::<BookForm>::values("price");
        let extent = with_pool!(db, |pool| prices.extent(&scope, pool).await).unwrap();
        assert_eq!(extent.max().unwrap().to_string(), "19.99");
    }

    async fn choices_validate_their_field(db) {
        library::load(db).await;
        let errors = async |facet: Facet<BookForm>, query, scope| {
            let form = BookForm::parse(query).unwrap();
            with_pool!(db, |pool| facet.validate(&form, &scope, pool).await).unwrap().to_string()
        };
        assert_eq!(errors(authors(), "author=1,5", Scope::new()).await, "");
        assert_eq!(errors(authors(), "", Scope::new()).await, "");
        assert_eq!(errors(authors(), "author=1,9", Scope::new()).await, "author: 9 is not one of the choices.");
        assert_eq!(errors(authors(), "author=3", narrow_scope()).await, "author: 3 is not one of the choices.");
        assert_eq!(errors(Facet::values("country"), "country=fr", Scope::new()).await, "");
        assert_eq!(errors(Facet::values("costs"), "costs=12.500", Scope::new()).await, "");
        // What the list would find is a choice, and that follows the collation.
        let lower = errors(Facet::values("genre"), "genre=craft", Scope::new()).await;
        assert_eq!(lower.is_empty(), db.pick(false, false, true));
    }

    async fn autocomplete_puts_beginnings_first(db) {
        library::load(db).await;
        let suggested = async |facet: Facet<BookForm>, text: &str| {
            let list = with_pool!(db, |pool| facet.suggest(text, &Scope::new(), pool).await).unwrap();
            (shown(&list), list.is_complete())
        };
        assert_eq!(suggested(authors(), " d").await, ("Dara O'Neill, Ada Marsh".into(), true));
        assert_eq!(suggested(authors().limit(1), "d").await, ("Dara O'Neill".into(), false));
        assert_eq!(suggested(authors(), "ōTA").await.0, "Chiyo Ōtani");
        assert_eq!(suggested(authors().limit(2), "").await.0, "Ada Marsh, Bruno Lefèvre");
        assert_eq!(suggested(Facet::values("genre"), "r").await.0, "Adventure, Craft, History, Poetry");
        assert_eq!(suggested(Facet::values("title"), "%").await.0, "100% Wool");
        assert_eq!(suggested(Facet::values("format"), "BACK").await.0, "Hardback, Paperback");
        for hopeless in ["\0", &"a".repeat(60_000)] {
            assert_eq!(suggested(authors(), hopeless).await.0, "");
        }
    }

    async fn a_range_shows_the_ends_of_its_column(db) {
        library::load(db).await;
        let facet = Facet::<BookForm>::values("pages");
        let extent = async |scope| with_pool!(db, |pool| facet.extent(&scope, pool).await).unwrap();
        let page = Page::of(search("").view().extent(extent(Scope::new()).await).html());
        assert_eq!(page.descriptions("[name=pages_max]"), ["96 – 480"]);
        let none = extent(Scope::new().only(Book::fields().id().lt(0))).await;
        assert_eq!((none.min(), none.max()), (None, None));
    }

    async fn a_facet_that_the_form_cannot_have_says_why(db: sqlite) {
        for (key, reason) in [("genres", "has no key `genres`"), ("sort", "has no lookup"), ("pages", "neither")] {
            let facet = Facet::values(key);
            let search = search("");
            let scope = Scope::new();
            let error = with_pool!(db, |pool| facet.counts(&search, &scope, pool).await).unwrap_err();
            assert!(matches!(&error, Error::Invalid(text) if text.contains(reason)), "{error}");
        }
    }
}
