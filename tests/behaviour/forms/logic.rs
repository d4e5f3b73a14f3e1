use alo_core::QueryForm;

use super::{codes, errors_of};

/// For each set of given fields, the present ones or `-`. A capital letter is a default.
///
/// Every valid form must also come back from its own query string.
fn table<F: QueryForm<Context = ()> + PartialEq + std::fmt::Debug>() -> String {
    let outcome = |given: &str| {
        let pairs = given.chars().map(|field| (field.to_string(), "1"));
        let Ok(form) = F::parse(alo_core::Input::pairs(pairs)) else { return "-".to_owned() };
        assert_eq!(F::parse(&form.to_query_string()).as_ref(), Ok(&form), "for {given}");
        let shown = form.parameters().to_string();
        let letter = |parameter: &str| match parameter.split_once(": ") {
            Some((key, "50")) => key.to_uppercase(),
            other => other.unwrap_or_default().0.to_owned(),
        };
        shown.split(", ").map(letter).collect()
    };
    ["", "a", "b", "c", "ab", "ac", "bc", "abc"]
        .map(|given| format!("{given}>{}", outcome(given)))
        .join(" ")
}

macro_rules! tables {
    ($($name:ident: [$($rules:tt)*] $(#[$a:meta])? a $(#[$b:meta])? b $(#[$c:meta])? c => $expected:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Debug, PartialEq, QueryForm)]
            #[alo($($rules)*)]
            struct Form {
                $(#[$a])? a: Option<i64>,
                $(#[$b])? b: Option<i64>,
                $(#[$c])? c: Option<i64>,
            }
            assert_eq!(table::<Form>(), $expected);
        }
    )*};
}

fn fifty() -> i64 {
    50
}

tables! {
    all_or_none: [logic(and(a, b))] a b c
        => "> a>- b>- c>c ab>ab ac>- bc>- abc>abc";
    at_least_one: [logic(or(a, b), required)] a b c
        => ">- a>a b>b c>- ab>ab ac>ac bc>bc abc>abc";
    the_first_given: [logic(first(c, b, a))] a b c
        => "> a>a b>b c>c ab>b ac>c bc>c abc>c";
    at_most_one: [logic(one(a, c))] a b c
        => "> a>a b>b c>c ab>ab ac>- bc>bc abc>-";
    a_default_completes_and_never_triggers: [logic(and(a, c))] a b #[alo(default = 50)] c
        => "> a>aC b>b c>- ab>abC ac>ac bc>- abc>abc";
    a_default_meets_a_required_rule: [logic(or(a, b), required)] a #[alo(default = 50)] b c
        => ">B a>aB b>b c>Bc ab>ab ac>aBc bc>bc abc>abc";
    a_default_never_beats_a_given_value: [logic(one(a, b))] #[alo(default = 50)] a b c
        => ">A a>a b>b c>Ac ab>- ac>ac bc>bc abc>-";
    a_partial_inner_rule_is_an_error: [logic(or(a, and(b, c)))] a b c
        => "> a>a b>- c>- ab>- ac>- bc>bc abc>abc";
    unless_first_dropped_it: [logic(first(a, and(b, c)))] a b c
        => "> a>a b>- c>- ab>a ac>a bc>bc abc>a";
    one_rule_is_enough_to_keep_a_default: [logic(and(a, b)), logic(and(a, c))] #[alo(default = fifty())] a b c
        => "> a>- b>Ab c>Ac ab>- ac>- bc>Abc abc>abc";
    no_defaults_turns_them_off: [logic(and(a, b)), no_defaults] a #[alo(default = 50)] b #[alo(default = 50)] c
        => "> a>- b>- c>c ab>ab ac>- bc>- abc>abc";
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(logic(or(title, year), required), logic(and(genre, or(author, house))))]
#[alo(logic(first(id, isbn)), logic(one(new, used)))]
struct Books {
    title: Option<String>,
    year: Option<i32>,
    genre: Option<String>,
    author: Option<String>,
    house: Option<String>,
    id: Vec<i64>,
    isbn: Option<i64>,
    new: Option<bool>,
    used: Option<bool>,
}

#[test]
fn a_broken_rule_is_reported_on_the_missing_fields() {
    assert_eq!(
        errors_of::<Books>("house=x&new=0&used=0").to_string(),
        "title: Required, unless year is given.\n\
         year: Required, unless title is given.\n\
         genre: Needed when house is given.\n\
         used: Cannot be given together with new.",
    );
}

#[test]
fn an_invalid_value_counts_as_given() {
    assert_eq!(codes(&errors_of::<Books>("year=x")), "year:invalid");
}

#[test]
fn a_dropped_field_is_none_with_a_warning_and_still_checked() {
    let bound = Books::bind("year=1&isbn=2&id=3", &());
    assert_eq!(bound.warnings().to_string(), "isbn: Ignored, because id is given.");
    assert_eq!(bound.form().unwrap().isbn, None);
    assert_eq!(Books::parse("year=1&isbn=2&id=,").unwrap().isbn, Some(2));
    assert_eq!(codes(&errors_of::<Books>("year=1&isbn=x&id=3")), "isbn:invalid");
}

#[test]
fn a_default_is_written_out_where_leaving_it_would_change_the_form() {
    #[derive(Debug, PartialEq, QueryForm)]
    #[alo(logic(first(a, b)))]
    struct Form {
        #[alo(default = 5)]
        a: Option<i64>,
        #[alo(default = 5)]
        b: Option<i64>,
    }
    assert_eq!(Form::parse("a=5").unwrap().to_query_string(), "");
    assert_eq!(Form::parse("b=5").unwrap().to_query_string(), "b=5");
}
