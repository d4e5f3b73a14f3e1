//! Forms that read a locale's numbers, dates and periods.

use alo_core::form::Spelling;
use alo_core::{Date, DateTime, Decimal, Duration, Input, Message, Period, QueryForm, Range, Time};
use alo_i18n::Locale;
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

const TAGS: [&str; 10] =
    ["", "en-US", "en-GB", "de", "de-CH", "fr", "fr-CA", "es", "es-MX", "pt-BR"];

#[derive(Debug, PartialEq, QueryForm)]
#[alo(context = Option<Locale>, locale = *context, now = "2024-03-15T12:00:00Z".parse().unwrap())]
struct Form {
    price: Option<Decimal>,
    weight: Option<f32>,
    count: Option<i64>,
    prices: Vec<Decimal>,
    counts: Vec<i64>,
    cost: Option<Range<Decimal>>,
    #[alo(csv)]
    span: Option<Range<Decimal>>,
    day: Option<Date>,
    days: Vec<Date>,
    at: Option<DateTime>,
    time: Option<Time>,
    long: Option<Duration>,
    when: Option<Period>,
    title: Option<String>,
}

/// The empty tag stands for no locale.
fn locale(tag: &str) -> Option<Locale> {
    (!tag.is_empty()).then(|| Locale::of(tag))
}

#[track_caller]
fn read(tag: &str, input: &str) -> Form {
    Form::parse_with(input, &locale(tag)).unwrap_or_else(|errors| panic!("{tag} {input}: {errors}"))
}

/// `typed` means what `neutral` means without a locale, and its links mean that to everyone.
#[track_caller]
fn reads_as(tag: &str, typed: &str, neutral: &str) {
    let form = read(tag, typed);
    assert_eq!(form, read("", neutral), "{tag} {typed}");
    let as_typed = alo_core::form::query_string(Form::bind(typed, &locale(tag)).neutral_pairs());
    for other in TAGS {
        assert_eq!(read(other, &form.to_query_string()), form, "{typed} from {tag} in {other}");
        assert_eq!(read(other, &as_typed), form, "{typed} from {tag} in {other}");
    }
}

#[track_caller]
fn refused(tag: &str, input: &str) -> Vec<&'static str> {
    let errors = Form::parse_with(input, &locale(tag)).expect_err(input);
    errors.iter().map(|(_, problem)| problem.code()).collect()
}

#[test]
fn numbers_take_the_decimal_comma() {
    for (tag, typed, neutral) in [
        ("de", "price=1,49", "price=1.49"),
        ("de", "price=1.49", "price=1.49"),
        ("de", "price=-1.234,5", "price=-1234.5"),
        ("de", "price=1.234.567", "price=1234567"),
        ("de", "price=1,125&weight=2,125", "price=1.125&weight=2.125"),
        ("de", "price=0.125", "price=0.125"),
        ("de", "count=1.500", "count=1500"),
        (
            "de",
            "cost_min= 0,5 &cost_max=2,5&cost_empty=1",
            "cost_min=0.5&cost_max=2.5&cost_empty=1",
        ),
        ("de", "long=1,5h", "long=90m"),
        ("de", "long=0:00:12.125", "long=12125ms"),
        ("de", "title=1,5", "title=1,5"),
        ("fr", "price=1\u{202F}234,5", "price=1234.5"),
        ("pt-BR", "weight=0,5", "weight=0.5"),
        ("de-CH", "price=1'234.5", "price=1234.5"),
        ("en-US", "price=1.125", "price=1.125"),
        ("es-MX", "price=1.500", "price=1.5"),
    ] {
        reads_as(tag, typed, neutral);
    }
}

