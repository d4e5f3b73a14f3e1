//! Sets of characters.

use regex_syntax::hir::{Class, Hir, HirKind};
use smallvec::{SmallVec, smallvec};

/// Inclusive ranges, sorted, that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Set(SmallVec<[(char, char); 2]>);

impl Set {
    pub(super) fn new(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: SmallVec<[_; 2]> = ranges.into_iter().collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let joins = after(kept.1).is_none_or(|gap| next.0 <= gap);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges)
    }

    pub(super) fn of(chars: impl IntoIterator<Item = char>) -> Self {
        Self::new(chars.into_iter().map(|c| (c, c)))
    }

    /// The members of a class of ours, in regex-syntax's notation.
    pub(super) fn from_unicode(class: &'static str) -> Self {
        match regex_syntax::parse(class).map(Hir::into_kind) {
            Ok(HirKind::Class(Class::Unicode(class))) => {
                Self::new(class.iter().map(|range| (range.start(), range.end())))
            }
            _ => unreachable!("the manifest turns on regex-syntax's Unicode classes"),
        }
    }

    pub(super) fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::new(sets.into_iter().flat_map(Self::ranges).copied())
    }

    pub(super) fn all() -> Self {
        Self(smallvec![('\0', char::MAX)])
    }

    pub(super) fn is_all(&self) -> bool {
        self.ranges() == [('\0', char::MAX)]
    }

    pub(super) fn ranges(&self) -> &[(char, char)] {
        &self.0
    }

    pub(super) fn chars(&self) -> impl Iterator<Item = char> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    pub(super) fn complement(&self) -> Self {
        let mut gaps = SmallVec::new();
        let mut start = Some('\0');
        for &(low, high) in &self.0 {
            gaps.extend(start.zip(before(low)));
            start = after(high);
        }
        gaps.extend(start.map(|start| (start, char::MAX)));
        Self(gaps)
    }

    pub(super) fn contains(&self, c: char) -> bool {
        self.reaching(c).is_some_and(|(low, _)| low <= c)
    }

    pub(super) fn covers(&self, other: &Self) -> bool {
        other
            .0
            .iter()
            .all(|&(low, high)| self.reaching(low).is_some_and(|own| own.0 <= low && high <= own.1))
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let (few, many) = if self.0.len() < other.0.len() { (self, other) } else { (other, self) };
        let hits = |&(low, high): &(char, char)| many.reaching(low).is_some_and(|r| r.0 <= high);
        few.0.iter().any(hits)
    }

    /// The first range that does not end before `c`.
    fn reaching(&self, c: char) -> Option<(char, char)> {
        let index = self.0.partition_point(|range| range.1 < c);
        self.0.get(index).copied()
    }
}

// Stepping through a range of `char` skips the surrogates.
fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

fn before(c: char) -> Option<char> {
    ('\0'..=c).nth_back(1)
}
