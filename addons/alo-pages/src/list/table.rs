//! The columns, as a table and as a file.

use std::collections::HashMap;

use alo_core::form::FormInfo;
use alo_core::schema::Kind;
use alo_core::tree::Expr;
use alo_core::{Error, Field, Model, Scalar, Value};
use alo_i18n::Language;
use alo_report::{Report, format_for};
use alo_web::{SortLink, Submitted};
use serde::Serialize;

use super::cell::{Cell, readable};
use super::key::{select_keys, with_keys};
use super::{ListForm, ListPage};
use crate::Visitor;
use crate::database::guarded;
use crate::failure::Failure;
use crate::page::{Respond, Visit};
use crate::response::Response;

/// A phone has room for the first column and this many columns of numbers.
const NUMBERS_ON_A_PHONE: usize = 2;

type MakeCell<M> = dyn Fn(&M, &Value) -> Cell + Send + Sync;

pub(super) struct Column<M> {
    label: String,
    expr: Expr,
    exported: alo_report::Column<M>,
    make_cell: Option<Box<MakeCell<M>>>,
}

impl<M> Column<M> {
    pub(super) fn new<T>(
        label: String,
        field: Field<M, T>,
        cell: Option<Box<MakeCell<M>>>,
    ) -> Self {
        Self { label, expr: field.clone().into_expr(), exported: field.into(), make_cell: cell }
    }

    /// The form's first sort key that starts with this column.
    fn sort_key(&self, form: &FormInfo) -> Option<&'static str> {
        // A key that sorts without regard to case or accents is still this column's.
        let is_own = |expr: &Expr| {
            let keeps_the_kind =
                expr.kind() == self.expr.kind() && self.expr.transforms().is_empty();
            let is_same_column =
                expr.path() == self.expr.path() && expr.target() == self.expr.target();
            *expr == self.expr || is_same_column && keeps_the_kind
        };
        form.fields().iter().find_map(|field| {
            let starts_here =
                |key: &&str| field.sort_columns(key).next().is_some_and(|(expr, _)| is_own(expr));
            field.sort_keys().iter().copied().find(starts_here)
        })
    }

    fn cell(&self, row: &M, value: &Value, language: &Language) -> Cell {
        match &self.make_cell {
            Some(make_cell) => make_cell(row, value),
            None => Cell::text(readable(value, self.expr.kind(), language)),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Heading {
    label: String,
    sort: Option<SortLink>,
    is_number: bool,
    /// Whether its values make sense without the label.
    is_text: bool,
    /// Whether a phone shows its values under the first column's.
    folds: bool,
}

#[derive(Serialize)]
pub(super) struct TableRow {
    key: String,
    /// The first value as text, which tells a screen reader what a box ticks.
    name: String,
    /// Each is HTML.
    cells: Vec<String>,
}

impl<F: ListForm<V>, V: Visitor> ListPage<F, V> {
    pub(super) fn headings(&self, search: &Submitted<F>, language: &Language) -> Vec<Heading> {
        let mut headings = Vec::new();
        let mut numbers = 0;
        for (index, column) in self.columns.iter().enumerate() {
            let is_number = index > 0 && column.expr.kind().is_number();
            numbers += usize::from(is_number);
            headings.push(Heading {
                label: language.label(&column.label),
                sort: column.sort_key(F::info()).and_then(|key| search.sort_link(key)),
                is_number,
                is_text: column.expr.kind() == Kind::Text,
                folds: index > 0 && (!is_number || numbers > NUMBERS_ON_A_PHONE),
            });
        }
        headings
    }

    /// The cells of a page's rows. A column may be behind a relation, so one further query reads
    /// the values of all columns.
    pub(super) async fn table_rows(
        &self,
        rows: &[F::Model],
        visit: &Visit<V>,
    ) -> Result<Vec<TableRow>, Error> {
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let values = self.values_by_key(rows, visit).await?;
        let language = &visit.language;
        let table_row = |row: &F::Model| {
            // A row that has just been deleted has no values.
            let values = values.get(&self.key_value(row).to_string())?;
            let key = (self.key_of)(row).to_text();
            let columns = self.columns.iter().zip(values);
            let first = columns.clone().next();
            let name = first.map(|(column, value)| readable(value, column.expr.kind(), language));
            let cells = columns.map(|(column, value)| column.cell(row, value, language).html);
            Some(TableRow {
                name: name.unwrap_or_else(|| key.clone()),
                key,
                cells: cells.collect(),
            })
        };
        Ok(rows.iter().filter_map(table_row).collect())
    }

    async fn values_by_key(
        &self,
        rows: &[F::Model],
        visit: &Visit<V>,
    ) -> Result<HashMap<String, Vec<Value>>, Error> {
        let table = F::Model::table();
        let keys: Vec<Value> = rows.iter().map(|row| self.key_value(row)).collect();
        let mut select = select_keys(with_keys::<F::Model>(&keys, &visit.visitor.scope()));
        for column in &self.columns {
            select = select.select(column.expr.clone());
        }
        let by_key = |mut key_parts: Vec<Value>| {
            let values = key_parts.split_off(table.key_columns().len());
            (table.key_of(&key_parts).to_string(), values)
        };
        Ok(self.database.rows(select).await?.into_iter().map(by_key).collect())
    }

    /// Every row of the search, on all of its pages.
    pub(super) async fn export(&self, visit: &Visit<V>, file: &str) -> Result<Response, Failure> {
        let format = file.strip_prefix("export.").and_then(format_for);
        let format = format.ok_or_else(Failure::not_found)?;
        let query = self.searched(visit)?;
        let database = self.database.for_cost(query.estimated_cost());
        let mut report = Report::new(query);
        for column in &self.columns {
            // Two labels can have one translation, and a file needs different headings.
            let mut heading = visit.language.label(&column.label);
            if report.headings().iter().any(|earlier| earlier.name() == heading) {
                heading = format!("{heading} ({})", report.headings().len() + 1);
            }
            report = report.column(heading, column.exported.clone());
        }
        let export = guarded!(database, connection => report.export(format, connection).await)?;
        Ok(Response::download(export, &self.title(&visit.language)))
    }
}
