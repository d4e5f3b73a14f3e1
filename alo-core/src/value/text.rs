use std::fmt;
use std::ops::Deref;

use smol_str::SmolStr;

/// The text in a [`Value`](crate::Value). Short text is kept without an allocation.
///
/// ```
/// let text = alo_core::Text::from("dune");
/// assert_eq!(&*text, "dune");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Text(pub(crate) SmolStr);

/// The characters that a search takes for one another, with the plain one first.
const VARIANTS: &[&str] = &[
    "'‘’‚‛ʼʻ′´＇",
    "\"“”„‟«»″＂",
    "-‐‑‒–—―−－",
    " \u{a0}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200a}\u{202f}\u{205f}\u{3000}",
    "iIİı",
];

impl Text {
    /// The character that a search takes `c` for: `'` for `’`, `-` for `–`, a space for a
    /// non-breaking one, `i` for the Turkish `İ` and `ı`, and nothing for one that has no width.
    ///
    /// ```
    /// use alo_core::Text;
    ///
    /// let plain: String = "don’t\u{200b}".chars().filter_map(Text::plain_char).collect();
    /// assert_eq!(plain, "don't");
    /// ```
    pub fn plain_char(c: char) -> Option<char> {
        match c {
            _ if c.is_ascii() => Some(c),
            // The soft hyphen, the zero-width space and joiners, the marks of writing direction,
            // and the byte-order mark.
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => None,
            '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => None,
            _ => Self::variants_of(c).and_then(|all| all.chars().next()).or(Some(c)),
        }
    }

    /// All the characters that a search takes for `c`, if there are others than its cases.
    pub(crate) fn variants_of(c: char) -> Option<&'static str> {
        if c.is_ascii() && !matches!(c, '\'' | '"' | '-' | ' ' | 'i' | 'I') {
            return None;
        }
        VARIANTS.iter().copied().find(|all| all.contains(c))
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Self {
        Self(SmolStr::new(text))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(SmolStr::from(text))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
