//! `contains`, `startswith`, `endswith` and their kin, where every character is plain text.

use super::letters::{Letter, Spelling};
use super::write::RegexWriter;
use super::{Anchor, Likeness, TextCondition, index, like_pattern, write_any};
use crate::Dialect;

pub(super) const SQLITE_ROW_IS_ASCII: &str = "length({}) = length(CAST({} AS BLOB))";

/// Writes the condition that `text` stands in the column at `anchor`.
pub(crate) fn write_literal(
    out: &mut impl TextCondition,
    text: &str,
    anchor: Anchor,
    likeness: Likeness,
) {
    if text.bytes().any(|byte| byte == 0) {
        // PostgreSQL would refuse the value, and SQLite would cut it short.
        return out.write("1 = 0", &[]);
    }
    if text.is_ascii() && likeness != Likeness::Loose {
        // These two databases take such a text as a regex, which needs no list of its letters.
        let needs_regex = likeness == Likeness::AnyCase
            && out.dialect() != Dialect::Sqlite
            && text.bytes().any(|byte| byte.is_ascii_alphabetic());
        if needs_regex && anchor == Anchor::Anywhere {
            let mut regex = RegexWriter::new(out.dialect());
            regex.ascii_in_any_case(text);
            return regex.finish(out);
        }
        // Most texts come this way, which spares them Unicode's normal forms.
        return write_spelling(out, &Spelling::verbatim(text, likeness), anchor, likeness);
    }
    write_any(out, &Spelling::all(text, likeness), |out, spelling| {
        write_spelling(out, spelling, anchor, likeness);
    });
}

fn write_spelling(
    out: &mut impl TextCondition,
    spelling: &Spelling,
    anchor: Anchor,
    likeness: Likeness,
) {
    let is_narrowed = anchor.at_start() && index::narrow(out, spelling, anchor, likeness);
    write_exact_test(out, spelling, anchor, likeness, is_narrowed);
}

/// `is_narrowed` says that a condition for an index stands before it.
pub(super) fn write_exact_test(
    out: &mut impl TextCondition,
    spelling: &Spelling,
    anchor: Anchor,
    likeness: Likeness,
    is_narrowed: bool,
) {
    match out.dialect() {
        Dialect::Sqlite => sqlite(out, spelling, anchor, likeness),
        Dialect::Postgres => postgres(out, spelling, anchor, is_narrowed),
        Dialect::MySql => mysql(out, spelling, anchor),
    }
}

fn postgres(out: &mut impl TextCondition, spelling: &Spelling, anchor: Anchor, is_narrowed: bool) {
    if let Some(text) = spelling.as_fixed_text() {
        // A nondeterministic collation would be an error, and the default never is one.
        let pattern = like_pattern(&text, anchor, '\\');
        return out.write(r#"({})::text COLLATE "default" LIKE ?"#, &[&pattern]);
    }
    if !is_narrowed {
        // `ILIKE` and `lower` go by the locale, and are no quicker.
        return regex(out, spelling, anchor);
    }
    // The planner takes this form to keep nearly every row, which is so after the narrowing.
    // Seeing the bare test, it would count the same condition twice and expect too few rows.
    out.write("CASE WHEN ", &[]);
    match spelling.as_ascii() {
        // This spares the server the compiling of a regex, which takes longer than the seek.
        Some(text) => out.write(
            "translate(({})::text, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz') \
             COLLATE \"default\" LIKE ?",
            &[&like_pattern(&text, anchor, '\\')],
        ),
        None => regex(out, spelling, anchor),
    }
    out.write(" THEN 1 END IS NOT NULL", &[]);
}

pub(super) fn mysql(out: &mut impl TextCondition, spelling: &Spelling, anchor: Anchor) {
    match spelling.as_fixed_text() {
        // The escape is named because the default one depends on `NO_BACKSLASH_ESCAPES`.
        Some(text) => out.write(
            "CONVERT({} USING utf8mb4) LIKE CONVERT(? USING utf8mb4) COLLATE utf8mb4_bin ESCAPE '!'",
            &[&like_pattern(&text, anchor, '!')],
        ),
        None => regex(out, spelling, anchor),
    }
}

fn regex(out: &mut impl TextCondition, spelling: &Spelling, anchor: Anchor) {
    let mut regex = RegexWriter::new(out.dialect());
    regex.spelling(spelling, anchor);
    regex.finish(out);
}

/// SQLite may have no `REGEXP`, so it gets `LIKE`, which folds ASCII only, and `GLOB`.
fn sqlite(out: &mut impl TextCondition, spelling: &Spelling, anchor: Anchor, likeness: Likeness) {
    // `GLOB` is slow where a class follows a star. Only `PRAGMA case_sensitive_like` makes `lower`
    // necessary, and it doubles the time.
    const LIKE: &str = "CASE WHEN 'a' LIKE 'A' THEN {} ELSE lower({}) END LIKE ? ESCAPE '!'";

    if likeness == Likeness::SameCase && !spelling.can_be_decomposed() {
        return glob(out, spelling, anchor);
    }
    if let Some(text) = folded_as_ascii(spelling) {
        return match anchor {
            Anchor::Whole => out.write("lower({}) = ?", &[&text]),
            Anchor::Start => out.write("instr(lower({}), ?) = 1", &[&text]),
            _ => out.write(LIKE, &[&like_pattern(&text, anchor, '!')]),
        };
    }
    // A row that is all ASCII needs neither classes nor composing.
    out.write("CASE WHEN ", &[]);
    out.write(SQLITE_ROW_IS_ASCII, &[]);
    out.write(" THEN ", &[]);
    match spelling.as_ascii() {
        Some(text) => out.write(LIKE, &[&like_pattern(&text, anchor, '!')]),
        None => out.write("0", &[]),
    }
    out.write(" ELSE ", &[]);
    glob(out, spelling, anchor);
    out.write(" END", &[]);
}

/// The text in lower case, if folding the column's ASCII letters is all that a match takes.
fn folded_as_ascii(spelling: &Spelling) -> Option<String> {
    let folded = |letter: &Letter| {
        let is_enough = letter.chars.len() == 1 || letter.chars.iter().all(char::is_ascii);
        (is_enough && letter.decomposed.is_empty()).then(|| letter.chars[0].to_ascii_lowercase())
    };
    spelling.letters.iter().map(folded).collect()
}

/// `GLOB` has no alternatives of several characters, so the column is composed first.
pub(super) fn glob(out: &mut impl TextCondition, spelling: &Spelling, anchor: Anchor) {
    let compositions = spelling.compositions();
    out.write(&"replace(".repeat(compositions.len()), &[]);
    out.write("{}", &[]);
    for (form, letter) in compositions {
        out.write(", ?, ?)", &[form, &letter.to_string()]);
    }

    let mut pattern = String::from(if anchor.at_start() { "" } else { "*" });
    for letter in &spelling.letters {
        match letter.chars[..] {
            [only] if !matches!(only, '*' | '?' | '[') => pattern.push(only),
            // A hyphen is always the first of its class, where it makes no range.
            _ => {
                pattern.push('[');
                pattern.extend(&letter.chars);
                pattern.push(']');
            }
        }
    }
    if !anchor.at_end() {
        let marks = String::from_iter(spelling.forbidden_marks());
        if !marks.is_empty() {
            // The space gives the class a character to take at the end of the column.
            out.write(" || ' '", &[]);
            pattern += &format!("[^{marks}]");
        }
        pattern.push('*');
    }
    out.write(" GLOB ?", &[&pattern]);
}
