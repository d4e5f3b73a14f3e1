//! Values as the visitor's language spells them, and as addresses and saved reports do.

use alo_core::form::Spelling;
use alo_core::schema::Kind;
use alo_core::{Errors, Problem};
use alo_i18n::Language;
use alo_report::Catalog;

use super::comparison::is_dated;
use super::draft::Draft;

/// The periods that a box for a date offers. It takes any other too.
const PERIODS: [&str; 14] = [
    "today",
    "yesterday",
    "this week",
    "last week",
    "this month",
    "last month",
    "this quarter",
    "last quarter",
    "this year",
    "last year",
    "last 7 days",
    "last 30 days",
    "last 90 days",
    "last 12 months",
];

/// Each offered period in the neutral spelling, and in the language's words.
pub(super) fn periods(language: &Language) -> impl Iterator<Item = (&'static str, String)> {
    let words = |period: &str| language.text(&format!("builder-{}", period.replace(' ', "-")));
    PERIODS.into_iter().map(move |period| (period, words(period)))
}

/// English is the neutral spelling.
pub(super) fn has_own_spelling(language: &Language) -> bool {
    language.tag() != "en"
}

/// A neutral value as a box shows it.
pub(super) fn local(value: &str, kind: Kind, language: &Language) -> String {
    if !has_own_spelling(language) {
        return value.to_owned();
    }
    // Only a plain number is respelt, so that a wrong one is not made into another.
    if kind.is_number() && value.parse::<f64>().is_ok() {
        return value.replace('.', &language.locale().decimal_mark().to_string());
    }
    let offered = periods(language).find(|(period, _)| is_dated(kind) && *period == value);
    offered.map_or_else(|| value.to_owned(), |(_, words)| words)
}

fn neutral(value: &str, kind: Kind, language: &Language) -> Result<String, Problem> {
    let locale = language.locale();
    if value.is_empty() {
        return Ok(String::new());
    }
    if !is_dated(kind) {
        return locale.neutral(value, kind);
    }
    match periods(language).find(|(_, words)| words == value) {
        Some((period, _)) => Ok(period.to_owned()),
        None => locale.neutral_period(value).and_then(|text| locale.neutral(&text, kind)),
    }
}

impl Draft {
    /// Gives the values the neutral spelling. After an error they are all as they were typed.
    pub(super) fn respell(&mut self, catalog: &Catalog, language: &Language) -> Result<(), Errors> {
        if !self.is_local {
            return Ok(());
        }
        let mut respelt = Self { is_local: false, ..self.clone() };
        let mut errors = Errors::new();
        for (index, test) in respelt.tests_mut() {
            let Ok(field) = catalog.resolve(&self.model, &test.path) else { continue };
            let values = test.used_values().into_iter();
            match values.map(|value| neutral(value, field.kind(), language)).collect() {
                Ok(values) => test.values = values,
                Err(problem) => errors.add(&format!("criteria.{index}"), problem),
            }
        }
        errors.into_result().map(|()| *self = respelt)
    }
}
