//! Gathers what the builder's template shows.

use alo_core::rows::Aggregate;
use alo_core::schema::Kind;
use alo_core::{Error, Errors};
use alo_report::SavedReport;
use minijinja::value::Serde;
use minijinja::{Value, context};
use serde::Serialize;

use super::controls::Controls;
use super::criterion::{Criterion, Test};
use super::draft::{Column, Draft, Sort};
use super::fields::{can_be_shown, can_be_tested};
use super::form::{Button, CHARTS, name_of};
use super::labels::Labels;
use super::preview::Preview;
use super::routes::Session;
use super::spelling::{has_own_spelling, local, periods};
use crate::failure::Failure;
use crate::response::Response;
use crate::templates::render;

/// Each list of values costs a query, so a page comes with only so many.
const MOST_VALUE_LISTS: usize = 3;

/// One choice in the lists of fields.
#[derive(Serialize)]
struct FieldOption {
    path: String,
    label: String,
    group: String,
    /// A position among the page's sets of controls.
    controls: usize,
    can_be_shown: bool,
    can_be_tested: bool,
}

impl Session<'_> {
    /// `refused` is why the draft could not be saved or exported, if that was tried.
    pub(super) async fn show(
        &self,
        mut draft: Draft,
        button: Button,
        refused: Errors,
    ) -> Result<Response, Failure> {
        let mut status = if refused.is_empty() { 200 } else { 400 };
        // A fault stays on the page, beside the controls that can mend it.
        let (preview, mut errors) = match self.try_preview(&mut draft).await {
            Ok(preview) => (Some(preview), refused),
            Err(failure) => {
                status = failure.status;
                (None, failure.errors)
            }
        };
        self.language.errors(&mut errors);

        let labels = self.labels(&draft.model);
        let (fields, controls) = field_options(&labels);
        let saved = self.store.owned_by(&self.owner).await?;
        let opened = if draft.id.is_empty() { None } else { self.store.find(&draft.id).await? };
        let opened_name = opened.as_ref().map(|report| report.name().to_owned());
        let title = opened_name.unwrap_or_else(|| self.language.text("builder-new-report"));
        let criteria = self.criterion_rows(&draft).await?;
        let listed = |report: &SavedReport| context! { id => report.id(), name => report.name() };
        let model = |name: &str| context! { name, label => labels.words(name) };
        let values = context! {
            title => &title,
            action => &self.request.base,
            base => self.request.base.trim_end_matches('/'),
            id => &draft.id,
            name => &draft.name,
            is_own => opened.is_some_and(|report| report.owner() == self.owner),
            model => &draft.model,
            models => Value::from_iter(self.catalog.models().map(model)),
            columns => Value::from_iter(draft.columns.iter().map(|own| column_row(own, &labels))),
            criteria,
            match_any => draft.match_any,
            distinct => draft.distinct,
            chart => name_of(&CHARTS, &draft.chart),
            zone => draft.zone.as_ref().map(|zone| zone.name()),
            is_local => has_own_spelling(self.language),
            button => name_of(&Button::NAMED, &button),
            fields => Serde(fields),
            controls => Serde(controls),
            sorts => Value::from_iter(Sort::NAMED.map(|(name, _)| name)),
            charts => Value::from_iter(CHARTS.map(|(name, _)| name)),
            periods => Value::from_iter(periods(self.language).map(|(_, words)| words)),
            saved => Value::from_iter(saved.iter().map(listed)),
            errors => Serde(&errors),
            preview => Serde(preview),
        };
        let page = Response::content(title, render("builder.html", self.language, values)?);
        Ok(page.status(status).asset("builder.css").asset("builder.js"))
    }

    async fn try_preview(&self, draft: &mut Draft) -> Result<Preview, Failure> {
        let definition = self.definition(draft)?;
        let report = self.labels(&draft.model).report(&definition)?;
        Ok(self.preview(&definition, report).await?)
    }

    async fn criterion_rows(&self, draft: &Draft) -> Result<Vec<Value>, Error> {
        let labels = self.labels(&draft.model);
        let mut rows = Vec::new();
        let mut value_lists = 0;
        for criterion in &draft.criteria {
            let test = match criterion {
                Criterion::Test(test) => test,
                Criterion::Kept(json) => {
                    rows.push(context! { kept => json });
                    continue;
                }
            };
            // The script fetches values for any box. Without it, a box that is empty gets them.
            let mut offered = Vec::new();
            if let Some(field) = labels.resolve(&test.path)
                && test.lacks_a_value()
                && value_lists < MOST_VALUE_LISTS
            {
                value_lists += 1;
                offered = match self.values(&draft.model, &field, "").await {
                    Err(error) if error.is_transient() => Vec::new(),
                    values => values?,
                };
            }
            rows.push(context! { offered, ..test_row(test, draft.is_local, &labels) });
        }
        Ok(rows)
    }
}

/// The fields to choose from, and the different sets of controls that they need.
fn field_options(labels: &Labels<'_>) -> (Vec<FieldOption>, Vec<Controls>) {
    let mut options = Vec::new();
    let mut sets: Vec<Controls> = Vec::new();
    for field in labels.fields() {
        let own = Controls::of(&field, labels.language);
        let controls = sets.iter().position(|set| *set == own).unwrap_or_else(|| {
            sets.push(own);
            sets.len() - 1
        });
        options.push(FieldOption {
            path: field.name().to_owned(),
            label: labels.field(&field),
            group: labels.group(&field),
            controls,
            can_be_shown: can_be_shown(&field),
            can_be_tested: can_be_tested(&field),
        });
    }
    (options, sets)
}

/// A name that is gone from the catalog is shown as it was saved.
fn label_of(path: &str, labels: &Labels<'_>) -> String {
    labels.resolve(path).map_or_else(|| path.to_owned(), |field| labels.field(&field))
}

fn column_row(column: &Column, labels: &Labels<'_>) -> Value {
    context! {
        path => &column.path,
        label => label_of(&column.path, labels),
        aggregate => column.aggregate.map_or("", Aggregate::name),
        alias => &column.alias,
        sort => column.sort.map_or("", |sort| name_of(&Sort::NAMED, &sort)),
    }
}

fn test_row(test: &Test, is_local: bool, labels: &Labels<'_>) -> Value {
    let language = labels.language;
    let field = labels.resolve(&test.path);
    let controls = field.as_ref().map(|field| Controls::of(field, language)).unwrap_or_default();
    let kind = field.map_or(Kind::Text, |field| field.kind());
    let shown =
        |value: &str| if is_local { value.to_owned() } else { local(value, kind, language) };
    context! {
        path => &test.path,
        label => label_of(&test.path, labels),
        test => test.comparison.map(|comparison| comparison.name),
        entered => Value::from_iter(test.used_values().into_iter().map(shown)),
        controls => Serde(controls.including(test.comparison, language)),
    }
}
