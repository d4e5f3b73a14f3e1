//! Runs the example as the README does.

use std::process::Command;

/// Whether it succeeded, and what it printed and complained of.
fn books(query: &str) -> (bool, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_books")).arg(query).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.success(), text(output.stdout), text(output.stderr))
}

fn ids(printed: &str) -> Vec<u32> {
    printed.lines().filter_map(|line| line.split_once('.')?.0.trim().parse().ok()).collect()
}

#[test]
fn prints_the_parameters_the_sql_and_the_books() {
    let (succeeded, printed, _) = books("title=the&year=1985");
    let start = "Parameters: publication_date__year: 1985, title__icontains: \"the\"\nSQL: SELECT";
    assert!(succeeded && printed.starts_with(start), "{printed}");
    assert_eq!(ids(&printed), [4, 6]);
    assert_eq!(ids(&books("year=1985&genre=science+FICTION&house=harper").1), [3]);
    assert_eq!(ids(&books("title=the&pages=330&range=19").1), [1, 4, 6]);
}

#[test]
fn prints_every_error_by_field_and_fails() {
    let (succeeded, printed, errors) = books("year=1969&author=eco&range=5");
    let keys: Vec<_> = errors.lines().filter_map(|line| Some(line.split_once(':')?.0)).collect();
    assert_eq!((succeeded, &*printed, &*keys), (false, "", &["year", "genre", "pages"][..]));
}
