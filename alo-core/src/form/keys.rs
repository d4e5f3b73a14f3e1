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

/// One key that a form reads.
#[derive(Clone, Debug)]
pub(super) struct Key {
    text: Box<str>,
    digest: u64,
    pub(super) field: usize,
    pub(super) part: Part,
    pub(super) splits: bool,
}

/// A key's first and last bytes, which with its length are the whole of most keys.
#[inline(always)]
fn digest(key: &[u8]) -> u64 {
    match (key.first_chunk().zip(key.last_chunk()), key) {
        (Some((&first, &last)), _) => {
            u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last))
        }
        (None, short) => short.iter().fold(0, |digest, &byte| digest << 8 | u64::from(byte)),
    }
}

/// A hash table that is never more than a quarter full. Only the program's keys are put in it, so
/// no request can make its probes long.
#[derive(Debug, Default)]
pub(super) struct KeyTable {
    slots: Vec<Option<Key>>,
    in_field_order: Vec<Box<str>>,
}

impl KeyTable {
    pub(super) fn new(fields: &[FieldInfo]) -> Self {
        let mut keys = Vec::new();
        for field in fields {
            for stem in [field.key].iter().chain(field.aliases) {
                for &part in Part::of(field.shape) {
                    let text: Box<str> = [stem, part.suffix()].concat().into();
                    let (digest, splits) = (digest(text.as_bytes()), field.splits);
                    keys.push(Key { text, digest, field: field.index, part, splits });
                }
            }
        }
        let mut table = Self {
            slots: vec![None; (4 * keys.len()).next_power_of_two()],
            in_field_order: keys.iter().map(|key| key.text.clone()).collect(),
        };
        for key in keys {
            if let Some(free) = table.probes(key.digest).find(|&at| table.slots[at].is_none()) {
                table.slots[free] = Some(key);
            }
        }
        table
    }

    #[inline(always)]
    fn probes(&self, digest: u64) -> impl Iterator<Item = usize> + use<> {
        let mask = self.slots.len().wrapping_sub(1);
        let start = (digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48) as usize;
        (start..).map(move |at| at & mask)
    }

    #[inline(always)]
    pub(super) fn get(&self, text: &str) -> Option<&Key> {
        let digest = digest(text.as_bytes());
        let mut neighbours = self.probes(digest).map_while(|at| self.slots.get(at)?.as_ref());
        neighbours.find(|key| {
            key.digest == digest
                && key.text.len() == text.len()
                && (text.len() <= 8 || *key.text == *text)
        })
    }

    pub(super) fn find(&self, text: &str) -> Option<(usize, Part)> {
        self.get(text).map(|key| (key.field, key.part))
    }

    /// Finds `a[]` and `a[0]`.
    pub(super) fn find_indexed(&self, key: &str) -> Option<(usize, Part)> {
        let (stem, index) = key.strip_suffix(']')?.rsplit_once('[')?;
        self.find(stem).filter(|_| index.bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &str> {
        self.in_field_order.iter().map(|key| &**key)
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
