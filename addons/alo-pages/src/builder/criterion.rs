//! One row of a report's filter, and the ways between that and a JSON filter.

use alo_core::tree::Op;
use alo_core::{Argument, Message, Problem};
use alo_ql::Exposed;
use alo_report::{Catalog, Definition, Pick};
use serde_json::json;
use serde_json::value::RawValue;

use super::comparison::{COMPARISONS, Comparison, Takes};

#[derive(Clone, Debug)]
pub(super) enum Criterion {
    Test(Test),
    /// A JSON filter that another program saved, and that the form has no controls for.
    Kept(String),
}

/// A field, a comparison and its values.
#[derive(Clone, Debug)]
pub(super) struct Test {
    pub(super) path: String,
    /// A new row has none until its field is known.
    pub(super) comparison: Option<&'static Comparison>,
    /// What the boxes hold. The comparison may use fewer.
    pub(super) values: Vec<String>,
}

impl Criterion {
    pub(super) fn from_json(filter: &RawValue) -> Self {
        Test::from_json(filter).map_or_else(|| Self::Kept(filter.get().to_owned()), Self::Test)
    }

    pub(super) fn to_json(&self) -> String {
        match self {
            Self::Test(test) => test.to_json(),
            Self::Kept(json) => json.clone(),
        }
    }

    /// Checks it alone, so that a fault can be shown beside it.
    pub(super) fn check(&self, model: &str, catalog: &Catalog) -> Result<(), Problem> {
        if let Self::Test(test) = self {
            test.check(&catalog.resolve(model, &test.path)?)?;
        }
        let alone = Definition::new(model).with_column(Pick::count());
        let faults = catalog.report(&alone.with_json_filter(&self.to_json())?).err();
        let fault = faults.and_then(|errors| errors.get("filter").first().cloned());
        fault.map(without_its_place).map_or(Ok(()), Err)
    }
}

impl Test {
    pub(super) fn new(path: String) -> Self {
        Self { path, comparison: Comparison::named("is"), values: Vec::new() }
    }

    /// Takes the field's own spelling, and the words that suit its type: "is before" a date means
    /// the same as "is below" it.
    pub(super) fn fit(&mut self, field: &Exposed) {
        self.path = field.name().to_owned();
        let means_the_same = |&other: &&'static Comparison| {
            Self { comparison: Some(other), ..self.clone() }.to_json() == self.to_json()
        };
        self.comparison = match self.comparison {
            Some(own) => Comparison::offered(field).find(means_the_same).or(Some(own)),
            None => Comparison::offered(field).next(),
        };
    }

    /// The values that the comparison takes, with a blank for each that is missing.
    pub(super) fn used_values(&self) -> Vec<&str> {
        let values = self.values.iter().map(|value| value.trim());
        let count = match self.comparison.map_or(Takes::One, |comparison| comparison.takes) {
            Takes::Nothing => 0,
            Takes::One => 1,
            Takes::Two => 2,
            Takes::List => {
                let listed: Vec<&str> = values.filter(|value| !value.is_empty()).collect();
                return if listed.is_empty() { vec![""] } else { listed };
            }
        };
        values.chain(std::iter::repeat("")).take(count).collect()
    }

    pub(super) fn lacks_a_value(&self) -> bool {
        self.used_values().contains(&"")
    }

    fn check(&self, field: &Exposed) -> Result<(), Problem> {
        if !self.comparison.is_some_and(|comparison| comparison.works_on(field)) {
            let message = Message::new("builder-unfit-test", "This test does not fit this field.");
            return Err(Problem::of("operator", message));
        }
        if self.lacks_a_value() {
            return Err(Problem::of(
                "required",
                Message::new("builder-no-value", "Enter a value."),
            ));
        }
        Ok(())
    }

    /// A period stays in its words, so it moves with the days.
    fn to_json(&self) -> String {
        let Some(comparison) = self.comparison else { return "[]".to_owned() };
        let value = match comparison.takes {
            Takes::Nothing => {
                return json!(["isnull", self.path, !comparison.is_negated]).to_string();
            }
            Takes::One => json!(self.used_values().concat()),
            Takes::Two | Takes::List => json!(self.used_values()),
        };
        let test = json!([comparison.op.name(), self.path, value]);
        if comparison.is_negated { json!(["not", test]) } else { test }.to_string()
    }

    fn from_json(filter: &RawValue) -> Option<Self> {
        let negated = parse::<(String, &RawValue)>(filter).filter(|(word, _)| word == "not");
        let mut is_negated = negated.is_some();
        let test = negated.map_or(filter, |(_, test)| test);
        let (op, path, value) = parse::<(String, String, &RawValue)>(test)?;
        let list = parse::<Vec<&RawValue>>(value);
        let is_list = list.is_some();
        let mut items = list.unwrap_or_else(|| vec![value]);
        if op == Op::IsNull.name() {
            // Across a to-many relation, "not empty" and "no row is empty" differ.
            is_negated = !parse::<bool>(value).filter(|_| !is_negated)?;
            items.clear();
        }
        let values: Vec<String> = items.into_iter().map(literal).collect::<Option<_>>()?;
        let comparison = COMPARISONS.iter().find(|own| {
            let takes_a_list = matches!(own.takes, Takes::Two | Takes::List);
            own.op.name() == op && own.is_negated == is_negated && takes_a_list == is_list
        })?;
        let test = Self { path, comparison: Some(comparison), values };
        // A box drops the spaces around a text, and a line break in it.
        let is_unchanged = test.used_values() == test.values
            && !test.values.iter().any(|value| value.is_empty() || value.contains(['\r', '\n']));
        is_unchanged.then_some(test)
    }
}

pub(super) fn parse<'a, T: serde::Deserialize<'a>>(json: &'a RawValue) -> Option<T> {
    serde_json::from_str(json.get()).ok()
}

/// A text, or a number or a truth as it is written. A float would lose a number's digits.
fn literal(json: &RawValue) -> Option<String> {
    let is_plain = parse::<f64>(json).is_some() || parse::<bool>(json).is_some();
    if is_plain { Some(json.get().to_owned()) } else { parse(json) }
}

/// Takes "Column 30: " off the message. That is a place in JSON which the user never sees.
pub(super) fn without_its_place(problem: Problem) -> Problem {
    problem.map_message(|message| {
        let inner = message.arguments().find_map(|argument| match argument {
            ("problem", Argument::Message(inner)) => Some(inner.clone()),
            _ => None,
        });
        inner.unwrap_or(message)
    })
}
