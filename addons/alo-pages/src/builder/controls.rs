//! The controls of a row that depend on its field.

use alo_core::rows::Aggregate;
use alo_core::schema::Kind;
use alo_i18n::Language;
use alo_ql::Exposed;
use serde::Serialize;

use super::comparison::{Comparison, Takes, is_dated};
use super::values::has_values;

/// Many fields have the same, so a page holds each set once, for its script to put in.
#[derive(Debug, Default, PartialEq, Serialize)]
pub(super) struct Controls {
    tests: Vec<TestOption>,
    aggregates: Vec<&'static str>,
    /// All values that the field can have, if its type says.
    choices: Vec<Choice>,
    suggests: Option<Suggests>,
}

#[derive(Debug, PartialEq, Serialize)]
struct TestOption {
    name: &'static str,
    label: String,
    takes: Takes,
}

#[derive(Debug, PartialEq, Serialize)]
pub(super) struct Choice {
    pub(super) value: String,
    pub(super) label: String,
}

/// What a box for a value offers.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Suggests {
    Periods,
    Values,
}

impl Controls {
    pub(super) fn of(field: &Exposed, language: &Language) -> Self {
        let kind = field.kind();
        let aggregates = Aggregate::ALL.iter().filter(|function| function.applies_to(kind));
        let suggests = match kind {
            _ if is_dated(kind) => Some(Suggests::Periods),
            _ => has_values(field).then_some(Suggests::Values),
        };
        Self {
            tests: Comparison::offered(field).map(|own| TestOption::of(own, language)).collect(),
            aggregates: aggregates.map(|function| function.name()).collect(),
            choices: choices(kind, language),
            suggests,
        }
    }

    /// Adds the test that a row has, if it is not among those offered.
    pub(super) fn including(mut self, chosen: Option<&Comparison>, language: &Language) -> Self {
        let missing = chosen.filter(|own| self.tests.iter().all(|test| test.name != own.name));
        self.tests.extend(missing.map(|own| TestOption::of(own, language)));
        self
    }
}

impl TestOption {
    fn of(comparison: &Comparison, language: &Language) -> Self {
        let label = language.text(&comparison.message_id());
        Self { name: comparison.name, label, takes: comparison.takes }
    }
}

/// Each value as a report and a filter spell it, with its label.
pub(super) fn choices(kind: Kind, language: &Language) -> Vec<Choice> {
    match kind {
        Kind::Bool => [("true", "builder-yes"), ("false", "builder-no")]
            .map(|(value, id)| Choice { value: value.to_owned(), label: language.text(id) })
            .into(),
        Kind::Choice(choices) => choices
            .iter()
            .map(|choice| Choice {
                value: choice.name().to_owned(),
                label: language.label(choice.label()),
            })
            .collect(),
        _ => Vec::new(),
    }
}
