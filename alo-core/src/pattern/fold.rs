//! Which characters are the same letter in another case.
//!
//! This is Unicode's simple case folding, except that nothing else is a case of an ASCII letter:
//! the Kelvin sign is not `k`. So the databases' own folding of ASCII agrees with it.

use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use smallvec::{SmallVec, smallvec};

use super::set::Set;

/// Every case of `c`, itself among them. An ASCII letter has its lower case first.
pub(super) fn cases(c: char) -> SmallVec<[char; 4]> {
    if c.is_ascii_alphabetic() {
        return smallvec![c.to_ascii_lowercase(), c.to_ascii_uppercase()];
    }
    if c.is_ascii() {
        return smallvec![c];
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    let members = class.iter().flat_map(|range| range.start()..=range.end());
    members.filter(|member| !member.is_ascii()).collect()
}

/// Each letter that has another case, beside that case, in order.
static OTHER_CASES: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
    let cased = Set::from_unicode(r"\p{Changes_When_Casemapped}");
    let pairs = cased.chars().flat_map(|c| cases(c).into_iter().map(move |other| (c, other)));
    pairs.filter(|(c, other)| c != other).collect()
});

/// `set` with the other cases of its letters.
///
/// regex-syntax would fold a range by visiting each of its characters, up to a million of them.
/// Here a wide range costs no more than the few thousand letters that have cases.
pub(super) fn with_cases(set: &Set) -> Set {
    let mut others = Vec::new();
    for &(low, high) in set.ranges() {
        if high.is_ascii() || low == high {
            others.extend((low..=high).flat_map(cases));
            continue;
        }
        let first = OTHER_CASES.partition_point(|&(c, _)| c < low);
        let end = OTHER_CASES.partition_point(|&(c, _)| c <= high);
        for &(_, other) in &OTHER_CASES[first..end] {
            if other < low || other > high {
                others.push(other);
            }
        }
    }
    set.union(&Set::of(others))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_every_letter_with_cases() {
        for c in '\0'..='\u{1ffff}' {
            let is_listed = OTHER_CASES.binary_search_by_key(&c, |pair| pair.0).is_ok();
            assert_eq!(is_listed, cases(c).len() > 1, "{c:?}");
        }
        assert_eq!(cases('ς').as_slice(), ['Σ', 'ς', 'σ']);
        assert_eq!(cases('\u{212a}').as_slice(), ['\u{212a}']);
    }
}
