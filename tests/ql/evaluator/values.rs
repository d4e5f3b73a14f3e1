//! What operators, transforms and aggregates make of values.

use std::cmp::Ordering;

use alo_core::Value;
use alo_core::tree::{Aggregate, Op};
use chrono::{Datelike, NaiveDateTime, TimeDelta, Timelike};
use rust_decimal::{Decimal, RoundingStrategy};

/// The regular expressions here are plain letters.
pub fn matches(text: &str, op: Op, pattern: &str) -> bool {
    let (name, text, pattern) = match op.name().strip_prefix('i') {
        Some(name) => (name, text.to_lowercase(), pattern.to_lowercase()),
        None => (op.name(), text.to_owned(), pattern.to_owned()),
    };
    match name {
        "exact" => text == pattern,
        "startswith" => text.starts_with(&pattern),
        "endswith" => text.ends_with(&pattern),
        _ => text.contains(&pattern),
    }
}

pub fn order(left: &Value, right: &Value, shift: TimeDelta) -> Option<Ordering> {
    let number = |value: &Value| value.to_string().parse::<f64>().unwrap();
    match (left, right) {
        (Value::Null, _) | (_, Value::Null) => None,
        (Value::DateTime(_), Value::Date(_)) => order(&part(left, "date", shift), right, shift),
        (Value::DateTime(a), Value::DateTime(b)) => a.partial_cmp(b),
        (Value::Time(a), Value::Time(b)) => a.partial_cmp(b),
        (Value::Integer(_) | Value::Float(_) | Value::Decimal(_), _) => {
            number(left).partial_cmp(&number(right))
        }
        _ => left.to_string().partial_cmp(&right.to_string()),
    }
}

fn part(value: &Value, name: &str, shift: TimeDelta) -> Value {
    let at: NaiveDateTime = match value {
        Value::Date(date) => format!("{date}T00:00:00").parse().unwrap(),
        Value::DateTime(at) => {
            chrono::DateTime::from_timestamp_micros(at.unix_micros()).unwrap().naive_utc() + shift
        }
        _ => return Value::Null,
    };
    match name {
        "date" => Value::Date(at.date().to_string().parse().unwrap()),
        "time" => Value::Time(at.time().to_string().parse().unwrap()),
        "year" => at.year().into(),
        "iso_year" => at.iso_week().year().into(),
        "quarter" => at.month().div_ceil(3).into(),
        "month" => at.month().into(),
        "week" => at.iso_week().week().into(),
        "day" => at.day().into(),
        "week_day" => at.weekday().number_from_sunday().into(),
        "iso_week_day" => at.weekday().number_from_monday().into(),
        "hour" => at.hour().into(),
        "minute" => at.minute().into(),
        "second" => at.second().into(),
        other => panic!("unknown part {other}"),
    }
}

pub fn transformed(value: &Value, name: &str, shift: TimeDelta) -> Value {
    match (name, value) {
        ("count", _) => Value::Integer(items(value).len() as i64),
        ("lower", Value::Text(text)) => text.to_lowercase().into(),
        ("unaccent", Value::Text(text)) => text.replace('é', "e").replace('É', "E").into(),
        _ => part(value, name, shift),
    }
}

/// `values` has no NULL. A mean has four more places than they have.
pub fn aggregated(function: Aggregate, values: Vec<Value>, places: u32) -> Value {
    let by_order = |a: &Value, b: &Value| order(a, b, TimeDelta::zero()).unwrap();
    let number = |value: &Value| value.to_string().parse::<Decimal>().unwrap();
    let result = match function {
        _ if values.is_empty() => return Value::Null,
        Aggregate::Min => return values.into_iter().min_by(by_order).unwrap(),
        Aggregate::Max => return values.into_iter().max_by(by_order).unwrap(),
        Aggregate::Sum if values[0].as_i64().is_some() => {
            return values.iter().filter_map(Value::as_i64).sum::<i64>().into();
        }
        Aggregate::Sum => values.iter().map(number).sum(),
        _ => values.iter().map(number).sum::<Decimal>() / Decimal::from(values.len()),
    };
    let rounded = result.round_dp_with_strategy(places + 4, RoundingStrategy::MidpointAwayFromZero);
    Value::Decimal(rounded.to_string().parse().unwrap())
}

/// The items of a list, which a row holds as JSON text.
pub fn items(list: &Value) -> Vec<Value> {
    let items: Vec<serde_json::Value> =
        serde_json::from_str(list.as_str().unwrap_or("[]")).unwrap();
    let value = |item: &serde_json::Value| {
        item.as_i64().map_or(item.as_str().unwrap_or_default().into(), Value::from)
    };
    items.iter().map(value).collect()
}

/// Whether `text` meets a full-text search. Its words have no other forms, and none is a stop word.
pub fn has_words(text: &str, search: &str) -> bool {
    let meets = |(index, piece): (usize, &str)| match index % 2 {
        1 => text.contains(piece),
        _ => piece.split_whitespace().all(|word| match word.strip_prefix('-') {
            Some(unwanted) => !text.contains(unwanted),
            None => text.contains(word),
        }),
    };
    search.split(" or ").any(|alternative| alternative.split('"').enumerate().all(meets))
}

/// Whether all of `wanted` is in `document`, at the same place.
pub fn json_contains(document: &serde_json::Value, wanted: &serde_json::Value) -> bool {
    match wanted.as_object() {
        Some(members) => members.iter().all(|(key, wanted)| {
            document.get(key).is_some_and(|member| json_contains(member, wanted))
        }),
        None => document == wanted,
    }
}
