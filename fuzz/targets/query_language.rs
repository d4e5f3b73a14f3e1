//! A query: read, printed, completed, and its errors shown. The same text as a search box's words.
#![no_main]

use std::sync::LazyLock;

use alo_core::{Date, Limits, Model};
use alo_fuzz::models::Book;
use alo_fuzz::{
    EXPOSURE, assert_filter_holds, assert_has_sql, assert_is_placed, assert_keeps_the_secret,
    cleaning,
};
use alo_ql::{QuickRules, Role, to_query_text};

static RULES: LazyLock<QuickRules<Book>> = LazyLock::new(|| {
    QuickRules::new()
        .search(Book::fields().title())
        .word("is:sold", Book::fields().sold().exact(true))
        .key("tag", |name: String, _| Ok(Book::fields().tags().name().iexact(name)))
        .key("after", |day: Date, _| Ok(Book::fields().added().gt(day)))
});

static INDEXED: LazyLock<QuickRules<Book>> =
    LazyLock::new(|| RULES.clone().full_text(Book::fields().words()));

/// A suggestion replaces a part of the text, and the parser then takes it.
fn complete(text: &str, cursor: usize) {
    let completion = EXPOSURE.complete(text, cursor);
    let span = completion.span();
    assert!(text.get(span.clone()).is_some() && span.start <= cursor, "{span:?}");
    assert!(completion.items().iter().all(|item| {
        assert_keeps_the_secret("", item.insert());
        !item.label().is_empty()
    }));
    let Some(item) = completion.items().get(cursor % completion.items().len().max(1)) else {
        return;
    };
    // In the middle of a path, a suggestion counts on the dot that is there.
    let dot =
        if text[span.end..].starts_with('.') && item.role() == Role::Column { "." } else { "" };
    let chosen = format!("{}{}{dot}", &text[..span.start], item.insert());
    if let Err(problem) = EXPOSURE.read_query(&chosen, &cleaning(text)) {
        let place = alo_ql::span(&chosen, &problem).unwrap();
        let is_about_the_item = place.end > span.start && !place.is_empty();
        let is_misplaced = ["syntax", "unknown_name"].contains(&problem.code());
        assert!(!(is_about_the_item && is_misplaced), "{chosen}: {problem}");
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let cleaning = cleaning(text);
    match EXPOSURE.read_query(text, &cleaning) {
        Ok(filter) => {
            assert_filter_holds(&filter, &cleaning);
            let printed = to_query_text(&filter, cleaning.zone()).expect("it was said once");
            let cleaning = cleaning.clone().with_limits(Limits::new().with_depth(usize::MAX));
            assert_eq!(EXPOSURE.read_query(&printed, &cleaning), Ok(filter), "{printed}");
        }
        Err(problem) => assert_is_placed(text, &problem),
    }

    complete(text, text.len());
    complete(text, text.len() / 2);
    let units = text.encode_utf16().count();
    assert!(EXPOSURE.complete_utf16(text, units * 2 / 3).span().end <= units);

    for rules in [&RULES, &INDEXED] {
        match rules.read(text, &cleaning) {
            Ok(filter) => assert_has_sql(Book::query().filter(filter)),
            Err(problem) => assert_is_placed(text, &problem),
        }
    }
});
