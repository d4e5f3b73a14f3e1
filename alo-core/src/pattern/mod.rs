//! SQL for the pattern operators that gives the same rows on every database, whatever the
//! column's collation or the database's locale.
//!
//! No two engines share an operator that does this, so each has its own branch here.

mod accents;
mod alphabet;
mod backtracking;
mod classes;
mod fold;
mod index;
mod letters;
mod literal;
mod parse;
mod respell;
mod set;
mod size;
mod terms;
#[cfg(test)]
mod tests;
mod tree;
mod unaccent;
mod write;

use crate::{Dialect, Message, Problem};
pub(crate) use literal::write_literal;
pub(crate) use terms::search_terms;
pub(crate) use unaccent::{unaccented_column, write_by_variants};
use write::RegexWriter;

/// The statement into which a condition on one text column is written.
pub(crate) trait TextCondition {
    fn dialect(&self) -> Dialect;

    /// The name of the column's collation on MariaDB or MySQL, if the model gives it.
    fn collation(&self) -> Option<&'static str>;

    /// Writes the column between two pieces of SQL that have no gaps to fill.
    fn write_column(&mut self, before: &str, after: &str);

    /// Writes `sql` with the column at each `{}`, and the next of `values` bound at each `?`.
    fn write(&mut self, sql: &str, values: &[&str]);
}

/// Where in the column the text must stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Whole,
    Start,
    End,
    Anywhere,
}

impl Anchor {
    fn at_start(self) -> bool {
        matches!(self, Self::Whole | Self::Start)
    }

    fn at_end(self) -> bool {
        matches!(self, Self::Whole | Self::End)
    }
}

/// Which characters count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    SameCase,
    AnyCase,
    /// Any case, and typographic variants too.
    Loose,
}

/// Writes the condition that the regular expression `text` matches somewhere in the column.
pub(crate) fn write_regex(
    out: &mut impl TextCondition,
    text: &str,
    ignore_case: bool,
    ignore_accents: bool,
) -> Result<(), Problem> {
    let mut branches = checked(text, ignore_case)?;
    if ignore_accents {
        branches.iter_mut().flatten().for_each(accents::take_off);
    }
    let mut regex = RegexWriter::new(out.dialect());
    regex.regex(&branches);
    regex.finish(out);
    Ok(())
}

/// Refuses what [`write_regex`] would, without writing it.
pub(crate) fn check_regex(text: &str, ignore_case: bool) -> Result<(), Problem> {
    checked(text, ignore_case).map(drop)
}

fn checked(text: &str, ignore_case: bool) -> Result<tree::Branches, Problem> {
    let branches = parse::parse(text, ignore_case)?;
    size::check(&branches)?;
    backtracking::check(&alphabet::by_kinds(&branches))?;
    Ok(branches)
}

/// Writes the items as alternatives, in parentheses if there are several.
fn write_any<S: TextCondition, T>(out: &mut S, items: &[T], write: impl Fn(&mut S, &T)) {
    if let [only] = items {
        return write(out, only);
    }
    for (index, item) in items.iter().enumerate() {
        out.write(if index == 0 { "(" } else { " OR " }, &[]);
        write(out, item);
    }
    out.write(")", &[]);
}

/// `text` as a pattern for `LIKE`, with `%` at each end that is not anchored.
fn like_pattern(text: &str, anchor: Anchor, escape: char) -> String {
    let mut pattern = String::with_capacity(text.len() + 2);
    if !anchor.at_start() {
        pattern.push('%');
    }
    for c in text.chars() {
        if c == '%' || c == '_' || c == escape {
            pattern.push(escape);
        }
        pattern.push(c);
    }
    if !anchor.at_end() {
        pattern.push('%');
    }
    pattern
}

/// The error for a regular expression. `index` counts its characters from zero.
fn invalid(index: usize, why: Message) -> Problem {
    let position = index + 1;
    let message =
        Message::new("regex", "Invalid regular expression at character {position}: {why}.")
            .with_count("position", position)
            .with("why", why);
    Problem::of("invalid_regex", message)
}
