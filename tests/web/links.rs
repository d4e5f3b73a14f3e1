use alo_core::{Paging, Period, QueryForm, Sort};
use alo_tests::library::Book;
use alo_tests::{Db, db_tests, library, with_pool};
use alo_web::{ChoiceItem, ChoiceList, PageLinks, Pager, Submitted};

use crate::browser::Page;
use crate::forms::{BookForm, follow, search};

#[test]
fn each_active_filter_has_a_link_that_removes_it() {
    let view =
        search("title=salt&pages_min=1&pages_max=5&pages_empty=on&sort=-price&page=2").view();
    let page = Page::of(view.active_filters_html());
    assert_eq!(page.texts("span"), ["Title: salt", "Pages: 1 to 5 (or empty)"]);
    assert_eq!(
        page.attrs("a", "href"),
        [
            "/books?pages_min=1&pages_max=5&pages_empty=on&sort=-price",
            "/books?title=salt&sort=-price"
        ],
    );
    assert_eq!(page.attr("a", "aria-label"), Some("Remove Title: salt"));
    assert_eq!(search("sort=price").view().active_filters_html().as_str(), "");
}

#[test]
fn removing_a_filter_takes_along_what_needs_it() {
    let active = search("about=300&give_or_take=5&year=1985").view().active_filters();
    let about = active.iter().find(|filter| filter.key() == "about").unwrap();
    assert_eq!(about.remove_link(), Some("/books?year=1985"));
    let defaulted = search("about=300").view().active_filters();
    assert_eq!(
        Vec::from_iter(defaulted.iter().map(|filter| filter.remove_link())),
        [Some("/books"), None]
    );
}

#[test]
fn a_refused_filter_can_be_removed() {
    let active = search("title=salt&year=soon").view().active_filters();
    assert_eq!((active[1].text(), active[1].remove_link()), ("soon", Some("/books?title=salt")));
    let reversed = search("pages_min=3&pages_max=1").view().active_filters();
    assert_eq!(reversed[0].text(), "from 3, up to 1");
}

#[test]
fn links_keep_a_period_relative() {
    #[derive(QueryForm)]
    struct Recent {
        added: Option<Period>,
        title: Option<String>,
    }
    let search = Submitted::<Recent>::new("/books", "added=today&title=salt", ());
    assert_eq!(search.view().active_filters()[1].remove_link(), Some("/books?added=today"));
    assert_eq!(search.link_with("title", "iron"), "/books?added=today&title=iron");
}

#[test]
fn active_choices_are_named_by_their_labels() {
    let authors =
        ChoiceList::new("author", [ChoiceItem::new("1", "Ada"), ChoiceItem::new("2", "Bruno")]);
    let active = search("author=2,01,9").view().choices(authors).active_filters();
    assert_eq!(active[0].text(), "Bruno, Ada or 9");
}

#[test]
fn sort_links_keep_the_filters_and_turn_the_order() {
    let links = |query| {
        let links = search(query).sort_links();
        Vec::from_iter(
            links
                .iter()
                .map(|link| (link.href().replace("/books?year=1985&", ""), link.aria_sort())),
        )
    };
    let link = |href: &str, order| (href.to_owned(), order);
    assert_eq!(
        links("year=1985&page=3"),
        [
            link("sort=-title", Some("ascending")),
            link("sort=price", None),
            link("sort=pages", None)
        ],
    );
    assert_eq!(
        links("sort=-price,title&year=1985")[..2],
        [link("sort=title", None), link("sort=price", Some("descending"))],
    );
}

#[test]
fn a_link_never_leaves_the_site() {
    for (path, link) in
        [("//other.example/x", "/.//other.example/x"), ("/\\other.example", "/%5Cother.example")]
    {
        assert_eq!(Submitted::<BookForm>::new(path, "", ()).clear_link(), link);
    }
}

