//! Messages in other languages, and queries that are typed in a locale.

use alo_core::{Date, Decimal, Model, QueryForm};
use alo_i18n::{Language, Languages, Locale};
use alo_ql::{QueryText, QuickRules, QuickSearch};
use alo_tests::library::Book;

use crate::{cleaning, everything, marked};

fn language(tag: &str) -> Language {
    Languages::new().with(alo_ql::CATALOGS).unwrap().negotiate(tag)
}

#[test]
fn an_error_is_translated_with_its_place_its_cause_and_its_advice() {
    for (tag, text, said) in [
        ("de", "titel ~ 'x'", "Spalte 1: Unbekannter Name „titel“. Meinten Sie title?"),
        ("es", "id = 1 id", "Columna 8: Se esperaba «and» o «or», no «id»."),
        ("pt", "id = 1 or\nid =", "Linha 2, coluna 5: Esperava-se um valor."),
        ("de", r#"["any", "reviews"]"#, r#"Spalte 1: Erwartet wird ["any", Beziehung, Filter]."#),
    ] {
        let read = match text.starts_with('[') {
            true => everything().read_json(text, &cleaning()),
            false => everything().read_query(text, &cleaning()),
        };
        assert_eq!(language(tag).translate(&read.unwrap_err().to_message()), said);
    }
}

#[test]
fn hints_are_translated_and_what_is_inserted_is_not() {
    for (text, insert, english, german) in [
        ("pag", "pages ", "integer", "ganze Zahl"),
        ("title start", "startswith ", "starting with", "beginnt mit"),
        ("published ~ 'yes", "\"yesterday\" ", "", "gestern"),
    ] {
        let completion = everything().complete(text, usize::MAX);
        assert_eq!(completion.items()[0].detail(), english);
        let completion = completion.in_language(&language("de"));
        assert_eq!(completion.items()[0].detail(), german);
        assert_eq!(completion.items()[0].insert(), insert);
    }
}

#[test]
fn only_values_are_respelled_and_the_result_reads_the_same_in_every_locale() {
    for (typed, neutral) in [
        ("price>1,5 and title = '1,5'", "price>1.5 and title = '1,5'"),
        ("price between 0,5 and 1.250,75", "price between 0.5 and 1250.75"),
        ("price in ('1,5', 2.5, 3)", r#"price in ("1.5", 2.5, 3)"#),
        ("pages in (1,5) or price = null", "pages in (1,5) or price = null"),
        ("published >= '3.4.2024'", r#"published >= "2024-04-03""#),
        (
            "reviews any (book.added_at ~ 'letztes Jahr')",
            r#"reviews any (book.added_at ~ "last year")"#,
        ),
        ("added_at < 'gestern'", r#"added_at < "yesterday""#),
    ] {
        let respell = |text, tag| everything().neutral_query(text, &Locale::of(tag), &cleaning());
        assert_eq!(respell(typed, "de").as_deref(), Ok(neutral));
        for tag in ["de", "en-US", "fr", "pt"] {
            assert_eq!(respell(neutral, tag).as_deref(), Ok(neutral), "{tag}");
        }
    }
}

#[test]
fn a_mistake_is_marked_in_the_text_as_it_was_typed() {
    for (typed, code, place) in [
        ("added_at ~ 'letztes Jahr' and titel ~ 'x'", "unknown_name", "titel"),
        ("price in (1,5, 2)", "ambiguous", "1,5"),
        ("price > 1.250", "ambiguous", "1.250"),
    ] {
        let problem =
            everything().neutral_query(typed, &Locale::of("de"), &cleaning()).unwrap_err();
        assert_eq!((problem.code(), marked(typed, &problem)), (code, place), "{problem}");
    }
}

fn rules() -> QuickRules<Book> {
    QuickRules::new()
        .search(Book::fields().title())
        .key("under", |price: Decimal, _| Ok(Book::fields().price().lt(price)))
        .key("since", |day: Date, _| Ok(Book::fields().published().gte(day)))
}

#[derive(Debug, QueryForm)]
#[alo(model = Book, context = Locale, locale = *context)]
struct Form {
    #[alo(filter = everything())]
    q: QueryText<Book>,
    #[alo(filter = rules())]
    search: QuickSearch<Book>,
}

#[test]
fn a_form_with_a_locale_keeps_the_neutral_text() {
    let typed = "q=price > 1,5&search=1,5 -under:9,5 since:3.4.2024";
    let form = Form::parse_with(typed, &Locale::of("de")).unwrap();
    assert_eq!(form.q.as_str(), "price > 1.5");
    assert_eq!(form.search.as_str(), "1,5 -under:9.5 since:2024-04-03");

    let abroad = Form::parse_with(&form.to_query_string(), &Locale::of("en-US")).unwrap();
    assert_eq!(abroad.q, form.q);
    assert_eq!(abroad.search, form.search);
}
