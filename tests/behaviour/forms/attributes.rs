use alo_core::form::Shape;
use alo_core::{Date, Decimal, Errors, Filter, Problem, QueryForm, Value, column};
use serde_json::json;

use super::{check, codes, errors_of};

#[test]
fn errors_come_all_at_once_in_field_order() {
    #[derive(QueryForm)]
    #[alo(deny_unknown(allow("_", "utm_*")))]
    struct Form {
        #[alo(min = 1800, max = 2100)]
        year: Option<i32>,
        name: String,
        #[alo(required)]
        id: Vec<i64>,
    }
    let errors = errors_of::<Form>("nmae=x&_=1&utm_source=a&year=2101&nmae=y");
    assert_eq!(codes(&errors), "year:max name:required id:required nmae:unknown");
    let errors = serde_json::to_value(errors).unwrap();
    assert_eq!(
        errors["year"],
        json!([{"code": "max", "message": "Must be 2100 or less.", "max": 2100}])
    );
    assert_eq!(errors["nmae"][0]["message"], "Unknown key. Did you mean name?");
}

#[test]
fn bounds_hold_for_values_items_and_ends() {
    const LAST: i64 = 9;
    #[derive(QueryForm)]
    struct Form {
        #[alo(min = -5, max = 5_000_000_000)]
        big: Option<i64>,
        #[alo(min = 0.1, max = 1)]
        price: Option<Decimal>,
        #[alo(max = 0.1)]
        ratio: Option<f32>,
        #[alo(min = Date::new(2000, 1, 1).unwrap())]
        since: Option<Date>,
        #[alo(min_len = 2, max_len = 3)]
        code: Option<String>,
        #[alo(max = LAST, max_len = 2)]
        id: Vec<u8>,
        #[alo(max = 9)]
        size: Option<alo_core::Range<i32>>,
        #[alo(lookup = at__month)]
        month: Vec<i32>,
    }
    assert!(
        Form::parse("big=-5&price=0.1&ratio=0.1&since=2000-01-01&code=ééé&id=9,9&month=12").is_ok()
    );
    check::<Form>(&[
        ("big=-6&price=0.09&since=1999-12-31&code=é", "big:min price:min since:min code:min_len"),
        (
            "big=5000000001&price=1.01&ratio=0.11&code=abcd",
            "big:max price:max ratio:max code:max_len",
        ),
        ("id=1,2,3&size_max=10&month=1,13", "id:max_len size_max:max month:out_of_range"),
        ("id=1,10", "id:max"),
    ]);
    assert_eq!(
        errors_of::<Form>("since=1999-01-01").to_string(),
        "since: Must be 2000-01-01 or later."
    );
}

#[test]
fn keys_can_be_renamed_and_aliased() {
    #[derive(QueryForm)]
    #[alo(rename_all = "camelCase")]
    struct Form {
        page_count: Option<i32>,
        #[alo(rename = "t", alias = "kind", alias = "sort_of")]
        r#type: Option<i32>,
    }
    check::<Form>(&[
        ("pageCount=1&kind=2&page_count=3", "page_count: 1, type: 2"),
        ("t=1&sort_of=2", "t:repeated"),
    ]);
}

#[test]
fn the_required_list_is_the_whole_list_and_ignored_fields_are_still_cleaned() {
    #[derive(QueryForm)]
    #[alo(required(b), ignore(c))]
    struct Form {
        #[alo(required)]
        a: Option<i32>,
        b: Option<i32>,
        c: i32,
        #[alo(ignore, max = 1)]
        d: Option<i32>,
    }
    check::<Form>(&[
        ("", "b:required c:required"),
        ("b=1&c=2&d=1", "b: 1"),
        ("b=1&c=2&d=2", "d:max"),
    ]);
}

