//! Reads the regex syntax that all three databases share, and refuses the rest.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetItem, ErrorKind, GroupKind, RepetitionKind,
    RepetitionRange, Span,
};

use super::fold::with_cases;
use super::respell::{Respelled, respell};
use super::set::Set;
use super::tree::{Branches, Node, Piece};
use super::{classes, invalid};
use crate::{Message, Problem};

/// This bounds the recursion here and in every walk of the tree.
const MAX_DEPTH: usize = 16;
/// PostgreSQL takes no larger count.
const MAX_COUNT: u32 = 255;
/// This bounds our own work, whatever limit the form sets.
const MAX_LENGTH: usize = 2_000;

const BAD_COUNT: Message = Message::new(
    "regex-bad-count",
    "write a count as {2}, {2,} or {2,5}, or \\{ for the character",
);
const LARGE_COUNT: Message = Message::new("regex-large-count", "a count must be 255 or less");
const REPEATED_ASSERTION: Message =
    Message::new("regex-repeated-assertion", "^, $, \\b and \\B cannot be repeated");
const FLAGS: Message = Message::new("regex-flags", "inline flags are not supported");
const NAMED_GROUPS: Message = Message::new("regex-named-group", "named groups are not supported");
const UNSUPPORTED: Message = Message::new("regex-unsupported", "this syntax is not supported");

pub(super) fn parse(text: &str, ignore_case: bool) -> Result<Branches, Problem> {
    let typed: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
    if typed.len() > MAX_LENGTH {
        return Err(invalid(MAX_LENGTH, Message::new("regex-too-long", "the pattern is too long")));
    }
    if let Some(at) = typed.iter().position(|&c| c == '\0') {
        return Err(invalid(at, Message::new("regex-nul", "NUL is not allowed")));
    }
    let translator = Translator { source: respell(&typed)?, ignore_case };
    // The parser does not recurse, and the translator has its own limit on depth.
    let parsed = ParserBuilder::new().nest_limit(u32::MAX).build().parse(&translator.source.text);
    let parsed = parsed.map_err(|error| translator.syntax_error(&error))?;
    let mut branches = translator.branches(&parsed, 0)?;
    branches.iter_mut().for_each(drop_optional_start);
    Ok(branches)
}

/// A search starts anywhere, so a leading `.*` only slows it.
fn drop_optional_start(nodes: &mut Vec<Node>) {
    let is_optional = |node: &&Node| match &node.piece {
        Piece::Repeat { body, min: 0, .. } => body.as_set().is_some(),
        _ => false,
    };
    let count = nodes.iter().take_while(is_optional).count();
    nodes.drain(..count);
}

/// Turns regex-syntax's tree into ours.
struct Translator {
    source: Respelled,
    ignore_case: bool,
}

impl Translator {
    fn position(&self, span: &Span) -> usize {
        self.source.origin(span.start.offset)
    }

    fn invalid(&self, span: &Span, why: Message) -> Problem {
        invalid(self.position(span), why)
    }

    fn syntax_error(&self, error: &ast::Error) -> Problem {
        use ErrorKind::*;
        let span = error.span();
        let before = &self.source.text[..span.start.offset];
        let rest = &self.source.text[span.start.offset..];
        // An error inside a count or a group's opening is shown where that starts.
        let at_last = |opening: &str, why| {
            let start = before.rfind(opening).filter(|_| !rest.starts_with(opening));
            invalid(self.source.origin(start.unwrap_or(before.len())), why)
        };
        match error.kind() {
            GroupUnclosed => {
                self.invalid(span, Message::new("regex-open-group", "this ( is never closed"))
            }
            GroupUnopened => {
                self.invalid(span, Message::new("regex-unopened-group", "this ) closes no group"))
            }
            ClassRangeInvalid => {
                self.invalid(span, Message::new("regex-backwards", "this range runs backwards"))
            }
            UnsupportedLookAround => self.invalid(
                span,
                Message::new("regex-lookaround", "lookahead and lookbehind are not supported"),
            ),
            RepetitionCountInvalid => self.invalid(
                span,
                Message::new("regex-count-order", "the smaller count must come first"),
            ),
            RepetitionMissing => {
                let c = rest.chars().next().unwrap_or('?');
                self.invalid(
                    span,
                    Message::new(
                        "regex-nothing-to-repeat",
                        "{sign} has nothing to repeat; write \\{sign} for the character",
                    )
                    .with("sign", c.to_string()),
                )
            }
            RepetitionCountDecimalEmpty | RepetitionCountUnclosed => at_last("{", BAD_COUNT),
            DecimalInvalid => at_last("{", LARGE_COUNT),
            GroupNameDuplicate { .. }
            | GroupNameEmpty
            | GroupNameInvalid
            | GroupNameUnexpectedEof => at_last("(?", NAMED_GROUPS),
            FlagUnrecognized | FlagUnexpectedEof => at_last(
                "(?",
                Message::new(
                    "regex-special-group",
                    "special groups other than (?: are not supported",
                ),
            ),
            _ => self.invalid(span, UNSUPPORTED),
        }
    }

