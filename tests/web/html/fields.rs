//! Words for NULL, ranges in one key and picked operators, in HTML and in OpenAPI.

use alo_core::form::Comparison;
use alo_core::{Date, Paging, QueryForm, Range, Sort};
use alo_tests::library::{Book, Format};
use alo_web::{ChoiceItem, ChoiceList, Documented, FormView, Submitted, Widget};
use serde_json::{Value, json};
use utoipa::IntoParams;

use crate::browser::Page;

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book, any_of(subtitle, best))]
struct Form {
    #[alo(null = "none", empty = "blank")]
    subtitle: Vec<Option<String>>,
    #[alo(null = "none")]
    format: Vec<Option<Format>>,
    #[alo(null = "none")]
    author: Option<Option<u32>>,
    #[alo(csv, lookup = added_at)]
    added: Option<Range<Date>>,
    #[alo(operators(exact, lt, gt), min = 0)]
    pages: Option<Comparison<i32>>,
    #[alo(lookup = reviews__stars__max)]
    best: Option<i32>,
    #[alo(lookup = reviews__all__reader__unaccent__iexact)]
    reader: Option<String>,
    #[alo(sort(title, price), direction = "order")]
    sort: Sort,
    #[alo(paging(offset))]
    paging: Paging,
}

fn view(query: &str) -> FormView {
    Submitted::<Form>::new("/", query, ()).view()
}

fn authors() -> ChoiceList {
    ChoiceList::new("author", [ChoiceItem::new("1", "Ada")])
}

fn parameter(name: &str) -> Value {
    let all = Documented::<Form>::into_params(|| None);
    json!(all.iter().find(|one| one.name == name).expect(name))
}

#[test]
fn an_untouched_form_sends_what_it_was_given() {
    let queries = [
        "",
        "subtitle=none&subtitle=x&subtitle=blank&format=ebook,none&author=none",
        "added=2020-01-01,&added_empty=on&pages=5&pages_op=LT&sort=price&order=desc",
        "pages=5&pages_op=exact&author=1&sort=-price&limit=7",
    ];
    for query in queries {
        for view in [view(query), view(query).choices(authors()).widget("added", Widget::Picker)] {
            let page = Page::of(view.html());
            page.assert_accessible();
            assert_eq!(Form::parse(page.submit().as_str()), Form::parse(query), "for {query}");
        }
    }
}

#[test]
fn null_and_empty_are_offered() {
    let page = Page::of(view("format=none").html());
    assert_eq!(page.attrs("[name=format][checked]", "value"), ["none"]);
    assert_eq!(page.attrs("[data-key=subtitle] datalist option", "value"), ["none", "blank"]);
    assert_eq!(page.attr("[name=author]", "inputmode"), Some("text"));

    let with_choices = view("author=none").choices(authors()).reword("None", "Anonymous");
    assert_eq!(with_choices.active_filters()[0].text(), "Anonymous");
    let page = Page::of(with_choices.html());
    assert_eq!(page.texts("[name=author] option"), ["Any", "Ada", "Anonymous"]);
}

#[test]
fn an_operator_is_a_select_that_keeps_a_mistake() {
    let page = Page::of(view("").html());
    assert_eq!(page.texts("[name=pages_op] option"), ["is", "less than", "more than"]);

    let page = Page::of(view("pages=5&pages_op=near").html());
    page.assert_accessible();
    assert_eq!(page.attr("[name=pages_op] [selected]", "value"), Some("near"));
    assert_eq!(page.descriptions("[name=pages_op]"), ["Must be exact, lt or gt."]);
}

#[test]
fn a_direction_has_its_own_select_and_an_offset_has_none() {
    let page = Page::of(view("offset=25").html());
    assert_eq!(page.attrs("[name=sort] option", "value"), ["", "title", "price"]);
    assert_eq!(page.attrs("[name=order] option", "value"), ["", "asc", "desc"]);
    assert!(page.all("[name=offset]").is_empty());
}

#[test]
fn openapi_has_their_schemas() {
    assert_eq!(
        parameter("pages_op")["schema"],
        json!({"type": "string", "enum": ["exact", "lt", "gt"], "default": "exact"})
    );
    assert_eq!(parameter("pages")["schema"]["minimum"], 0);
    assert_eq!(parameter("added")["schema"], json!({"type": "string", "pattern": ","}));
    assert_eq!(parameter("added_empty")["schema"], json!({"type": "boolean"}));
    assert_eq!(parameter("author")["schema"]["anyOf"][0]["type"], "integer");
    assert_eq!(parameter("author")["schema"]["anyOf"][1]["enum"], json!(["none"]));
    assert_eq!(parameter("order")["schema"]["enum"], json!(["asc", "desc"]));
    assert_eq!(parameter("offset")["schema"]["minimum"], 0);
    assert_eq!(parameter("limit")["schema"]["maximum"], 100);
}

#[test]
fn openapi_says_what_a_schema_cannot() {
    assert_eq!(
        parameter("subtitle")["description"],
        "Subtitle. `none` stands for no value. `blank` stands for empty text. \
         A row can match `best` instead."
    );
    assert_eq!(
        parameter("best")["description"],
        "Best. Compared with the max of `stars` over `reviews`. A row can match `subtitle` instead."
    );
    assert_eq!(
        parameter("reader")["description"],
        "Reader. All of `reviews` must match, if there are any. Accents are ignored."
    );
}
