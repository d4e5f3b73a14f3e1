//! Refuses patterns that can match one text in very many ways. MariaDB tries each way in turn,
//! and after ten million steps it drops the row with only a warning.
//!
//! The count errs upwards: a choice is free only where the next characters plainly decide it.

use std::collections::HashMap;

use super::invalid;
use super::set::Set;
use super::tree::{Branches, Node, Piece, settled_gap};
use crate::{Message, Problem};

/// A repeat with no upper count is taken to match in this many ways. Three fit within the limit.
const OPEN_ENDED: u32 = 100;
const MAX_WAYS: u64 = 1 << 20;

pub(super) fn check(branches: &Branches) -> Result<(), Problem> {
    let mut total = 0;
    for nodes in branches {
        total += sequence(nodes, &Set::default())?;
        bounded(total, nodes.first().map_or(0, |node| node.at))?;
    }
    Ok(())
}

fn bounded(ways: u64, at: usize) -> Result<u64, Problem> {
    if ways > MAX_WAYS {
        let why = Message::new(
            "regex-backtracks",
            "this can match the same text in too many ways, as (a+)+ does; \
                   use fewer or narrower repeats",
        );
        return Err(invalid(at, why));
    }
    Ok(ways)
}

/// Here and below, `next` holds the characters that can come straight afterwards.
fn sequence(nodes: &[Node], next: &Set) -> Result<u64, Problem> {
    let mut next = next.clone();
    let mut total = 1;
    for (index, node) in nodes.iter().enumerate().rev() {
        let rest = &nodes[index..];
        if settled_gap(rest).is_none() && !is_fenced(rest) {
            total = bounded(total * ways(node, &next)?, node.at)?;
        }
        next = first(&rest[..1], &next);
    }
    Ok(total)
}

fn ways(node: &Node, next: &Set) -> Result<u64, Problem> {
    let ways = match &node.piece {
        Piece::Group(branches) => alternatives(branches, next)?,
        Piece::Repeat { body, min, max } => {
            let start = first(std::slice::from_ref(body), &Set::default());
            let each = match max {
                Some(0 | 1) => ways(body, next)?,
                _ => ways(body, &start.union(next))?,
            };
            let stops = if start.overlaps(next) || body.can_be_empty() {
                max.map_or(OPEN_ENDED, |max| max - min + 1)
            } else {
                1
            };
            let rounds = each.saturating_pow(max.unwrap_or(OPEN_ENDED));
            rounds.saturating_mul(stops.into())
        }
        _ => 1,
    };
    bounded(ways, node.at)
}

/// The most ways through branches that one text can enter together.
fn alternatives(branches: &Branches, next: &Set) -> Result<u64, Problem> {
    // Branches that start alike are counted as one, so that each pair is compared only once.
    let mut ways_by_start: HashMap<Start<'_>, Ways> = HashMap::new();
    for nodes in branches {
        let own = sequence(nodes, next)?;
        let leading = nodes.iter().map_while(Node::as_set).collect();
        let ways = ways_by_start.entry(Start { first: first(nodes, next), leading }).or_default();
        ways.sum += own;
        ways.most = ways.most.max(own);
    }
    let starts: Vec<_> = ways_by_start.into_iter().collect();
    let together = starts.iter().map(|(start, own)| {
        let rivals = starts.iter().filter(|(other, _)| start.can_match_with(other));
        rivals.map(|(_, ways)| ways.sum).sum::<u64>().max(own.most)
    });
    Ok(together.max().unwrap_or(1))
}

/// How a branch starts.
#[derive(PartialEq, Eq, Hash)]
struct Start<'a> {
    /// The characters that can come first.
    first: Set,
    /// Its plain characters and classes, up to the first node of another kind.
    leading: Vec<&'a Set>,
}

impl Start<'_> {
    /// Whether one text can enter both branches. It cannot enter both `Jun` and `Jul`.
    fn can_match_with(&self, other: &Self) -> bool {
        let both_end = self.first.ranges().is_empty() && other.first.ranges().is_empty();
        (both_end || self.first.overlaps(&other.first))
            && self.leading.iter().zip(&other.leading).all(|(own, other)| own.overlaps(other))
    }
}

/// The ways through the branches that share a start.
#[derive(Default)]
struct Ways {
    sum: u64,
    most: u64,
}

/// Whether `nodes` starts like `\w+ing,`, where the comma fixes the length of the repeat.
fn is_fenced(nodes: &[Node]) -> bool {
    if let Some((node, rest)) = nodes.split_first()
        && let Piece::Repeat { body, .. } = &node.piece
        && let Some(repeated) = body.as_set()
    {
        let mut sets = rest.iter().map_while(Node::as_set);
        let fence = sets.find(|set| !repeated.covers(set));
        return fence.is_some_and(|fence| !fence.overlaps(repeated));
    }
    false
}

/// The characters that `nodes`, followed by `next`, can start with.
fn first(nodes: &[Node], next: &Set) -> Set {
    let none = Set::default();
    let mut all = Set::default();
    for node in nodes {
        all = match &node.piece {
            Piece::Set(set) => all.union(set),
            Piece::Group(branches) => {
                branches.iter().fold(all, |all, nodes| all.union(&first(nodes, &none)))
            }
            Piece::Repeat { body, .. } => all.union(&first(std::slice::from_ref(body), &none)),
            _ => all,
        };
        if !node.can_be_empty() {
            return all;
        }
    }
    all.union(next)
}