    fn branches(&self, parsed: &Ast, depth: usize) -> Result<Branches, Problem> {
        let branches = match parsed {
            Ast::Alternation(alternation) => &alternation.asts[..],
            single => std::slice::from_ref(single),
        };
        branches.iter().map(|branch| self.sequence(branch, depth)).collect()
    }

    fn sequence(&self, parsed: &Ast, depth: usize) -> Result<Vec<Node>, Problem> {
        let members = match parsed {
            Ast::Empty(_) => &[],
            Ast::Concat(concat) => &concat.asts[..],
            single => std::slice::from_ref(single),
        };
        members.iter().map(|member| self.node(member, depth)).collect()
    }

    fn node(&self, parsed: &Ast, depth: usize) -> Result<Node, Problem> {
        let piece = match parsed {
            Ast::Repetition(repetition) => return self.repeat(repetition, depth),
            Ast::Group(group) => self.group(group, depth)?,
            Ast::Literal(literal) => Piece::Set(self.in_wanted_cases(Set::of([literal.c]))),
            Ast::Dot(_) => Piece::Set(Set::all()),
            Ast::ClassPerl(class) => Piece::Set(classes::perl(class)),
            Ast::ClassBracketed(class) => Piece::Set(self.class(class)?),
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine => Piece::Start,
                AssertionKind::EndLine => Piece::End,
                AssertionKind::WordBoundary => Piece::Boundary,
                AssertionKind::NotWordBoundary => Piece::NotBoundary,
                _ => return Err(self.invalid(parsed.span(), UNSUPPORTED)),
            },
            Ast::Flags(_) => return Err(self.invalid(parsed.span(), FLAGS)),
            _ => return Err(self.invalid(parsed.span(), UNSUPPORTED)),
        };
        Ok(Node { piece, at: self.position(parsed.span()) })
    }

    fn in_wanted_cases(&self, set: Set) -> Set {
        if self.ignore_case { with_cases(&set) } else { set }
    }

    fn group(&self, group: &ast::Group, depth: usize) -> Result<Piece, Problem> {
        if depth == MAX_DEPTH {
            let why = Message::new("regex-too-deep", "groups nest more than {max} deep")
                .with_count("max", MAX_DEPTH);
            return Err(self.invalid(&group.span, why));
        }
        match &group.kind {
            GroupKind::CaptureName { .. } => return Err(self.invalid(&group.span, NAMED_GROUPS)),
            GroupKind::NonCapturing(flags) if !flags.items.is_empty() => {
                return Err(self.invalid(&group.span, FLAGS));
            }
            _ => {}
        }
        let branches = self.branches(&group.ast, depth + 1)?;
        // As one class, `(.|\n)` leaves nothing to backtrack over.
        let single_sets = branches.iter().map(|nodes| match &nodes[..] {
            [only] => only.as_set(),
            _ => None,
        });
        Ok(match single_sets.collect::<Option<Vec<_>>>() {
            Some(sets) => Piece::Set(Set::union_of(sets)),
            None => Piece::Group(branches),
        })
    }

    fn repeat(&self, repetition: &ast::Repetition, depth: usize) -> Result<Node, Problem> {
        let span = &repetition.op.span;
        if matches!(*repetition.ast, Ast::Repetition(_)) {
            return Err(self.invalid(
                span,
                Message::new("regex-double-repeat", "one repeat cannot follow another"),
            ));
        }
        let body = self.node(&repetition.ast, depth)?;
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        // The databases take `a{ 2}` as plain text, and regex-syntax as a count.
        if self.source.text[span.start.offset..span.end.offset].contains(char::is_whitespace) {
            return Err(self.invalid(span, BAD_COUNT));
        }
        if max.unwrap_or(min) > MAX_COUNT {
            return Err(self.invalid(span, LARGE_COUNT));
        }
        if body.is_assertion() {
            return Err(self.invalid(span, REPEATED_ASSERTION));
        }
        if max.is_none_or(|max| max > 1) && body.can_be_empty() {
            return Err(self.invalid(
                span,
                Message::new("regex-empty-repeat", "a group that can be empty cannot be repeated"),
            ));
        }
        let piece = Piece::Repeat { body: Box::new(body), min, max };
        Ok(Node { piece, at: self.position(span) })
    }

    fn class(&self, class: &ast::ClassBracketed) -> Result<Set, Problem> {
        let items = match &class.kind {
            ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
            ClassSet::Item(single) => std::slice::from_ref(single),
            ClassSet::BinaryOp(_) => return Err(self.invalid(&class.span, UNSUPPORTED)),
        };
        let mut ranges = Vec::new();
        let mut named = Set::default();
        for item in items {
            match item {
                ClassSetItem::Literal(literal) => ranges.push((literal.c, literal.c)),
                ClassSetItem::Range(range) => ranges.push((range.start.c, range.end.c)),
                ClassSetItem::Perl(class) => named = named.union(&classes::perl(class)),
                ClassSetItem::Ascii(class) => {
                    named = named.union(&classes::posix(&class.kind, self.ignore_case));
                }
                _ => return Err(self.invalid(item.span(), UNSUPPORTED)),
            }
        }
        let set = self.in_wanted_cases(Set::new(ranges)).union(&named);
        Ok(if class.negated { set.complement() } else { set })
    }
}
