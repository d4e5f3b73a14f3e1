//! Errors and descriptions in another language.

use alo_core::{Choices, Date, Errors, Limits, Message, Problem, QueryForm, Range};
use alo_i18n::{Language, Languages};
use serde_json::json;

#[derive(Clone, Copy, Debug, PartialEq, Choices)]
enum Cover {
    Paper,
    Cloth,
    Leather,
}

#[derive(Debug, QueryForm)]
#[alo(deny_unknown, limits = Limits::new().with_list_items(4))]
struct Form {
    #[alo(max = 2100)]
    year: Option<i32>,
    id: Vec<i64>,
    #[alo(max_len = 1)]
    letter: Option<String>,
    #[alo(min_len = 3)]
    word: Option<String>,
    day: Option<Date>,
    cover: Vec<Cover>,
    pages: Option<Range<i32>>,
    signed: Option<bool>,
    #[alo(op = regex)]
    pattern: Option<String>,
}

fn language(tag: &str) -> Language {
    let own = "label-cloth = Leinen\nlabel-sold-out = Ausverkauft.";
    Languages::new().with(&[("de", own)]).unwrap().negotiate(tag)
}

fn said(tag: &str, input: &str) -> String {
    let mut errors = Form::parse(input).unwrap_err();
    language(tag).errors(&mut errors);
    errors.iter().map(|(_, problem)| problem.message()).collect()
}

#[test]
fn only_the_message_of_the_json_changes() {
    let mut errors = Form::parse("year=3000").unwrap_err();
    let in_json =
        |message: &str| json!({"year": [{"code": "max", "message": message, "max": 2100}]});
    assert_eq!(json!(errors), in_json("Must be 2100 or less."));
    language("es").errors(&mut errors);
    assert_eq!(json!(errors), in_json("Debe ser 2100 o menos."));
}

#[test]
fn problems_with_one_code_have_their_own_ids() {
    let errors = Form::parse("day=2023-02-29&signed=perhaps").unwrap_err();
    let named = errors.iter().map(|(_, problem)| (problem.code(), problem.to_message().id()));
    assert!(named.eq([("invalid", Some("no-such-day")), ("invalid", Some("boolean"))]));
}

#[test]
fn the_parts_of_a_message_are_translated_too() {
    for (input, german) in [
        ("id=1,x", "Eintrag 2: Muss eine ganze Zahl wie 42 sein."),
        ("id=1,2,3,4,5", "Zu groß: höchstens 4 Einträge in einer Liste."),
        ("cover=papr", "Muss paper, cloth oder leather sein. Meinten Sie paper?"),
        ("yaer=1", "Unbekannter Parameter. Meinten Sie year?"),
        ("day=2023-02-29", "Muss ein Datum sein, das es gibt: Februar 2023 hat die Tage 1 bis 28."),
        (
            "day=Mon 15 Mar 2024",
            "Datum und Wochentag müssen zusammenpassen: 2024-03-15 ist ein Freitag, kein Montag.",
        ),
        (
            "pattern=a(",
            "Ungültiger regulärer Ausdruck bei Zeichen 2: Diese ( wird nie geschlossen.",
        ),
        ("id=1e30", "Muss zwischen -9223372036854775808 und 9223372036854775807 liegen."),
    ] {
        assert_eq!(said("de", input), german);
        assert_eq!(
            said("en", input),
            Form::parse(input).unwrap_err().iter().next().unwrap().1.message()
        );
    }
}

#[test]
fn counts_choose_their_plurals() {
    assert_eq!(said("en", "letter=ab"), "Must have at most 1 character.");
    assert_eq!(said("en", "word=ab"), "Must have at least 3 characters.");
    assert_eq!(said("es", "letter=ab"), "Debe tener como máximo 1 carácter.");
    assert_eq!(said("es", "word=ab"), "Debe tener al menos 3 caracteres.");
}

#[test]
fn descriptions_are_translated_with_the_labels_of_choices() {
    let form =
        Form::parse("word=Cloth&cover=paper,cloth&pages_min=9&pages_empty=on&signed=no").unwrap();
    let german = language("de");
    let texts: Vec<_> = form.describe().iter().map(|one| german.translate(one.message())).collect();
    assert_eq!(texts, ["Cloth", "Paper oder Leinen", "ab 9 (oder leer)", "nein"]);
}

#[test]
fn the_apps_own_sentences_are_found_by_their_words() {
    let mut errors = Errors::on("id", "Sold out.");
    errors.add("id", "Not in a catalog.");
    let mut reworded = Form::parse("year=3000").unwrap_err().get("year")[0].clone();
    reworded.set_message("Too late.");
    errors.add("year", reworded);
    language("de").errors(&mut errors);
    assert_eq!(errors.to_string(), "id: Ausverkauft.\nid: Not in a catalog.\nyear: Too late.");
}

#[test]
fn input_in_a_message_stays_text() {
    let message = Message::new("not-a-choice", "{text} is not one of the choices. {2} {")
        .with("text", "{text} { $text }");
    assert_eq!(message.to_string(), "{text} { $text } is not one of the choices. {2} {");
    assert_eq!(language("de").translate(&message), "{text} { $text } steht nicht zur Auswahl.");
}

#[test]
fn a_long_list_is_translated() {
    let text = language("fr").translate(&Message::any_of(1..=20_000));
    assert!(text.starts_with("1, 2, 3, ") && text.ends_with(", 19999 ou 20000"));
}

#[test]
fn a_problem_equals_one_that_says_the_same() {
    let errors = Form::parse("year=3000").unwrap_err();
    assert_eq!(
        errors.get("year"),
        [Problem::new("max", "Must be 2100 or less.").with("max", 2100)]
    );
}