#[test]
fn lists_of_numbers_are_parted_by_a_semicolon_or_a_space() {
    for (tag, typed, neutral) in [
        ("de", "prices=1,5; 2,25", "prices=1.5,2.25"),
        ("de", "prices=1,5, 2", "prices=1.5,2"),
        ("de", "prices=1,5;", "prices=1.5"),
        ("de", "prices=1.5,2.5", "prices=1.5,2.5"),
        ("de", "counts=1,5", "counts=1,5"),
        ("de", "counts=1.500, 000", "counts=1500,0"),
        ("en-US", "prices=1, 00", "prices=1,0"),
        ("de", "span=1,5; 2,125", "span=1.5,2.125"),
        ("de", "span=1,5;", "span=1.5,"),
        ("de", "span=;5", "span=,5"),
        ("en-US", "span=1,5", "span=1,5"),
        ("de", "days=3.4.2024, 5.6.2024", "days=2024-04-03,2024-06-05"),
        ("en-US", "prices=1,5,1.125", "prices=1&prices=5&prices=1.125"),
    ] {
        reads_as(tag, typed, neutral);
    }
}

#[test]
fn dates_take_the_order_and_the_month_names() {
    for (tag, typed, neutral) in [
        ("de", "day=3.4.2024", "day=2024-04-03"),
        ("de", "day=03. 04. 2024", "day=2024-04-03"),
        ("de", "day=3. März 2024", "day=2024-03-03"),
        ("de", "day=3 Oct 2024", "day=2024-10-03"),
        ("de", "at=3.4.2024 um 14:30 Uhr", "at=2024-04-03T14:30"),
        ("de", "at=3.4.2024, 14:30 -0500", "at=2024-04-03T19:30"),
        ("de", "time=9 Uhr", "time=09:00"),
        ("fr", "day=1er févr. 2024", "day=2024-02-01"),
        ("fr", "at=15 AOUT 2024 à 14h30", "at=2024-08-15T14:30"),
        ("es", "day=3 de abril de 2024", "day=2024-04-03"),
        ("pt-BR", "day=1º de março de 2024", "day=2024-03-01"),
        ("en-GB", "day=03/04/2024", "day=2024-04-03"),
        ("en-US", "day=03/04/2024", "day=2024-03-04"),
        ("en-US", "day=13/04/2024", "day=2024-04-13"),
    ] {
        reads_as(tag, typed, neutral);
    }
}

#[test]
fn periods_take_the_words_and_stay_relative() {
    for (tag, typed, neutral) in [
        ("de", "Gestern", "yesterday"),
        ("de", "letztes Jahr", "last year"),
        ("de", "die letzten 7 Tage", "last 7 days"),
        ("de", "nächste_Woche", "next week"),
        ("de", "Mai 2023..heute", "2023-05..today"),
        ("de", "1.2.2024..3.2.2024", "2024-02-01..2024-02-03"),
        ("de", "last month", "last month"),
        ("fr", "aujourd’hui", "today"),
        ("fr", "l'année dernière", "last year"),
        ("fr", "ce mois-ci", "this month"),
        ("fr", "les 3 prochains mois", "next 3 months"),
        ("fr", "T2 2024", "Q2 2024"),
        ("es", "la semana que viene", "next week"),
        ("es", "últimos 30 días", "last 30 days"),
        ("es", "marzo de 2024", "2024-03"),
        ("pt", "mês passado", "last month"),
        ("pt", "amanhã", "tomorrow"),
    ] {
        assert_eq!(Locale::of(tag).neutral_period(typed).unwrap(), neutral);
        reads_as(tag, &format!("when={typed}"), &format!("when={neutral}"));
    }
}

#[test]
fn two_readings_are_refused() {
    for (tag, input) in [
        ("de", "price=1.500"),
        ("de", "weight=12.125"),
        ("de", "cost_max=1.500"),
        ("de", "long=1.500s"),
        ("de", "prices=1,5"),
        ("de", "span=1,5"),
        ("de", "prices=1,2,3"),
        ("de", "prices=2; 1.500"),
        ("de", "counts=1,000"),
        ("en-US", "prices=1,000"),
        ("", "prices=1,000"),
        ("en-US", "day=03.04.2024"),
        ("en", "day=03/04/2024"),
        ("fr-CA", "day=03/04/2024"),
        ("", "day=03/04/2024"),
    ] {
        assert_eq!(refused(tag, input), ["ambiguous"], "{tag} {input}");
    }
}

