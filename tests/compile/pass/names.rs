//! Fields, columns and types with the names of keywords, operators, transforms and methods.

use alo_core::{Choices, Date, Model, QueryForm, Sort, model_form};

#[derive(Choices, Debug, PartialEq)]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
enum R {
    r#type,
    Ok,
    None,
    Family,
    ALL,
}

#[derive(Model)]
#[alo(belongs_to(r#ref: Reach, key = r#in), has_many(r#match: Reach, key = r#for))]
struct Shop {
    #[alo(primary_key)]
    r#use: i64,
    r#type: R,
    range: i32,
    year: Date,
    count: i32,
    r#in: i64,
    clone: bool,
    fields: bool,
}

#[derive(Model)]
struct Reach {
    id: i64,
    r#for: i64,
    r#type: String,
    range: i32,
    year: i32,
    count: i32,
    any: bool,
    key: i32,
    le: i32,
}

#[derive(QueryForm)]
#[alo(model = Shop, logic(one(r#type, count)), ignore(r#loop))]
struct Form {
    r#type: Option<R>,
    range: Option<i32>,
    count: Option<i32>,
    clone: Option<bool>,
    fields: Option<bool>,
    #[alo(lookup = year__year)]
    year: Option<i32>,
    #[alo(lookup = ref__type__iexact)]
    r#ref: Option<String>,
    #[alo(lookup = ref__range__exact)]
    a: Option<i32>,
    #[alo(lookup = ref__count)]
    b: Option<i32>,
    #[alo(lookup = match__count)]
    c: Option<i32>,
    #[alo(lookup = match__each__count)]
    d: Option<i32>,
    #[alo(lookup = match__each__any)]
    e: Option<bool>,
    #[alo(lookup = ref__each__le)]
    f: Option<i32>,
    #[alo(lookup = ref__key)]
    g: Option<i32>,
    r#loop: Option<bool>,
    #[alo(ignore)]
    context: Option<bool>,
    #[alo(sort(r#type, range = ref__range, count), default = "-type")]
    sort: Sort,
}

model_form! {
    #[alo(model = Shop)]
    struct Listed {
        type: [in],
        r#in,
        range: [range],
        count,
        year__year,
        ref__range,
        ref__year: [gte],
        match__each__count,
    }
}

fn shown<F: QueryForm<Context = ()>>(query: &str) -> String {
    F::parse(query).unwrap().parameters().to_string()
}

#[test]
fn a_column_can_have_any_name() {
    assert_eq!(
        shown::<Form>("type=type&range=1&ref=x"),
        r#"type: "type", range: 1, ref__type__iexact: "x""#
    );
    assert_eq!(shown::<Form>("count=1&year=2000&loop=1"), "count: 1, year__year: 2000");
    assert_eq!(
        shown::<Form>("a=1&b=2&c=3"),
        "ref__range__exact: 1, ref__count: 2, match__count: 3"
    );
    assert_eq!(
        shown::<Form>("d=4&e=1&f=5"),
        "match__each__count: 4, match__each__any: true, ref__each__le: 5"
    );
    assert!(Form::parse("").unwrap().sort.keys().eq([("type", true)]));
}

#[test]
fn a_model_form_can_name_them_too() {
    let form =
        Listed::parse("type=ok,none&in=1&range_min=2&ref__range=3&match__each__count=4").unwrap();
    assert_eq!((form.r#type, form.r#in), (vec![R::Ok, R::None], Some(1_i64)));
    assert_eq!((form.ref__range, form.match__each__count), (Some(3_i32), Some(4_i32)));
}

#[test]
fn the_name_context_is_free_in_a_form_without_one() {
    #[allow(non_upper_case_globals)]
    const context: i32 = 3;
    #[derive(QueryForm)]
    struct Form {
        #[alo(default = context)]
        r#type: i32,
    }
    assert_eq!(shown::<Form>(""), "type: 3");
}
