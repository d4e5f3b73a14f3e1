//! Offers the values that a field has in the data.

use alo_core::schema::Kind;
use alo_core::{Error, Errors, Value};
use alo_ql::Exposed;
use alo_report::{Definition, Pick};
use serde_json::json;

use super::routes::Session;
use crate::database::guarded;
use crate::failure::Failure;
use crate::response::Response;

const MOST_VALUES: u64 = 50;
/// A longer text is prose, which nobody picks from a list.
const LONGEST_VALUE: usize = 200;

/// Texts and years have values that repeat, and that the visitor may not know.
pub(super) fn has_values(field: &Exposed) -> bool {
    let is_year = field.expr().transforms().last().is_some_and(|part| part.name() == "year");
    field.is_readable() && (field.kind() == Kind::Text || is_year)
}

impl Session<'_> {
    /// Answers `values?model=…&field=…&text=…`.
    pub(super) async fn suggest(&self) -> Result<Response, Failure> {
        let asked = |key: &str| {
            let mut pairs = form_urlencoded::parse(self.request.query.as_bytes());
            pairs.find(|(own, _)| own == key).unwrap_or_default().1
        };
        let model = asked("model");
        let field = self.catalog.resolve(&model, &asked("field"));
        let field = field.map_err(|problem| Errors::on("field", problem))?;
        let values = self.values(&model, &field, asked("text").trim()).await?;
        Ok(Response::json(&json!({ "values": values })))
    }

    /// The first of the field's values that have `text` in them. They come from a report, so they
    /// are only those that the visitor's reports on this model can show.
    pub(super) async fn values(
        &self,
        model: &str,
        field: &Exposed,
        text: &str,
    ) -> Result<Vec<String>, Error> {
        let path = field.name();
        let filter = match field.kind() {
            Kind::Text if !text.is_empty() => json!(["icontains", path, text]),
            _ => json!([]),
        };
        let definition = Definition::new(model).with_column(Pick::new(path)).with_distinct(true);
        let definition = definition.with_json_filter(&filter.to_string()).ok();
        // A text that cannot be searched for is in no value.
        let report = definition.and_then(|definition| self.catalog.report(&definition).ok());
        let Some(report) = report.filter(|_| has_values(field)) else { return Ok(Vec::new()) };
        let report = report.limit(MOST_VALUES);
        let database = self.database.for_cost(report.estimated_cost());
        let rows = guarded!(database, connection => report.fetch_all(connection).await)?;
        let values = rows.iter().flatten().filter(|value| **value != Value::Null);
        let values = values.map(Value::to_string);
        Ok(values.filter(|value| (1..=LONGEST_VALUE).contains(&value.len())).collect())
    }
}
