//! Conditions that an index can serve, for a text that stands at the start of the column.
//!
//! They depend on the collation and the locale, so they only narrow the rows. Each keeps every row
//! that matches, and the exact test follows it.

use std::iter::once;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::letters::{Letter, Spelling};
use super::write::RegexWriter;
use super::{Anchor, Likeness, TextCondition, like_pattern, write_any};
use crate::Dialect;

/// The most whole texts that are looked up for one lookup.
const MAX_KEYS: usize = 32;
/// The most ranges that are read for one lookup.
const MAX_PREFIXES: usize = 8;

/// Writes a condition for an index and then ` AND `, unless there is none. Says whether it did.
pub(super) fn narrow(
    out: &mut impl TextCondition,
    spelling: &Spelling,
    anchor: Anchor,
    likeness: Likeness,
) -> bool {
    let any_case = likeness != Likeness::SameCase;
    let is_written = match out.dialect() {
        Dialect::MySql => mysql(out, spelling, anchor, any_case),
        // The exact test is then a `LIKE` or a `GLOB`, which takes the index by itself.
        _ if !any_case && !spelling.can_be_decomposed() => false,
        Dialect::Postgres => postgres(out, spelling, anchor, any_case),
        Dialect::Sqlite => sqlite(out, spelling, anchor, any_case),
    };
    if is_written {
        out.write(" AND ", &[]);
    }
    is_written
}

/// What to look for in an index.
enum Keys {
    /// A matching row has one of these.
    Whole(Vec<String>),
    /// A matching row starts with one of these.
    Prefixes(Vec<String>),
}

impl Keys {
    /// `forms` gives what the index may hold for a letter, or `None` if that cannot be known.
    fn new(
        spelling: &Spelling,
        anchor: Anchor,
        forms: impl Fn(&Letter) -> Option<Vec<String>>,
    ) -> Option<Self> {
        if anchor == Anchor::Whole {
            let (keys, length) = combinations(spelling, MAX_KEYS, &forms);
            if length == spelling.letters.len() {
                return Some(Self::Whole(keys));
            }
        }
        let (prefixes, length) = combinations(spelling, MAX_PREFIXES, &forms);
        (length > 0).then_some(Self::Prefixes(prefixes))
    }
}

/// Every way to write the first letters, taking as many as have at most `most` ways, and the
/// number of those letters.
fn combinations(
    spelling: &Spelling,
    most: usize,
    forms: impl Fn(&Letter) -> Option<Vec<String>>,
) -> (Vec<String>, usize) {
    let mut texts = vec![String::new()];
    for (index, letter) in spelling.letters.iter().enumerate() {
        match forms(letter).as_deref() {
            Some([only]) => texts.iter_mut().for_each(|text| text.push_str(only)),
            Some(forms) if texts.len() * forms.len() <= most => {
                let longer = |text| forms.iter().map(move |form| format!("{text}{form}"));
                texts = texts.iter().flat_map(longer).collect();
            }
            _ => return (texts, index),
        }
    }
    (texts, spelling.letters.len())
}

/// The forms of a letter in an index that tells the cases apart.
fn as_stored(letter: &Letter) -> Option<Vec<String>> {
    Some(letter.chars.iter().map(char::to_string).chain(letter.decomposed.clone()).collect())
}

/// The forms of a letter in an index that folds ASCII letters, and may or may not fold others.
fn as_folded(letter: &Letter) -> Option<Vec<String>> {
    let c = letter.chars[0];
    if c.is_ascii() {
        return Some(vec![c.to_ascii_lowercase().to_string()]);
    }
    // Turkish and Lithuanian add or drop a dot where `i` or `j` has a mark.
    let is_dotted = once(c).nfd().any(|part| matches!(part, 'i' | 'I' | 'j' | 'J'));
    // The Kelvin sign becomes `k`, which is not among its cases here.
    let leaves_its_cases = c.to_lowercase().any(|lower| !letter.chars.contains(&lower));
    if is_dotted || leaves_its_cases || is_combining_mark(c) {
        return None;
    }
    let mut forms = as_stored(letter)?;
    forms.iter_mut().for_each(|form| form.make_ascii_lowercase());
    forms.sort();
    forms.dedup();
    Some(forms)
}

/// Writes `left = ?` or `left IN (?, ?)`.
fn write_one_of(out: &mut impl TextCondition, left: &str, keys: &[String]) {
    out.write(left, &[]);
    if let [only] = keys {
        return out.write(" = ?", &[only]);
    }
    for (index, key) in keys.iter().enumerate() {
        out.write(if index == 0 { " IN (?" } else { ", ?" }, &[key]);
    }
    out.write(")", &[]);
}

