//! What a wrong query is told, and where.

use alo_ql::{caret, span};
use serde_json::json;

use crate::{cleaning, detail, everything, marked};

fn refusal(text: &str) -> alo_core::Problem {
    everything().read_query(text, &cleaning()).expect_err(text)
}

#[test]
fn each_mistake_has_a_code_a_place_and_a_cause() {
    for (text, code, place, cause) in [
        ("titel = 'x'", "unknown_name", "titel", "Did you mean title?"),
        ("Title = 'x'", "unknown_name", "Title", "Did you mean title?"),
        ("author.nmae = 'x'", "unknown_name", "nmae", "Did you mean name?"),
        ("published.yaer = 1", "unknown_name", "yaer", "Did you mean year?"),
        ("published.hour = 1", "unknown_name", "hour", "Unknown name"),
        ("title.year = 1", "unknown_name", "year", "Unknown name"),
        ("author. = 1", "unknown_name", "", "Expected a name"),
        ("reviews any (title = 'x')", "unknown_name", "title", "Unknown name"),
        ("title", "syntax", "", "Expected an operator after title."),
        ("title = ", "syntax", "", "Expected a value."),
        ("title = = 'x'", "syntax", "=", "Expected a value"),
        ("pages is 5", "syntax", "5", "“not” or “null”"),
        ("pages not is null", "operator", "is", "no operator"),
        ("pages between 1 or 5", "syntax", "or", "“and”"),
        ("pages between 1 and null", "invalid", "null", "null"),
        ("pages contains '1'", "operator", "contains", "no operator"),
        ("title = \"12'", "syntax", "\"12'", "no closing quote"),
        ("title = \"say “hi”", "syntax", "\"say “hi”", "no closing quote"),
        ("title = dune", "syntax", "dune", "Text needs quotes"),
        ("title = 'x", "syntax", "'x", "no closing quote"),
        (r"title = 'a\d'", "syntax", "\\", "Unknown escape"),
        (r"title = '\ud83d'", "encoding", r"\ud83d", "surrogate"),
        (r"title = '\u0000'", "encoding", r"'\u0000'", "NUL"),
        ("id = 1 adn id = 2", "syntax", "adn", "Did you mean and?"),
        ("id = 1 && id = 2", "syntax", "&", "Did you mean and?"),
        ("id = 1\u{200b}", "syntax", "\u{200b}", "U+200B"),
        ("id = 1 and", "syntax", "", "Expected a name"),
        ("id > 300,000", "syntax", "300,000", "without commas"),
        ("price < 1,49 or id = 1", "syntax", "1,49", "a point for decimals"),
        ("id between 1 000 and 2", "syntax", "1 000", "nothing between the thousands"),
        ("id in (5, 1,000)", "ambiguous", "5, 1,000", "one number or two"),
        ("(id = 1", "syntax", "", "“)”"),
        ("id = 1)", "syntax", ")", "“and” or “or”"),
        ("()", "syntax", ")", "Expected a name"),
        ("id in 1", "syntax", "1", "“(”"),
        ("id in (1,)", "syntax", ")", "Expected a value"),
        ("id in (1 2)", "syntax", "2", "“,” or “)”"),
        ("id in [1]", "syntax", "[", "between ( and )"),
        ("published = 2024-02-29", "syntax", "2024-02-29", "need quotes"),
        ("title startwith 'x'", "operator", "startwith", "Did you mean startswith?"),
        ("pages ~ '1'", "operator", "~", "pages has no operator “~”. Expected =, !=, >"),
        ("in_print > true", "operator", ">", "no operator"),
        ("id not = 1", "operator", "=", "Expected in or range"),
        ("title any (id = 1)", "operator", "any", "no operator"),
        ("author count > 1", "operator", "count", "no operator"),
        ("genres in ('Poetry')", "operator", "in", "any, all, none or count"),
        ("author = 1", "operator", "1", "such as author.id"),
        ("pages = 'abc'", "invalid", "'abc'", "whole number"),
        ("pages = 1.5", "invalid", "1.5", "whole number"),
        ("id in (1, 'x')", "invalid", "'x'", "whole number"),
        ("id = 99999999999999999999", "out_of_range", "99999999999999999999", ""),
        ("title = 1984", "invalid", "1984", "text in quotes"),
        ("pages > None", "invalid", "None", "null"),
        ("pages range (1)", "invalid", "(1)", "two values"),
        ("format = 'ebok'", "choice", "'ebok'", "Did you mean ebook?"),
        ("published.month = 13", "out_of_range", "13", "1 to 12"),
        ("published ~ 'soon'", "invalid", "'soon'", "period"),
        ("publisher.location contained (1, 2)", "invalid", "(1, 2)", "four numbers"),
    ] {
        let problem = refusal(text);
        assert_eq!((problem.code(), marked(text, &problem)), (code, place), "{text}: {problem}");
        assert!(problem.message().contains(cause), "{text}: {problem}");
    }
}

#[test]
fn values_are_refused_as_a_form_refuses_them() {
    let by_form = "03/04/2024".parse::<alo_core::Date>().unwrap_err();
    let by_query = refusal("published = '03/04/2024'");
    assert_eq!(by_query.code(), by_form.code());
    assert_eq!(by_query.message(), format!("Column 13: {by_form}"));
    assert_eq!(marked("title regex '(a'", &refusal("title regex '(a'")), "'(a'");
}

#[test]
fn the_details_are_serialised() {
    assert_eq!(
        json!(refusal("title ~ 'é😀' and\r\n  genres.nme = 'x'")),
        json!({
            "code": "unknown_name",
            "message": "Line 2, column 10: Unknown name “nme”. Did you mean name?",
            "nearest": "name", "expected": ["id", "name", "books", "count"],
            "line": 2, "column": 10, "length": 3,
        }),
    );
    assert_eq!(detail(&refusal("title ~ 'é😀' x"), "column"), "14");
    assert_eq!(detail(&refusal("(id = 1"), "expected"), "and, or, )");
}

#[test]
fn carets_stand_under_the_place() {
    let shown = |text: &str| caret(text, &refusal(text)).unwrap();
    assert_eq!(shown("id = 1 and\n\tpags = 2\nor id = 3"), " pags = 2\n ^^^^");
    assert_eq!(shown("title ~ '日本' x"), "title ~ '日本' x\n               ^");
    assert_eq!(shown("title = "), "title =\n       ^");

    let long = shown(&format!("{0} oops = 1 or {0} id = 1", "id = 1 or ".repeat(50)));
    let (line, marks) = long.split_once('\n').unwrap();
    assert!(line.starts_with('…') && line.ends_with('…') && line.chars().count() < 130, "{line}");
    let above = line.chars().zip(marks.chars()).filter(|&(_, mark)| mark == '^');
    assert_eq!(above.map(|(letter, _)| letter).collect::<String>(), "oops");
}

#[test]
fn a_problem_from_elsewhere_has_no_place() {
    assert_eq!(span("id = 1", &"Too late.".into()), None);
    assert_eq!(caret("id", &refusal("id = 1 and oops = 2")), None);
}
