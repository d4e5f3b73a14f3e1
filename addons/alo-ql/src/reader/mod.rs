//! What the query language and JSON filters share: limits, values, and which tests are allowed.

mod checks;
mod values;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use alo_core::schema::Kind;
use alo_core::tree::{Node, Op, Operand, Quantifier, Test};
use alo_core::{Cleaning, Limits, Message, Problem, Value};

use crate::Exposed;
use crate::exposure::OwnOperator;
use crate::fault::Fault;
use checks::{check_columns, check_shape};
use values::End;
pub(crate) use values::{Literal, LiteralForm, has_days, operand_kind};

pub(crate) const QUANTIFIERS: [Quantifier; 3] =
    [Quantifier::Any, Quantifier::All, Quantifier::None];

/// Reading, writing and dropping a tree all recurse, so no setting lifts the depth past this.
const DEEPEST: usize = 128;
/// How many full lists one filter may hold, which keeps it within SQLite's placeholders.
const FULL_LISTS: usize = 4;

#[derive(Clone)]
pub(crate) enum Operator {
    BuiltIn(Op),
    Own(Arc<OwnOperator>),
}

pub(crate) enum Argument<'t> {
    One(Literal<'t>),
    List(Vec<Literal<'t>>, Range<usize>),
    Column(Box<Exposed>, Range<usize>),
}

/// Builds the tests of one filter, and counts them against the limits.
pub(crate) struct Reader<'c> {
    pub(crate) cleaning: Cow<'c, Cleaning>,
    conditions: usize,
    list_items: usize,
}

impl<'c> Reader<'c> {
    pub(crate) fn new(text: &str, cleaning: &'c Cleaning) -> Result<Self, Problem> {
        let max = cleaning.limits().input_bytes();
        if text.len() > max {
            return Err(Fault::new(
                0..0,
                Problem::limit_of("input_bytes", max, Message::new("ql-unit-bytes", "bytes")),
            )
            .located(""));
        }
        Ok(Self { cleaning: Cow::Borrowed(cleaning), conditions: 0, list_items: 0 })
    }

    pub(crate) fn limits(&self) -> &Limits {
        self.cleaning.limits()
    }

    /// The depth one level further in.
    pub(crate) fn deeper(&self, depth: usize, span: Range<usize>) -> Result<usize, Fault> {
        let max = self.limits().depth().min(DEEPEST);
        if depth < max { Ok(depth + 1) } else { Err(too_deep(max, span)) }
    }

    pub(crate) fn count_condition(&mut self, span: Range<usize>) -> Result<(), Fault> {
        self.conditions += 1;
        let max = self.limits().conditions();
        if self.conditions > max {
            return Err(Fault::new(
                span,
                Problem::limit_of(
                    "conditions",
                    max,
                    Message::new("ql-unit-conditions", "conditions"),
                ),
            ));
        }
        Ok(())
    }

    /// Counts an item that has `earlier` items before it in its list.
    pub(crate) fn count_item(&mut self, earlier: usize, span: Range<usize>) -> Result<(), Fault> {
        self.list_items += 1;
        let max = self.limits().list_items();
        let problem = match max.saturating_mul(FULL_LISTS) {
            _ if earlier >= max => Problem::limit_of(
                "list_items",
                max,
                Message::new("ql-unit-list-items", "items in a list"),
            ),
            total if self.list_items > total => Problem::limit_of(
                "list_items",
                total,
                Message::new("ql-unit-all-list-items", "items in all lists together"),
            ),
            _ => return Ok(()),
        };
        Err(Fault::new(span, problem))
    }

    /// Holds a finished filter to the limits that no single part of it shows.
    pub(crate) fn check_whole(&self, node: &Node, span: Range<usize>) -> Result<(), Fault> {
        // One level as it is written can be several in the tree: `a or b and not (…)`.
        if depth_of(node) > DEEPEST {
            return Err(too_deep(DEEPEST, span));
        }
        match self.limits().cost() {
            usize::MAX => Ok(()),
            budget => node.check_cost(budget).map_err(|problem| Fault::new(span, problem)),
        }
    }

