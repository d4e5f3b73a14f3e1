//! After a change to a message, `TRYBUILD=overwrite cargo test -p alo-compile-tests` writes the
//! `.stderr` files again.

mod pass {
    mod lints;
    mod macros;
    mod names;
    mod natural;
    mod prelude;
    mod privacy;
}

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The compiler whose wording the `.stderr` files quote.
const RUSTC: &str = "rustc 1.95.";

/// What only generated code should know of.
const HIDDEN: [&str; 7] = ["__p", "__alo", "__Model", "__Type", "Declared", "Gate", "Member"];

#[test]
fn each_mistake_gives_one_plain_error_on_its_line() {
    let rustc = Command::new("rustc").arg("--version").output().unwrap().stdout;
    if !rustc.starts_with(RUSTC.as_bytes()) && std::env::var_os("CI").is_none() {
        // The test runner would swallow `eprintln!`.
        return writeln!(std::io::stderr(), "skipped: the messages are those of {RUSTC}x").unwrap();
    }
    // It runs when it is dropped.
    trybuild::TestCases::new().compile_fail("fail/*/*.rs");

    let cases: Vec<PathBuf> = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fail"))
        .flat_map(|topic| entries(&topic))
        .filter(|file| file.extension().is_some_and(|extension| extension == "rs"))
        .collect();
    assert!(!cases.is_empty());
    for case in cases {
        let source = fs::read_to_string(&case).unwrap();
        let output = fs::read_to_string(case.with_extension("stderr")).unwrap();
        let case = case.display();
        assert_eq!(reported_lines(&output), marked_lines(&source), "in {case}");
        assert!(!output.contains("$RUST"), "{case} depends on whether rust-src is installed");
        for headline in output.lines().filter(|line| line.starts_with("error")) {
            assert!(!HIDDEN.iter().any(|name| headline.contains(name)), "in {case}: {headline}");
        }
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// A line's number for each `//~` on it.
fn marked_lines(source: &str) -> Vec<usize> {
    let numbered = source.lines().zip(1..);
    numbered.flat_map(|(line, number)| line.matches("//~").map(move |_| number)).collect()
}

/// The line that each error or warning points at, in order.
fn reported_lines(output: &str) -> Vec<usize> {
    let pairs = output.lines().zip(output.lines().skip(1));
    let mut lines: Vec<usize> = pairs
        .filter(|(headline, _)| headline.starts_with("error") || headline.starts_with("warning"))
        .map(|(_, place)| place.rsplit(':').nth(1).and_then(|line| line.parse().ok()).unwrap_or(0))
        .collect();
    lines.sort_unstable();
    lines
}
