//! What a text is without its accents.
//!
//! Every form of this rule in SQL is made from the tables here, so the databases agree.

use std::collections::BTreeMap;
use std::iter::once;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use super::set::Set;
use super::tree::{Node, Piece};
use crate::Text;

/// The combining marks of Latin, Greek and Cyrillic. The gap is the stroke that makes `≠` of `=`.
pub(super) const MARKS: [RangeInclusive<char>; 2] = ['\u{300}'..='\u{337}', '\u{339}'..='\u{36f}'];

/// Letters that Unicode does not take apart, and below each the plain letter that it counts as.
pub(super) const STROKED: &str = "øØłŁđĐðÐħĦŧŦŀĿƀɃǥǤɨƗƶƵıſґҐ";
pub(super) const UNSTROKED: &str = "oOlLdDdDhHtTlLbBgGiIzZisгГ";

/// Letters that count as two.
pub(super) const LIGATURES: [(char, &str); 13] = [
    ('ß', "ss"),
    ('ẞ', "SS"),
    ('æ', "ae"),
    ('Æ', "AE"),
    ('œ', "oe"),
    ('Œ', "OE"),
    ('þ', "th"),
    ('Þ', "TH"),
    ('ĳ', "ij"),
    ('Ĳ', "IJ"),
    ('ﬀ', "ff"),
    ('ﬁ', "fi"),
    ('ﬂ', "fl"),
];

/// The blocks of Unicode that have a character which loses something.
const BLOCKS: [RangeInclusive<char>; 4] = [
    '\u{c0}'..='\u{4ff}',
    '\u{1e00}'..='\u{1fff}',
    '\u{2126}'..='\u{212b}',
    '\u{fb00}'..='\u{fb02}',
];

/// Each plain text, with the characters that become it. The marks become the empty text.
pub(super) static VARIANTS: LazyLock<BTreeMap<String, Vec<char>>> = LazyLock::new(|| {
    let mut variants = BTreeMap::<String, Vec<char>>::new();
    for c in BLOCKS.into_iter().flatten() {
        let plain = Text::without_accents(&c.to_string());
        // Some characters are only other spellings, such as the Greek question mark of `;`.
        let is_letter = c.is_alphabetic() || plain.is_empty();
        if is_letter && !plain.chars().eq(once(c)) {
            variants.entry(plain).or_default().push(c);
        }
    }
    variants
});

/// The marks, as what stands between the brackets of a class.
pub(super) fn marks_in_class() -> String {
    MARKS.iter().flat_map(|marks| [*marks.start(), '-', *marks.end()]).collect()
}

/// Makes a part of a regular expression match the plain forms of its letters.
pub(super) fn take_off(node: &mut Node) {
    let at = node.at;
    match &mut node.piece {
        Piece::Group(branches) => branches.iter_mut().flatten().for_each(take_off),
        Piece::Repeat { body, .. } => take_off(body),
        // A negated class such as `[^é]` must not match `e`.
        Piece::Set(set) if set.contains(char::MAX) => {
            *set = with_plain_letters(&set.complement()).complement();
        }
        Piece::Set(set) => {
            let sequence = |letters: &str| {
                letters.chars().map(|c| Node { piece: Piece::Set(Set::of([c])), at }).collect()
            };
            let is_missing = |letters: &&str| !letters.chars().all(|c| set.contains(c));
            let named = LIGATURES.iter().filter(|(ligature, _)| set.contains(*ligature));
            let mut branches: Vec<Vec<Node>> =
                named.map(|(_, letters)| *letters).filter(is_missing).map(sequence).collect();
            *set = with_plain_letters(set);
            if !branches.is_empty() {
                branches.push(vec![node.clone()]);
                node.piece = Piece::Group(branches);
            }
        }
        _ => {}
    }
}

fn with_plain_letters(set: &Set) -> Set {
    let named = VARIANTS.iter().filter(|(_, variants)| variants.iter().any(|&c| set.contains(c)));
    set.union(&Set::of(named.filter_map(|(plain, _)| plain.parse().ok())))
}

impl Text {
    /// A text as the transform `unaccent` reads it. Letter case is kept.
    ///
    /// ```
    /// use alo_core::Text;
    ///
    /// assert_eq!(Text::without_accents("Łódź, Việt Nam, Straße"), "Lodz, Viet Nam, Strasse");
    /// ```
    pub fn without_accents(text: &str) -> String {
        let is_mark = |c: &char| MARKS.iter().any(|marks| marks.contains(c));
        let mut plain = String::with_capacity(text.len());
        for c in text.nfd().filter(|c| !is_mark(c)).nfc() {
            if c.is_ascii() {
                plain.push(c);
            } else if let Some((_, letters)) = LIGATURES.iter().find(|(own, _)| *own == c) {
                plain.push_str(letters);
            } else {
                let pair = STROKED.chars().zip(UNSTROKED.chars()).find(|(own, _)| *own == c);
                plain.push(pair.map_or(c, |(_, unstroked)| unstroked));
            }
        }
        plain
    }
}
