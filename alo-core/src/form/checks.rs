//! Bounds, lengths, and what a lookup refuses.

use std::cmp::Ordering;

use super::field_info::DeclaredBound;
use super::{FieldInfo, Shape, search_terms};
use crate::parse::parse_float;
use crate::tree::{Node, Op};
use crate::{Cleaning, Limits, Message, Problem, Scalar, Value, Zone};

/// The order of two values, where a date stands for its whole day in `zone`.
#[inline]
pub(super) fn compare(a: &Value, b: &Value, zone: &Zone) -> Option<Ordering> {
    match (a, b) {
        (Value::DateTime(a), Value::Date(b)) => a.date_in(zone).partial_cmp(b),
        (Value::Date(a), Value::DateTime(b)) => a.partial_cmp(&b.date_in(zone)),
        (Value::Integer(a), Value::Integer(b)) => a.partial_cmp(b),
        (Value::Float(a), Value::Float(b)) => a.partial_cmp(b),
        (Value::Decimal(a), Value::Decimal(b)) => a.partial_cmp(b),
        (Value::Date(a), Value::Date(b)) => a.partial_cmp(b),
        (Value::Time(a), Value::Time(b)) => a.partial_cmp(b),
        (Value::DateTime(a), Value::DateTime(b)) => a.partial_cmp(b),
        (Value::Duration(a), Value::Duration(b)) => a.partial_cmp(b),
        _ => None,
    }
}

/// The problem of a value beyond `bound`. `code` is `min` or `max`.
#[cold]
fn past(code: &'static str, bound: Value) -> Problem {
    let is_moment = matches!(bound, Value::Date(_) | Value::Time(_) | Value::DateTime(_));
    let message = match (code, is_moment) {
        ("min", false) => Message::new("min", "Must be {min} or more."),
        ("min", true) => Message::new("min-moment", "Must be {min} or later."),
        (_, false) => Message::new("max", "Must be {max} or less."),
        (_, true) => Message::new("max-moment", "Must be {max} or earlier."),
    };
    Problem::of(code, message.with(code, bound.clone())).with(code, bound)
}

/// The problem of a text or a list whose length is beyond `bound`. `code` is `min_len` or `max_len`.
#[cold]
fn wrong_length(code: &'static str, bound: usize, shape: Shape) -> Problem {
    let message = match (code, shape) {
        ("min_len", Shape::List) => {
            Message::new("min-items", "Must have at least {count} item{s}.")
        }
        ("min_len", _) => {
            Message::new("min-characters", "Must have at least {count} character{s}.")
        }
        (_, Shape::List) => Message::new("max-items", "Must have at most {count} item{s}."),
        _ => Message::new("max-characters", "Must have at most {count} character{s}."),
    };
    let bound = i64::try_from(bound).unwrap_or(i64::MAX);
    let message = message.with("count", bound).with("s", if bound == 1 { "" } else { "s" });
    Problem::of(code, message).with(code, bound)
}

#[inline]
fn check_bound(
    code: &'static str,
    bound: Option<&DeclaredBound>,
    beyond: Ordering,
    value: &Value,
    zone: &Zone,
) -> Result<(), Problem> {
    match bound.map(DeclaredBound::value) {
        Some(bound) if compare(value, &bound, zone) == Some(beyond) => {
            Err(past(code, bound.into_owned()))
        }
        _ => Ok(()),
    }
}

impl FieldInfo {
    /// Reads one value, list item or end of a range, and holds it to the bounds.
    #[inline]
    pub(super) fn parse<T: Scalar>(&self, text: &str, cleaning: &Cleaning) -> Result<T, Problem> {
        if self.empty_word == Some(text) {
            return T::parse("", cleaning);
        }
        let value = T::parse(text, cleaning).map_err(|problem| self.by_own_range(text, problem))?;
        if self.min.is_some() || self.max.is_some() {
            self.check_bounds(&value.to_value(), cleaning.zone())?;
        }
        let has_length = self.min_len.is_some() || self.max_len.is_some();
        // The lengths of a list count its items.
        if has_length && self.shape != Shape::List {
            self.check_length(text.chars().count())?;
        }
        Ok(value)
    }

