//! What all pages share: their paths, who may enter, the layout, the assets and the languages.

use alo_i18n::Languages;
use alo_pages::{QueryBox, Site};
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use crate::client::{get, post};
use crate::shop::{database, list, shop};

db_tests! {
    async fn only_those_whom_the_app_admits_get_any_answer(db: sqlite) {
        let site = shop(db).await;
        for below in ["", "/export.csv", "/complete?text=title%3D", "/choices/author", "/syntax"] {
            let request = get(&format!("/books{below}"));
            assert_eq!(request.clone().to(&site).await.status, 200, "{below}");
            let nobody = request.clone().by("").to(&site).await;
            assert_eq!((nobody.status, &nobody.json()["detail"]), (403, &"Log in first.".into()));
            let stranger = request.by("stranger").to(&site).await;
            assert_eq!((stranger.status, stranger.text("h1")), (403, "No access".into()));
        }
        assert_eq!(post("/books/delete", "selected=1").by("stranger").to(&site).await.status, 403);
        assert_eq!(get("/books").to(&site).await.text("#count"), "8 results");
    }

    async fn links_stay_under_the_path_where_a_page_is_mounted(db: sqlite) {
        let site = shop(db).await.page("/books/old/", list(db)).page("/office", list(db));
        for (path, root) in [("/books", ""), ("/books/old", ""), ("/shops/caf%C3%A9/books", "/shops/caf%C3%A9")] {
            for end in ["", "/"] {
                let page = get(&format!("{path}{end}?search=a")).to(&site).await;
                assert_eq!(page.attributes("#search", "action"), [path]);
                assert_eq!(page.attributes("header [aria-current]", "href"), [path]);
                assert_eq!(page.attributes("header nav a", "href")[2], format!("{root}/office"));
                let links = [page.attributes("main a[href^='/'], link", "href"), page.attributes("script", "src")];
                for link in links.concat().iter().filter(|link| !link.contains("xlsx")) {
                    assert!(link.starts_with(path), "{link}");
                    assert!([200, 303].contains(&get(link).to(&site).await.status), "{link}");
                }
            }
        }
        assert_eq!(get("/books").by("reader").to(&site).await.texts("header nav a").len(), 2);

        let at_the_root = Site::new("Shop").page("/", list(db));
        for (path, export) in [("/", "/export.csv?"), ("/shops/7", "/shops/7/export.csv?")] {
            let page = get(path).to(&at_the_root).await;
            assert_eq!(page.attributes("#search", "action"), [path]);
            assert_eq!(page.attributes(".alo-exports a", "href")[1], export);
            assert_eq!(get(export).to(&at_the_root).await.body.lines().count(), 9);
        }
    }

    async fn a_page_needs_nothing_inline_and_its_assets_need_no_login(db: sqlite) {
        let site = shop(db).await.style(":root { --alo-accent: purple; }");
        let page = get("/books").to(&site).await;
        assert!(page.header("content-security-policy").starts_with("default-src 'self';"));
        assert!(page.texts("style, [style], script:not([src]), [onclick], [onchange]").is_empty());

        let last = page.attributes("link[rel=stylesheet]", "href").pop().unwrap();
        let style = get(&last).by("").to(&site).await;
        assert_eq!(style.body, ":root { --alo-accent: purple; }");
        assert_eq!(style.header("content-type"), "text/css; charset=utf-8");
        let again = get(&last).header("if-none-match", style.header("etag"));
        assert_eq!(again.clone().to(&site).await.status, 304);
        assert_eq!(again.to(&site.clone().style("a { color: red; }")).await.status, 200);
        assert_eq!(get("/books/assets/none.css").to(&site).await.status, 404);
    }

    async fn the_apps_layout_wraps_pages_and_errors(db: sqlite) {
        let site = shop(db).await.content_security_policy("default-src 'self' cdn.example");
        let site = site.layout(|frame, clerk| {
            format!("<head>{}</head><aside>{}</aside>{}", frame.head(), clerk.role, frame.content())
        });
        for (path, title) in [("/books", "Books"), ("/books/none", "Not found")] {
            let page = get(path).to(&site).await;
            assert_eq!(page.text("title"), format!("{title} · Shop"));
            assert_eq!(page.texts("aside, .alo h1"), ["manager", title]);
            assert!(page.texts("header, link[href$='layout.css']").is_empty());
            assert_eq!(page.header("content-security-policy"), "default-src 'self' cdn.example");
        }
    }

    async fn the_language_follows_the_header_unless_the_app_knows_better(db: sqlite) {
        let own = [("de", "label-books = Bücher\npages-export = Herunterladen")];
        let site = shop(db).await.languages(Languages::new().with(&own).unwrap());
        for (wanted, tag, count) in [
            ("de-AT, en;q=0.5", "de", "8 Ergebnisse"),
            ("pt-BR", "pt", "8 resultados"),
            ("es", "es", "8 resultados"),
            ("ja", "en", "8 results"),
        ] {
            let page = get("/books").header("accept-language", wanted).to(&site).await;
            assert!(page.attributes("html", "lang")[0].starts_with(tag), "{wanted}");
            assert_eq!((page.text("#count"), page.header("vary")), (count.into(), "Accept-Language"));
        }
        let german = |path| get(path).header("accept-language", "de");
        let page = german("/books?search=wool").to(&site).await;
        assert_eq!(page.texts("h1, #count, .alo-exports span"), ["Bücher", "1 Ergebnis", "Herunterladen"]);
        assert_eq!(german("/books").by("parisian").to(&site).await.text("#count"), "8 résultats");
        assert_eq!(german("/books/none").to(&site).await.text("h1"), "Nicht gefunden");
    }

    async fn no_page_shows_the_id_of_a_text(db: sqlite) {
        let site = shop(db).await;
        for language in ["en", "de", "es", "fr", "pt"] {
            for request in [
                get("/books?sort=title&price_min=1"),
                get("/books?search=nothing"),
                get("/books?page=9"),
                get("/books?q=tit"),
                get("/books/syntax"),
                post("/books/price", "ask=true&all_matching=true"),
            ] {
                let page = request.header("accept-language", language).to(&site).await;
                assert!(page.status < 500 && !page.body.contains("pages-"), "{}", page.body);
            }
        }
    }

    async fn a_query_box_works_without_a_list(db: sqlite) {
        library::load(db).await;
        let site = Site::new("Shop").page("/query", QueryBox::<Book>::new(database(db)));
        let completion = get("/query/complete?text=title%3D%22wi").by("harbour").to(&site).await.json();
        assert_eq!(completion["items"].as_array().unwrap().len(), 1);
        assert_eq!(completion["items"][0]["label"], "Winter Arithmetic");
        for below in ["assets/alo.css", "assets/query-box.js", "syntax"] {
            assert_eq!(get(&format!("/query/{below}")).to(&site).await.status, 200);
        }
        let refused = get("/query/complete?cursor=x").header("accept", "application/json").to(&site).await;
        assert_eq!(refused.json()["errors"]["cursor"][0]["code"], "invalid");
    }
}
