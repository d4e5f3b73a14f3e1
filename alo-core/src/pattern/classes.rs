//! What `\w`, `[:alpha:]` and the like hold. We decide, because each engine and locale has its
//! own idea; the model is PostgreSQL in a UTF-8 locale.

use std::sync::LazyLock;

use regex_syntax::ast::{ClassAsciiKind, ClassPerl, ClassPerlKind};

use super::set::Set;

static ALNUM: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"[\p{Alphabetic}\d]"));
static LOWER: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"\p{Lowercase}"));
static UPPER: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"\p{Uppercase}"));

/// Unicode's word characters (UTS #18). The regex crate's `\b` knows no other definition.
pub(super) static WORD: LazyLock<Set> = LazyLock::new(|| Set::from_unicode(r"\w"));

fn digit() -> Set {
    Set::new([('0', '9')])
}

fn space() -> Set {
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

/// `\d`, `\s`, `\w` or one of their opposites.
pub(super) fn perl(class: &ClassPerl) -> Set {
    let set = match class.kind {
        ClassPerlKind::Digit => digit(),
        ClassPerlKind::Space => space(),
        ClassPerlKind::Word => WORD.clone(),
    };
    if class.negated { set.complement() } else { set }
}

/// A class that is written `[:name:]`.
pub(super) fn posix(name: &ClassAsciiKind, ignore_case: bool) -> Set {
    use ClassAsciiKind::*;
    let graph = || control().union(&space()).complement();
    match name {
        Alnum => ALNUM.clone(),
        Lower if !ignore_case => LOWER.clone(),
        Upper if !ignore_case => UPPER.clone(),
        Alpha | Lower | Upper => ALNUM.minus(&digit()),
        Ascii => Set::new([('\0', '\u{7f}')]),
        Blank => Set::of([' ', '\t']),
        Cntrl => control(),
        Digit => digit(),
        Graph => graph(),
        Print => graph().union(&blank().minus(&control())),
        Punct => graph().minus(&ALNUM),
        Space => space(),
        Word => WORD.clone(),
        Xdigit => Set::new([('0', '9'), ('A', 'F'), ('a', 'f')]),
    }
}
