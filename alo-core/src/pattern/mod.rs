//! SQL for the pattern operators that gives the same rows on every database, whatever the
//! column's collation or the database's locale.

mod backtracking;
mod classes;
mod fold;
mod literal;
mod parse;
mod set;
mod size;
#[cfg(test)]
mod tests;
mod tree;
mod write;

use smol_str::{SmolStr, SmolStrBuilder};

use crate::{Dialect, Problem};
pub(crate) use literal::literal;
use write::Writer;

/// Where in the column the text must stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Whole,
    Start,
    End,
    Anywhere,
}

/// A condition, written as `before`, the column, `between`, a placeholder for `pattern`, `after`.
#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub(crate) before: &'static str,
    pub(crate) between: &'static str,
    pub(crate) pattern: SmolStr,
    pub(crate) after: &'static str,
    /// A quicker way to the same rows, in place of `before` and `between`: three pieces with the
    /// column written in both gaps.
    pub(crate) quicker: Option<[&'static str; 3]>,
}

impl Match {
    fn new([before, between, after]: [&'static str; 3], pattern: SmolStr) -> Self {
        Self { before, between, pattern, after, quicker: None }
    }

    /// Compares with the regex that `write` spells.
    fn regex(
        dialect: Dialect,
        write: impl FnOnce(&mut Writer<SmolStrBuilder>) -> std::fmt::Result,
    ) -> Self {
        let sql = match dialect {
            Dialect::Sqlite => ["", " REGEXP ", ""],
            // A nondeterministic collation would be an error. The default never is one, and it
            // is what a plain trigram index has.
            Dialect::Postgres => ["(", ")::text COLLATE \"default\" ~ ", ""],
            Dialect::MySql => ["", " REGEXP CONVERT(", " USING utf8mb4) COLLATE utf8mb4_bin"],
        };
        let out = SmolStrBuilder::new();
        let mut writer = Writer { dialect, out };
        // Writing to memory cannot fail.
        let _ = write(&mut writer);
        Self::new(sql, writer.out.finish())
    }
}

/// The condition that the regular expression `text` matches somewhere in the column.
pub(crate) fn regex(dialect: Dialect, text: &str, ignore_case: bool) -> Result<Match, Problem> {
    let branches = checked(text, ignore_case)?;
    Ok(Match::regex(dialect, |writer| writer.regex(&branches)))
}

/// Refuses what [`regex`] would, without writing it.
pub(crate) fn check_regex(text: &str, ignore_case: bool) -> Result<(), Problem> {
    checked(text, ignore_case).map(drop)
}

fn checked(text: &str, ignore_case: bool) -> Result<tree::Branches, Problem> {
    let branches = parse::parse(text, ignore_case)?;
    size::check(&branches)?;
    backtracking::check(&branches)?;
    Ok(branches)
}

/// `index` counts characters from zero.
fn invalid(index: usize, why: &str) -> Problem {
    let position = index + 1;
    let message = format!("Invalid regular expression at character {position}: {why}.");
    Problem::new("invalid_regex", message)
}
