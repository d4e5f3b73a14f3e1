mod fields;

use alo_core::form::query_string;
use alo_core::{
    BoundingBox, Coords, Date, DateOrDateTime, DateTime, Decimal, Errors, Input, QueryForm, Range,
    Time,
};
use alo_tests::library::Book;
use alo_web::{ChoiceItem, ChoiceList, FormView, Submitted, Widget};
use serde_json::json;

use crate::browser::Page;
use crate::forms::{BookForm, HOSTILE, search};

#[derive(Debug, PartialEq, QueryForm)]
struct Kinds {
    #[alo(min_len = 2, max_len = 9)]
    name: String,
    #[alo(min = 1, max = 5)]
    count: Option<u8>,
    ratio: Option<f64>,
    day: Option<Date>,
    time: Option<Time>,
    instant: Option<DateTime>,
    since: Option<DateOrDateTime>,
    #[alo(search(title))]
    words: Option<String>,
    #[alo(ignore, latitude_first)]
    near: Option<Coords>,
    #[alo(ignore)]
    area: Option<BoundingBox>,
    #[alo(default = true)]
    listed: Option<bool>,
}

fn kinds(query: &str) -> Page {
    Page::of(Submitted::<Kinds>::new("/", query, ()).view().html())
}

fn choices(key: &str, values: &[&str]) -> ChoiceList {
    ChoiceList::new(key, values.iter().map(|value| ChoiceItem::new(*value, format!("The {value}"))))
}

/// With every control that a view can be given.
fn dressed(view: FormView) -> FormView {
    view.choices(choices("genre", &["Craft", "Love, actually", "\"Q\" tips", HOSTILE]))
        .choices(choices("author", &["1", "2"]))
        .choices(choices("country", &["GB", HOSTILE]))
        .choices(choices("year", &["1985", "1999"]))
        .suggestions(choices("all_genres", &["Craft", HOSTILE]))
        .widget("author", Widget::Select)
        .widget("year", Widget::Radios)
        .widget("in_print", Widget::Checkbox)
        .widget("sort", Widget::Hidden)
}

#[test]
fn every_input_is_a_text_box_that_takes_all_that_is_typed() {
    let page = kinds("name=ab");
    page.assert_accessible();
    assert_eq!(page.attrs("input:not([type=text])", "name"), ["words"]);
    assert_eq!(page.attr("[name=words]", "type"), Some("search"));
    assert_eq!(page.attrs("[required][minlength='2']", "name"), ["name"]);
    assert!(page.all("[maxlength]").is_empty());
    assert_eq!(
        page.attrs("input", "placeholder")[..5],
        ["YYYY-MM-DD", "HH:MM", "YYYY-MM-DD HH:MM", "YYYY-MM-DD", "latitude,longitude"]
    );
    assert_eq!(page.texts("[name=listed] option"), ["Default (Yes)", "Yes", "No"]);
}

#[derive(QueryForm)]
#[alo(model = Book)]
struct Numbers {
    #[alo(lookup = pages)]
    unsigned: Option<u16>,
    #[alo(lookup = reviews__count)]
    reviews: Option<i64>,
    #[alo(lookup = published__year)]
    year: Option<i32>,
    #[alo(min = 0)]
    price: Option<Range<Decimal>>,
    #[alo(lookup = pages)]
    signed: Option<i32>,
    #[alo(min = -0.5)]
    rating: Option<f64>,
    #[alo(min = 1)]
    id: Vec<i64>,
}

#[test]
fn a_phone_gets_a_number_pad_unless_a_minus_or_a_comma_may_be_needed() {
    let page = Page::of(Submitted::<Numbers>::new("/", "", ()).view().html());
    assert_eq!(page.attrs("[inputmode=numeric]", "name"), ["unsigned", "reviews", "year"]);
    assert_eq!(page.attrs("[inputmode=decimal]", "name"), ["price_min", "price_max"]);
    assert_eq!(page.attrs("[inputmode=text]", "name"), ["signed", "rating", "id"]);
}

