//! Works out the ways in which a column may hold a text: in other letter cases, with its accents
//! as characters of their own, and for a search with typographic variants.

use std::iter::once;

use smallvec::{SmallVec, smallvec};
use unicode_normalization::char::compose;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Likeness;
use super::fold::cases;
use crate::Text;

/// A longer text is looked for only wholly composed or wholly decomposed, and without typographic
/// variants. With them its regex could outgrow the 64 KiB that MariaDB's engine compiles.
pub(super) const MAX_LETTERS: usize = 200;
/// The same holds for a text with more decomposed forms than this, since SQLite needs a nested
/// call and two bound values for each.
const MAX_DECOMPOSED_FORMS: usize = 24;

/// What JavaScript and Python make of `İ` in lower case.
const DOTTED_I: &str = "i\u{307}";

/// One place in a text, and what may be stored there.
#[derive(Clone)]
pub(super) struct Letter {
    /// Any one of these characters. If some are ASCII, one of those is the first.
    pub(super) chars: SmallVec<[char; 4]>,
    /// Or one of these runs of characters, such as `e` and a combining acute accent for `é`.
    pub(super) decomposed: Vec<String>,
}

impl Letter {
    /// The letter without its decomposed forms.
    pub(super) fn new(c: char, likeness: Likeness) -> Self {
        let chars = match likeness {
            Likeness::SameCase => smallvec![c],
            Likeness::AnyCase => cases(c),
            Likeness::Loose => variants(c).unwrap_or_else(|| cases(c)),
        };
        Self { chars, decomposed: Vec::new() }
    }

    fn with_decomposed_forms(mut self) -> Self {
        self.decomposed = self.chars.iter().flat_map(|&c| decomposed_forms(c)).collect();
        if self.chars.contains(&'i') && self.chars.contains(&'İ') {
            self.decomposed.push(DOTTED_I.to_owned());
        }
        self.decomposed.sort();
        self.decomposed.dedup();
        self
    }
}

fn variants(c: char) -> Option<SmallVec<[char; 4]>> {
    let plain = Text::plain_char(c);
    let mut variants: SmallVec<_> = Text::variants_of(plain.unwrap_or(' '))?.chars().collect();
    // A character without width may stand where a space would.
    match plain {
        None => variants.push(c),
        Some(' ') => variants.push('\u{200b}'),
        Some(_) => {}
    }
    Some(variants)
}

/// `c` with all its marks apart, and with each one of them left on the letter.
fn decomposed_forms(c: char) -> Vec<String> {
    let parts: Vec<char> = once(c).nfd().collect();
    let [base, marks @ ..] = &parts[..] else { return Vec::new() };
    let partly_composed = (0..marks.len()).filter_map(|index| {
        let letter = compose(*base, marks[index])?;
        let others = marks[..index].iter().chain(&marks[index + 1..]);
        Some(once(&letter).chain(others).collect::<String>())
    });
    let forms = once(String::from_iter(&parts)).chain(partly_composed);
    forms.filter(|form| form.chars().count() > 1 && form.nfd().eq(parts.iter().copied())).collect()
}

/// One sequence of letters that matches a text.
#[derive(Clone)]
pub(super) struct Spelling {
    pub(super) letters: Vec<Letter>,
}

impl Spelling {
    /// The characters of `text` as they are, none of them decomposed.
    pub(super) fn verbatim(text: &str, likeness: Likeness) -> Self {
        Self { letters: text.chars().map(|c| Letter::new(c, likeness)).collect() }
    }

    /// Every spelling that matches `text`. Nearly every text has only one.
    pub(super) fn all(text: &str, likeness: Likeness) -> Vec<Self> {
        let is_short = text.chars().count() <= MAX_LETTERS;
        match likeness {
            Likeness::Loose if is_short => {
                let texts = loose_texts(text);
                texts.iter().flat_map(|text| Self::normal_forms(text, likeness, true)).collect()
            }
            Likeness::Loose => Self::normal_forms(text, Likeness::AnyCase, false),
            _ => Self::normal_forms(text, likeness, is_short),
        }
    }

    fn normal_forms(text: &str, likeness: Likeness, is_short: bool) -> Vec<Self> {
        let mut first = Self::verbatim(text, likeness);
        if !is_nfc(text) {
            // Input is composed unless the program asked for it `raw`, and then it is meant as it is.
            return vec![first];
        }
        let mut covered = text.to_owned();
        if is_short {
            let letters = text.chars().map(|c| Letter::new(c, likeness).with_decomposed_forms());
            let mixed = Self { letters: letters.collect() };
            if mixed.compositions().len() <= MAX_DECOMPOSED_FORMS {
                first = mixed;
                // This is the decomposed text too, unless some of its marks change places.
                covered = text.chars().flat_map(|c| once(c).nfd()).collect();
            }
        }
        let decomposed: String = text.nfd().collect();
        if decomposed == covered {
            vec![first]
        } else {
            vec![first, Self::verbatim(&decomposed, likeness)]
        }
    }

    pub(super) fn can_be_decomposed(&self) -> bool {
        self.letters.iter().any(|letter| !letter.decomposed.is_empty())
    }

    /// The text, if each letter is one character and nothing else.
    pub(super) fn as_fixed_text(&self) -> Option<String> {
        let fixed = |letter: &Letter| match letter.chars[..] {
            [only] if letter.decomposed.is_empty() => Some(only),
            _ => None,
        };
        self.letters.iter().map(fixed).collect()
    }

    /// What it matches in a row that is all ASCII, in lower case.
    pub(super) fn as_ascii(&self) -> Option<String> {
        let first_chars = self.letters.iter().map(|letter| letter.chars[0]);
        first_chars.map(|c| c.is_ascii().then(|| c.to_ascii_lowercase())).collect()
    }

    /// Each decomposed form with a character that stands for it, the longest forms first.
    pub(super) fn compositions(&self) -> Vec<(&str, char)> {
        let mut all = Vec::new();
        for letter in &self.letters {
            all.extend(letter.decomposed.iter().map(|form| (form.as_str(), letter.chars[0])));
        }
        all.sort_by_key(|&(form, _)| (std::cmp::Reverse(form.chars().count()), form));
        all.dedup();
        all
    }

    /// The marks that must not follow a match, because they would make another letter of its last
    /// one: `ê` is not found in a decomposed `ế`.
    ///
    /// A text with no decomposed form has none, so that it keeps the database's quickest test.
    pub(super) fn forbidden_marks(&self) -> Vec<char> {
        let Some(last) = self.letters.last().filter(|_| self.can_be_decomposed()) else {
            return Vec::new();
        };
        let accents = '\u{300}'..='\u{345}';
        let hangul_finals = '\u{11a8}'..='\u{11c2}';
        let kana_voicing = '\u{3099}'..='\u{309a}';
        let marks = accents.chain(hangul_finals).chain(kana_voicing);
        marks.filter(|&mark| last.chars.iter().any(|&c| compose(c, mark).is_some())).collect()
    }
}

/// The texts that a search takes for `text` and that differ from it in length.
fn loose_texts(text: &str) -> Vec<String> {
    let text = text.replace(DOTTED_I, "i");
    let visible: String = text.chars().filter(|&c| Text::plain_char(c).is_some()).collect();
    let mut texts = vec![text, visible.replace('…', "..."), visible.replace("...", "…")];
    texts.sort();
    texts.dedup();
    texts
}
