//! A request's texts, chained by field.

use std::borrow::Cow;

use super::keys::Part;
use super::logic::State;
use crate::in_place::push_in_place;

const END: u32 = u32::MAX;

/// A field's first and last entry.
type Ends = (u32, u32);

/// One text that is cleaned and not blank.
#[derive(Debug)]
pub(super) struct Entry<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) part: Part,
    pub(super) splits: bool,
    /// Whether it was sent as an item of a list: under `a[]`, or in a JSON array.
    pub(super) is_listed: bool,
    /// The field's next entry.
    next: u32,
}

#[derive(Debug)]
pub(super) struct Entries<'a> {
    all: Vec<Entry<'a>>,
    ends: &'a mut [Ends],
}

/// What a reader keeps for each field. It stays where it is made, mostly on the stack.
pub(super) struct Room {
    few: ([Ends; Self::FEW], [State; Self::FEW]),
    many: (Vec<Ends>, Vec<State>),
}

impl Room {
    const FEW: usize = 32;

    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { few: ([(END, END); _], [State::Absent; _]), many: Default::default() }
    }

    #[inline]
    pub(super) fn for_fields(&mut self, count: usize) -> (Entries<'_>, &mut [State]) {
        let (ends, states) = if count <= Self::FEW {
            (&mut self.few.0[..count], &mut self.few.1[..count])
        } else {
            self.many = (vec![(END, END); count], vec![State::Absent; count]);
            (&mut self.many.0[..], &mut self.many.1[..])
        };
        (Entries { all: Vec::with_capacity(16), ends }, states)
    }
}

impl<'a> Entries<'a> {
    #[inline]
    pub(super) fn of(&self, field: usize) -> Chain<'_> {
        Chain { all: &self.all, at: self.ends[field].0 }
    }

    #[inline(always)]
    pub(super) fn push(
        &mut self,
        field: usize,
        text: Cow<'a, str>,
        part: Part,
        splits: bool,
        is_listed: bool,
    ) {
        let at = u32::try_from(self.all.len()).unwrap_or(END);
        let (first, last) = &mut self.ends[field];
        match self.all.get_mut(std::mem::replace(last, at) as usize) {
            Some(before) => before.next = at,
            None => *first = at,
        }
        push_in_place(&mut self.all, Entry { text, part, splits, is_listed, next: END });
    }
}

/// One field's entries.
#[derive(Clone, Debug)]
pub(super) struct Chain<'r> {
    all: &'r [Entry<'r>],
    at: u32,
}

impl<'r> Chain<'r> {
    /// The entry, if there is exactly one.
    #[inline]
    pub(super) fn only(&self) -> Option<&'r Entry<'r>> {
        self.all.get(self.at as usize).filter(|entry| entry.next == END)
    }
}

impl<'r> Iterator for Chain<'r> {
    type Item = &'r Entry<'r>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.all.get(self.at as usize).inspect(|entry| self.at = entry.next)
    }
}
