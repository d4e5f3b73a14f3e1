//! From a URL's key to a field.

use super::{FieldInfo, Shape};

/// One of the keys that a field can have, such as the `price_min` of the range `price`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyPart {
    Whole,
    Min,
    Max,
    Empty,
    Operator,
    FirstCorner,
    SecondCorner,
}

impl KeyPart {
    pub(super) fn of(shape: Shape) -> &'static [Self] {
        match shape {
            Shape::Range => &[Self::Min, Self::Max, Self::Empty],
            Shape::CsvRange => &[Self::Whole, Self::Empty],
            Shape::Comparison => &[Self::Whole, Self::Operator],
            Shape::BoundingBox => &[Self::Whole, Self::FirstCorner, Self::SecondCorner],
            _ => &[Self::Whole],
        }
    }

    /// Whether it only says how another key's value is meant, and so does not give its field.
    #[inline]
    pub(super) fn is_modifier(self) -> bool {
        matches!(self, Self::Empty | Self::Operator)
    }

    pub(super) fn suffix(self) -> &'static str {
        match self {
            Self::Whole => "",
            Self::Min => "_min",
            Self::Max => "_max",
            Self::Empty => "_empty",
            Self::Operator => "_op",
            Self::FirstCorner => "_0",
            Self::SecondCorner => "_1",
        }
    }
}

/// One key that a form reads.
#[derive(Clone, Debug)]
struct Key {
    text: String,
    field: usize,
    part: KeyPart,
}

/// Every key that a form reads, aliases too.
#[derive(Debug, Default)]
pub(super) struct KeyList {
    in_field_order: Vec<Key>,
    /// The keys of each length, of which there are few to compare.
    by_length: Vec<Vec<Key>>,
}

impl KeyList {
    pub(super) fn new(fields: &[FieldInfo]) -> Self {
        let mut keys = Vec::new();
        for field in fields {
            for stem in [field.key].iter().chain(field.aliases) {
                for &part in KeyPart::of(field.shape) {
                    let text = [stem, part.suffix()].concat();
                    keys.push(Key { text, field: field.index, part });
                }
            }
        }
        let longest = keys.iter().map(|key| key.text.len()).max().unwrap_or(0);
        let mut by_length = vec![Vec::new(); longest + 1];
        for key in &keys {
            by_length[key.text.len()].push(key.clone());
        }
        Self { in_field_order: keys, by_length }
    }

    /// The index of the field that reads this key, and which of its keys it is.
    #[inline]
    pub(super) fn find(&self, text: &str) -> Option<(usize, KeyPart)> {
        let key = self.by_length.get(text.len())?.iter().find(|key| key.text == text)?;
        Some((key.field, key.part))
    }

    /// Finds the key `a` by `a[]` or `a[0]`.
    pub(super) fn find_indexed(&self, key: &str) -> Option<(usize, KeyPart)> {
        let (stem, index) = key.strip_suffix(']')?.rsplit_once('[')?;
        self.find(stem).filter(|_| index.bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &str> {
        self.in_field_order.iter().map(|key| key.text.as_str())
    }
}

/// A form's own keys and those of the forms in it, at compile time.
#[derive(Clone, Copy, Debug)]
pub struct Keys(pub &'static [&'static str], pub &'static [Keys]);

impl Keys {
    const fn has(self, key: &str) -> bool {
        let Self(mut own, mut inner) = self;
        while let [first, rest @ ..] = own {
            if equal(first.as_bytes(), key.as_bytes()) {
                return true;
            }
            own = rest;
        }
        while let [first, rest @ ..] = inner {
            if first.has(key) {
                return true;
            }
            inner = rest;
        }
        false
    }

    /// Stops the compile if `other` has one of these keys.
    #[track_caller]
    pub const fn refuse_shared(self, other: Self) {
        let Self(mut own, mut inner) = self;
        while let [first, rest @ ..] = own {
            if other.has(first) {
                collide(first);
            }
            own = rest;
        }
        while let [first, rest @ ..] = inner {
            first.refuse_shared(other);
            inner = rest;
        }
    }
}

const fn equal(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, after_a @ ..], [y, after_b @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        a = after_a;
        b = after_b;
    }
    a.is_empty() && b.is_empty()
}

#[track_caller]
const fn collide(key: &str) -> ! {
    let key = if key.len() <= 100 { key } else { "…" };
    let mut parts: &[&str] =
        &["the key `", key, "` of this flattened form is taken; give one of the two a `rename`"];
    // A constant cannot format a message, so its parts are copied together.
    let mut buffer = [0; 200];
    let mut length = 0;
    while let [part, rest @ ..] = parts {
        let (_, free) = buffer.split_at_mut(length);
        let (place, _) = free.split_at_mut(part.len());
        place.copy_from_slice(part.as_bytes());
        length += part.len();
        parts = rest;
    }
    match str::from_utf8(buffer.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("a key of this flattened form is taken"),
    }
}
