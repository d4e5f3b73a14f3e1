//! `contains`, `startswith`, `endswith` and their kin, where every character is plain text.

use std::fmt::Write;

use smol_str::{SmolStr, SmolStrBuilder};

use super::fold::cases;
use super::{Anchor, Match};
use crate::Dialect;

const LETTERS: &str = "[aA][bB][cC][dD][eE][fF][gG][hH][iI][jJ][kK][lL][mM]\
                       [nN][oO][pP][qQ][rR][sS][tT][uU][vV][wW][xX][yY][zZ]";

/// The condition that `text` stands in the column at `anchor`.
pub(crate) fn literal(dialect: Dialect, text: &str, anchor: Anchor, ignore_case: bool) -> Match {
    if text.bytes().any(|byte| byte == 0) {
        // PostgreSQL would refuse the value and SQLite would cut it short.
        return Match::new(["(", " IS NULL AND ", " IS NULL)"], SmolStr::default());
    }
    let ignore_case = ignore_case && text.chars().any(has_cases);
    match dialect {
        Dialect::Sqlite => sqlite(text, anchor, ignore_case),
        // ILIKE and LOWER go by the locale, and are no quicker.
        _ if ignore_case => folding_regex(dialect, text, anchor),
        Dialect::Postgres => {
            let sql = ["(", ")::text COLLATE \"default\" LIKE ", ""];
            Match::new(sql, like(text.chars(), anchor, '\\'))
        }
        Dialect::MySql => {
            let (before, between) = match anchor {
                // This keeps an index out on purpose: MariaDB's range for 'a%' in utf8mb4_bin
                // misses the rows where a newline or an emoji follows the 'a'.
                Anchor::Start => ("CONVERT(", " USING utf8mb4) LIKE CONVERT("),
                _ => ("", " LIKE CONVERT("),
            };
            // What the default escape means depends on NO_BACKSLASH_ESCAPES.
            let after = " USING utf8mb4) COLLATE utf8mb4_bin ESCAPE '!'";
            Match::new([before, between, after], like(text.chars(), anchor, '!'))
        }
    }
}

impl Anchor {
    fn at_start(self) -> bool {
        matches!(self, Self::Whole | Self::Start)
    }

    fn at_end(self) -> bool {
        matches!(self, Self::Whole | Self::End)
    }
}

fn has_cases(c: char) -> bool {
    c.is_ascii_alphabetic() || (!c.is_ascii() && cases(c).len() > 1)
}

fn sqlite(text: &str, anchor: Anchor, ignore_case: bool) -> Match {
    // GLOB is slow where a class follows a star, and LIKE folds ASCII just as we do.
    if ignore_case && !anchor.at_start() && !text.chars().any(|c| !c.is_ascii() && has_cases(c)) {
        let lower = text.chars().map(|c| c.to_ascii_lowercase());
        let sql = ["lower(", ") LIKE ", " ESCAPE '!'"];
        return Match {
            // Only PRAGMA case_sensitive_like makes `lower` necessary, and it doubles the time.
            quicker: Some(["CASE WHEN 'a' LIKE 'A' THEN ", " ELSE lower(", ") END LIKE "]),
            ..Match::new(sql, like(lower, anchor, '!'))
        };
    }
    let pattern = wildcards(text.chars(), anchor, '*', |out, c| {
        if ignore_case && has_cases(c) {
            out.push('[');
            cases(c).into_iter().for_each(|c| out.push(c));
            out.push(']');
        } else if matches!(c, '*' | '?' | '[') {
            ['[', c, ']'].into_iter().for_each(|c| out.push(c));
        } else {
            out.push(c);
        }
    });
    Match::new(["", " GLOB ", ""], pattern)
}

fn like(text: impl Iterator<Item = char>, anchor: Anchor, escape: char) -> SmolStr {
    wildcards(text, anchor, '%', |out, c| {
        if c == '%' || c == '_' || c == escape {
            out.push(escape);
        }
        out.push(c);
    })
}

/// `text` as `push` spells it, with `any` at each end that is not anchored.
fn wildcards(
    text: impl Iterator<Item = char>,
    anchor: Anchor,
    any: char,
    push: impl Fn(&mut SmolStrBuilder, char),
) -> SmolStr {
    let mut out = SmolStrBuilder::new();
    if !anchor.at_start() {
        out.push(any);
    }
    text.for_each(|c| push(&mut out, c));
    if !anchor.at_end() {
        out.push(any);
    }
    out.finish()
}

fn folding_regex(dialect: Dialect, text: &str, anchor: Anchor) -> Match {
    Match::regex(dialect, |writer| {
        if anchor.at_start() {
            writer.start()?;
        }
        for c in text.chars() {
            if c.is_ascii_alphabetic() {
                let at = 4 * usize::from(c.to_ascii_lowercase() as u8 - b'a');
                writer.out.push_str(&LETTERS[at..at + 4]);
            } else if has_cases(c) {
                writer.out.write_char('[')?;
                cases(c).into_iter().for_each(|c| writer.out.push(c));
                writer.out.write_char(']')?;
            } else {
                writer.char(c)?;
            }
        }
        if anchor.at_end() {
            writer.end()?;
        }
        Ok(())
    })
}
