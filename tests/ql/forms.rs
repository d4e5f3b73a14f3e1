//! The field types in a form, beside its other fields.

use alo_core::{Date, Filter, Input, Model, QueryForm, Range, Zone};
use alo_ql::{Exposure, JsonFilter, QueryText, QuickSearch};
use alo_tests::db_tests;
use alo_tests::library::{self, Book, Format};

use crate::{cleaning, everything, in_zone, marked};

struct Reader {
    is_staff: bool,
}

const GUEST: &Reader = &Reader { is_staff: false };

fn exposure(reader: &Reader) -> Exposure<Book> {
    if reader.is_staff { everything() } else { everything().hide(Book::fields().price()) }
}

#[derive(Clone, Debug, PartialEq, QueryForm)]
#[alo(model = Book, context = Reader)]
struct Search {
    #[alo(lookup = pages__gte, min = 1)]
    pages: Option<i32>,
    #[alo(filter = exposure(context))]
    q: Option<QueryText<Book>>,
    #[alo(filter = exposure(context))]
    filter: Option<JsonFilter<Book>>,
    #[alo(filter = crate::quick::rules())]
    words: Option<QuickSearch<Book>>,
    #[alo(zone)]
    tz: Option<Zone>,
}

fn search(pairs: &[(&str, &str)]) -> Result<Search, alo_core::Errors> {
    Search::parse_with(Input::pairs(pairs.iter().copied()), GUEST)
}

