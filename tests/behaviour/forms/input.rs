use alo_core::{Decimal, Input, Limits, QueryForm, Range};
use alo_tests::library::Format;

use super::{check, errors_of, outcome};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(deserialize)]
struct Form {
    text: Option<String>,
    #[alo(raw)]
    raw: Option<String>,
    number: Option<i32>,
    price: Option<Decimal>,
    flag: Option<bool>,
    format: Option<Format>,
    id: Vec<i64>,
    name: Vec<String>,
    #[alo(csv)]
    tag: Vec<String>,
    size: Option<Range<i32>>,
    #[alo(lookup = text__icontains)]
    like: Option<String>,
    #[alo(lookup = text__regex)]
    regex: Option<String>,
}

#[test]
fn blank_values_are_absent() {
    for query in
        ["", "?", "&&", "text=", "text", "text=+%09", "text=%E2%80%83", "id=,+,", "tag=%22%22"]
    {
        assert_eq!(outcome::<Form>(query), "", "for {query}");
    }
    check::<Form>(&[("number=0&flag=false", "number: 0, flag: false"), ("size_empty=on", "")]);
}

#[test]
fn text_is_trimmed_and_composed_unless_raw() {
    check::<Form>(&[
        ("text=%C2%A0a%CC%81gua+", r#"text: "água""#),
        ("text=100%&raw=a=b", r#"text: "100%", raw: "a=b""#),
        ("t%65xt=%zz%2B", r#"text: "%zz+""#),
    ]);
    assert_eq!(Form::parse("raw=+a%CC%81").unwrap().raw.unwrap(), " a\u{301}");
}

#[test]
fn what_is_not_text_is_refused_and_never_replaced() {
    for query in ["text=caf%E9", "text=a%00b", "raw=%00", "name=ok&name=%ED%A0%80"] {
        assert!(errors_of::<Form>(query).to_string().contains("UTF-8"), "for {query}");
    }
    assert_eq!(
        outcome::<Form>(Input::form(b"text=caf\xe9&number=x")),
        "text:encoding number:invalid"
    );
    assert!(Form::bind("text=caf%E9", &()).typed("text").eq(["caf%E9"]));
    assert_eq!(Form::bind("caf%E9=1", &()).warnings().to_string(), "caf%E9: Unknown key.");
}

#[test]
fn a_repeated_key_must_agree() {
    check::<Form>(&[
        ("number=3&number=3.0&number=", "number: 3"),
        ("number=3&number=4", "number:repeated"),
        ("flag=0&flag=ON", "flag: true"),
        ("flag=maybe&flag=1", "flag:invalid"),
        ("format=EBOOK&format=ebook", r#"format: "ebook""#),
    ]);
}

#[test]
fn lists_are_read_in_every_spelling() {
    check::<Form>(&[
        ("id=1&id[]=2&id%5B7%5D=3&id=4,+5,", "id__in: [1, 2, 3, 4, 5]"),
        ("id=1,x", "id:invalid"),
        ("name=Earth,+Wind&name=+&name=Fire", r#"name__in: ["Earth, Wind", "Fire"]"#),
        (r#"tag=a, "b, ""c""" ,12" single"#, r#"tag__in: ["a", "b, \"c\"", "12\" single"]"#),
        (r#"tag="Heroes" (live),x"#, r#"tag__in: ["\"Heroes\" (live)", "x"]"#),
        (r#"tag="a,b"#, "tag:invalid"),
    ]);
    assert!(errors_of::<Form>("id=1,x").to_string().starts_with("id: Item 2: "));
}

#[test]
fn ranges_have_two_ends_and_can_take_empty_rows() {
    check::<Form>(&[
        ("size_min=1&size_max=1", "size__range: [1, 1]"),
        ("size_min=1", "size__gte: 1"),
        ("size_max=5&size_empty=0&size_empty=1", "size: or(size__lte: 5, size__isnull: true)"),
        ("size_min=2&size_max=1", "size_min:min_above_max"),
        ("size_max=x&size_min=y", "size_min:invalid size_max:invalid"),
        ("size_empty=perhaps", "size_empty:invalid"),
    ]);
    let warnings = Form::bind("size=3", &()).warnings().to_string();
    assert_eq!(warnings, "size: Unknown key. Did you mean size_min?");
}

#[test]
fn every_way_of_sending_gives_the_same_form() {
    let query = "text=+a%26b+&number=3&price=0.10&flag=yes&id=1,2&tag=%22x,y%22&size_min=1";
    let json = r#"{"text": " a&b ", "number": 3, "price": 0.10, "flag": true, "id": [1, "2", null],
                   "tag": ["x,y"], "size_min": 1, "size_max": null, "name": []}"#;
    let expected = Form::parse(query).unwrap();
    assert_eq!(Form::parse(Input::form(query.as_bytes())).unwrap(), expected);
    let from_a_file = format!("\u{feff}{query}\r\n");
    assert_eq!(Form::parse(Input::form(from_a_file.as_bytes())).unwrap(), expected);
    assert_eq!(
        Form::parse(Input::pairs(form_urlencoded::parse(query.as_bytes()))).unwrap(),
        expected
    );
    assert_eq!(Form::parse(Input::json(json.as_bytes())).unwrap(), expected);
    assert_eq!(serde_json::from_str::<Form>(json).unwrap(), expected);
    let refusal = serde_json::from_str::<Form>(r#"{"number": "x"}"#).unwrap_err();
    assert!(refusal.to_string().starts_with("number: "), "{refusal}");
}

#[test]
fn json_is_refused_where_it_would_be_misread() {
    let deep = format!(r#"{{"id": {}{}}}"#, "[".repeat(20_000), "]".repeat(20_000));
    for (body, expected) in [
        (r#"{"price": 0.12345678901234567890123}"#, "price: 0.12345678901234567890123"),
        (r#"{"number": 500.000, "id": [1.000]}"#, "number: 500, id__in: [1]"),
        (r#"{"number": 1, "number": 2}"#, "number:repeated"),
        (r#"{"number": [1, 2]}"#, "number:repeated"),
        (r#"{"text": {"a": 1}, "id": [[1]]}"#, "text:invalid id:invalid"),
        (r#"{"text": "\ud800", "name": ["\udc00"]}"#, "text:encoding name:encoding"),
        (&deep, "id:invalid"),
        ("[1]", "__all__:json"),
        (r#"{"text": "a"} x"#, "__all__:json"),
        ("", ""),
    ] {
        assert_eq!(outcome::<Form>(Input::json(body.as_bytes())), expected, "for {body:.80}");
    }
}

#[test]
fn each_limit_is_named_when_it_is_passed() {
    let limit = |query: &str| {
        let errors = Form::parse(query).err()?;
        let (key, problem) = errors.iter().next()?;
        Some(format!("{key}:{}", problem.detail("limit").expect("a limit")))
    };
    for (start, repeated, most, expected) in [
        ("text=", "a", 64 * 1024 - 5, "__all__:input_bytes"),
        ("", "flag=1&", 1_000, "__all__:pairs"),
        ("id=", "1,", 1_000, "id:list_items"),
        ("like=", "é", 1_000, "like:pattern_chars"),
    ] {
        assert_eq!(limit(&format!("{start}{}", repeated.repeat(most))), None);
        assert_eq!(limit(&format!("{start}{}", repeated.repeat(most + 1))).unwrap(), expected);
    }
    check::<Form>(&[("regex=(", "regex:invalid_regex")]);
}

#[test]
fn limits_can_be_changed() {
    #[derive(QueryForm)]
    #[alo(limits = Limits::new().with_conditions(4).with_pattern_chars(3))]
    struct Tight {
        #[alo(search(a, b))]
        search: Option<String>,
        #[alo(lookup = a__gt)]
        above: Vec<i32>,
        #[alo(with = |text| alo_core::column::<String>("a").contains(text))]
        own: Option<String>,
    }
    assert!(Tight::parse("search=a+b&above=1,2,3,4&own=abc").is_ok());
    check::<Tight>(&[
        ("search=a+b+c&above=1,2,3,4,5", "search:limit above:limit"),
        ("search=abcd", "search:limit"),
        ("own=abcd", "own:limit"),
    ]);
}

#[test]
fn decoding_agrees_with_form_urlencoded() {
    #[derive(QueryForm)]
    struct Raw {
        #[alo(raw)]
        a: Vec<String>,
    }
    let pieces: Vec<&[u8]> = "a 0123456789abcdefghijklmnopqrstu &b=0123456789abcdefghijklmnopq& a= &a= &a= %61 = & + % %2 %20 %26 %3d %C3 %a9 %C3%A9 %zz é 😀 ; ?"
        .split(' ')
        .map(str::as_bytes)
        .chain([&b"\xc3"[..], b" "])
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut with_values = 0;
    let mut refused = 0;
    for _ in 0..20_000 {
        let body: Vec<u8> = (0..random.usize(..10))
            .flat_map(|_| pieces[random.usize(..pieces.len())])
            .copied()
            .collect();
        let theirs =
            form_urlencoded::parse(&body).filter(|(key, value)| key == "a" && !value.is_empty());
        let theirs: Vec<String> = theirs.map(|(_, value)| value.into_owned()).collect();
        let expected = (!theirs.concat().contains('\u{fffd}')).then_some(theirs);
        let ours = Raw::parse(Input::form(&body)).ok().map(|form| form.a);
        assert_eq!(ours, expected, "for {}", body.escape_ascii());
        if let Some(text) = str::from_utf8(&body).ok().filter(|text| !text.starts_with('?')) {
            assert_eq!(Raw::parse(text).ok().map(|form| form.a), expected, "for {text}");
        }
        refused += usize::from(ours.is_none());
        with_values += usize::from(ours.is_some_and(|values| !values.is_empty()));
    }
    assert!(with_values > 1_000 && refused > 1_000, "{with_values} and {refused}");
}

#[test]
fn a_form_can_have_many_fields_with_like_keys() {
    macro_rules! wide {
        ($($field:ident)*) => {
            #[derive(QueryForm)]
            #[alo(deny_unknown)]
            struct Wide { $($field: Option<usize>,)* }
            const KEYS: &[&str] = &[$(stringify!($field)),*];
        };
    }
    wide!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa aaa aaaa aaaaa same_a_ends same_b_ends same_ends);
    for (number, key) in KEYS.iter().enumerate() {
        assert_eq!(outcome::<Wide>(&format!("{key}={number}")), format!("{key}: {number}"));
    }
    check::<Wide>(&[("same_c_ends=1", "same_c_ends:unknown"), ("aaaaaa=1", "aaaaaa:unknown")]);
}

#[test]
fn another_crates_url_deserializer_gives_the_same_form() {
    let query =
        "text=+a%26b+&number=3&price=0.10&flag=0&flag=yes&id=1&id=2&name=a,b&name=c&size_min=";
    assert_eq!(serde_html_form::from_str::<Form>(query).unwrap(), Form::parse(query).unwrap());
    let refusal = serde_html_form::from_str::<Form>("number=1&number=2").unwrap_err();
    assert!(refusal.to_string().starts_with("number: "), "{refusal}");
}

#[test]
fn the_types_of_chrono_and_time_are_read_alike() {
    macro_rules! reads {
        ($day:ty, $clock:ty, $wall:ty, $instant:ty, $length:ty) => {{
            #[derive(Debug, PartialEq, QueryForm)]
            struct Dates {
                day: $day,
                clock: $clock,
                wall: $wall,
                instant: $instant,
                length: $length,
            }
            let typed = "day=29+Feb+2024&clock=8:30+pm&wall=2024-02-29+12:00\
                         &instant=2024-02-29T17:30%2B05:30&length=1h+30m";
            let form = Dates::parse(typed).unwrap();
            assert_eq!(Dates::parse(&form.to_query_string()).unwrap(), form);
            (form.day, form.clock, form.wall, form.instant, form.length)
        }};
    }
    use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
    let day = NaiveDate::from_ymd_opt(2024, 2, 29).unwrap();
    let clock = NaiveTime::from_hms_opt(20, 30, 0).unwrap();
    let noon = day.and_hms_opt(12, 0, 0).unwrap();
    assert_eq!(
        reads!(NaiveDate, NaiveTime, NaiveDateTime, chrono::DateTime<Utc>, TimeDelta),
        (day, clock, noon, noon.and_utc(), TimeDelta::minutes(90)),
    );

    use time::{Date, Duration, Month, OffsetDateTime, PrimitiveDateTime, Time};
    let day = Date::from_calendar_date(2024, Month::February, 29).unwrap();
    let clock = Time::from_hms(20, 30, 0).unwrap();
    let noon = day.with_hms(12, 0, 0).unwrap();
    assert_eq!(
        reads!(Date, Time, PrimitiveDateTime, OffsetDateTime, Duration),
        (day, clock, noon, noon.assume_utc(), Duration::minutes(90)),
    );
}

#[test]
fn a_list_is_refused_where_a_comma_could_be_inside_a_number() {
    #[derive(QueryForm)]
    struct Lists {
        id: Vec<i64>,
        price: Vec<Decimal>,
        length: Vec<alo_core::Duration>,
        #[alo(csv)]
        code: Vec<String>,
    }
    for refused in ["1,000", "1,050", "-2,500,000", "7,+1,000", "1,00,000", "5,00", "１,０００"]
    {
        assert_eq!(outcome::<Lists>(&format!("id={refused}")), "id:ambiguous", "{refused}");
    }
    check::<Lists>(&[
        ("id[]=1,000", "id:ambiguous"),
        ("price=1,05", "price:ambiguous"),
        ("price=12,000.50", "price:ambiguous"),
        ("length=1,5h", "length:ambiguous"),
        ("id=1,500", "id__in: [1, 500]"),
        ("id=1,0", "id__in: [1, 0]"),
        ("id=1,+000", "id__in: [1, 0]"),
        ("id=1&id=000", "id__in: [1, 0]"),
        ("id=007,010", "id__in: [7, 10]"),
        ("id=12,01", "id__in: [12, 1]"),
        ("price=1,0.5", "price__in: [1, 0.5]"),
        ("code=1,000", r#"code__in: ["1", "000"]"#),
    ]);
    assert_eq!(Lists::parse("length=1h,5h,90,1:30:00").unwrap().length.len(), 4);
    let message = errors_of::<Lists>("id=7,+1,000").to_string();
    assert!(message.contains("“1,000” could be one number or two"), "{message}");
}

#[test]
fn a_list_of_truth_values_is_not_a_checkbox() {
    check::<Form>(&[
        ("flag[]=true&flag[]=false", "flag:repeated"),
        ("flag[0]=0&flag[1]=1", "flag:repeated"),
        ("flag=0&flag[]=1", "flag:repeated"),
        ("size_min=1&size_empty[]=0&size_empty[]=1", "size_empty:repeated"),
        ("flag[]=true&flag[]=yes", "flag: true"),
    ]);
    let body = r#"{"flag": [true, false]}"#;
    assert_eq!(outcome::<Form>(Input::json(body.as_bytes())), "flag:repeated");
    assert!(serde_json::from_str::<Form>(body).is_err());
}

#[test]
fn a_number_beyond_its_type_is_told_the_fields_own_bound() {
    #[derive(QueryForm)]
    struct Bounded {
        #[alo(lookup = at__month)]
        month: Option<u8>,
        plain: Option<u8>,
        paging: alo_core::Paging,
    }
    for (query, message) in [
        ("page=-1", "page: Must be 1 or more."),
        ("per_page=99999999999", "per_page: Must be 100 or less."),
        ("month=300", "month: Must be 12 or less."),
        ("plain=-1", "plain: Must be between 0 and 255."),
    ] {
        assert_eq!(errors_of::<Bounded>(query).to_string(), message);
    }
}

#[test]
fn a_byte_order_mark_does_not_hide_the_first_key() {
    check::<Form>(&[("\u{feff}number=3", "number: 3"), ("\u{feff}?number=3", "number: 3")]);
}
