//! A column's values and labels, against the variants of an enum.

use std::collections::BTreeSet;

use alo_core::schema::Kind;
use alo_core::{Choice, Value, nearest};

use super::{Pairing, Verdict};
use crate::catalog::SqlType;
use crate::findings::{Cause, Mismatch};
use crate::sample::{Sampled, shortened};

pub(super) const AS_INTEGERS: &str = "Write `#[alo(integer)]` on the enum, or with `sqlx::Type` \
     `#[repr(i32)]`, and give each variant its number.";

pub(super) const AS_TEXT: &str = "Remove `#[alo(integer)]` or `#[repr(…)]` from the enum.";

/// A finding lists no more values than this.
const MOST_LISTED: usize = 5;

pub(super) fn are_integers(choices: &[Choice]) -> bool {
    choices.first().is_some_and(|first| matches!(first.value(), Value::Integer(_)))
}

pub(super) fn judge(pairing: &Pairing<'_>) -> Option<Verdict> {
    let Kind::Choice(choices) = pairing.expected.kind else { return None };
    let known: BTreeSet<String> = choices.iter().map(|choice| choice.value().to_string()).collect();
    let as_text = |value: &Sampled| match value {
        Sampled::Text(text) => Some(text.clone()),
        Sampled::Integer(number) => Some(number.to_string()),
        Sampled::Real(number) => Some(number.to_string()),
        _ => None,
    };
    let stored: BTreeSet<String> = pairing.filled().filter_map(as_text).collect();
    let label = pairing.label;

    // A form only compares, so another letter case does no harm where the column ignores it.
    let ignores_case = !pairing.expected.is_model() && pairing.column.ignores_case();
    let as_known = |value: &String| {
        let same = known.iter().find(|own| ignores_case && own.eq_ignore_ascii_case(value));
        same.unwrap_or(value).clone()
    };
    let stored: BTreeSet<String> = stored.iter().map(as_known).collect();
    let lacking: Vec<&String> = stored.difference(&known).collect();
    if !lacking.is_empty() {
        let found =
            format!("`{label}` holds {}, for which the enum has no variant.", some_of(&lacking));
        let unused: Vec<&String> = known.difference(&stored).collect();
        let remedy = remedy(choices, lacking[0], &unused);
        return Some(Verdict::Fault(Mismatch::new(Cause::Choices, found, remedy)));
    }

    let SqlType::Enum(labels) = &pairing.column.sql_type else { return None };
    let labels: BTreeSet<String> = labels.iter().map(as_known).collect();
    let lacking: Vec<&String> = labels.difference(&known).collect();
    let unknown: Vec<&String> = known.difference(&labels).collect();
    let mismatch =
        |found| Mismatch::new(Cause::Choices, found, remedy(choices, lacking[0], &unknown));
    match (lacking.is_empty(), unknown.is_empty()) {
        (true, true) => None,
        (false, true) => Some(Verdict::Doubt(mismatch(format!(
            "`{label}` can hold {}, for which the enum has no variant. No row that was read does.",
            some_of(&lacking),
        )))),
        // Each side has what the other lacks, so one value is spelled in two ways.
        (false, false) => Some(Verdict::Fault(mismatch(format!(
            "The type of `{label}` has {}, where the enum has {}.",
            some_of(&lacking),
            some_of(&unknown),
        )))),
        (true, false) => Some(Verdict::Doubt(Mismatch::new(
            Cause::Choices,
            format!("The type of `{label}` lacks the enum's {}.", some_of(&unknown)),
            "Add the label to the column's type, or remove the variant.",
        ))),
    }
}

/// `unused` are the variants' values that the database does not have, one of which may be meant.
fn remedy(choices: &[Choice], lacking: &str, unused: &[&String]) -> String {
    if are_integers(choices) {
        return format!("Add a variant with `= {lacking}`.");
    }
    let name = shortened(lacking);
    let rename =
        format!("`#[alo(rename = {name})]`, or with `sqlx::Type` `#[sqlx(rename = {name})]`");
    match nearest(lacking, unused.iter().map(|value| value.as_str())) {
        Some(near) => format!("Give the variant that is stored as {near:?} {rename}."),
        None => format!("Add a variant with {rename}."),
    }
}

fn some_of(values: &[&String]) -> String {
    let mut listed: Vec<String> =
        values.iter().take(MOST_LISTED).map(|value| shortened(value)).collect();
    if values.len() > MOST_LISTED {
        listed.push(format!("and {} more", values.len() - MOST_LISTED));
    }
    listed.join(", ")
}
