//! Rewrites a regex over the few kinds of character that it tells apart.
//!
//! `\w` has 800 ranges, but in `\w+@\W` there are only three kinds of character. The check for
//! backtracking compares the sets again and again, which is cheap on the kinds.

use std::collections::HashMap;

use super::set::Set;
use super::tree::{Branches, Node, Piece};

/// The regex with each kind of character as one character. Sets overlap and cover one another
/// exactly as they did.
pub(super) fn by_kinds(branches: &Branches) -> Branches {
    let mut sets = Vec::new();
    branches.iter().flatten().for_each(|node| collect_sets(node, &mut sets));
    sets.sort_unstable_by_key(|set| set.ranges());
    sets.dedup();

    // Between two cuts, every character is in the same sets.
    let ranges = sets.iter().flat_map(|set| set.ranges());
    let mut cuts: Vec<u32> =
        ranges.flat_map(|&(low, high)| [u32::from(low), u32::from(high) + 1]).collect();
    cuts.sort_unstable();
    cuts.dedup();

    // Each set splits every kind that it touches into the part inside it and the rest.
    let mut kind_after_cut = vec![0; cuts.len()];
    let mut last_kind = 0;
    for set in &sets {
        let mut inside = HashMap::new();
        for cut in cuts_in(set, &cuts) {
            kind_after_cut[cut] = *inside.entry(kind_after_cut[cut]).or_insert_with(|| {
                last_kind += 1;
                last_kind
            });
        }
    }

    // The kinds become consecutive characters, so that a set of many is a short list of ranges.
    let mut unused = '\0'..=char::MAX;
    let mut names = HashMap::new();
    let name_of = |kind| *names.entry(kind).or_insert_with(|| unused.next().unwrap_or_default());
    let name_after_cut: Vec<char> = kind_after_cut.into_iter().map(name_of).collect();
    let rename = |set: &Set| match set.is_all() {
        true => Set::all(),
        false => Set::of(cuts_in(set, &cuts).map(|cut| name_after_cut[cut])),
    };
    let renamed = sets.into_iter().map(|set| (set, rename(set))).collect();
    rewrite_branches(branches, &renamed)
}

fn collect_sets<'a>(node: &'a Node, sets: &mut Vec<&'a Set>) {
    match &node.piece {
        Piece::Set(set) => sets.push(set),
        Piece::Group(branches) => {
            branches.iter().flatten().for_each(|node| collect_sets(node, sets))
        }
        Piece::Repeat { body, .. } => collect_sets(body, sets),
        _ => {}
    }
}

/// The indexes of the cuts that lie in `set`.
fn cuts_in(set: &Set, cuts: &[u32]) -> impl Iterator<Item = usize> {
    set.ranges().iter().flat_map(move |&(low, high)| {
        let first = cuts.partition_point(|&cut| cut < u32::from(low));
        (first..).take_while(move |&index| cuts[index] <= u32::from(high))
    })
}

fn rewrite_branches(branches: &Branches, renamed: &HashMap<&Set, Set>) -> Branches {
    let rewrite_all = |nodes: &Vec<Node>| nodes.iter().map(|node| rewrite(node, renamed)).collect();
    branches.iter().map(rewrite_all).collect()
}

fn rewrite(node: &Node, renamed: &HashMap<&Set, Set>) -> Node {
    let piece = match &node.piece {
        Piece::Set(set) => Piece::Set(renamed[set].clone()),
        Piece::Group(branches) => Piece::Group(rewrite_branches(branches, renamed)),
        Piece::Repeat { body, min, max } => {
            Piece::Repeat { body: Box::new(rewrite(body, renamed)), min: *min, max: *max }
        }
        assertion => assertion.clone(),
    };
    Node { piece, at: node.at }
}
