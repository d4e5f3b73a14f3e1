//! What a place and a second column must meet.

use alo_core::tree::Op;
use alo_core::{BoundingBox, Coords, Message, Problem, Value};

use crate::Exposed;
use crate::exposure::is_summary;

/// To compare two columns the database tries every way to the left one, and the number of ways
/// grows exponentially with the to-many relations on it.
const COMPARED_FAN_OUTS: usize = 2;

pub(super) fn check_shape(op: Op, numbers: &[Value]) -> Result<(), Problem> {
    use Value::Float;
    match (op, numbers) {
        (Op::Contained, &[Float(west), Float(south), Float(east), Float(north)]) => {
            BoundingBox::new(west, south, east, north).map(drop)
        }
        (Op::Contained, _) => Err(Message::new(
            "ql-must-be-box",
            "Must be four numbers: west, south, east and north.",
        )
        .into()),
        (Op::Contains, &[Float(longitude), Float(latitude)]) => {
            Coords::new(longitude, latitude).map(drop)
        }
        (Op::Contains, _) => {
            Err(Message::new("ql-must-be-point", "Must be two numbers: longitude and latitude.")
                .into())
        }
        (_, &[Float(longitude), Float(latitude), Float(metres)]) if metres >= 0.0 => {
            Coords::new(longitude, latitude).map(drop)
        }
        _ => Err(Message::new(
            "ql-must-be-circle",
            "Must be three numbers: longitude, latitude, and 0 or more metres.",
        )
        .into()),
    }
}

pub(super) fn check_columns(left: &Exposed, op: Op, right: &Exposed) -> Result<(), Problem> {
    // The comparison says as much about the right side as about the left.
    let mirrored = match op {
        Op::Exact => Op::Exact,
        Op::Gt => Op::Lt,
        Op::Gte => Op::Lte,
        Op::Lt => Op::Gt,
        Op::Lte => Op::Gte,
        _ => {
            return Err(Message::new(
                "ql-must-be-value",
                "Must be a value: this operator does not compare columns.",
            )
            .into());
        }
    };
    let a = left.kind();
    let b = right.kind();
    let alike = a == b || (a.is_number() && b.is_number()) || (a.is_datetime() && b.is_datetime());
    if !(alike && left.takes(op) && right.takes(mirrored)) {
        let message = Message::new("ql-not-comparable", "{left} cannot be compared with {right}.")
            .with("left", left.name())
            .with("right", right.name());
        return Err(Problem::of("operator", message));
    }
    let right_fans_out = right.expr().path().is_to_many() && !is_summary(right.expr());
    if left.is_list() || right.is_list() || right_fans_out {
        let several = if left.is_list() { left } else { right };
        let message =
            Message::new("ql-several-values", "{name} can have several values for one row.");
        return Err(message.with("name", several.name()).into());
    }
    let fan_outs = left.expr().path().iter().filter(|relation| relation.is_to_many()).count();
    if fan_outs > COMPARED_FAN_OUTS && !is_summary(left.expr()) {
        let what = Message::new(
            "ql-unit-compared-relations",
            "to-many relations before a column that is compared with another",
        );
        return Err(Problem::limit_of("hops", COMPARED_FAN_OUTS, what));
    }
    Ok(())
}
