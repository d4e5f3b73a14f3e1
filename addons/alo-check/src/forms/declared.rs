//! The conditions of a form's built-in lookups, made from its description.
//!
//! They need no request, so a context, a required field or a `validate` is not in the way.

use alo_core::form::FormInfo;
use alo_core::schema::Kind;
use alo_core::tree::{Expr, Node, Op, Operand, Test};
use alo_core::{Cleaning, Value};

use super::Condition;

/// One condition for each lookup, and for each column of a search.
pub(crate) fn declared_conditions(info: &'static FormInfo) -> Vec<Condition> {
    let mut conditions = Vec::new();
    let mut add = |field, subject: &Expr, op, is_negated: bool| {
        let Some(operand) = operand(subject, op) else { return };
        let mut node = Node::Test(Test::new(subject.clone(), op, operand));
        if let Some(zone) = info.fixed_zone() {
            node.set_zone(zone);
        }
        conditions.push(Condition { field, node: if is_negated { !node } else { node } });
    };
    for field in info.fields() {
        if let Some(subject) = field.subject() {
            for &op in field.op().iter().chain(field.operators()) {
                add(field.name(), subject, op, field.excludes());
            }
        }
        for column in field.search_columns() {
            add(field.name(), column, Op::IContains, field.excludes());
        }
    }
    for (field, subject, op) in info.value_lookups() {
        add(field, subject, op, false);
    }
    conditions
}

fn operand(subject: &Expr, op: Op) -> Option<Operand> {
    let numbers =
        |numbers: &[f64]| Operand::List(numbers.iter().map(|&number| number.into()).collect());
    Some(match op {
        Op::Search | Op::HasKey => Value::from("abc").into(),
        Op::JsonContains => Value::from(r#"{"abc": 1}"#).into(),
        Op::IsNull => Value::Bool(true).into(),
        Op::DistanceLte | Op::DistanceGte => numbers(&[0.0, 0.0, 1000.0]),
        Op::Contained => numbers(&[0.0, 0.0, 1.0, 1.0]),
        Op::Contains if subject.kind().is_place() => numbers(&[0.0, 0.0]),
        Op::In | Op::Range => vec![value(subject)?; 2].into(),
        _ => value(subject)?.into(),
    })
}

fn value(subject: &Expr) -> Option<Value> {
    if let Some(range) = subject.transforms().last().and_then(|transform| transform.range()) {
        return Some(Value::Integer(*range.end().min(&2024)));
    }
    let kind = subject.kind();
    kind.parse(texts_of(kind).first()?, &Cleaning::new()).ok()
}

/// Texts that a field of this kind reads. Each choice is there, since a function may tell them apart.
pub(crate) fn texts_of(kind: Kind) -> Vec<&'static str> {
    match kind {
        Kind::Choice(choices) => choices.iter().map(|choice| choice.name()).collect(),
        Kind::Bool => vec!["true", "false"],
        Kind::Integer | Kind::Float | Kind::Float32 | Kind::Decimal => vec!["1", "10", "2024"],
        Kind::Uuid => vec!["67e55044-10b1-426f-9247-bb680e5fe0c8"],
        Kind::Date => vec!["2024-02-29"],
        Kind::Time => vec!["12:00"],
        Kind::DateTime | Kind::NaiveDateTime => vec!["2024-02-29T12:00:00Z"],
        Kind::Duration => vec!["PT1H"],
        Kind::IpAddr => vec!["192.0.2.1"],
        _ => vec!["abc", "1", "abc@example.com"],
    }
}
