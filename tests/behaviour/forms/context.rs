use alo_core::{DateOrDateTime, DateTime, Period, QueryForm, Zone};

use super::{codes, outcome};

struct Request {
    user: i64,
    now: DateTime,
}

fn request(user: i64) -> Request {
    Request { user, now: "2024-02-29T23:30:00Z".parse().unwrap() }
}

fn user(text: String, request: &Request) -> Result<i64, &'static str> {
    if text == "me" {
        Ok(request.user)
    } else {
        text.parse().map_err(|_| "Must be me or a number.")
    }
}

#[derive(Debug, PartialEq, QueryForm)]
struct Local {
    #[alo(zone)]
    tz: Option<Zone>,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(context = Request)]
struct Mine {
    #[alo(default = context.user)]
    editor: i64,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(context = Request, now = context.now)]
struct Form {
    #[alo(clean = user)]
    owner: Option<i64>,
    #[alo(lookup = at)]
    when: Option<Period>,
    #[alo(flatten)]
    mine: Mine,
    #[alo(flatten)]
    local: Local,
    #[alo(value = context.user)]
    reader: i64,
}

#[test]
fn the_context_is_used_up_while_cleaning() {
    let form = Form::parse_with("owner=me&when=yesterday", &request(7)).unwrap();
    assert_eq!((form.owner, form.mine.editor, form.reader), (Some(7), 7, 7));
    assert_eq!(form.to_query_string(), "owner=7&when=2024-02-28&editor=7");
    assert_eq!(codes(&Form::parse_with("owner=you", &request(7)).unwrap_err()), "owner:invalid");
}

#[test]
fn a_computed_value_cannot_be_sent_and_is_in_the_cache_key() {
    let bound = Form::bind("reader=1&editor=3", &request(7));
    assert_eq!(codes(bound.warnings()), "reader:unknown");
    let form = bound.into_result().unwrap();
    assert_eq!(form.parameters().to_string(), "editor: 3, reader: 7");
    assert_ne!(form.cache_key(), Form::parse_with("editor=3", &request(8)).unwrap().cache_key());
}

#[test]
fn a_flattened_zone_holds_for_the_whole_form() {
    let form = Form::parse_with("when=today&tz=asia/tokyo", &request(7)).unwrap();
    assert_eq!(form.when.unwrap().first().to_string(), "2024-03-01");
    assert!(form.parameters().into_filter().to_string().contains("in Asia/Tokyo"));
    assert_eq!(
        codes(&Form::parse_with("tz=Mars", &request(7)).unwrap_err()).split(':').next(),
        Some("tz")
    );
}

#[test]
fn a_constant_zone_reads_wall_times_and_orders_a_range() {
    #[derive(QueryForm)]
    #[alo(zone = "Asia/Tokyo")]
    struct Form {
        at: Option<alo_core::Range<DateOrDateTime>>,
    }
    let sound = outcome::<Form>("at_min=2024-03-01&at_max=2024-03-01+05:00");
    assert_eq!(sound, "at__range: [2024-03-01, 2024-02-29T20:00:00Z]");
    assert_eq!(
        outcome::<Form>("at_min=2024-03-02&at_max=2024-03-01+23:00"),
        "at_min:min_above_max"
    );
}
