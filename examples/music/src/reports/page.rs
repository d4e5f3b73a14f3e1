//! The builder's page.

use alo_core::rows::Output;
use alo_core::schema::Kind;
use alo_core::tree::Target;
use alo_core::{Errors, Value};
use alo_ql::Exposed;
use alo_report::{Catalog, Pick, Report};
use axum::http::StatusCode;
use axum::response::Response;
use minijinja::context;
use minijinja::value::Serde;
use serde::Serialize;

use super::draft::{COMPARISONS, Column, Draft, SORTS};
use super::{catalog, store};
use crate::db::{Db, guarded};
use crate::pages::{ErrorPage, render};
use crate::staff::Staff;

const PREVIEW_ROWS: u64 = 50;
/// The parts of a date that are worth a place in the lists.
const PARTS: [&str; 6] = ["date", "year", "quarter", "month", "iso_week_day", "hour"];

/// One choice in the lists of fields.
#[derive(Serialize)]
struct Field {
    path: String,
    label: String,
    group: String,
}

/// `refused` is why the draft could not be saved or exported, if that was tried.
pub async fn show(
    db: &Db,
    staff: &Staff,
    mut draft: Draft,
    refused: Errors,
) -> Result<Response, ErrorPage> {
    let catalog = catalog(staff);
    if draft.model.is_empty() {
        draft.model = catalog.models().next().unwrap_or_default().to_owned();
    }
    if draft.columns.is_empty() && draft.added.is_empty() && refused.is_empty() {
        let own = catalog.names(&draft.model, 0);
        let first = own.iter().filter(|name| is_offered(name) && !name.name().ends_with("id"));
        let first = first.filter(|name| name.expr().transforms().is_empty()).take(2);
        draft.columns = first.map(|name| Column::new(name.name())).collect();
    }
    let (preview, errors) = match draft.report(&catalog) {
        Ok(report) => (Some(preview(db, report).await?), refused),
        Err(errors) => (None, errors),
    };
    let saved = store::owned_by(db, &staff.name()).await?;
    let saved = saved.iter().map(|report| context! { id => report.id(), name => report.name() });
    let values = context! {
        section => "reports",
        models => catalog.models().map(|name| context! { name, label => words(name) }).collect::<Vec<_>>(),
        fields => Serde(fields(&catalog, &draft.model)),
        tests => COMPARISONS.iter().map(|comparison| comparison.words).collect::<Vec<_>>(),
        sorts => SORTS.to_vec(),
        saved => saved.collect::<Vec<_>>(),
        draft => Serde(&draft),
        errors => Serde(&errors),
        preview,
    };
    let status = if errors.is_empty() { StatusCode::OK } else { StatusCode::BAD_REQUEST };
    Ok(render(status, "reports.html", values))
}

async fn preview(db: &Db, report: Report) -> Result<minijinja::Value, alo_core::Error> {
    let report = report.limit(PREVIEW_ROWS);
    let (rows, count) = guarded!(db, connection => {
        let rows = report.fetch_all(&mut *connection).await?;
        report.count(connection).await.map(|count| (rows, count))
    })?;
    let headings = report.headings().iter().map(|heading| {
        context! { name => heading.name(), is_number => heading.kind().is_number() }
    });
    let rows: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(cell).collect()).collect();
    Ok(context! { headings => headings.collect::<Vec<_>>(), rows, count })
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(truth) => if *truth { "Yes" } else { "No" }.to_owned(),
        Value::DateTime(at) => format!("{} {}", at.date(), at.time()),
        other => other.to_string(),
    }
}

fn words(path: &str) -> String {
    Pick::new(path).heading()
}

fn is_offered(name: &Exposed) -> bool {
    let expr = name.expr();
    let kind = name.kind();
    let is_far = expr.path().is_to_many() && expr.path().len() > 2;
    let is_foreign_key = kind == Kind::Integer && name.name().ends_with("_id");
    let parts_are_common = expr.transforms().iter().all(|part| PARTS.contains(&part.name()));
    Output::can_read(kind) && parts_are_common && !is_far && !is_foreign_key
}

/// The model's own fields, and then those of each relation.
fn fields(catalog: &Catalog, model: &str) -> Vec<Field> {
    let field = |name: &Exposed| {
        let mut way: Vec<_> = name.expr().path().iter().map(|relation| relation.name()).collect();
        if *name.expr().target() == Target::Count {
            way.pop();
        }
        let steps: Vec<_> = [model].into_iter().chain(way).map(words).collect();
        Field {
            path: name.name().to_owned(), label: words(name.name()), group: steps.join(" › ")
        }
    };
    catalog.names(model, 3).iter().filter(|name| is_offered(name)).map(field).collect()
}
