//! A report's first rows and its totals, as text for reading.

use alo_core::rows::Aggregate;
use alo_core::{Error, Value};
use alo_i18n::Language;
use alo_ql::Exposed;
use alo_report::{Definition, Heading, Report};
use serde::Serialize;

use super::chart::{self, Figure};
use super::controls::{Choice, choices};
use super::fields::is_key;
use super::numbers::{places, rounded};
use super::routes::Session;
use crate::database::guarded;

const TABLE_ROWS: usize = 50;
/// A line has room for more groups than the table has: over a year of days.
const CHART_ROWS: usize = 400;

#[derive(Debug, Serialize)]
pub(super) struct Preview {
    headings: Vec<HeadingView>,
    rows: Vec<Vec<Cell>>,
    /// It is empty unless the report has both groups and aggregates.
    totals: Vec<Cell>,
    count: u64,
    count_text: String,
    can_be_drawn: bool,
    figures: Vec<Figure>,
}

#[derive(Debug, Serialize)]
struct HeadingView {
    name: String,
    is_number: bool,
}

#[derive(Debug, Default, Serialize)]
struct Cell {
    text: String,
    /// All digits of a number that rounding has changed.
    exact: Option<String>,
}

/// How the values of one column are written.
pub(super) struct Shown<'a> {
    pub(super) heading: &'a Heading,
    /// The name of the part of a date that it holds.
    pub(super) part: Option<&'static str>,
    /// It is `None` for numbers that are names, such as years and ids.
    places: Option<u32>,
    choices: Vec<Choice>,
    language: &'a Language,
}

/// What was read of a report.
pub(super) struct Fetched {
    pub(super) rows: Vec<Vec<Value>>,
    pub(super) count: u64,
    totals: Vec<Option<Value>>,
}

impl Session<'_> {
    pub(super) async fn preview(
        &self,
        definition: &Definition,
        report: Report,
    ) -> Result<Preview, Error> {
        let fetched = self.fetch(&report).await?;
        let labels = self.labels(definition.model());
        let mut columns = Vec::new();
        for (index, (pick, heading)) in
            definition.columns().iter().zip(report.headings()).enumerate()
        {
            let field = pick.path().and_then(|path| labels.resolve(path));
            let values: Vec<&Value> = fetched.rows.iter().map(|row| &row[index]).collect();
            columns.push(Shown::new(heading, field.as_ref(), &values, self.language));
        }
        let heading = |heading: &Heading| HeadingView {
            name: heading.name().to_owned(),
            is_number: heading.kind().is_number(),
        };
        let cells = |row: &Vec<Value>| {
            columns.iter().zip(row).map(|(column, value)| column.cell(value)).collect()
        };
        let total = |(column, total): (&Shown<'_>, &Option<Value>)| {
            total.as_ref().map(|total| column.cell(total)).unwrap_or_default()
        };
        Ok(Preview {
            headings: report.headings().iter().map(heading).collect(),
            rows: fetched.rows.iter().take(TABLE_ROWS).map(cells).collect(),
            totals: columns.iter().zip(&fetched.totals).map(total).collect(),
            count: fetched.count,
            count_text: self.language.locale().format_number(&fetched.count.to_string()),
            can_be_drawn: chart::can_be_drawn(&columns),
            figures: chart::figures(definition.chart(), &columns, &fetched, self.language),
        })
    }

    async fn fetch(&self, report: &Report) -> Result<Fetched, Error> {
        let aggregates = report.headings().iter().filter_map(Heading::aggregate).count();
        let has_totals = 0 < aggregates && aggregates < report.headings().len();
        let limit = if has_totals { CHART_ROWS } else { TABLE_ROWS };
        let report = report.clone().limit(limit as u64);
        guarded!(self.database.for_cost(report.estimated_cost()), connection => {
            let rows = report.fetch_all(&mut *connection).await?;
            let mut fetched = Fetched { count: rows.len() as u64, rows, totals: Vec::new() };
            if fetched.rows.len() == limit {
                fetched.count = report.count(&mut *connection).await?;
            }
            if has_totals {
                fetched.totals = report.fetch_totals(connection).await?;
            }
            Ok(fetched)
        })
    }
}

impl<'a> Shown<'a> {
    fn new(
        heading: &'a Heading,
        field: Option<&Exposed>,
        values: &[&Value],
        language: &'a Language,
    ) -> Self {
        // Only these aggregates give one of the field's own values.
        let keeps_values =
            matches!(heading.aggregate(), None | Some(Aggregate::Min | Aggregate::Max));
        let source = field.filter(|_| keeps_values);
        let transform = source.and_then(|field| field.expr().transforms().last().copied());
        let part = transform.filter(|part| part.range().is_some()).map(|part| part.name());
        let is_a_name = part.is_some() || source.is_some_and(is_a_name);
        let is_mean = heading.aggregate() == Some(Aggregate::Average)
            || field.is_some_and(|field| field.name().ends_with(".average"));
        Self {
            heading,
            part,
            places: (heading.kind().is_number() && !is_a_name).then(|| places(values, is_mean)),
            choices: choices(heading.kind(), language),
            language,
        }
    }

    pub(super) fn text(&self, value: &Value) -> String {
        match (value, self.places) {
            (Value::Null, _) => String::new(),
            (_, Some(places)) => rounded(value, places, self.language),
            (Value::DateTime(at), _) => format!("{} {:.8}", at.date(), at.time().to_string()),
            _ => {
                let text = value.to_string();
                let choice = self.choices.iter().find(|choice| choice.value == text);
                choice.map_or(text, |choice| choice.label.clone())
            }
        }
    }

    fn cell(&self, value: &Value) -> Cell {
        let digits = value.to_string();
        let own_places =
            digits.split_once('.').map_or(0, |(_, rest)| rest.trim_end_matches('0').len());
        let is_rounded = self.places.is_some_and(|places| own_places > places as usize);
        let exact = is_rounded.then(|| self.language.locale().format_number(&digits));
        Cell { text: self.text(value), exact }
    }
}

/// Nobody writes the year 2,024 or the customer 1,207.
fn is_a_name(field: &Exposed) -> bool {
    is_key(field) || field.name().rsplit(['.', '_']).next() == Some("year")
}