    /// Builds one test. The caller has checked that `left` [answers to](Exposed::answers_to) the
    /// operator.
    pub(crate) fn test(
        &self,
        left: &Exposed,
        operator: &Operator,
        argument: Argument<'_>,
    ) -> Result<Node, Fault> {
        match (operator, argument) {
            (&Operator::BuiltIn(op), Argument::List(items, span)) if takes_list(left, op) => {
                self.with_list(left, op, &items, span)
            }
            (Operator::BuiltIn(Op::Range), Argument::One(literal))
                if has_days(left.kind()) && literal.form == LiteralForm::Quoted =>
            {
                Ok(self.within(left, self.period(&literal)?))
            }
            (
                &Operator::BuiltIn(op),
                Argument::One(Literal { span, .. }) | Argument::Column(_, span),
            ) if takes_list(left, op) => {
                Err(Fault::invalid(span, Message::new("ql-must-be-list", "Must be a list.")))
            }
            (&Operator::BuiltIn(op), Argument::One(literal)) => self.with_value(left, op, &literal),
            (&Operator::BuiltIn(op), Argument::Column(right, span)) => {
                check_columns(left, op, &right).map_err(|problem| Fault::new(span, problem))?;
                Ok(self.node(left, op, Operand::Column(Box::new(right.expr().clone()))))
            }
            (Operator::Own(own), Argument::One(literal)) => {
                let node = own.apply(left.way(), literal.text_for(own.kind)?, &self.cleaning);
                node.map_err(|problem| Fault::new(literal.span, problem))
            }
            (_, Argument::List(_, span) | Argument::Column(_, span)) => Err(Fault::invalid(
                span,
                Message::new("ql-must-be-single-value", "Must be a single value."),
            )),
        }
    }

    pub(crate) fn node(&self, left: &Exposed, op: Op, operand: impl Into<Operand>) -> Node {
        let mut node = Node::Test(Test::new(left.expr().clone(), op, operand));
        node.set_zone(self.cleaning.zone());
        node
    }

    /// Builds the `isnull` test for a null that the user wrote at `span`.
    pub(crate) fn null(
        &self,
        left: &Exposed,
        null: bool,
        span: Range<usize>,
    ) -> Result<Node, Fault> {
        if !left.takes(Op::IsNull) {
            let message = Message::new("ql-not-with-null", "{name} cannot be compared with null.")
                .with("name", left.name());
            return Err(Fault::new(span, Problem::of("operator", message)));
        }
        Ok(self.node(left, Op::IsNull, Value::Bool(null)))
    }

    fn with_value(&self, left: &Exposed, op: Op, literal: &Literal<'_>) -> Result<Node, Fault> {
        let span = literal.span.clone();
        match op {
            Op::Exact if literal.form == LiteralForm::Null => self.null(left, true, span),
            Op::Exact if !left.takes(op) => {
                Err(Fault::new(span, Problem::of("operator", only_with_null(left))))
            }
            Op::IsNull => Ok(self.node(left, op, self.parsed(Kind::Bool, literal)?)),
            Op::Gte | Op::Lt => Ok(self.node(left, op, self.end(left, op, literal, End::First)?)),
            Op::Gt | Op::Lte => Ok(self.node(left, op, self.end(left, op, literal, End::Last)?)),
            Op::Exact => self.equal(left, literal),
            _ => Ok(self.node(left, op, self.value(left, op, literal)?)),
        }
    }

    fn with_list(
        &self,
        left: &Exposed,
        op: Op,
        items: &[Literal<'_>],
        span: Range<usize>,
    ) -> Result<Node, Fault> {
        if left.kind().is_place() {
            let numbers = items.iter().map(|item| self.parsed(Kind::Float, item));
            let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
            check_shape(op, &numbers).map_err(|problem| Fault::new(span, problem))?;
            return Ok(self.node(left, op, numbers));
        }
        if op == Op::Range {
            let [first, last] = items else {
                return Err(Fault::invalid(
                    span,
                    Message::new(
                        "ql-must-be-two-values",
                        "Must be two values: the first and the last.",
                    ),
                ));
            };
            let first = self.end(left, op, first, End::First)?;
            let last = self.end(left, op, last, End::Last)?;
            return Ok(self.node(left, op, vec![first, last]));
        }
        let is_null = |item: &&Literal<'_>| item.form == LiteralForm::Null;
        let values =
            items.iter().filter(|item| !is_null(item)).map(|item| self.single(left, op, item));
        let listed = self.node(left, op, values.collect::<Result<Vec<_>, _>>()?);
        match items.iter().find(is_null) {
            Some(null) => Ok(Node::or([listed, self.null(left, true, null.span.clone())?])),
            None => Ok(listed),
        }
    }
}

pub(crate) fn takes_list(left: &Exposed, op: Op) -> bool {
    matches!(op, Op::In | Op::Range)
        || (left.kind().is_place() && !matches!(op, Op::IsNull | Op::Exact))
}

pub(crate) fn only_with_null(left: &Exposed) -> Message {
    Message::new("ql-only-with-null", "{name} can only be compared with null.")
        .with("name", left.name())
}

fn too_deep(max: usize, span: Range<usize>) -> Fault {
    Fault::new(
        span,
        Problem::limit_of("depth", max, Message::new("ql-unit-levels", "levels of nesting")),
    )
}

fn depth_of(node: &Node) -> usize {
    match node {
        Node::And(nodes) | Node::Or(nodes) => {
            nodes.iter().map(|node| 1 + depth_of(node)).max().unwrap_or(0)
        }
        Node::Not(node) => 1 + depth_of(node),
        Node::Related(related) => 1 + depth_of(related.node()),
        _ => 0,
    }
}

/// Text that was saved in a file can start with a byte-order mark.
pub(crate) fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}