#[test]
fn a_picker_gives_way_to_text_that_a_browser_would_blank() {
    for (key, text, input_type) in [
        ("count", "3", "text"),
        ("day", "", "date"),
        ("day", "2024-02-29", "date"),
        ("day", "2023-02-29", "text"),
        ("day", "29 Feb 2024", "text"),
        ("time", "23:59:59.5", "time"),
        ("time", "23:59:59.000001", "text"),
        ("time", "24:00", "text"),
        ("instant", "2024-02-29T12:00", "datetime-local"),
        ("instant", "2024-02-29T12:00Z", "text"),
        ("since", "", "date"),
        ("since", "2024-02-29T12:00", "datetime-local"),
    ] {
        let view = Submitted::<Kinds>::new("/", &query_string([(key, text)]), ()).view();
        let page = Page::of(view.widget(key, Widget::Picker).field(key).unwrap());
        assert_eq!(page.attr("input", "type"), Some(input_type), "{text}");
        assert_eq!(page.attr("input", "value"), Some(text));
    }
}

#[test]
fn sending_the_form_again_gives_the_same_search() {
    for query in [
        "",
        "title=+Salt+&y=1985&in_print=on&unreviewed=no",
        "title=two%0Alines&year=2000&in_print=off",
        "genre=Craft,%22Love,+actually%22&genre=Unlisted&country=FR",
        "genre=%22%22%22Q%22%22+tips%22",
        "all_genres=a,b&all_genres=c&not_genre[]=d",
        "author=001,2,7&stars=4&stars=5&format=EBOOK,hardback",
        "pages_min=100&pages_empty=1&price_max=9.99&price_empty=yes",
        "stars=1&stars=000&stars=200",
        "about=300",
        "about=300&give_or_take=5&added=29+Feb+2024&tz=asia/tokyo",
        "sort=-price&sort=title&per_page=7",
    ] {
        let first = search(query);
        for view in [first.view(), dressed(first.view())] {
            let page = Page::of(view.html());
            page.assert_accessible();
            let mut again = BookForm::parse(&page.submit()).unwrap();
            // Checkboxes are sent in their own order.
            again.format.sort_by_key(|format| std::cmp::Reverse(*format as u8));
            assert_eq!(Some(&again), first.form(), "{query}");
        }
    }
    let corners = "name=ab&area_0=1,2&area_1=3,4";
    assert_eq!(Kinds::parse(&kinds(corners).submit()), Kinds::parse(corners));
}

#[test]
fn an_item_of_a_json_list_keeps_its_comma() {
    let body = br#"{"genre": ["Love, actually", "Craft"]}"#;
    let first = Submitted::<BookForm>::new("/books", Input::json(body), ());
    let again = BookForm::parse(&Page::of(first.view().html()).submit()).unwrap();
    assert_eq!(again.genre, ["Love, actually", "Craft"]);
}

#[test]
fn a_new_search_starts_on_the_first_page() {
    let again = BookForm::parse(&Page::of(search("page=3").view().html()).submit()).unwrap();
    assert_eq!(again.paging.number(), Some(1));
}

#[test]
fn errors_stand_by_their_controls_and_in_a_summary() {
    let page =
        Page::of(search("year=3000&pages_min=x&pages_max=9&page=0&colour=red").view().html());
    page.assert_accessible();
    assert_eq!(page.attrs("[aria-invalid=true]", "name"), ["year", "pages_min"]);
    assert_eq!(page.descriptions("[name=year]"), ["Must be 2100 or less."]);
    assert_eq!(page.descriptions("[name=title]"), ["Words from the <title>."]);
    assert!(page.descriptions("[name=pages_max]").is_empty());
    assert_eq!(page.attrs("[role=alert] a", "href"), ["#alo-year", "#alo-pages_min"]);
    assert_eq!(page.texts("[role=alert] li")[2], "page: Must be 1 or more.");
    assert_eq!(page.texts("[role=status] li"), ["colour: Unknown key."]);
}

