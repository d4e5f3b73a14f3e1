//! From a URL's key to a field.

use super::{FieldInfo, Shape};

/// Which of a field's keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    Min,
    Max,
    Empty,
    FirstCorner,
    SecondCorner,
}

impl Part {
    pub(super) fn of(shape: Shape) -> &'static [Self] {
        match shape {
            Shape::Range => &[Self::Min, Self::Max, Self::Empty],
            Shape::BoundingBox => &[Self::Whole, Self::FirstCorner, Self::SecondCorner],
            _ => &[Self::Whole],
        }
    }

    pub(super) fn suffix(self) -> &'static str {
        ["", "_min", "_max", "_empty", "_0", "_1"][self as usize]
    }
}

/// Keys by their length. A form has few of each, so comparing beats hashing.
#[derive(Debug, Default)]
pub(super) struct KeyTable(Vec<Vec<(String, usize, Part)>>);

impl KeyTable {
    pub(super) fn new(fields: &[FieldInfo]) -> Self {
        let mut table = Vec::new();
        for field in fields {
            for stem in [field.key].iter().chain(field.aliases) {
                for &part in Part::of(field.shape) {
                    let key = [stem, part.suffix()].concat();
                    table.resize_with(table.len().max(key.len() + 1), Vec::new);
                    table[key.len()].push((key, field.index, part));
                }
            }
        }
        Self(table)
    }

    #[inline]
    pub(super) fn find(&self, key: &str) -> Option<(usize, Part)> {
        let first = key.as_bytes().first();
        let is_it = |own: &str| own.as_bytes().first() == first && own == key;
        let &(_, field, part) = self.0.get(key.len())?.iter().find(|(own, ..)| is_it(own))?;
        Some((field, part))
    }

    /// Finds `a[]` and `a[0]`.
    pub(super) fn find_indexed(&self, key: &str) -> Option<(usize, Part)> {
        let (stem, index) = key.strip_suffix(']')?.rsplit_once('[')?;
        self.find(stem).filter(|_| index.bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flatten().map(|(key, ..)| key.as_str())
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
        (a, b) = (after_a, after_b);
    }
    a.is_empty() && b.is_empty()
}

#[track_caller]
const fn collide(key: &str) -> ! {
    let key = if key.len() <= 100 { key } else { "…" };
    let mut parts: &[&str] =
        &["the key `", key, "` of this flattened form is taken; give one of the two a `rename`"];
    let (mut buffer, mut length) = ([0; 200], 0);
    while let [part, rest @ ..] = parts {
        buffer.split_at_mut(length).1.split_at_mut(part.len()).0.copy_from_slice(part.as_bytes());
        (length, parts) = (length + part.len(), rest);
    }
    match str::from_utf8(buffer.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("a key of this flattened form is taken"),
    }
}
