//! A model's table, columns and key.

use std::collections::VecDeque;

use alo_core::Error;
use alo_core::schema::{Column, Kind, Table};

use super::{Inspection, Subject, field_name, missing_column};
use crate::catalog::{DbColumn, DbTable, SqlType, TableKind};
use crate::findings::{Cause, Mismatch, listed};
use crate::fit::{Expected, Pairing};
use crate::sample::{self, Sampled};
use crate::session::or_refusal;

impl Inspection<'_> {
    /// Checks these models and all that they lead to. Relations come last, since they stand on
    /// the columns at both ends.
    pub(crate) async fn models(&mut self, roots: &[&'static Table]) -> Result<(), Error> {
        let models = reachable(roots);
        let binds = || models.iter().flat_map(|model| model.binds());
        if let Some(stray) = self.binds.names().find(|name| binds().all(|own| own.name() != *name))
        {
            return Err(Error::Invalid(format!("no model of the check has a bind `{stray}`")));
        }
        self.models.clone_from(&models);
        for model in &models {
            self.model(model).await?;
        }
        for model in models {
            for relation in model.relations() {
                self.relation(relation).await?;
            }
        }
        Ok(())
    }

    async fn model(&mut self, model: &'static Table) -> Result<(), Error> {
        let Some(table) = self.table_of(model).await? else {
            self.broken_models.push(model);
            return Ok(());
        };
        let present = self.present_columns(model, &table);
        let columns: Vec<&DbColumn> = present.iter().map(|(_, column)| *column).collect();
        let sampled = sample::of_table(self.session, &table, &columns, self.sample_rows).await;
        let samples = match or_refusal(sampled)? {
            Ok(samples) => samples,
            Err(refusal) => {
                if model.is_select() {
                    self.refused_select(model, &refusal);
                } else {
                    self.unreadable(model.model(), &table.name, &refusal);
                }
                self.broken_models.push(model);
                return Ok(());
            }
        };
        for ((field, column), values) in present.into_iter().zip(samples) {
            self.column(model, field, &table, column, &values);
        }
        for field in model.columns().iter().filter(|field| field.is_computed()) {
            self.computed_column(model, field, &table).await?;
        }
        for full_text in model.full_texts() {
            self.full_text(model, full_text, &table).await?;
        }
        self.primary_key(model, &table).await
    }

    /// Each field with its column. One that has none is reported.
    fn present_columns<'t>(
        &mut self,
        model: &Table,
        table: &'t DbTable,
    ) -> Vec<(&'static Column, &'t DbColumn)> {
        let mut present = Vec::new();
        // A point is two of the other fields, which are checked as themselves.
        let is_stored = |field: &&Column| field.kind() != Kind::Point && !field.is_computed();
        for field in model.columns().iter().filter(is_stored) {
            if let Some(column) = table.column(field.sql_name()) {
                present.push((field, column));
                continue;
            }
            let option = |name: &str| format!("#[alo(column = {name:?})]");
            let missing = missing_column(table, field.sql_name(), option);
            self.fault(&field_name(model.model(), field.name()), missing);
            self.broken_columns.push(field);
        }
        present
    }

    pub(super) fn column(
        &mut self,
        model: &Table,
        field: &'static Column,
        table: &DbTable,
        column: &DbColumn,
        values: &[Sampled],
    ) {
        let name = field_name(model.model(), field.name());
        let label = format!("{}.{}", table.name, column.name);
        self.check_column_encoding(&name, &label, column);
        let expected = Expected::of(field);
        let pairing = Pairing { dialect: self.dialect, expected, label: &label, column, values };
        let retype = |right: &str| format!("Give the field the type `{right}`.");
        let fault = self.fault_in(&name, pairing.judge());
        if let Some(mismatch) =
            fault.or_else(|| self.shifted_instants(field.kind(), &label, column, retype))
        {
            self.fault(&name, mismatch);
            self.broken_columns.push(field);
            return;
        }
        if pairing.could_be_sortable_text() {
            self.sortable_columns.push(field);
        }
        if matches!(column.sql_type, SqlType::Enum(_)) {
            self.enum_columns.push(field);
        }
        self.check_collation(&name, &label, field, column);
        self.check_nulls(&name, field, table, &pairing);
    }

    fn check_nulls(&mut self, name: &str, field: &Column, table: &DbTable, pairing: &Pairing<'_>) {
        let Pairing { label, column, values, .. } = pairing;
        if field.is_nullable() {
            return;
        }
        let remedy = "Make the field an `Option`, or the column NOT NULL.";
        // SQLite allows NULL in a primary key unless told, and a view's columns promise nothing.
        let is_in_key = table.primary_key().contains(&column.name.as_str());
        let could_promise = table.kind == TableKind::Stored && !is_in_key;
        match (values.contains(&Sampled::Null), column.allows_null) {
            (true, true) => {
                let found = format!("`{label}` holds NULLs, and the field is no `Option`.");
                self.fault(name, Mismatch::new(Cause::Null, found, remedy));
            }
            (true, false) => {
                let found = format!("`{label}` holds 0000-00-00, which sqlx reads as NULL.");
                self.fault(name, Mismatch::new(Cause::Null, found, "Make the field an `Option`."));
            }
            (false, true) if could_promise => {
                let found = format!("`{label}` allows NULL, and the field is no `Option`.");
                self.doubt(name, Mismatch::new(Cause::Null, found, remedy));
            }
            (false, _) => {}
        }
    }

    async fn primary_key(&mut self, model: &'static Table, table: &DbTable) -> Result<(), Error> {
        let key: Vec<&'static Column> = model.key_columns().collect();
        if key.iter().any(|column| self.broken_columns.contains(column) || column.is_computed()) {
            return Ok(());
        }
        let name = field_name(model.model(), key[0].name());
        let remedy = match table.primary_key().as_slice() {
            [] | ["rowid"] => {
                "Put `#[alo(primary_key)]` on each field that it takes to tell rows apart."
                    .to_owned()
            }
            own => format!(
                "Put `#[alo(primary_key)]` on the fields of the table's own key: {}.",
                listed(own)
            ),
        };
        let columns: Vec<&str> = key.iter().map(|column| column.sql_name()).collect();
        if self.is_unique(&name, table, &columns, &remedy).await? {
            self.advise_on_columns(&name, "the key", model, &key).await?;
        }
        Ok(())
    }

    /// Reports columns that must tell rows apart, and do not. Says whether they seem to.
    pub(super) async fn is_unique(
        &mut self,
        field: &str,
        table: &DbTable,
        columns: &[&str],
        remedy: &str,
    ) -> Result<bool, Error> {
        if table.promises_unique(columns) {
            return Ok(true);
        }
        let mut names: Vec<String> = columns.iter().map(|&column| column.to_owned()).collect();
        names.sort();
        let is_new = self.is_new(Subject::Key(table.name.clone(), names));
        let repeated = sample::repeated(self.session, table, columns, self.sample_rows).await;
        let repeated = or_refusal(repeated)?;
        let is_unique = matches!(repeated, Ok(None));
        let table_name = &table.name;
        let columns = listed(columns);
        match repeated {
            _ if !is_new => {}
            Ok(Some(values)) => {
                let values = values.join(", ");
                let found = format!("Several rows of `{table_name}` have {values} in {columns}.");
                self.fault(field, Mismatch::new(Cause::NotUnique, found, remedy));
            }
            Ok(None) if table.kind == TableKind::Stored => {
                let found = format!("No constraint keeps {columns} unique in `{table_name}`.");
                let remedy = format!("{remedy} Or add a unique index.");
                self.doubt(field, Mismatch::new(Cause::NotUnique, found, remedy));
            }
            Ok(None) => {}
            Err(refusal) => {
                let found =
                    format!("`{table_name}` cannot be grouped by {columns}: {}.", refusal.reason);
                self.fault(field, Mismatch::new(Cause::Refused, found, remedy));
            }
        }
        Ok(is_unique)
    }
}

/// These models and all that their relations lead to, each once.
fn reachable(roots: &[&'static Table]) -> Vec<&'static Table> {
    let mut models: Vec<&'static Table> = Vec::new();
    let mut waiting = VecDeque::from(roots.to_vec());
    while let Some(model) = waiting.pop_front() {
        if !models.contains(&model) {
            models.push(model);
            waiting.extend(model.relations().iter().map(|relation| relation.target()));
        }
    }
    models
}
