//! What a list of suggestions says beside each.

use alo_core::Message;
use alo_core::tree::Op;

use super::operators::SPELLINGS;
use crate::Exposed;

/// What the operator `word` means after `left`. The developer's own have no hint.
pub(super) fn operator(word: &str, left: &Exposed) -> Option<Message> {
    if left.has_own(word) {
        return None;
    }
    let spelling = SPELLINGS.iter().find(|own| own.word == word || own.negated == word)?;
    let meaning = match spelling.takes_period(left) {
        true => Message::new("ql-hint-period", "within a period"),
        false => meaning(spelling.op)?,
    };
    if spelling.word == word {
        return Some(meaning);
    }
    Some(Message::new("ql-hint-not", "not {meaning}").with("meaning", meaning))
}

fn meaning(op: Op) -> Option<Message> {
    Some(match op {
        Op::Exact => Message::new("ql-hint-equal", "equal"),
        Op::IContains => Message::new("ql-hint-containing", "containing"),
        Op::Gt => Message::new("ql-hint-greater", "greater"),
        Op::Gte => Message::new("ql-hint-greater-or-equal", "greater or equal"),
        Op::Lt => Message::new("ql-hint-less", "less"),
        Op::Lte => Message::new("ql-hint-less-or-equal", "less or equal"),
        Op::In => Message::new("ql-hint-in", "one of a list"),
        Op::IStartsWith => Message::new("ql-hint-starting-with", "starting with"),
        Op::IEndsWith => Message::new("ql-hint-ending-with", "ending with"),
        Op::Range => Message::new("ql-hint-range", "within (first, last)"),
        Op::IExact => Message::new("ql-hint-iexact", "equal in any letter case"),
        Op::Regex => Message::new("ql-hint-regex", "matching a regular expression"),
        Op::IRegex => Message::new("ql-hint-iregex", "matching a regular expression in any case"),
        Op::DistanceLte => Message::new("ql-hint-near", "within (longitude, latitude, metres)"),
        Op::DistanceGte => Message::new("ql-hint-far", "beyond (longitude, latitude, metres)"),
        Op::Contained => Message::new("ql-hint-inside", "inside (west, south, east, north)"),
        Op::Search => Message::new("ql-hint-search", "having these words"),
        Op::HasKey => Message::new("ql-hint-has-key", "having this key"),
        Op::JsonContains => Message::new("ql-hint-json-contains", "containing this JSON"),
        _ => return None,
    })
}

pub(super) fn between() -> Message {
    Message::new("ql-hint-between", "within two values, joined by and")
}

pub(super) fn empty() -> Message {
    Message::new("ql-hint-empty", "empty")
}

pub(super) fn not_empty() -> Message {
    Message::new("ql-hint-not-empty", "not empty")
}

/// In English, a type is called what the schema calls it.
pub(super) fn type_of(exposed: &Exposed) -> Message {
    match exposed.type_name() {
        _ if exposed.is_list() => Message::new("ql-type-list", "list"),
        "relation" => Message::new("ql-type-relation", "relation"),
        "boolean" => Message::new("ql-type-boolean", "boolean"),
        "integer" => Message::new("ql-type-integer", "integer"),
        "float" => Message::new("ql-type-float", "float"),
        "decimal" => Message::new("ql-type-decimal", "decimal"),
        "text" => Message::new("ql-type-text", "text"),
        "uuid" => Message::new("ql-type-uuid", "uuid"),
        "ip_address" => Message::new("ql-type-ip-address", "ip_address"),
        "date" => Message::new("ql-type-date", "date"),
        "time" => Message::new("ql-type-time", "time"),
        "datetime" => Message::new("ql-type-datetime", "datetime"),
        "duration" => Message::new("ql-type-duration", "duration"),
        "choice" => Message::new("ql-type-choice", "choice"),
        "place" => Message::new("ql-type-place", "place"),
        "fulltext" => Message::new("ql-type-fulltext", "fulltext"),
        _ => Message::new("ql-type-opaque", "opaque"),
    }
}

/// The periods that are offered. The English of each is also how a query spells it.
pub(super) fn periods() -> [Message; 9] {
    [
        Message::new("ql-period-today", "today"),
        Message::new("ql-period-yesterday", "yesterday"),
        Message::new("ql-period-last-7-days", "last 7 days"),
        Message::new("ql-period-this-week", "this week"),
        Message::new("ql-period-last-week", "last week"),
        Message::new("ql-period-this-month", "this month"),
        Message::new("ql-period-last-month", "last month"),
        Message::new("ql-period-this-year", "this year"),
        Message::new("ql-period-last-year", "last year"),
    ]
}