async fn pager(db: &Db, query: &str) -> Pager {
    let search = search(query);
    let query = search.form().unwrap().query();
    search.pager(&with_pool!(db, |pool| query.fetch_page(pool).await).unwrap())
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct OwnKeys {
    #[alo(sort(title, price), direction = "order", default = "-price")]
    sort: Sort,
    #[alo(paging(offset, per_page = 2, count_up_to = 4, keys(offset = "skip")))]
    paging: Paging,
}

#[test]
fn sort_links_follow_every_spelling_of_a_direction() {
    for (query, key, href, aria_sort) in [
        ("skip=4", "price", "/books?sort=price", Some("descending")),
        ("order=ASC", "price", "/books?sort=price&order=desc", Some("ascending")),
        ("sort=title&order=desc", "title", "/books?sort=title", Some("descending")),
        ("sort=title:desc", "title", "/books?sort=title", Some("descending")),
        ("sort=title&order=desc", "price", "/books?sort=price", None),
    ] {
        let link = Submitted::<OwnKeys>::new("/books", query, ()).sort_link(key).unwrap();
        assert_eq!((link.href(), link.aria_sort()), (href, aria_sort), "{query}");
    }
}

db_tests! {
    async fn a_cursor_page_links_back(db) {
        library::load(db).await;
        let links = async |link: &str| {
            let form = follow(link);
            PageLinks::new("/books", &form, &with_pool!(db, |pool| form.query().fetch_page(pool).await).unwrap())
        };
        let second = links("/books?sort=price").await.next().unwrap().to_owned();
        let back = links(&second).await.previous().unwrap().to_owned();
        assert_eq!(db.ids(follow(&back).query()).await, [4, 8, 3]);
        assert_eq!(links(&back).await.previous(), None);
        assert_eq!(links(&back).await.next(), Some(&*second));
        assert_eq!(pager(db, second.split_once('?').unwrap().1).await.previous(), Some(&*back));
    }

    async fn a_pager_with_offsets_and_a_count_that_stops(db: sqlite) {
        library::load(db).await;
        let pager = async |query: &str| {
            let search = Submitted::<OwnKeys>::new("/books", query, ());
            let query = search.form().unwrap().query();
            search.pager(&with_pool!(db, |pool| query.fetch_page(pool).await).unwrap())
        };
        let between = pager("skip=1").await;
        assert_eq!((between.previous(), between.next()), (Some("/books?skip=0"), Some("/books?skip=3")));
        assert_eq!(between.rows(), Some(2..=3));
        assert_eq!(Page::of(between.html()).texts("li").join(" "), "Previous 1 2 3 … Next");
        let data = serde_json::to_value(&between).unwrap();
        assert!(data["count"] == 4 && data["is_count_exact"] == false, "{data}");
        assert_eq!(data["pages"][2]["href"], "/books?skip=4");
        assert_eq!(Page::of(pager("skip=6").await.html()).texts("li").join(" "), "Previous 1 2 3 4");
    }

    async fn page_links_keep_the_search(db: sqlite) {
        library::load(db).await;
        let middle = pager(db, "in_print=on&sort=-price&per_page=2&page=2").await;
        assert_eq!(db.ids(follow(middle.previous().unwrap()).query()).await, [5, 1]);
        assert_eq!(db.ids(follow(middle.next().unwrap()).query()).await, [4]);
        let page = Page::of(middle.html());
        assert_eq!(page.texts("a"), ["Previous", "1", "2", "3", "Next"]);
        assert_eq!(page.texts("[aria-current=page]"), ["2"]);
        let current = middle.pages().flatten().find(|page| page.is_current()).unwrap();
        assert_eq!((current.number(), middle.rows()), (2, Some(3..=4)));
        assert_eq!(Some(current.href()), page.attr("[aria-current=page]", "href"));
        let data = serde_json::to_value(&middle).unwrap();
        assert_eq!([&data["first_row"], &data["last_row"], &data["count"]], [3, 4, 5]);
    }

    async fn far_pages_are_left_out(db: sqlite) {
        library::load(db).await;
        for (page, shown) in [(1, "1 2 3 … 8 Next"), (4, "Previous 1 2 3 4 5 6 7 8 Next"), (8, "Previous 1 … 6 7 8")] {
            let html = pager(db, &format!("per_page=1&page={page}")).await.html();
            assert_eq!(Page::of(html).texts("li").join(" "), shown);
        }
        assert_eq!(pager(db, "year=1985").await.html().as_str(), "");
        let beyond = pager(db, "page=4000000000").await;
        assert_eq!((beyond.previous(), beyond.next()), (Some("/books?page=3"), None));
    }
}
