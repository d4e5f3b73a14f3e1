use alo_core::form::query_string;
use alo_core::{Date, DateTime, QueryForm, Time};
use alo_web::{FormView, Submitted, Widget};

use crate::harness::keys::{DOWN, ENTER, ESCAPE, TAB};
use crate::harness::{Browser, MARKUP, column, json_lines, open};

const QUERY: &str = "[name=q]";
const CHIPS: &str = ".alo-chips span";

fn choice(key: &str, value: &str) -> String {
    format!("[name={key}][value='{value}']")
}

fn count_of(browser: &Browser, key: &str, value: &str) -> String {
    browser.text(&format!("{} ~ .alo-count", choice(key, value)))
}

fn submit(browser: &Browser, input: &str, text: &str) {
    browser.fill(input, text);
    browser.navigate(|| browser.press(input, ENTER));
}

#[test]
fn a_visitor_filters_sorts_pages_corrects_and_comes_back() {
    let Some((app, browser)) = open("/") else { return };
    assert_eq!(browser.text("#count"), "83 tracks");
    assert_eq!(count_of(&browser, "genre", "Rock"), "23");

    // A filter changes the counts, and a count is what ticking it gives.
    submit(&browser, "[name=find]", "love");
    assert_eq!(browser.text("#count"), "8 tracks");
    assert_eq!(count_of(&browser, "genre", "Rock"), "3");
    browser.follow(&choice("genre", "Rock"));
    assert_eq!(browser.text("#count"), "3 tracks");
    assert_eq!(
        count_of(&browser, "playlist", "1"),
        app.tracks("find=love&genre=Rock&playlist=1", "id").len().to_string()
    );
    browser.wait_until("document.activeElement.value == 'Rock'");

    // Removing one filter keeps the other.
    browser.follow(".alo-chips [data-key=find] a");
    assert_eq!(browser.texts(CHIPS), ["Genre: Rock"]);
    browser.follow(&choice("genre", "Jazz"));
    assert_eq!(browser.text("#count"), "34 tracks");

    // Sorting and paging keep the filters.
    browser.follow("th[data-key=name] a");
    assert_eq!(browser.text(".alo-name"), "100% Swing");
    browser.follow("th[aria-sort=ascending] a");
    let mut names = browser.texts(".alo-name");
    browser.follow("a[rel=next]");
    assert_eq!(browser.text(".alo-pager span"), "26–34 of 34");
    names.extend(browser.texts(".alo-name"));
    assert!(names.len() == 34 && names.is_sorted_by(|a, b| a > b), "{names:?}");

    // A bad value stays as typed, with the focus and its error.
    submit(&browser, "[name=seconds]", "99999");
    browser.wait_until("document.activeElement.matches('[name=seconds][aria-invalid=true]')");
    assert_eq!(browser.value("[name=seconds]"), "99999");
    assert_eq!(browser.text("[data-key=seconds] .alo-error"), "Must be 86400 or less.");
    browser.fill("[name=within]", "60");
    submit(&browser, "[name=seconds]", "");
    assert_eq!(browser.text(".alo-error"), "Needed when “Give or take” is given.");
    submit(&browser, "[name=seconds]", "200");
    assert!(browser.texts(".alo-error").is_empty());
    let names = browser.texts(".alo-name");
    let chips = browser.texts(CHIPS);
    assert!(!names.is_empty());
    assert_eq!(names, app.tracks("genre=Rock,Jazz&seconds=200&within=60&sort=-name", "name"));

    // Leaving and coming back restores the search, until it is cleared.
    browser.visit(&app.url("/api/artists"));
    browser.visit(&app.url("/tracks"));
    assert_eq!((browser.texts(".alo-name"), browser.texts(CHIPS)), (names, chips));
    browser.follow("#clear");
    browser.visit(&app.url("/tracks"));
    assert_eq!(browser.text("#count"), "83 tracks");

    // Unticking the last filter does not bring the remembered search back.
    browser.follow(&choice("genre", r#""Soul, Funk & Disco""#));
    assert_eq!(browser.text("#count"), "7 tracks");
    browser.follow("[name=genre]:checked");
    assert_eq!(browser.text("#count"), "83 tracks");
}

#[test]
fn going_back_shows_the_ticks_that_the_results_have() {
    let Some((_app, browser)) = open("/tracks?genre=Rock") else { return };
    browser.follow(&choice("genre", "Jazz"));
    assert_eq!(browser.text("#count"), "34 tracks");
    browser.script("history.back()", &[]);
    browser.wait_until("document.querySelector('#count').textContent == '23 tracks'");
    browser.wait_until("document.querySelectorAll('[name=genre]:checked').length == 1");
    assert_eq!(browser.value("[name=genre]:checked"), "Rock");
}

#[test]
fn a_number_with_other_signs_in_it_is_refused_as_it_was_typed() {
    let Some((app, browser)) = open("/tracks") else { return };
    for (key, typed) in [("seconds", "5:00"), ("price_min", "1,49"), ("price_max", "1-2")] {
        browser.visit(&app.url("/tracks?clear"));
        submit(&browser, &format!("[name={key}]"), typed);
        assert_eq!(browser.value(&format!("[name={key}][aria-invalid=true]")), typed);
    }
}

/// The kinds of box that the app's own pages lack.
#[derive(QueryForm)]
struct Boxes {
    day: Option<Date>,
    time: Option<Time>,
    instant: Option<DateTime>,
    #[alo(max_len = 5)]
    code: Option<String>,
}

/// Shows a form of alo-web by itself.
fn show(browser: &Browser, view: &FormView) {
    browser.visit("about:blank");
    browser.script("document.body.innerHTML = arguments[0]", &[view.html().as_str()]);
}

fn sent(browser: &Browser, key: &str) -> serde_json::Value {
    browser.script("return new FormData(document.forms[0]).get(arguments[0])", &[key])
}

#[test]
fn dates_times_and_long_texts_are_sent_as_they_were_typed() {
    let Some(browser) = Browser::start() else { return };
    show(&browser, &Submitted::<Boxes>::blank("/", ()).view());
    for (key, typed) in [
        ("day", "2024-02-29"),
        ("day", "29.02.2024"),
        ("day", "02/29"),
        ("day", "02/30/2024"),
        ("time", "08:30"),
        ("time", "08:30:15.000001"),
        ("instant", "2024-02-29"),
        ("instant", "2024-02-29 12:00:01+02:00"),
        ("code", "123456"),
    ] {
        browser.fill(&format!("[name={key}]"), typed);
        assert_eq!(sent(&browser, key), typed);
    }

    // A picker is given only a value that it can send back.
    for (key, typed) in [
        ("day", "0001-01-01"),
        ("day", "2023-02-29"),
        ("time", "08:30:15.125"),
        ("time", "08:30:15.000001"),
        ("instant", "2024-02-29T12:00:01.5"),
        ("instant", "2024-02-29T12:00+02:00"),
    ] {
        let search = Submitted::<Boxes>::new("/", &query_string([(key, typed)]), ());
        show(&browser, &search.view().widget(key, Widget::Picker));
        assert_eq!(sent(&browser, key), typed);
    }
}

#[test]
fn the_query_box_completes_and_marks_a_mistake() {
    let Some((_app, browser)) = open("/tracks") else { return };
    let offers = |label: &str| {
        let list = "document.querySelector('.alo-suggestions:not([aria-busy=true]) code')";
        browser.wait_until(&format!("{list}?.textContent == '{label}'"));
    };
    browser.press(QUERY, "genre.na");
    offers("name");
    browser.press(QUERY, &format!("{DOWN}{ENTER}"));
    offers("=");
    browser.click(".alo-suggestions li");
    browser.press(QUERY, "\"ja");
    offers("Jazz");
    browser.press(QUERY, &format!("{DOWN}{TAB}"));
    assert_eq!(browser.value(QUERY), r#"genre.name = "Jazz" "#);
    offers("and");
    browser.press(QUERY, ESCAPE);
    assert_eq!(browser.properties(QUERY, "ariaExpanded"), ["false"]);
    browser.navigate(|| browser.press(QUERY, ENTER));
    assert_eq!(browser.text("#count"), "11 tracks");

    submit(&browser, QUERY, "name ~ 'água' and composr != None");
    assert_eq!(browser.text(".alo-mistake mark"), "composr");
    assert!(browser.text("[data-key=q] .alo-error").contains("Did you mean composer?"));
    // The mistake is selected, so typing replaces it.
    browser.navigate(|| browser.press(QUERY, &format!("id{ENTER}")));
    assert_eq!(browser.value(QUERY), "name ~ 'água' and id != None");
    assert_eq!(browser.text("#count"), "1 track");
}

#[test]
fn an_artist_who_is_not_listed_is_suggested() {
    let Some((app, browser)) = open("/tracks") else { return };
    let artist = "Tiny Satellite Club";
    assert!(browser.texts(&choice("artist", artist)).is_empty());
    browser.press(".alo-another", "satel");
    browser.wait_until("document.querySelector('#more-artist').options.length == 1");
    assert_eq!(browser.value("#more-artist option"), artist);
    submit(&browser, ".alo-another", artist);
    assert_eq!(browser.value("[name=artist]:checked"), artist);
    assert_eq!(browser.texts(".alo-name"), app.tracks("artist=Tiny+Satellite+Club", "name"));
}

#[test]
fn the_export_links_keep_the_search_and_take_all_its_pages() {
    let Some((app, browser)) = open("/tracks?genre=Rock,Jazz&sort=-name&page=2") else { return };
    let file = browser.download(".alo-exports [href*=jsonl]", "Tracks.jsonl");
    assert_eq!(
        column(&json_lines(&file), "Name"),
        app.tracks("genre=Rock,Jazz&sort=-name", "name")
    );
}

#[test]
fn markup_shows_as_text() {
    let Some((app, browser)) = open("/tracks?name=bold") else { return };
    let has_no_markup = || assert!(browser.texts("b").is_empty());
    assert_eq!(browser.texts(".alo-name"), [MARKUP]);
    has_no_markup();

    browser.press(QUERY, "name = '<b");
    browser.wait_until(
        "document.querySelector('.alo-suggestions code')?.textContent.includes('Bold')",
    );
    assert_eq!(browser.texts(".alo-suggestions code"), [MARKUP]);
    has_no_markup();

    // Typed into every input at once: some refuse it, and all keep it.
    browser.visit(&app.url("/tracks?clear"));
    browser.click(".alo-more summary");
    let inputs = "#search :is([type=text], [type=search], textarea)";
    let ids = browser.properties(inputs, "id");
    assert!(ids.len() > 15);
    ids.iter().for_each(|id| browser.fill(&format!("#{id}"), MARKUP));
    browser.fill(".alo-another", MARKUP);
    browser.follow(".alo-bar button");
    assert_eq!(browser.text("[name=artist]:checked + span"), MARKUP);
    for id in &ids {
        assert_eq!(browser.value(&format!("#{id}")), MARKUP, "{id}");
    }
    assert_eq!(browser.text(".alo-mistake"), MARKUP);
    has_no_markup();

    // Each key by itself, also those whose controls take only choices.
    let mut keys = browser.properties("#search [name]", "name");
    keys.dedup();
    for key in keys.iter().map(String::as_str).chain(["page", "per_page", "after", MARKUP]) {
        let encoded = query_string([(key, MARKUP)]);
        let page = app.get(&format!("/tracks?{encoded}"), &[]);
        assert!([200, 400].contains(&page.status().as_u16()), "{key}");
        assert!(!page.body().contains("<b>") && !page.body().contains("\"Loud\""), "{key}");
    }
    browser.visit(&app.url(&format!("/tracks?{}", query_string([("name__exact", MARKUP)]))));
    assert!(browser.text(CHIPS).contains(MARKUP));
    assert_eq!(browser.texts(".alo-name"), [MARKUP]);
    has_no_markup();
}

#[test]
fn the_page_fits_a_phone_and_loads_only_from_its_host() {
    let Some((app, browser)) = open("/tracks") else { return };
    browser.resize(360, 740);
    let fits = || {
        let overflows =
            "return [document.documentElement, ...document.querySelectorAll('.alo-table')]
            .some(box => box.scrollWidth > box.clientWidth)";
        assert_eq!(browser.script(overflows, &[]), false);
    };
    browser.visit(&app.url("/tracks"));
    fits();
    browser.click(".alo-filters > summary");
    // The button that applies the filters covers the foot of the screen.
    browser.script("document.querySelector('.alo-filters').scrollIntoView()", &[]);
    browser.click(&choice("genre", "Jazz"));
    browser.fill("[name=price_min]", "50");
    fits();
    browser.follow(".alo-apply button");
    assert_eq!(browser.text(".alo-empty h3"), "Nothing matches");
    fits();
    browser.follow(".alo-empty a:last-child");
    assert_eq!(browser.text("#count"), "11 tracks");

    let loaded = browser
        .script("return performance.getEntriesByType('resource').map(file => file.name)", &[]);
    let loaded: Vec<String> = serde_json::from_value(loaded).unwrap();
    assert!(
        !loaded.is_empty() && loaded.iter().all(|url| url.starts_with(&app.url("/"))),
        "{loaded:?}"
    );
}