#[test]
fn defaults_fill_absent_and_blank_fields() {
    #[derive(QueryForm)]
    struct Form {
        #[alo(default)]
        a: i32,
        #[alo(default = "x")]
        b: Option<String>,
        #[alo(default = vec![1, 2])]
        c: Vec<i32>,
    }
    check::<Form>(&[
        ("b=+&c=,", r#"a: 0, b: "x", c__in: [1, 2]"#),
        ("a=1&b=y&c=3", r#"a: 1, b: "y", c__in: [3]"#),
        ("a=x", "a:invalid"),
    ]);
    assert_eq!(Form::parse("c=1,2&a=0").unwrap().to_query_string(), "");
}

fn between(low: &i32, high: &i32) -> Filter {
    column::<i32>("n").range(low, high)
}

#[test]
fn parameters_stand_under_their_lookup_or_else_their_field() {
    #[derive(QueryForm)]
    #[alo(tables(b), multifield(low, high, with = between))]
    struct Form {
        #[alo(lookup = "b__title__exact")]
        written: Option<String>,
        low: Option<i32>,
        #[alo(lookup = a)]
        first: Option<i32>,
        #[alo(lookup = a)]
        again: Option<i32>,
        #[alo(lookup = a__gt, exclude)]
        not: Option<i32>,
        high: Option<i32>,
    }
    let parameters =
        Form::parse("written=x&low=1&high=2&first=3&again=4&not=5").unwrap().parameters();
    assert_eq!(
        serde_json::to_string(&parameters).unwrap(),
        r#"{"b__title__exact":"x","n__range":[1,2],"a":3,"again":["exact","a",4],"not":["not",["gt","a",5]]}"#,
    );
    assert_eq!(parameters.get("a").unwrap().value().unwrap().values(), [Value::from(3)]);
    assert_eq!(parameters.without("first").get("a").unwrap().field(), "again");

    let half = Form::bind("low=1", &());
    assert!(half.form().unwrap().parameters().is_empty());
    assert_eq!(half.warnings().to_string(), "low: Has no effect without high.");
}

#[test]
fn a_key_is_never_repeated_even_by_a_field_of_that_name() {
    #[derive(QueryForm)]
    struct Form {
        #[alo(lookup = a)]
        b: Option<i32>,
        a: Option<i32>,
    }
    check::<Form>(&[("a=1&b=2", "b: a__exact: 2, a: 1")]);
}

#[test]
fn callbacks_change_and_refuse_values() {
    fn code(text: String) -> Result<String, Problem> {
        text.is_ascii().then(|| text.to_uppercase()).ok_or(Problem::new("code", "Must be ASCII."))
    }
    fn in_order(form: &Form) -> Result<(), Errors> {
        match form.from.zip(form.to) {
            Some((from, to)) if from > to => Err(Errors::on("to", "Too small.")),
            Some((from, to)) if from == to => Err("Empty.".into()),
            _ => Ok(()),
        }
    }
    #[derive(QueryForm)]
    #[alo(validate = in_order)]
    struct Form {
        #[alo(clean = code, max_len = 2)]
        code: Option<String>,
        from: Option<i32>,
        #[alo(rename = "until")]
        to: Option<i32>,
    }
    check::<Form>(&[
        ("code=de", r#"code: "DE""#),
        ("code=é&from=2&until=1", "code:code"),
        ("code=abc", "code:max_len"),
        ("from=2&until=1", "until:invalid"),
        ("from=1&until=1", "__all__:invalid"),
    ]);
}

#[test]
fn warnings_block_only_a_form_that_asks_for_confirmation() {
    fn odd(form: &Form) -> Result<(), Errors> {
        if form.price > 100 { Err(Errors::on("price", "That is a lot.")) } else { Ok(()) }
    }
    #[derive(Debug, PartialEq, QueryForm)]
    #[alo(warn = odd, confirm)]
    struct Form {
        price: i32,
    }
    check::<Form>(&[
        ("price=5", "price: 5"),
        ("price=500", "ignore_warnings:confirm"),
        ("price=5&prize=6", "ignore_warnings:confirm"),
        ("price=500&ignore_warnings=on", "price: 500"),
    ]);
    let held = Form::bind("price=500", &());
    assert!(held.needs_confirmation() && !Form::bind("price=x", &()).needs_confirmation());
    assert_eq!(held.warnings().to_string(), "price: That is a lot.");
    let form = Form { price: 500 };
    assert_eq!(Form::parse(&form.to_query_string()), Ok(form));
}

#[test]
fn flattened_forms_keep_their_rules_and_their_place() {
    #[derive(QueryForm)]
    #[alo(logic(and(b, c)))]
    struct Inner {
        b: Option<i32>,
        #[alo(default = 7)]
        c: Option<i32>,
    }
    #[derive(QueryForm)]
    #[alo(logic(one(a, d)), deny_unknown)]
    struct Outer {
        a: Option<i32>,
        #[alo(flatten)]
        inner: Inner,
        d: Option<i32>,
    }
    check::<Outer>(&[
        ("d=4&b=2", "b: 2, c: 7, d: 4"),
        ("d=x&c=3&a=1", "b:needed d:conflict d:invalid"),
    ]);
    assert_eq!(Outer::parse("d=4&b=2&c=7").unwrap().to_query_string(), "b=2&d=4");
}

#[test]
fn metadata_describes_each_field() {
    #[derive(QueryForm)]
    struct Form {
        /// When it was
        /// printed.
        #[alo(lookup = at__month, label = "Month of print", default = 3)]
        month: Option<u8>,
        size: alo_core::Range<Decimal>,
        paging: alo_core::Paging,
    }
    let [month, size, _, per_page, _] = Form::info().fields() else { panic!("five fields") };
    assert_eq!((month.label(), month.help()), ("Month of print", "When it was printed."));
    assert_eq!((month.min(), month.max()), (Some(1.into()), Some(12.into())));
    assert_eq!(month.initial(), [("month".to_owned(), "3".to_owned())]);
    assert!(size.is_required() && size.keys().eq(["size_min", "size_max", "size_empty"]));
    assert_eq!((per_page.shape(), per_page.max()), (Shape::PerPage, Some(100.into())));
    assert_eq!(Form::info().field("size_max").unwrap().name(), "size");
}

#[test]
fn a_with_function_never_sees_what_validate_refuses() {
    fn no_zero(form: &Split) -> Result<(), &'static str> {
        if form.parts == 0 { Err("No zero.") } else { Ok(()) }
    }
    fn share(total: &i64, parts: &i64) -> Filter {
        column::<i64>("n").gte(total / parts)
    }
    #[derive(QueryForm)]
    #[alo(validate = no_zero, multifield(total, parts, with = share))]
    struct Split {
        total: i64,
        parts: i64,
        other: Option<i64>,
    }
    #[derive(QueryForm)]
    struct Outer {
        #[alo(flatten)]
        split: Split,
    }
    let cases = [
        ("total=6&parts=2", "n__gte: 3"),
        ("total=6&parts=0", "__all__:invalid"),
        // Here `validate` does not run at all.
        ("total=6&parts=0&other=x", "other:invalid"),
    ];
    check::<Split>(&cases);
    check::<Outer>(&cases);
}
