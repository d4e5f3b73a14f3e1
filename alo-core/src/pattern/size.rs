//! Refuses patterns that some engine could not compile. Each copies out counted repeats, and
//! each runs out of room in its own way.

use super::invalid;
use super::set::Set;
use super::tree::{Branches, Kind, Node};
use super::write::beyond_word;
use crate::Problem;

/// Characters and classes, for PostgreSQL's automaton.
const MAX_ATOMS: u64 = 2_000;
/// Ranges in classes, for the regex crate's 10 MiB. `\w` has about 800.
const MAX_RANGES: u64 = 110_000;
/// Compiled bytes, for PCRE's 64 KiB.
const MAX_BYTES: u64 = 60_000;
/// `^`, `$`, `\b` and `\B`, whose combinations PostgreSQL works out in advance.
const MAX_ASSERTIONS: u64 = 64;

#[derive(Default)]
struct Size {
    atoms: u64,
    ranges: u64,
    bytes: u64,
    assertions: u64,
}

pub(super) fn check(branches: &Branches) -> Result<(), Problem> {
    Size::default().add_branches(branches, 1)
}

impl Size {
    fn add_branches(&mut self, branches: &Branches, copies: u64) -> Result<(), Problem> {
        self.bytes += copies * (8 + 3 * branches.len() as u64);
        let mut nodes = branches.iter().flatten();
        nodes.try_for_each(|node| self.add(node, copies))
    }

    fn add(&mut self, node: &Node, copies: u64) -> Result<(), Problem> {
        match &node.kind {
            Kind::Set(set) => self.add_set(set, copies, copies),
            Kind::Group(branches) => self.add_branches(branches, copies)?,
            Kind::Repeat { body, min, max } => {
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
            Kind::Start | Kind::End => {
                self.assertions += copies;
                self.bytes += copies;
            }
            // Up to four lookarounds, each with all of `\w`.
            Kind::Boundary | Kind::NotBoundary => {
                self.assertions += copies * 4;
                self.bytes += copies * 500;
            }
        }
        if self.assertions > MAX_ASSERTIONS {
            return Err(invalid(node.at, "there are too many of ^, $, \\b and \\B"));
        }
        if self.atoms > MAX_ATOMS || self.ranges > MAX_RANGES || self.bytes > MAX_BYTES {
            return Err(too_large(node));
        }
        Ok(())
    }

    fn add_set(&mut self, set: &Set, copies: u64, pcre_copies: u64) {
        self.atoms += copies;
        self.ranges += copies * set.ranges().len() as u64;
        self.bytes += pcre_copies * pcre_bytes(set);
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
    let why = "the pattern grows too large; use smaller counts or fewer classes";
    invalid(node.at, why)
}
