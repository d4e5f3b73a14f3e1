//! A report as data, format version 1.

use alo_core::{Filter, Message, Problem, Zone};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};

use crate::{Chart, Pick};

const VERSION: u64 = 1;

/// A report as an end user asks for it, and as it is saved: names that are not checked yet.
///
/// A [`Catalog`](crate::Catalog) makes a [`Report`](crate::Report) of it.
///
/// ```
/// use alo_core::rows::Aggregate;
/// use alo_report::{Definition, Pick};
///
/// let definition = Definition::new("invoices")
///     .with_column(Pick::new("country"))
///     .with_column(Pick::new("total").with_aggregate(Aggregate::Sum).with_alias("Revenue"))
///     .with_json_filter(r#"["exact", "date.year", 2024]"#)?
///     .with_descending(1);
/// assert_eq!(Definition::from_json(&definition.to_json())?, definition);
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[must_use]
pub struct Definition {
    version: Version,
    model: String,
    columns: Vec<Pick>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    filter: Option<RawFilter>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sort: Vec<SortKey>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    distinct: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    zone: Option<String>,
    #[serde(default, skip_serializing_if = "Chart::is_automatic")]
    chart: Chart,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SortKey {
    column: usize,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    descending: bool,
}

/// The filter stays text, so that no number in it passes through a float.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct RawFilter(Box<RawValue>);

impl PartialEq for RawFilter {
    fn eq(&self, other: &Self) -> bool {
        self.0.get() == other.0.get()
    }
}

/// The member `version`, which can only be [`VERSION`].
#[derive(Clone, Debug, PartialEq)]
struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u64(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u64::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(D::Error::custom(other_version(other))),
        }
    }
}

fn other_version(version: u64) -> Problem {
    let message = Message::new(
        "report-version",
        "This report has format version {version}. Only {known} can be read.",
    );
    let message = message.with("version", version.to_string()).with("known", VERSION.to_string());
    Problem::of("version", message)
}

/// Editors on Windows put the mark at the start of a file.
fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

impl Definition {
    /// A report on the model that a catalog has under this name.
    pub fn new(model: impl Into<String>) -> Self {
        Self {
            version: Version,
            model: model.into(),
            columns: Vec::new(),
            filter: None,
            sort: Vec::new(),
            distinct: false,
            zone: None,
            chart: Chart::Automatic,
        }
    }

    /// Reads the stored form. A byte-order mark before it is skipped.
    ///
    /// # Errors
    ///
    /// `version` for a later release's format, and otherwise `syntax`.
    pub fn from_json(text: &str) -> Result<Self, Problem> {
        #[derive(Deserialize)]
        struct AnyVersion {
            version: u64,
        }

        let text = without_byte_order_mark(text);
        serde_json::from_str(text).map_err(|error| match serde_json::from_str(text) {
            Ok(AnyVersion { version }) if version != VERSION => other_version(version),
            _ => {
                let message = Message::new("report-not-a-report", "Not a report: {cause}.");
                Problem::of("syntax", message.with("cause", error.to_string()))
            }
        })
    }

    /// The stored form.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a definition has only strings as keys")
    }

    /// Adds a column.
    pub fn with_column(mut self, column: Pick) -> Self {
        self.columns.push(column);
        self
    }

    /// Changes each column in its place, as to give it a heading in the reader's language.
    pub fn map_columns(self, change: impl FnMut(Pick) -> Pick) -> Self {
        Self { columns: self.columns.into_iter().map(change).collect(), ..self }
    }

    /// Replaces the filter. Like any other, it may name only what is exposed.
    pub fn with_filter<M>(self, filter: &Filter<M>) -> Self {
        let json = to_raw_value(filter).expect("a filter has only strings as keys");
        Self { filter: Some(RawFilter(json)), ..self }
    }

    /// Replaces the filter with one in alo-ql's JSON form.
    ///
    /// # Errors
    ///
    /// `syntax` if it is not JSON. All else is checked by the catalog.
    pub fn with_json_filter(self, json: &str) -> Result<Self, Problem> {
        let json = serde_json::from_str(without_byte_order_mark(json)).map_err(|error| {
            let message = Message::new("report-not-json", "Not valid JSON: {cause}.");
            Problem::of("syntax", message.with("cause", error.to_string()))
        })?;
        Ok(Self { filter: Some(json), ..self })
    }

    /// Sorts by one more column, counted from 0, smallest first.
    pub fn with_ascending(mut self, column: usize) -> Self {
        self.sort.push(SortKey { column, descending: false });
        self
    }

    /// Sorts by one more column, counted from 0, largest first.
    pub fn with_descending(mut self, column: usize) -> Self {
        self.sort.push(SortKey { column, descending: true });
        self
    }

    /// Says whether equal rows appear only once.
    pub fn with_distinct(self, distinct: bool) -> Self {
        Self { distinct, ..self }
    }

    /// Takes days in this zone, whoever runs the report.
    pub fn with_zone(self, zone: &Zone) -> Self {
        Self { zone: Some(zone.name().to_owned()), ..self }
    }

    /// Says how a page is to draw its groups.
    pub fn with_chart(self, chart: Chart) -> Self {
        Self { chart, ..self }
    }

    /// The model's name in the catalog.
    pub fn model(&self) -> &str {
        &self.model
    }

    /// The columns.
    pub fn columns(&self) -> &[Pick] {
        &self.columns
    }

    /// The filter as JSON; `[]` if there is none.
    pub fn json_filter(&self) -> &str {
        self.filter.as_ref().map_or("[]", |json| json.0.get())
    }

    /// The sort keys: a column's index, and whether it descends.
    pub fn sort(&self) -> impl Iterator<Item = (usize, bool)> {
        self.sort.iter().map(|key| (key.column, key.descending))
    }

    /// Whether equal rows appear only once.
    pub fn is_distinct(&self) -> bool {
        self.distinct
    }

    /// The name of its own time zone, if it has one.
    pub fn zone(&self) -> Option<&str> {
        self.zone.as_deref()
    }

    /// How a page is to draw its groups.
    pub fn chart(&self) -> Chart {
        self.chart
    }
}
