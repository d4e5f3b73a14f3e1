//! A query string, a form body or a JSON body, read into a form.
#![no_main]

use alo_core::{
    BoundingBox, Circle, Date, DateOrDateTime, Decimal, Input, JsonValue, Paging, Period,
    QueryForm, Range, Sort, Zone,
};
use alo_fuzz::assert_form_holds;
use alo_fuzz::models::{Book, Format};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book, logic(first(title, regex)), logic(and(year, hour)))]
struct Form {
    id: Vec<i64>,
    #[alo(lookup = title__icontains, alias = "t")]
    title: Option<String>,
    #[alo(lookup = title__iregex)]
    regex: Option<String>,
    #[alo(raw)]
    note: Option<String>,
    #[alo(lookup = tags__name__in, csv, match_all)]
    tag: Vec<String>,
    #[alo(lookup = author__name__in, exclude)]
    not_by: Vec<String>,
    #[alo(search(title, author__name))]
    search: Option<String>,
    #[alo(search(title, note), unaccent)]
    plain: Option<String>,
    #[alo(lookup = words__search)]
    words: Option<String>,
    labels: Vec<String>,
    #[alo(lookup = labels__count__gte)]
    labelled: Option<i64>,
    width: Option<Range<i64>>,
    #[alo(lookup = attrs, op = has_key)]
    key: Option<String>,
    #[alo(lookup = attrs, op = json_contains)]
    has: Option<JsonValue>,
    #[alo(lookup = tags__id__sum__gt)]
    sum: Option<i64>,
    price: Option<Range<Decimal>>,
    sold: Option<bool>,
    format: Vec<Format>,
    published: Option<Range<Date>>,
    #[alo(lookup = added__lte)]
    until: Option<DateOrDateTime>,
    #[alo(lookup = added__range)]
    during: Option<Period>,
    #[alo(lookup = added__year)]
    year: Option<i32>,
    #[alo(lookup = added__hour, default = 12)]
    hour: Option<i32>,
    #[alo(zone)]
    tz: Option<Zone>,
    #[alo(lookup = place__distance_lte)]
    near: Option<Circle>,
    #[alo(lookup = place__contained)]
    inside: Option<BoundingBox>,
    #[alo(sort(title, price, by = author__name), default = "title")]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

fn read(input: Input<'_>) -> Option<Form> {
    let bound = Form::bind(input.clone(), &()).into_result();
    assert_eq!(Form::parse(input), bound);
    match &bound {
        Ok(form) => assert_form_holds(form),
        Err(errors) => {
            assert!(!errors.is_empty());
            assert!(errors.iter().all(|(_, problem)| !problem.message().is_empty()));
        }
    }
    bound.ok()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"{") {
        read(Input::json(bytes));
        return;
    }
    let form = read(Input::form(bytes));

    // form_urlencoded takes a byte-order mark for a part of the first key, where alo skips it.
    let unmarked = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let pairs: Vec<_> = form_urlencoded::parse(unmarked).collect();
    // It replaces what is not UTF-8, where alo refuses it.
    if pairs.iter().all(|(key, text)| !key.contains('\u{fffd}') && !text.contains('\u{fffd}')) {
        assert_eq!(Form::parse(Input::pairs(pairs)).ok(), form);
    }
    // A query string skips a leading `?`, and a body does not.
    if let Some(text) = str::from_utf8(bytes).ok().filter(|_| !unmarked.starts_with(b"?")) {
        assert_eq!(Form::parse(text).ok(), form);
    }
});
