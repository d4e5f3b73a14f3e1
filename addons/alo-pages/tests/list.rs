//! Searching, sorting, paging and exporting.

use alo_core::form::query_string;
use alo_core::{Model, QueryForm};
use alo_pages::{Cell, ListPage, Site};
use alo_ql::{Exposure, QueryText, QuickRules, QuickSearch};
use alo_tests::library::{self, Book};
use alo_tests::{db_tests, with_pool};
use alo_web::Facet;

use crate::client::{Answer, get, post};
use crate::shop::{BookForm, Clerk, bare_list, shop};

const MARKUP: &str = r#"<b>Bold</b> & "Loud""#;

fn titles(page: &Answer) -> Vec<String> {
    page.texts(".alo-name")
}

fn search(key: &str, text: &str) -> String {
    format!("/books?{}", query_string([(key, text)]))
}

#[derive(Model, sqlx::FromRow)]
#[alo(table = "book_genre")]
struct Shelving {
    #[alo(primary_key)]
    book_id: i64,
    #[alo(primary_key)]
    genre_id: i64,
}

#[derive(QueryForm)]
#[alo(model = Shelving)]
struct ShelvingForm {
    book_id: Option<i64>,
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct QuickForm {
    #[alo(filter = QuickRules::new().search(Book::fields().title()))]
    words: Option<QuickSearch<Book>>,
}

/// Its query knows fewer names than the visitors do.
#[derive(QueryForm)]
#[alo(model = Book)]
struct NarrowForm {
    #[alo(filter = Exposure::new().allow_all::<Book>().hide(Book::fields().pages()))]
    q: Option<QueryText<Book>>,
}

db_tests! {
    async fn a_visitor_filters_sorts_and_pages(db) {
        let site = shop(db).await;
        let page = get("/books?price_min=1").to(&site).await;
        assert_eq!(page.texts("#count, .alo-pager span"), ["6 results", "1–5 of 6"]);
        assert_eq!(page.text("[data-key=price] .alo-extent"), "0.10 – 25.00");
        assert_eq!(
            page.texts("tbody tr:first-child td:not(.alo-tick)"),
            ["Ada Marsh", "Hardback", "Yes", "2024-02-29 00:00 UTC", "12.50"],
        );
        assert_eq!(page.texts("[data-key=format] label"), ["Hardback 3", "Paperback 3", "Ebook 0"]);

        // The column finds its sort key, although that has another name.
        assert_eq!(page.texts("thead a"), ["Title", "Price"]);
        let by_price = get(&page.attributes("th[data-key=cost] a", "href")[0]).to(&site).await;
        assert_eq!(titles(&by_price)[0], "Un Été à Brest");
        let last = get(&by_price.attributes("[rel=next]", "href")[0]).to(&site).await;
        assert_eq!(titles(&last), ["Old Ballads"]);
        assert_eq!(last.texts("tbody td")[1], "–");

        let unfiltered = get(&last.attributes(".alo-chips a", "href")[0]).to(&site).await;
        assert_eq!(titles(&unfiltered)[..2], ["Ete Without Accents", "Winter Arithmetic"]);
    }

    async fn the_scope_holds_for_rows_choices_completion_and_exports(db) {
        let site = shop(db).await;
        let harbour = async |path| get(path).by("harbour").to(&site).await;
        let page = harbour("/books").await;
        assert_eq!(titles(&page), ["The Salt Road", "Salt and Iron", "100% Wool", "Winter Arithmetic"]);
        assert_eq!(page.text("[data-key=price] .alo-extent"), "0.20 – 19.99");
        assert!(!harbour("/books/complete?text=title%3D%22").await.body.contains("Ballads"));
        assert!(get("/books/complete?text=title%3D%22").to(&site).await.body.contains("Ballads"));

        let file = harbour("/books/export.csv?sort=-cost&per_page=1&page=2").await;
        assert_eq!(file.header("content-disposition"), "attachment; filename=\"Books.csv\"");
        let first_cells: Vec<_> = file.body.lines().filter_map(|line| line.split(',').next()).collect();
        assert_eq!(first_cells, ["\u{feff}Title", "100% Wool", "The Salt Road", "Salt and Iron", "Winter Arithmetic"]);
    }

    async fn columns_with_one_label_are_both_exported(db: sqlite) {
        let book = Book::fields();
        let list = bare_list(db).column("Name", book.author().name()).column("Name", book.publisher().name());
        let site = shop(db).await.page("/names", list);
        let file = get("/names/export.csv?search=wool").to(&site).await;
        assert_eq!(file.body, "\u{feff}Name,Name (2)\r\nChiyo Ōtani,Harbour Press\r\n");
    }

    async fn rows_with_a_composite_key_are_listed(db) {
        library::load(db).await;
        let key = |row: &Shelving| (row.book_id, row.genre_id);
        let list: ListPage<ShelvingForm, Clerk> = with_pool!(db, |pool| ListPage::new("Shelves", pool.clone(), key));
        let site = Site::new("Shop").page("/shelves", list.column("Genre", Shelving::fields().genre_id()));
        assert_eq!(titles(&get("/shelves?book_id=6").to(&site).await), ["3", "4"]);
    }

    async fn a_name_outside_the_visitors_exposure_is_refused_everywhere(db: sqlite) {
        let site = shop(db).await;
        for path in [search("q", "price > 10"), search("filter", r#"["gt", "price", 10]"#)] {
            assert_eq!(get(&path).to(&site).await.text("#count"), "3 results");
            // With a second mistake, the facet of that field would count the rest of the search.
            for path in [path.clone(), format!("{path}&format=scroll")] {
                let page = get(&path).by("harbour").to(&site).await;
                assert_eq!(page.status, 400);
                assert!(page.texts(".alo-count, tbody").is_empty(), "{path}");
            }
            let export = path.replace('?', "/export.csv?");
            assert_eq!(get(&export).by("harbour").to(&site).await.status, 400);
            let delete = post(&path.replace('?', "/delete?"), "all_matching=true&confirmed=true");
            assert_eq!(delete.by("harbour").to(&site).await.status, 400);
        }
        let page = get(&search("q", "id > 0 and price > 10")).by("harbour").to(&site).await;
        assert_eq!(page.text(".alo-mistake mark"), "price");
        assert!(!get("/books/complete?text=pri").by("harbour").to(&site).await.body.contains("price"));
    }

    async fn no_error_shows_a_name_that_is_hidden_from_the_visitor(db: sqlite) {
        let site = shop(db).await;
        for path in [search("q", "pryce > 10"), search("filter", r#"["gt", "pryce", 10]"#)] {
            assert!(get(&path).to(&site).await.text(".alo-error").contains("Did you mean price?"));
            let error = get(&path).by("harbour").to(&site).await.text(".alo-error");
            assert!(error.contains("Unknown name") && !error.contains("price"), "{error}");
            for accept in ["text/html", "application/json"] {
                let export = get(&path.replace('?', "/export.csv?")).header("accept", accept);
                let refusal = export.by("harbour").to(&site).await;
                assert_eq!((refusal.status, refusal.body.contains("price")), (400, false));
            }
        }
        let error = async |query, language| {
            let page = get(&search("q", query)).header("accept-language", language);
            page.by("harbour").to(&site).await.text(".alo-error")
        };
        assert!(error("titel = 1", "en").await.contains("Did you mean title?"));
        assert_eq!(error(r#"price > "x""#, "en").await, error("price > 1", "en").await);
        let german = error("rating > 1,5 and pryce > 1", "de").await;
        assert!(german.contains("Unbekannt") && !german.contains("price"), "{german}");

        let narrow: ListPage<NarrowForm, Clerk> = with_pool!(db, |pool| ListPage::new("Books", pool.clone(), |book: &Book| book.id));
        let page = get("/narrow?q=pages%3E1").to(&site.page("/narrow", narrow)).await;
        assert_eq!(page.text(".alo-error"), "Has a name that this list does not know.");
    }

    async fn a_function_that_gives_another_key_is_an_error(db) {
        library::load(db).await;
        let wrong: [fn(&Book) -> i64; 3] = [|_| 1, |book| book.id + 1, |book| book.id.min(7)];
        for key in wrong {
            let list: ListPage<BookForm, Clerk> = with_pool!(db, |pool| ListPage::new("Books", pool.clone(), key));
            let site = Site::new("Shop").page("/books", list.column("Title", Book::fields().title()));
            // A page of one row has no two keys to compare.
            for path in ["/books", "/books?search=wool"] {
                let page = get(path).to(&site).await;
                assert_eq!((page.status, titles(&page).len()), (500, 0), "{path}");
            }
        }
    }

    async fn the_note_of_a_range_shows_instants_as_the_table_does(db) {
        let site = shop(db).await;
        let list = bare_list(db).column("Added", Book::fields().added_at()).facet(Facet::values("added"));
        let page = get("/added?per_page=10").to(&site.page("/added", list)).await;
        let mut cells = titles(&page);
        cells.retain(|cell| cell.ends_with(" UTC"));
        cells.sort();
        assert_eq!(page.text(".alo-extent"), format!("{} – {}", cells[0], cells[cells.len() - 1]));
    }

    async fn a_german_visitor_sees_commas_and_is_not_told_to_avoid_them(db: sqlite) {
        let site = shop(db).await;
        let german = async |path: &str| get(path).header("accept-language", "de").to(&site).await;
        for price in ["1,29", "1.29"] {
            let page = german(&search("price_min", price)).await;
            assert!(page.text(".alo-chips strong").ends_with("1,29"), "{price}");
            assert_eq!(page.text(".alo-extent"), "0,10 – 25,00");
        }
        let mut errors = Vec::new();
        for number in ["1,5x", "1,2,3", "x,5", "1,,5", "1,5 Euro", "1.2,5", "1,234,5", "12.34.5,6"] {
            for path in [search("price_min", number), search("q", &format!("price > {number}"))] {
                let page = german(&path).await;
                errors.extend(page.texts(".alo-error").into_iter().map(|error| format!("{path}: {error}")));
            }
        }
        assert!(!errors.is_empty());
        assert!(errors.iter().all(|error| !error.contains("ohne Komma")), "{errors:#?}");
    }

    async fn a_costly_filter_is_refused_although_the_form_has_no_budget(db: sqlite) {
        let site = shop(db).await;
        let path = search("q", "publisher.books.genres.books.author.books.reviews count > 0");
        let page = get(&path).to(&site).await;
        assert_eq!(page.status, 400);
        assert!(page.text(".alo-problems").starts_with("Too costly"));
        assert_eq!(get(&path.replace('?', "/export.csv?")).to(&site).await.status, 400);
    }

    async fn bad_input_stays_as_typed_beside_its_error(db: sqlite) {
        let site = shop(db).await;
        let page = get("/books?price_min=9&price_max=2&in_print=perhaps").to(&site).await;
        assert_eq!((page.status, page.text("title")), (400, "Error: Books · Shop".into()));
        assert_eq!(page.attributes("[name=price_min]", "value"), ["9"]);
        assert_eq!(page.text("[data-key=price] .alo-error"), "“From” must not be above “To”.");
        assert_eq!(page.texts(".alo-more[open] .alo-error").len(), 1);
        assert!(get("/books?colour=red").to(&site).await.text(".alo-problems").contains("colour"));
        assert_eq!(get("/books?page=9").to(&site).await.text("h3"), "The list ends before this page");
        assert_eq!(get("/books/export.pdf").to(&site).await.status, 404);
        assert_eq!(post("/books", "").to(&site).await.status, 405);
    }

    async fn a_german_visitor_reads_and_writes_a_decimal_comma(db: sqlite) {
        let site = shop(db).await;
        let german = async |path| get(path).header("accept-language", "de").to(&site).await;
        let page = german("/books?price_min=12,50&price_max=12,50").await;
        assert_eq!(page.text("tbody .alo-number"), "12,50");
        assert_eq!(page.texts("[data-key=price] .alo-part label"), ["Von", "Bis"]);
        // The link means the same to an English visitor.
        let link = &page.attributes("th[data-key=title] a", "href")[0];
        assert_eq!(titles(&get(link).to(&site).await), ["The Salt Road"]);
        assert!(german("/books?q=titel%3D1").await.text(".alo-error").contains("Unbekannt"));
    }

    async fn choices_beyond_a_facets_limit_can_be_found(db: sqlite) {
        let site = shop(db).await;
        let page = get("/books").to(&site).await;
        assert!(!page.text("[data-key=author]").contains("Dara"));
        let address = &page.attributes(".alo-another", "data-alo-suggest")[0];
        let found = get(&format!("{address}?text=neil")).to(&site).await.json();
        let chosen = search("author", found["items"][0]["value"].as_str().unwrap());
        assert_eq!(titles(&get(&chosen).to(&site).await), ["Winter Arithmetic"]);
        assert_eq!(get("/books/choices/search").to(&site).await.status, 404);
    }

    async fn the_last_search_is_remembered_until_it_is_cleared(db: sqlite) {
        let site = shop(db).await;
        let page = get("/books?search=salt&page=1").to(&site).await;
        let cookie = page.header("set-cookie").split(';').next().unwrap();
        let again = get("/books").header("cookie", cookie).to(&site).await;
        assert_eq!(again.header("location"), "/books?search=salt");
        let cleared = get(&page.attributes("#clear", "href")[0]).header("cookie", cookie).to(&site).await;
        assert!(cleared.header("set-cookie").contains("Max-Age=0"));
    }

    async fn markup_stays_text_unless_a_cell_is_the_apps_html(db: sqlite) {
        let site = shop(db).await;
        db.execute(&format!("UPDATE book SET title = '{MARKUP}'; UPDATE author SET name = '{MARKUP}'")).await;
        let book = Book::fields();
        let list = bare_list(db)
            .column_with(MARKUP, book.title(), |book, title| Cell::link(title.to_string(), &format!("/b/{}?\"", book.id)))
            .column_with("Rating", book.rating(), |_, rating| Cell::html(format!("<meter value={rating}></meter>")));
        let site = site.page("/own", list).link(MARKUP, MARKUP);
        let own = get("/own?per_page=1").to(&site).await;
        assert_eq!(own.attributes(".alo-name a", "href"), ["/b/1?\""]);
        assert_eq!(own.attributes("meter", "value"), ["4.5"]);
        assert!(own.texts("b").is_empty());
        for key in ["search", "author", "q", "sort", MARKUP] {
            assert!(get(&search(key, MARKUP)).to(&site).await.texts("b").is_empty(), "{key}");
        }
        assert_eq!(titles(&get(&search("author", MARKUP)).to(&site).await)[0], MARKUP);
    }

    async fn a_quick_search_can_be_the_search_box(db: sqlite) {
        library::load(db).await;
        let list: ListPage<QuickForm, Clerk> = with_pool!(db, |pool| ListPage::new("Books", pool.clone(), |book: &Book| book.id));
        let site = Site::new("Shop").page("/books", list.column("Title", Book::fields().title()).quick_search("words"));
        let page = get("/books?words=salt+road").to(&site).await;
        assert_eq!(titles(&page), ["The Salt Road"]);
        assert!(page.texts("[data-alo-complete]").is_empty());
    }

    async fn a_key_that_the_form_lacks_stops_the_start(db: sqlite) {
        let build = std::panic::AssertUnwindSafe(|| drop(bare_list(db).facet(Facet::values("colour"))));
        let panic = std::panic::catch_unwind(build).unwrap_err();
        assert_eq!(panic.downcast_ref::<String>().unwrap(), "the form `BookForm` has no field with the key `colour`");
    }
}