#[test]
fn a_hidden_field_shows_when_it_is_wrong() {
    let page = Page::of(dressed(search("sort=colour").view()).html());
    assert_eq!(page.texts("select[name=sort][aria-invalid] [selected]"), ["colour"]);
}

#[test]
fn markup_typed_into_any_key_stays_text() {
    let keys = BookForm::info().fields().iter().flat_map(|field| field.keys());
    for key in keys.chain([HOSTILE.to_owned()]) {
        for text in [HOSTILE.to_owned(), format!("\n{HOSTILE}")] {
            let submitted = Submitted::<BookForm>::new(HOSTILE, &query_string([(&key, &text)]), ());
            for view in [submitted.view(), dressed(submitted.view())] {
                let page = Page::of(format!("{}{}", view.html(), view.active_filters_html()));
                assert!(page.all("b").is_empty(), "{key}");
                page.assert_accessible();
                assert_eq!(page.texts("form > .alo-actions button"), ["Search"], "{key}");
            }
        }
    }
    let page = Page::of(dressed(search(&query_string([("title", HOSTILE)])).view()).html());
    assert_eq!(page.attr("[name=title]", "value"), Some(HOSTILE));
    assert_eq!(page.texts("[name=country] option")[2], format!("The {HOSTILE}"));
}

#[derive(QueryForm)]
#[alo(confirm, warn = is_dear)]
struct Reprice {
    cents: u32,
}

fn is_dear(form: &Reprice) -> Result<(), Errors> {
    if form.cents > 10_000 { Err(Errors::on("cents", "That is a lot.")) } else { Ok(()) }
}

#[test]
fn a_warning_holds_the_form_back_until_the_box_is_ticked() {
    let send = |query: &str| Submitted::<Reprice>::new("/price", query, ());
    let show = |query| Page::of(send(query).view().post_to("/price?id=1").html());
    assert!(show("cents=5").all("[name=ignore_warnings]").is_empty());
    assert!(show("cents=5&ignore_warnings=true").all("[name=ignore_warnings]").is_empty());

    let held = show("cents=50000");
    held.assert_accessible();
    assert_eq!(held.attr("form[method=post]", "action"), Some("/price?id=1"));
    assert_eq!(held.descriptions("[name=cents]:not([aria-invalid])"), ["That is a lot."]);
    assert_eq!(held.texts(".alo-choice"), [" Go ahead anyway"]);
    assert!(held.all(".alo-problems").is_empty());
    assert_eq!(held.attr(".alo-notices a", "href"), Some("#alo-ignore_warnings"));
    assert!(send(&held.submit()).needs_confirmation());

    let tick = held.attr("[type=checkbox][name=ignore_warnings]", "value").unwrap();
    let ticked = send(&format!("{}&ignore_warnings={tick}", held.submit()));
    assert_eq!(ticked.form().map(|form| form.cents), Some(50_000));
}

#[test]
fn words_and_ids_can_be_changed() {
    let view =
        search("").view().id_prefix("side").reword("Any", "Egal").reword("In print", "Lieferbar");
    let page = Page::of(view.field("in_print").unwrap());
    assert_eq!(page.texts("label[for=side-in_print], option"), ["Lieferbar", "Egal", "Yes", "No"]);
    assert_eq!(view.field("colour"), None);
}

#[test]
fn a_template_gets_the_fields_as_data() {
    let view = search("year=3000&format=ebook").view();
    let data = serde_json::to_value(&view).unwrap();
    let year = &data["fields"]["year"];
    assert_eq!((&year["label"], &year["typed"]), (&json!("Year"), &json!(["3000"])));
    assert_eq!(year["errors"][0]["code"], "max");
    assert_eq!(year["html"], view.field("year").unwrap().as_str());
    let ebook = &data["fields"]["format"]["choices"][2];
    assert_eq!((&ebook["value"], &ebook["is_selected"]), (&json!("ebook"), &json!(true)));
    assert_eq!(data["active_filters"][0]["remove_link"], "/books?format=ebook");
}
