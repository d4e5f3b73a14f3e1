//! From a value as it was written to one in the tree.

use std::borrow::Cow;
use std::ops::Range;

use alo_core::schema::Kind;
use alo_core::tree::{Node, Op};
use alo_core::{Message, Period, Value};

use super::Reader;
use crate::Exposed;
use crate::fault::Fault;

/// A value as it was written.
pub(crate) struct Literal<'t> {
    pub(crate) span: Range<usize>,
    pub(crate) text: Cow<'t, str>,
    pub(crate) form: LiteralForm,
}

impl Literal<'_> {
    /// The text to read as a value of this kind. It is an error for null.
    pub(crate) fn text_for(&self, kind: Kind) -> Result<&str, Fault> {
        match self.form {
            LiteralForm::Null => Err(Fault::invalid(
                self.span.clone(),
                Message::new("ql-must-not-be-null", "Must not be null here."),
            )),
            // Typed by a person, `500.000` has two readings, and an integer would refuse it.
            LiteralForm::BareJson if kind == Kind::Integer => {
                Ok(self.text.strip_suffix(".000").unwrap_or(&self.text))
            }
            _ => Ok(&self.text),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LiteralForm {
    Null,
    /// A number, true or false in a query.
    Bare,
    /// The same in JSON, where a number's point never groups thousands.
    BareJson,
    Quoted,
    /// Text that is not to be normalised.
    Raw,
}

/// Which day of a period a comparison takes.
#[derive(Clone, Copy)]
pub(super) enum End {
    First,
    Last,
}

/// What a comparison's value turned out to be.
enum Reading {
    Value(Value),
    Period(Period),
}

/// Whether a period can stand for values of this kind.
pub(crate) fn has_days(kind: Kind) -> bool {
    kind == Kind::Date || kind.is_datetime()
}

/// The kind of the values that `op` takes after `left`.
pub(crate) fn operand_kind(left: &Exposed, op: Op) -> Kind {
    if op == Op::Search || Op::ON_JSON.contains(&op) { Kind::Text } else { left.kind() }
}

impl Reader<'_> {
    /// Reads a period, and works out its days from the present one.
    pub(crate) fn period(&self, literal: &Literal<'_>) -> Result<Period, Fault> {
        let text = literal.text_for(Kind::Text)?.trim();
        let period = Period::parse(text, self.cleaning.today());
        period.map_err(|problem| Fault::new(literal.span.clone(), problem))
    }

    /// The test for any day of `period`.
    pub(crate) fn within(&self, left: &Exposed, period: Period) -> Node {
        self.node(left, Op::Range, vec![period.first().into(), period.last().into()])
    }

    /// Builds the test for `exact`. To equal a period of several days is to lie within it.
    pub(super) fn equal(&self, left: &Exposed, literal: &Literal<'_>) -> Result<Node, Fault> {
        match self.reading(left, Op::Exact, literal)? {
            Reading::Period(period) if left.takes(Op::Range) => Ok(self.within(left, period)),
            _ => Ok(self.node(left, Op::Exact, self.single(left, Op::Exact, literal)?)),
        }
    }

    /// Reads one value, which may be a day in words but no longer period.
    pub(super) fn single(
        &self,
        left: &Exposed,
        op: Op,
        literal: &Literal<'_>,
    ) -> Result<Value, Fault> {
        match self.reading(left, op, literal)? {
            Reading::Value(value) => Ok(value),
            Reading::Period(_) => Err(Fault::invalid(
                literal.span.clone(),
                Message::new("ql-must-be-single-day", "Must be a single day."),
            )),
        }
    }

    /// Reads a bound, for which a period gives one of its ends.
    pub(super) fn end(
        &self,
        left: &Exposed,
        op: Op,
        literal: &Literal<'_>,
        end: End,
    ) -> Result<Value, Fault> {
        Ok(match (self.reading(left, op, literal)?, end) {
            (Reading::Value(value), _) => value,
            (Reading::Period(period), End::First) => period.first().into(),
            (Reading::Period(period), End::Last) => period.last().into(),
        })
    }

    /// A text is a period only if it is no value, so that stored filters keep their meaning.
    fn reading(&self, left: &Exposed, op: Op, literal: &Literal<'_>) -> Result<Reading, Fault> {
        let may_be_period = has_days(left.kind()) && literal.form == LiteralForm::Quoted;
        let as_value = match self.value(left, op, literal) {
            Err(fault) if may_be_period => fault,
            value => return value.map(Reading::Value),
        };
        match self.period(literal) {
            Ok(period) if period.first() == period.last() => {
                Ok(Reading::Value(period.first().into()))
            }
            Ok(period) => Ok(Reading::Period(period)),
            // Someone who wrote only words, or two ends, did not mean a date.
            Err(fault) if literal.text.contains("..") => Err(fault),
            Err(fault) if !literal.text.contains(char::is_numeric) => Err(fault),
            Err(_) => Err(as_value),
        }
    }

    pub(super) fn value(
        &self,
        left: &Exposed,
        op: Op,
        literal: &Literal<'_>,
    ) -> Result<Value, Fault> {
        let value = self.parsed(operand_kind(left, op), literal)?;
        let checked = match (value.as_str(), left.expr().transforms().last()) {
            (Some(text), _) => op.check_pattern(text, self.limits()),
            (None, Some(transform)) => transform.check(&value),
            (None, None) => Ok(()),
        };
        checked.map(|()| value).map_err(|problem| Fault::new(literal.span.clone(), problem))
    }

    pub(super) fn parsed(&self, kind: Kind, literal: &Literal<'_>) -> Result<Value, Fault> {
        let text = literal.text_for(kind)?;
        let span = literal.span.clone();
        if kind == Kind::Text && matches!(literal.form, LiteralForm::Bare | LiteralForm::BareJson) {
            return Err(Fault::invalid(
                span,
                Message::new("ql-must-be-quoted", "Must be text in quotes."),
            ));
        }
        let value =
            kind.parse(text, &self.cleaning).map_err(|problem| Fault::new(span, problem))?;
        Ok(if kind == Kind::Text && literal.form == LiteralForm::Raw { text.into() } else { value })
    }
}