#[test]
fn near_misses_are_refused() {
    for (tag, input) in [
        ("", "price=1,49"),
        ("en-US", "price=1,49"),
        ("en-US", "price=1,500"),
        ("es-MX", "price=1,49"),
        ("de", "price=1,2,3"),
        ("de", "price=12.34,5"),
        ("de", "price=1,234.5"),
        ("de", "price=1 2"),
        ("de", "count=1,5"),
        ("de", "day=31.2.2024"),
        ("de", "day=3.4.24"),
        ("de", "day=3 avril 2024"),
        ("de", "time=1 4 Uhr"),
        ("de", "when=letzte Wochen"),
        ("de", "when=letzte -3 Tage"),
        ("es", "when=último mes"),
        ("es", "when=la mañana"),
        ("", "when=heute"),
    ] {
        assert_eq!(refused(tag, input), ["invalid"], "{tag} {input}");
    }
}

#[test]
fn a_decimal_comma_is_not_blamed_for_another_mistake() {
    let errors = Form::parse_with("price=1,5x", &locale("de")).unwrap_err();
    assert_eq!(errors.to_string(), "price: Must be a number, such as 9.99.");
}

#[test]
fn a_json_number_is_neutral() {
    let body = Input::json(br#"{"price": 1.125, "prices": [2.125, "1,5"], "weight": "0,5"}"#);
    let form = Form::parse_with(body, &locale("de")).unwrap();
    assert_eq!(form, read("", "price=1.125&prices=2.125,1.5&weight=0.5"));
}

#[test]
fn a_form_without_a_locale_writes_as_before() {
    #[derive(QueryForm)]
    struct Plain {
        prices: Vec<Decimal>,
    }
    assert_eq!(Plain::parse("prices=1.125,5").unwrap().to_query_string(), "prices=1.125,5");
}

#[test]
fn whatever_is_accepted_means_the_same_to_everyone() {
    let pieces = [
        "1", "12", "125", "000", "0", "2024", ".", ".", ",", ",", " ", "/", "-", ";", "h", ":",
        "mai", "é",
    ];
    let keys = [
        "price", "weight", "count", "prices", "counts", "span", "day", "days", "at", "time",
        "long", "when",
    ];
    let mut random = fastrand::Rng::with_seed(15);
    let mut accepted = 0;
    for _ in 0..6_000 {
        let text: String =
            (0..random.usize(1..7)).map(|_| random.choice(pieces).unwrap()).collect();
        let tag = random.choice(TAGS).unwrap();
        let input = format!("{}={text}", random.choice(keys).unwrap());
        if let Ok(form) = Form::parse_with(input.as_str(), &locale(tag)) {
            reads_as(tag, &input, &form.to_query_string());
            accepted += 1;
        }
    }
    assert!(accepted > 300, "{accepted}");
}

#[test]
fn numbers_are_formatted_for_reading() {
    assert_eq!(Locale::of("pt-BR").format_number("1234567.50"), "1.234.567,50");
    assert_eq!(Locale::of("en").format_number("-123456"), "-123,456");
    assert_eq!(Locale::of("de").format_number("1e9"), "1e9");
    let german = alo_i18n::Languages::new().negotiate("de");
    let shown = ["-1234.5", "2024", "v1.5"].map(|text| german.translate(&Message::number(text)));
    assert_eq!(shown, ["-1234,5", "2024", "v1.5"]);
}

#[derive(QueryForm)]
#[alo(model = Book, context = Locale, locale = *context)]
struct BookForm {
    price: Option<Range<Decimal>>,
}

db_tests! {
    async fn a_locale_finds_the_rows_of_the_neutral_spelling(db) {
        library::load(db).await;
        let form = |input, tag| BookForm::parse_with(input, &Locale::of(tag)).unwrap();
        let found = db.ids(form("price_min=9,5&price_max=1.000,0", "de").query()).await;
        assert_eq!(found, db.ids(form("price_min=9.5&price_max=1000", "en").query()).await);
        assert!(!found.is_empty() && found != db.ids(form("", "de").query()).await);
    }
}