db_tests! {
    async fn all_fields_hold_together_in_the_forms_zone(db) {
        library::load(db).await;
        let in_march = ("q", "added_at ~ '2024-03' or id = 5");
        let by_hour = ("filter", r#"["exact", "added_at__hour", 8]"#);
        let in_utc = ("filter", r#"["exact", "added_at__hour", 0, {"zone": "UTC"}]"#);
        let tokyo = ("tz", "Asia/Tokyo");
        for (pairs, ids) in [
            (&[("q", " "), ("filter", "[]")][..], &[1, 2, 3, 4, 5, 6, 7, 8][..]),
            (&[in_march], &[3, 5]),
            (&[in_march, tokyo], &[2, 3, 5]),
            (&[in_march, tokyo, ("pages", "100")], &[2, 3]),
            (&[in_march, tokyo, by_hour], &[2, 5]),
            (&[in_march, tokyo, by_hour, ("words", "genre:craft")], &[5]),
            (&[tokyo, in_utc], &[1, 3, 6]),
        ] {
            assert_eq!(db.ids(search(pairs).unwrap().query()).await, ids, "{pairs:?}");
        }
    }
}

#[test]
fn errors_arrive_with_those_of_other_fields_and_point_into_the_text_as_typed() {
    let typed = "  title = 'e\u{301}' or titel = 1";
    let errors =
        search(&[("words", "is:x"), ("filter", "["), ("q", typed), ("pages", "0")]).unwrap_err();
    assert_eq!(errors.keys().collect::<Vec<_>>(), ["pages", "q", "filter", "words"]);
    assert_eq!(marked(typed, &errors.get("q")[0]), "titel");
}

#[test]
fn the_exposure_can_differ_by_request() {
    let bound = |is_staff| Search::bind("q=price > 10", &Reader { is_staff }).into_result();
    assert!(bound(true).is_ok());
    assert_eq!(bound(false).unwrap_err().get("q")[0].code(), "unknown_name");
}

#[test]
fn a_link_and_a_json_body_give_an_equal_form() {
    let filter = r#"[ "in", "title", ["a \" b\\", " + &"] ]"#;
    let form = search(&[("q", " id in (1, 2) "), ("filter", filter), ("words", "-cheap")]).unwrap();
    assert_eq!(Search::parse_with(&form.to_query_string(), GUEST).as_ref(), Ok(&form));
    for filter in [filter.replace(", ", ",\n"), serde_json::to_string(filter).unwrap()] {
        let body = format!(r#"{{"q": "id in (1, 2)", "filter": {filter}, "words": "-cheap"}}"#);
        assert_eq!(
            Search::parse_with(Input::json(body.as_bytes()), GUEST).as_ref(),
            Ok(&form),
            "{body}"
        );
    }
}

#[derive(Debug, QueryForm)]
#[alo(model = Book)]
struct Lookups {
    #[alo(lookup = title__icontains)]
    title: Option<String>,
    #[alo(lookup = title__icontains)]
    also: Option<String>,
    #[alo(raw)]
    subtitle: Option<String>,
    format: Vec<Format>,
    author: Option<i64>,
    #[alo(lookup = genres__name__in, match_all)]
    genre: Vec<String>,
    #[alo(lookup = id__in, exclude)]
    not_id: Vec<i64>,
    #[alo(lookup = reviews__isnull)]
    unread: Option<bool>,
    #[alo(lookup = reviews__count__gte)]
    reviews: Option<i64>,
    rating: Option<Range<f64>>,
    #[alo(lookup = added_at__date)]
    on: Option<Date>,
    #[alo(search(title, author__name))]
    search: Option<String>,
    #[alo(zone)]
    tz: Option<Zone>,
}

#[test]
fn a_forms_lookups_read_back_equal() {
    let input = "title=a&also=b&subtitle=+x&format=ebook,hardback&author=2&genre=a&genre=b&not_id=1,2\
                 &unread=no&reviews=2&rating_min=0.1&rating_empty=1&on=2024-02-29&search=a+-b&tz=Asia/Tokyo";
    let parameters = Lookups::parse(input).unwrap().parameters();
    assert_eq!(parameters.len(), 12);
    let object = serde_json::to_string(&parameters).unwrap();
    let filter: Filter<Book> = parameters.into();
    let list = serde_json::to_string(&filter).unwrap();
    assert_eq!(everything().read_json(&list, &cleaning()).as_ref(), Ok(&filter), "{list}");
    assert_eq!(
        everything().read_parameters(&object, &in_zone("Asia/Tokyo")),
        Ok(filter),
        "{object}"
    );
}

#[test]
fn stored_lookups_are_checked_against_the_exposure() {
    for text in [r#"{"price__gt": 1}"#, r#"{"price": 1}"#, r#"{"x": ["not", ["gt", "price", 1]]}"#]
    {
        let problem = exposure(GUEST).read_parameters(text, &cleaning()).unwrap_err();
        assert_eq!((problem.code(), marked(text, &problem)), ("unknown_name", "price"));
    }
}

#[test]
fn a_json_filter_can_start_with_a_byte_order_mark() {
    let filter = r#"["gt", "id", 7]"#;
    assert_eq!(search(&[("filter", &format!("\u{feff}{filter}"))]), search(&[("filter", filter)]));
    for (text, place) in [("\u{feff}[\"gt\", \"di\", 7]", "di"), ("\u{feff}[1 x]", "x")] {
        assert_eq!(marked(text, &search(&[("filter", text)]).unwrap_err().get("filter")[0]), place);
    }
}

#[test]
fn the_cache_key_follows_what_a_filter_meant() {
    struct Request {
        user: i64,
        now: alo_core::DateTime,
    }
    fn rules(request: &Request) -> alo_ql::QuickRules<Book> {
        alo_ql::QuickRules::new().word("is:mine", Book::fields().author_id().exact(request.user))
    }
    #[derive(QueryForm)]
    #[alo(model = Book, context = Request, now = context.now)]
    struct Mine {
        #[alo(filter = rules(context))]
        search: Option<QuickSearch<Book>>,
        #[alo(filter = everything())]
        q: Option<QueryText<Book>>,
    }
    let key = |query: &str, user, now: &str| {
        let request = Request { user, now: format!("2024-03-{now}:00Z").parse().unwrap() };
        Mine::parse_with(query, &request).unwrap().cache_key()
    };
    let mine = "search=is:mine";
    assert_ne!(key(mine, 1, "01T08:00"), key(mine, 2, "01T08:00"));
    assert_eq!(key(mine, 1, "01T08:00"), key(mine, 1, "02T08:00"));
    let recent = "q=added_at ~ 'last 7 days'";
    assert_ne!(key(recent, 1, "01T08:00"), key(recent, 1, "02T08:00"));
    assert_eq!(key(recent, 1, "01T08:00"), key(recent, 2, "01T20:00"));
}