    /// For a number that its type cannot hold, names the field's own bound instead of the type's.
    /// "Between 0 and 4294967295" would invite `page=0`, which is refused too.
    #[cold]
    fn by_own_range(&self, text: &str, problem: Problem) -> Problem {
        let is_bounded = self.min.is_some() || self.max.is_some() || self.part_range().is_some();
        let (Some((lowest, highest)), Ok(number)) = (self.integers, parse_float(text)) else {
            return problem;
        };
        if !is_bounded || problem.code() != "out_of_range" {
            return problem;
        }
        let own = |bound: Option<Value>| bound.as_ref().and_then(Value::as_i64);
        let min = own(self.min()).map_or(lowest, |min| min.max(lowest));
        let max = own(self.max()).map_or(highest, |max| max.min(highest));
        let passed = if number < 0.0 { past("min", min.into()) } else { past("max", max.into()) };
        Problem::of("out_of_range", passed.to_message()).with("min", min).with("max", max)
    }

    #[inline]
    pub(super) fn check_bounds(&self, value: &Value, zone: &Zone) -> Result<(), Problem> {
        check_bound("min", self.min.as_ref(), Ordering::Less, value, zone)?;
        check_bound("max", self.max.as_ref(), Ordering::Greater, value, zone)
    }

    #[inline]
    pub(super) fn check_length(&self, length: usize) -> Result<(), Problem> {
        match (self.min_len, self.max_len) {
            (Some(min), _) if length < min => Err(wrong_length("min_len", min, self.shape)),
            (_, Some(max)) if length > max => Err(wrong_length("max_len", max, self.shape)),
            _ => Ok(()),
        }
    }

    /// Refuses a cleaned value that the lookup cannot take.
    #[inline]
    pub(super) fn check_lookup(&self, value: &impl Scalar, limits: &Limits) -> Result<(), Problem> {
        if self.checks_lookup || self.shape == Shape::Search {
            self.check_operand(self.op, &value.to_value(), limits)?;
        }
        Ok(())
    }

    /// A search has no operator.
    pub(super) fn check_operand(
        &self,
        op: Option<Op>,
        value: &Value,
        limits: &Limits,
    ) -> Result<(), Problem> {
        match (value.as_str(), op) {
            (Some(text), Some(op)) => op.check_pattern(text, limits),
            (Some(text), None) => {
                self.check_conditions(search_terms(text).count(), limits)?;
                search_terms(text)
                    .try_for_each(|term| Op::IContains.check_pattern(term.text(), limits))
            }
            (None, _) => {
                let transform =
                    self.subject.as_ref().and_then(|subject| subject.transforms().last());
                transform.map_or(Ok(()), |transform| transform.check(value))
            }
        }
    }

    #[inline]
    pub(super) fn check_conditions(&self, count: usize, limits: &Limits) -> Result<(), Problem> {
        if count.saturating_mul(self.conditions_each) > limits.conditions() {
            let what = match self.shape {
                Shape::List => Message::new("unit-items", "items"),
                _ => Message::new("unit-words", "words"),
            };
            return Err(Problem::limit_of(
                "conditions",
                limits.conditions() / self.conditions_each,
                what,
            ));
        }
        Ok(())
    }
}

/// Refuses patterns in a condition from the user's own function, before a database would.
pub(super) fn check_patterns(node: &Node, limits: &Limits) -> Result<(), Problem> {
    match node {
        Node::And(nodes) | Node::Or(nodes) => {
            nodes.iter().try_for_each(|node| check_patterns(node, limits))
        }
        Node::Not(node) => check_patterns(node, limits),
        Node::Related(related) => check_patterns(related.node(), limits),
        Node::Test(test) => {
            let mut texts = test.operand().values().iter().filter_map(Value::as_str);
            texts.try_for_each(|text| test.op().check_pattern(text, limits))
        }
    }
}
