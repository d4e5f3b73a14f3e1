//! A parsed regular expression. Captures and laziness are gone: they never decide whether a
//! row matches.

use super::set::Set;

/// Alternatives, each a sequence.
pub(super) type Branches = Vec<Vec<Node>>;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) piece: Piece,
    /// The index of the character to name in an error.
    pub(super) at: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Set(Set),
    Start,
    End,
    Boundary,
    NotBoundary,
    Group(Branches),
    Repeat { body: Box<Node>, min: u32, max: Option<u32> },
}

impl Node {
    pub(super) fn as_set(&self) -> Option<&Set> {
        match &self.piece {
            Piece::Set(set) => Some(set),
            _ => None,
        }
    }

    pub(super) fn is_assertion(&self) -> bool {
        use Piece::{Boundary, End, NotBoundary, Start};
        matches!(self.piece, Start | End | Boundary | NotBoundary)
    }

    pub(super) fn can_be_empty(&self) -> bool {
        match &self.piece {
            Piece::Set(_) => false,
            Piece::Group(branches) => branches.iter().any(|b| b.iter().all(Self::can_be_empty)),
            Piece::Repeat { body, min, .. } => *min == 0 || body.can_be_empty(),
            _ => true,
        }
    }

    /// Whether this is a repeat like the one in `[a-z]+\d`, where `next` cannot match any of the
    /// characters that it took. A backtracking engine need not try it with fewer of them.
    pub(super) fn gives_nothing_back(&self, next: Option<&Self>) -> bool {
        let (Piece::Repeat { body, max: None, .. }, Some(next)) = (&self.piece, next) else {
            return false;
        };
        let following = match &next.piece {
            Piece::End => return body.as_set().is_some(),
            Piece::Repeat { body, min: 1.., .. } => body.as_set(),
            _ => next.as_set(),
        };
        body.as_set().zip(following).is_some_and(|(own, following)| !own.overlaps(following))
    }

    /// Whether this is `.*`, `.+` or `.{n,}`.
    fn is_gap(&self) -> bool {
        matches!(&self.piece, Piece::Repeat { body, max: None, .. }
            if body.as_set().is_some_and(Set::is_all))
    }
}

/// The length of `.*foo` where `nodes` starts like `.*foo.*`. The earliest `foo` is as good as
/// any later one, so a backtracking engine need not return to try the others.
pub(super) fn settled_gap(nodes: &[Node]) -> Option<usize> {
    let (_, rest) = nodes.split_first().filter(|(first, _)| first.is_gap())?;
    fixed_before_gap(rest).map(|length| length + 1)
}

/// The length of `foo` where `nodes` starts like `foo.*`.
pub(super) fn fixed_before_gap(nodes: &[Node]) -> Option<usize> {
    let is_fixed = |node: &&Node| node.as_set().is_some() || node.is_assertion();
    let length = nodes.iter().take_while(is_fixed).count();
    nodes.get(length)?.is_gap().then_some(length)
}
