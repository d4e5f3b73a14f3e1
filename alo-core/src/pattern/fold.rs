//! Which characters are the same letter in another case.

use smallvec::{SmallVec, smallvec};

/// Letters that their class's lower-case letter does not upper-case to, with that letter.
/// The standard library maps only from these, so the way back needs a table.
const ODD_FORMS: &[(char, char)] = &[
    ('\u{b5}', 'μ'),
    ('\u{1c5}', '\u{1c6}'),
    ('\u{1c8}', '\u{1c9}'),
    ('\u{1cb}', '\u{1cc}'),
    ('\u{1f2}', '\u{1f3}'),
    ('\u{345}', 'ι'),
    ('ς', 'σ'),
    ('ϐ', 'β'),
    ('ϑ', 'θ'),
    ('ϕ', 'φ'),
    ('ϖ', 'π'),
    ('ϰ', 'κ'),
    ('ϱ', 'ρ'),
    ('ϴ', 'θ'),
    ('ϵ', 'ε'),
    ('\u{1c80}', 'в'),
    ('\u{1c81}', 'д'),
    ('\u{1c82}', 'о'),
    ('\u{1c83}', 'с'),
    ('\u{1c84}', 'т'),
    ('\u{1c85}', 'т'),
    ('\u{1c86}', 'ъ'),
    ('\u{1c87}', 'ѣ'),
    ('\u{1c88}', '\u{a64b}'),
    ('\u{1e9b}', '\u{1e61}'),
    ('ẞ', 'ß'),
    ('\u{1fbc}', '\u{1fb3}'),
    ('\u{1fbe}', 'ι'),
    ('\u{1fcc}', '\u{1fc3}'),
    ('\u{1ffc}', '\u{1ff3}'),
    ('\u{2126}', 'ω'),
    ('\u{212b}', 'å'),
];

/// Every case of `c`, itself among them, with the lower case first.
pub(super) fn cases(c: char) -> SmallVec<[char; 4]> {
    if c.is_ascii_alphabetic() {
        return smallvec![c.to_ascii_lowercase(), c.to_ascii_uppercase()];
    }
    if c.is_ascii() {
        return smallvec![c];
    }
    let lower = folded(c);
    let mut all = smallvec![lower];
    let upper = match lower {
        // Greek with an iota below: the full upper case is two letters.
        '\u{1f80}'..='\u{1faf}' => char::from_u32(u32::from(lower) | 8),
        _ => simple(lower.to_uppercase()),
    };
    all.extend(upper.filter(|&upper| upper != lower));
    let odd = ODD_FORMS.iter().filter(|form| form.1 == lower);
    all.extend(odd.map(|form| form.0));
    all
}

fn folded(c: char) -> char {
    let upper = simple(c.to_uppercase()).unwrap_or(c);
    simple(upper.to_lowercase()).unwrap_or(upper)
}

/// A mapping to one character, unless it leads into ASCII as the Kelvin sign and `ı` do.
fn simple(mut mapped: impl Iterator<Item = char>) -> Option<char> {
    let first = mapped.next()?;
    (mapped.next().is_none() && !first.is_ascii()).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::cases;

    /// Fails when a newer Unicode needs another entry in the table.
    #[test]
    fn every_member_of_a_class_gives_that_class() {
        for c in '\0'..='\u{1ffff}' {
            let class = cases(c);
            assert!(class.contains(&c), "{c:?}");
            for &other in &class {
                assert_eq!(cases(other), class, "{c:?}");
                assert_eq!(other.is_ascii(), c.is_ascii(), "{c:?}");
            }
        }
        assert_eq!(cases('ς').as_slice(), ['σ', 'Σ', 'ς']);
    }
}
