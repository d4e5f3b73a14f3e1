//! Back to text: query strings, cache keys and descriptions.

use alo_core::{
    BoundingBox, Circle, Coords, DateOrDateTime, Decimal, Filter, Model, Paging, QueryForm, Range,
    Sort,
};
use alo_tests::library::{Book, Format};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book, logic(and(pages, within)), multifield(pages, within, with = around))]
struct Form {
    #[alo(search(title, subtitle))]
    search: Option<String>,
    #[alo(lookup = genres__name, csv)]
    genre: Vec<String>,
    #[alo(lookup = author__name)]
    author: Vec<String>,
    format: Vec<Format>,
    price: Option<Range<Decimal>>,
    rating: Option<f64>,
    #[alo(default = true)]
    in_print: Option<bool>,
    #[alo(lookup = added_at__gte)]
    since: Option<DateOrDateTime>,
    pages: Option<i16>,
    #[alo(default = 50)]
    within: Option<i16>,
    #[alo(lookup = publisher__location, latitude_first)]
    near: Option<Circle>,
    #[alo(lookup = publisher__location)]
    r#box: Option<BoundingBox>,
    #[alo(ignore)]
    pin: Option<Coords>,
    #[alo(sort(title, price, distance = publisher__location__distance_to(near)), default = "title")]
    sort: Sort,
    paging: Paging,
}

fn around(pages: &i16, within: &i16) -> Filter<Book> {
    let pages = i32::from(*pages);
    let within = i32::from(*within);
    Book::fields().pages().range(pages - within, pages + within)
}

#[test]
fn a_form_has_one_spelling() {
    let form =
        Form::parse("page=1&sort=title&in_print=YES&genre=b&price_max=+2.50&genre=a&x=1").unwrap();
    assert_eq!(form.to_query_string(), "genre=b,a&price_max=2.5");
    assert_eq!(
        form.query_string_for(&Paging::numbered(3, 10)),
        "genre=b,a&price_max=2.5&page=3&per_page=10"
    );
}

#[test]
fn any_form_comes_back_from_its_query_string() {
    let values = [
        ("search", r#"a+b|-"c d"|%26=%23|é"#),
        ("genre", r#"a,b|"a,b"|"""q"""|x"y|"a" b|%2B"#),
        ("author", "a,b|%22|+z+"),
        ("format", "EBOOK|hardback,ebook"),
        ("price_min", "0.10|1e-3|-0"),
        ("price_max", "7|1e3"),
        ("price_empty", "on|off"),
        ("rating", "0.1|1e300|5e-324"),
        ("in_print", "1|0"),
        ("since", "29+Feb+2024|2024-02-29T12:00:00.000001+05:30"),
        ("pages", "1"),
        ("within", "50|2"),
        ("near", "48.85,2.35|-90,180"),
        ("box", "170,-10,-170,10|0,0,0,0"),
        ("pin", "1e-9,0"),
        ("sort", "title|-title|price,-distance"),
        ("page", "1|2"),
        ("per_page", "25|100"),
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let mut valid = 0;
    for _ in 0..3_000 {
        let mut query = String::new();
        for _ in 0..random.usize(..8) {
            let (key, texts) = values[random.usize(..values.len())];
            let texts: Vec<&str> = texts.split('|').collect();
            query += &format!("{key}={}&", texts[random.usize(..texts.len())]);
        }
        let Ok(form) = Form::parse(&query) else { continue };
        let again = Form::parse(&form.to_query_string()).expect(&query);
        assert_eq!((&again, again.cache_key()), (&form, form.cache_key()), "for {query}");
        for link in form.describe().iter().filter_map(|active| active.query_string_without()) {
            assert_ne!(Form::parse(link).expect(link), form, "for {query}");
        }
        valid += 1;
    }
    assert!(valid > 1_500, "{valid}");
}

#[test]
fn the_cache_key_is_stable_and_tells_forms_apart() {
    let key = |query: &str| Form::parse(query).unwrap().cache_key();
    assert_eq!(key("genre=a"), "24528616c9217a8f59e2ae371c0fb27c");
    assert_eq!(key("in_print=on&genre=+a,"), key("genre=a"));
    assert_eq!(key("price_min=1.50"), key("price_min=1.5"));
    let others =
        ["genre=b", "author=a", "genre=a&page=2", "genre=a&sort=-title", "genre=a&pin=0,0"];
    assert!(others.iter().all(|other| key(other) != key("genre=a")));
}

#[test]
fn active_filters_are_described_with_a_link_that_removes_each() {
    let query = "format=ebook,hardback&price_min=1&price_max=5&price_empty=1&pages=300&within=9\
                 &near=1,2&sort=distance&page=4";
    let active = Form::parse(query).unwrap().describe();
    assert_eq!(
        active.iter().map(ToString::to_string).collect::<Vec<_>>(),
        [
            "Format: Ebook or Hardback",
            "Price: 1 to 5 (or empty)",
            "In print: yes",
            "Pages: 300",
            "Within: 9",
            "Near: within 5 km of 1,2",
        ],
    );
    let links: Vec<_> = active.iter().map(|active| active.query_string_without()).collect();
    let start = "format=ebook,hardback&price_min=1&price_max=5&price_empty=true";
    assert_eq!(links[2], None);
    assert_eq!(links[3].unwrap(), format!("{start}&near=1,2&sort=distance"));
    assert_eq!(links[5].unwrap(), format!("{start}&pages=300&within=9"));
}
