//! A request's texts, each with its field.

use std::borrow::Cow;
use std::ops::Range;

use super::keys::KeyPart;

/// One text that was sent for a field. It is trimmed, normalised and not blank.
#[derive(Clone, Debug)]
pub(super) struct Entry<'a> {
    /// The index of its field.
    pub(super) field: usize,
    pub(super) text: Cow<'a, str>,
    pub(super) part: KeyPart,
    /// Whether commas split it into items.
    pub(super) splits: bool,
    /// Whether it was sent as an item of a list: under `a[]`, or in a JSON array.
    pub(super) is_listed: bool,
}

/// The entries of a request, in the order in which they were sent.
#[derive(Debug)]
pub(super) struct Entries<'a> {
    all: Vec<Entry<'a>>,
    /// For each field, the part of `all` from its first entry to its last.
    spans: Vec<Range<usize>>,
}

impl<'a> Entries<'a> {
    #[inline]
    pub(super) fn new(fields: usize) -> Self {
        Self { all: Vec::with_capacity(16), spans: vec![0..0; fields] }
    }

    #[inline]
    pub(super) fn push(&mut self, entry: Entry<'a>) {
        let at = self.all.len();
        let span = &mut self.spans[entry.field];
        if span.end == 0 {
            span.start = at;
        }
        span.end = at + 1;
        self.all.push(entry);
    }

    pub(super) fn all_mut(&mut self) -> &mut [Entry<'a>] {
        &mut self.all
    }

    /// The entries of a field. Those of other fields can stand between them.
    #[inline]
    pub(super) fn around(&self, field: usize) -> &[Entry<'a>] {
        &self.all[self.spans[field].clone()]
    }
}
