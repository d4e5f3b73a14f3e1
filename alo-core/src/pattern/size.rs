//! Refuses patterns that some engine could not compile. Each copies out counted repeats, and
//! each runs out of room in its own way.

use std::collections::HashSet;

use super::invalid;
use super::set::Set;
use super::tree::{Branches, Node, Piece};
use super::write::beyond_word;
use crate::{Message, Problem};

/// The most characters and classes that PostgreSQL's automaton is given.
const MAX_ATOMS: u64 = 2_000;
/// The most ranges in classes that fit the regex crate's 10 MiB. `\w` has about 800.
const MAX_RANGES: u64 = 110_000;
/// The most bytes that a pattern may compile to, since PCRE has 64 KiB.
const MAX_BYTES: u64 = 60_000;
/// The most of `^`, `$`, `\b` and `\B`, whose combinations PostgreSQL works out in advance.
const MAX_ASSERTIONS: u64 = 64;
/// The most classes times kinds of character that the pattern tells apart. PostgreSQL makes an arc
/// for each pair, and takes many seconds over ten times as many.
const MAX_ARCS: u64 = 40_000;

#[derive(Default)]
struct Size<'a> {
    atoms: u64,
    ranges: u64,
    bytes: u64,
    assertions: u64,
    class_copies: u64,
    letters: HashSet<&'a Set>,
    classes: HashSet<&'a Set>,
}

pub(super) fn check(branches: &Branches) -> Result<(), Problem> {
    Size::default().add_branches(branches, 1)
}

impl<'a> Size<'a> {
    fn add_branches(&mut self, branches: &'a Branches, copies: u64) -> Result<(), Problem> {
        self.bytes += copies * (8 + 3 * branches.len() as u64);
        let mut nodes = branches.iter().flatten();
        nodes.try_for_each(|node| self.add(node, copies))
    }

    fn add(&mut self, node: &'a Node, copies: u64) -> Result<(), Problem> {
        match &node.piece {
            Piece::Set(set) => self.add_set(set, copies, copies),
            Piece::Group(branches) => {
                let outside = self.assertions;
                self.add_branches(branches, copies)?;
                // Each `(^|$)` in a row doubles PostgreSQL's work, so those count threefold.
                if node.can_be_empty() {
                    self.assertions += 2 * (self.assertions - outside);
                }
            }
            Piece::Repeat { body, min, max } => {
                let all = copies * u64::from(max.unwrap_or(min + 1).max(1));
                self.bytes += copies * 16;
                match body.as_set() {
                    // PCRE counts the repeats of a class instead of copying it.
                    Some(set) => self.add_set(set, all, copies),
                    None if all > MAX_ATOMS => self.atoms += all,
                    None => {
                        self.bytes += all * 8;
                        self.add(body, all).map_err(|_| too_large(node))?;
                    }
                }
            }
            Piece::Start | Piece::End => {
                self.assertions += copies;
                self.bytes += copies;
            }
            // Each is written as up to four lookarounds, each with all of `\w`.
            Piece::Boundary | Piece::NotBoundary => {
                self.assertions += copies * 4;
                self.bytes += copies * 500;
            }
        }
        if self.assertions > MAX_ASSERTIONS {
            return Err(invalid(
                node.at,
                Message::new("regex-many-assertions", "there are too many of ^, $, \\b and \\B"),
            ));
        }
        if self.atoms > MAX_ATOMS
            || self.ranges > MAX_RANGES
            || self.bytes > MAX_BYTES
            || self.arcs() > MAX_ARCS
        {
            return Err(too_large(node));
        }
        Ok(())
    }

    fn add_set(&mut self, set: &'a Set, copies: u64, pcre_copies: u64) {
        self.atoms += copies;
        self.ranges += copies * set.ranges().len() as u64;
        self.bytes += pcre_copies * pcre_bytes(set);
        // A letter has at most four cases.
        if set.chars().nth(4).is_none() {
            self.letters.insert(set);
        } else {
            self.classes.insert(set);
            self.class_copies += copies;
        }
    }

    fn arcs(&self) -> u64 {
        // Each class can split every kind in two, but only at the ends of its ranges.
        let ends: usize = self.classes.iter().map(|set| 2 * set.ranges().len()).sum();
        let split = ends.min(1 << self.classes.len().min(16));
        self.class_copies * (self.letters.len() + split) as u64
    }
}

fn pcre_bytes(set: &Set) -> u64 {
    let listed = |set: &Set| -> u64 {
        let beyond_bitmap = set.ranges().iter().filter(|range| range.1 > '\u{ff}');
        let bytes = beyond_bitmap.map(|&(low, high)| {
            let end = if low == high { 0 } else { high.len_utf8() };
            1 + low.len_utf8() + end
        });
        bytes.sum::<usize>() as u64
    };
    let negated = set.contains(char::MAX).then(|| set.complement());
    let written = negated.as_ref().unwrap_or(set);
    match beyond_word(written) {
        Some(rest) => 120 + listed(&rest),
        None => 38 + listed(written),
    }
}

fn too_large(node: &Node) -> Problem {
    let why = Message::new(
        "regex-too-large",
        "the pattern grows too large; use smaller counts or fewer classes",
    );
    invalid(node.at, why)
}