fn postgres(
    out: &mut impl TextCondition,
    spelling: &Spelling,
    anchor: Anchor,
    any_case: bool,
) -> bool {
    let Some(keys) = Keys::new(spelling, anchor, if any_case { as_folded } else { as_stored })
    else {
        return false;
    };
    let column = if any_case { "lower(({})::text)" } else { "({})::text" };
    let depends_on_locale = any_case && spelling.letters.iter().any(|l| l.chars.contains(&'I'));
    if depends_on_locale {
        // In Turkish `lower('I')` is `ı`, and no row may be left out for that. The `CASE` gives the
        // letter the column's collation, and the planner works all of this out beforehand.
        out.write("(lower(CASE WHEN false THEN ({})::text ELSE 'I' END) <> 'i' OR ", &[]);
    }
    let (keys, anchor) = match keys {
        Keys::Whole(keys) => (keys, Anchor::Whole),
        Keys::Prefixes(prefixes) => (prefixes, Anchor::Start),
    };
    write_any(out, &keys, |out, key| {
        out.write(column, &[]);
        if !is_nfc(key) {
            // A database in an encoding such as Latin-1 would refuse the marks of a decomposed
            // key. A regex can name them by number, and takes the index just the same.
            let regex = RegexWriter::new(Dialect::Postgres).key_in_ascii(key, anchor);
            out.write(r#" COLLATE "default" ~ ?"#, &[&regex]);
        } else if anchor == Anchor::Whole {
            out.write(" = ?", &[key]);
        } else {
            out.write(r#" COLLATE "default" LIKE ?"#, &[&like_pattern(key, anchor, '\\')]);
        }
    });
    if depends_on_locale {
        out.write(")", &[]);
    }
    true
}

fn sqlite(
    out: &mut impl TextCondition,
    spelling: &Spelling,
    anchor: Anchor,
    any_case: bool,
) -> bool {
    let Some(keys) = Keys::new(spelling, anchor, if any_case { as_folded } else { as_stored })
    else {
        return false;
    };
    let collated = if any_case { "{} COLLATE NOCASE" } else { "{} COLLATE BINARY" };
    match &keys {
        Keys::Whole(keys) => write_one_of(out, collated, keys),
        // SQLite takes no index for an OR that has a `COLLATE` in it, so one range spans them all.
        Keys::Prefixes(prefixes) => {
            let first = prefixes.iter().min().map_or("", String::as_str);
            let last = prefixes.iter().max().map_or("", String::as_str);
            out.write(collated, &[]);
            out.write(" BETWEEN ? AND ?", &[first, &beyond(last)]);
        }
    }
    // The column may have an index on its lower case instead. For an ASCII text that is the whole
    // column, the exact test takes that index by itself.
    if any_case && !(anchor == Anchor::Whole && spelling.as_ascii().is_some()) {
        out.write(" AND ", &[]);
        match &keys {
            Keys::Whole(keys) => write_one_of(out, "lower({})", keys),
            Keys::Prefixes(prefixes) => write_any(out, prefixes, |out, prefix| {
                out.write("lower({}) BETWEEN ? AND ?", &[prefix, &beyond(prefix)]);
            }),
        }
    }
    true
}

/// A text that SQLite sorts after all that start with `prefix`.
fn beyond(prefix: &str) -> String {
    // The last character of Unicode is reserved for such uses, and is in no text.
    format!("{prefix}{0}{0}", char::MAX)
}

fn mysql(
    out: &mut impl TextCondition,
    spelling: &Spelling,
    anchor: Anchor,
    any_case: bool,
) -> bool {
    let Some(collation) = out.collation().map(MySqlCollation::named) else {
        return false;
    };
    let forms = |letter: &Letter| {
        let is_folded = any_case && collation.ignores_case;
        let forms = if is_folded { as_folded(letter) } else { as_stored(letter) }?;
        // Comparing a column with a character that it cannot hold is an error.
        let is_held = collation.holds_any_character || forms.iter().all(|form| form.is_ascii());
        is_held.then_some(forms)
    };
    let mut prefixes = match Keys::new(spelling, anchor, forms) {
        None => return false,
        Some(Keys::Prefixes(prefixes)) => prefixes,
        Some(Keys::Whole(keys)) => {
            write_one_of(out, "{}", &keys);
            return true;
        }
    };
    if !collation.has_whole_ranges {
        // Such a range has every row in which a common letter or digit follows the prefix.
        for prefix in &mut prefixes {
            let last_letter = prefix.rfind(|c: char| c.is_alphanumeric() && c.len_utf16() == 1);
            prefix.truncate(last_letter.unwrap_or(0));
        }
        prefixes.sort();
        prefixes.dedup();
        if prefixes.iter().any(String::is_empty) {
            return false;
        }
    }
    write_any(out, &prefixes, |out, prefix| {
        out.write("{} LIKE ? ESCAPE '!'", &[&like_pattern(prefix, Anchor::Start, '!')]);
    });
    true
}

/// What the name of a collation of MariaDB or MySQL says about its indexes.
struct MySqlCollation {
    holds_any_character: bool,
    /// Whether the two cases of every ASCII letter are equal, whatever stands beside them. The
    /// collations of single languages break this, as Turkish does with `I` and Czech with `cH`.
    ignores_case: bool,
    /// Whether an index finds every row for `LIKE 'a%'`. Under `utf8mb4_bin` and
    /// `utf8mb4_unicode_ci` both servers lose those in which an emoji follows the `a`.
    has_whole_ranges: bool,
}

impl MySqlCollation {
    fn named(name: &str) -> Self {
        const CASELESS: [&str; 8] = [
            "general_ci",
            "unicode_ci",
            "unicode_520_ci",
            "swedish_ci",
            "0900_ai_ci",
            "0900_as_ci",
            "uca1400_ai_ci",
            "uca1400_as_ci",
        ];
        let (charset, rules) = name.split_once('_').unwrap_or((name, ""));
        let ignores_case = CASELESS.contains(&rules);
        Self {
            holds_any_character: charset == "utf8mb4",
            ignores_case,
            has_whole_ranges: (ignores_case && rules != "unicode_ci") || rules.starts_with("0900_"),
        }
    }
}
