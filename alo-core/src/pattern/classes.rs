//! What `\w`, `[:alpha:]` and the like hold. We decide, because each engine and locale has its
//! own idea; the model is PostgreSQL in a UTF-8 locale.

use std::sync::LazyLock;

use unicode_normalization::char::is_combining_mark;

use super::fold::cases;
use super::set::Set;

/// The zero of each script's ten decimal digits. `char::is_numeric` would add `²` and `½`.
const ZEROS: &[u32] = &[
    0x30, 0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66,
    0xde6, 0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90,
    0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0xff10,
    0x104a0, 0x10d30, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650,
    0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0, 0x16a60, 0x16ac0, 0x16b50,
    0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e950, 0x1fbf0,
];

/// Connecting punctuation and the two joiners.
const CONNECTORS: &str = "_\u{200c}\u{200d}\u{203f}\u{2040}\u{2054}\u{fe33}\u{fe34}\u{fe4d}\
                          \u{fe4e}\u{fe4f}\u{ff3f}";

static ALNUM: LazyLock<Set> = LazyLock::new(|| {
    let digits = ZEROS.iter().flat_map(|&zero| zero..zero + 10);
    scan(char::is_alphabetic).union(&Set::of(digits.filter_map(char::from_u32)))
});
static LOWER: LazyLock<Set> = LazyLock::new(|| scan(char::is_lowercase));
static UPPER: LazyLock<Set> = LazyLock::new(|| scan(char::is_uppercase));
static CASED: LazyLock<Set> = LazyLock::new(|| {
    scan(|c| !(c.to_lowercase().eq([c]) && c.to_uppercase().eq([c])) && cases(c).len() > 1)
});

/// Unicode's word characters (UTS #18). The regex crate's `\b` knows no other definition.
pub(super) static WORD: LazyLock<Set> = LazyLock::new(|| {
    let joining = scan(is_combining_mark).union(&Set::of(CONNECTORS.chars()));
    ALNUM.union(&joining)
});

/// The planes left out hold no letters or marks.
fn scan(test: impl Fn(char) -> bool) -> Set {
    let assigned = ('\0'..='\u{33fff}').chain('\u{e0000}'..='\u{e01ff}');
    Set::of(assigned.filter(|&c| test(c)))
}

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

/// `set` with the other cases of its letters.
pub(super) fn with_cases(set: &Set) -> Set {
    // Walking a small set is quicker than finding every cased letter.
    let others = if set.chars().nth(256).is_none() {
        Set::of(set.chars().flat_map(cases))
    } else {
        Set::of(CASED.chars().filter(|&c| set.contains(c)).flat_map(cases))
    };
    set.union(&others)
}
