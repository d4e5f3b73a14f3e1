//! What `\w`, `[:alpha:]` and the like hold. We decide, because each engine and locale has its
//! own idea; the model is PostgreSQL in a UTF-8 locale.

use std::sync::LazyLock;

use super::set::Set;

static ALNUM: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"[\p{Alphabetic}\d]"));
static LOWER: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"\p{Lowercase}"));
static UPPER: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"\p{Uppercase}"));

/// Unicode's word characters (UTS #18). The regex crate's `\b` knows no other definition.
pub(super) static WORD: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"\w"));

pub(super) fn digit() -> Set {
    Set::new([('0', '9')])
}

pub(super) fn space() -> Set {
    blank().union(&Set::new([('\n', '\r'), ('\u{2028}', '\u{2029}')]))
}

/// No-break spaces are left out, as in the C library.
fn blank() -> Set {
    let typographic = Set::new([('\u{2000}', '\u{2006}'), ('\u{2008}', '\u{200a}')]);
    Set::of("\t \u{1680}\u{205f}\u{3000}".chars()).union(&typographic)
}

fn control() -> Set {
    Set::new([('\0', '\u{1f}'), ('\u{7f}', '\u{9f}')])
}

/// The class written `[:name:]`.
pub(super) fn posix(name: &str, ignore_case: bool) -> Option<Set> {
    let graph = || control().union(&space()).complement();
    Some(match name {
        "alnum" => ALNUM.clone(),
        "lower" if !ignore_case => LOWER.clone(),
        "upper" if !ignore_case => UPPER.clone(),
        "alpha" | "lower" | "upper" => ALNUM.minus(&digit()),
        "ascii" => Set::new([('\0', '\u{7f}')]),
        "blank" => Set::of([' ', '\t']),
        "cntrl" => control(),
        "digit" => digit(),
        "graph" => graph(),
        "print" => graph().union(&blank().minus(&control())),
        "punct" => graph().minus(&ALNUM),
        "space" => space(),
        "word" => WORD.clone(),
        "xdigit" => Set::new([('0', '9'), ('A', 'F'), ('a', 'f')]),
        _ => return None,
    })
}
